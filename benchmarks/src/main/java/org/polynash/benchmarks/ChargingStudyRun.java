package org.polynash.benchmarks;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Stream;
import org.polynash.analysis.ChargingImport;
import org.polynash.analysis.ChargingStudy;
import org.polynash.analysis.Findings;
import org.polynash.analysis.SeriesFormat;
import org.polynash.analysis.StudyOptions;
import org.polynash.analysis.TableSource;

/**
 * Times a charging study of the residential table: every garage under all six scenarios, with the tables and the
 * report. The table is the argument, or lies in the folder that {@code RECORDS} names; else one of its shape is made up.
 */
final class ChargingStudyRun {
    private static final String TARIFF = "from,to,price\n22:00,06:00,0.8\n06:00,22:00,1.2\n";

    private ChargingStudyRun() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        Path file = arguments.length > 0
                ? Path.of(arguments[0])
                : Path.of(System.getenv().getOrDefault("RECORDS", "."), "charging-residential.csv");
        boolean real = arguments.length > 0 || Files.isRegularFile(file);
        TableSource records =
                real ? TableSource.of(file) : TableSource.of(new StringReader(madeUp()), "made-up records");
        Path output = Child.WORK.resolve("charging-study");
        long start = System.nanoTime();
        ChargingImport settings = new ChargingImport()
                .power(7.4)
                .skipBadRows()
                .trimDemand()
                .limit(20)
                .owner("User_type")
                .tariff(TableSource.of(new StringReader(TARIFF), "tariff"), new SeriesFormat());
        Findings findings = new ChargingStudy(records, settings)
                .site("Garage_ID")
                .user("User_ID")
                .run(StudyOptions.defaults().withOutput(output));
        double seconds = (System.nanoTime() - start) / 1e9;
        if (findings.unsettled() > 0) {
            throw new IllegalStateException("Not every game is certified: " + findings.warnings());
        }
        int sums = requireBillsAddUp(output);
        System.out.println(
                seconds + " " + (real ? "real" : "made-up") + " records; the bills add up to all " + sums + " totals");
    }

    /** Returns the count of sites and scenarios for which energy, cost and tolls all agree. */
    private static int requireBillsAddUp(Path output) throws IOException {
        Map<String, double[]> rest = new HashMap<>();
        rows(output, "summary.csv")
                .filter(row -> row[1].equals("all") && !row[3].equals("infeasible"))
                .forEach(row -> rest.put(row[0] + row[2], figures(row)));
        rows(output, "bills.csv").forEach(row -> {
            double[] left = Objects.requireNonNull(rest.get(row[0] + row[3]));
            double[] bill = figures(row);
            Arrays.setAll(left, i -> left[i] - bill[i]);
        });
        if (rest.values().stream().flatMapToDouble(Arrays::stream).anyMatch(left -> Math.abs(left) > 1e-5)) {
            throw new IllegalStateException("The bills do not add up to the summary.");
        }
        return rest.size();
    }

    private static Stream<String[]> rows(Path output, String name) throws IOException {
        return Files.readAllLines(output.resolve(name)).stream().skip(1).map(line -> line.split(",", -1));
    }

    private static double[] figures(String[] row) {
        return Arrays.stream(row, row.length - 3, row.length)
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    /** Evening arrivals over 400 days, a third of them at one of the 24 garages. */
    private static String madeUp() {
        Random random = new Random(1);
        StringBuilder table = new StringBuilder("Garage_ID,User_ID,User_type,arrival,departure,kWh\n");
        for (int i = 0; i < 6844; i++) {
            int garage = i % 3 == 0 ? 0 : 1 + random.nextInt(23);
            int user = random.nextInt(garage == 0 ? 20 : 4);
            LocalDateTime arrival = LocalDateTime.of(2019, 1, 1, 14, 0)
                    .plusDays(random.nextInt(400))
                    .plusMinutes(random.nextInt(540));
            table.append(String.format(
                    Locale.ROOT,
                    "g%d,g%d-%d,%s,%s,%s,%.2f%n",
                    garage,
                    garage,
                    user,
                    user % 4 == 0 ? "Shared" : "Private",
                    arrival,
                    arrival.plusMinutes(240 + random.nextInt(900)),
                    1 + 23 * random.nextDouble()));
        }
        return table.toString();
    }
}
