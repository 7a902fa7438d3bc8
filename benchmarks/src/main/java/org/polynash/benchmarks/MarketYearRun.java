package org.polynash.benchmarks;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Stream;
import org.polynash.analysis.Findings;
import org.polynash.analysis.GeneratorImport;
import org.polynash.analysis.MarketStudy;
import org.polynash.analysis.SeriesFormat;
import org.polynash.analysis.StudyOptions;
import org.polynash.analysis.TableSource;

/** Times a market study of a year from a cold start: reading, three certified scenarios for each hour, tables and report. */
public final class MarketYearRun {
    private static final int UNITS = 100;
    private static final int OWNERS = 8;
    private static final int SCENARIOS = 3;

    private MarketYearRun() {}

    /** Takes the number of hours, or none for 8,760. */
    public static void main(String[] arguments) throws IOException, InterruptedException {
        int hours = arguments.length == 0 ? 8760 : Integer.parseInt(arguments[0]);
        Random random = new Random(1);
        TableSource units = TableSource.of(new StringReader(units(random)), "units");
        TableSource loads = TableSource.of(new StringReader(loads(random, hours)), "loads");
        Path folder = Files.createTempDirectory("market-year");
        long start = System.nanoTime();
        Findings findings = new MarketStudy(new GeneratorImport().owner("owner"), new SeriesFormat())
                .elasticity(0.2)
                .merge("f0,f1")
                .run(units, loads, StudyOptions.defaults().withOutput(folder));
        double seconds = (System.nanoTime() - start) / 1e9;
        long certified;
        try (Stream<String> rows = Files.lines(folder.resolve("hours.csv"))) {
            certified = rows.filter(row -> row.contains(",equilibrium,")).count();
        }
        for (Path file : findings.files()) {
            Files.delete(file);
        }
        Files.delete(folder);
        if (certified != (long) SCENARIOS * hours) {
            throw new IllegalStateException("Only " + certified + " games are certified: " + findings.warnings());
        }
        System.out.printf(Locale.ROOT, "%.3f %,d games certified, on made-up units and loads%n", seconds, certified);
    }

    /** Half of the units have a constant marginal cost, and a fifth a minimum output. They can make about 23 GW. */
    private static String units(Random random) {
        StringBuilder table = new StringBuilder("unit,owner,pmin_mw,pmax_mw,cost_linear,cost_quadratic\n");
        for (int unit = 0; unit < UNITS; unit++) {
            int capacity = 50 + random.nextInt(350);
            table.append(String.format(
                    Locale.ROOT,
                    "u%d,f%d,%d,%d,%.2f,%.4f%n",
                    unit,
                    unit % OWNERS,
                    unit % 5 == 0 ? capacity / 4 : 0,
                    capacity,
                    5 + 85 * random.nextDouble(),
                    random.nextBoolean() ? 0 : 0.001 + 0.03 * random.nextDouble()));
        }
        return table.toString();
    }

    /** A daily and a yearly wave with noise, from about 7 to 19 GW. */
    private static String loads(Random random, int hours) {
        StringBuilder table = new StringBuilder("time,load_mw\n");
        for (int hour = 0; hour < hours; hour++) {
            double load = 13_000
                    - 3_000 * Math.cos(2 * Math.PI * (hour - 4) / 24)
                    + 2_000 * Math.cos(2 * Math.PI * hour / 8760)
                    + 1_000 * (2 * random.nextDouble() - 1);
            table.append(String.format(
                    Locale.ROOT, "%s,%.1f%n", LocalDateTime.of(2023, 1, 1, 0, 0).plusHours(hour), load));
        }
        return table.toString();
    }
}
