package org.polynash.benchmarks;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The tables of whole processes: a cold JVM reads a game file and prints the text result. */
final class ColdTables {
    private static final int HARD_LIMIT_SECONDS = 20;
    private static final List<String> JVM_OPTIONS = List.of("-XX:ActiveProcessorCount=" + Warm.THREADS);
    private static final String RESIDENTIAL = "charging-residential.csv";
    private static final String WORKPLACE = "charging-workplace.csv";

    private final Map<Size, Child> measured = new HashMap<>();

    BenchmarkTable commands() {
        BenchmarkTable table =
                new BenchmarkTable("commands", "Whole processes", "`polynash solve`", "time", "peak memory");
        table.add(
                "commands/two-tenants",
                "`two-tenants.yaml`",
                () -> cells(solve(5, Child.LIMIT_SECONDS, "examples/games/two-tenants.yaml")));
        Size.CHARGING.forEach(size -> table.add(size, () -> cells(plain(size))));
        Size size = Size.charging(1000, 24);
        table.add(
                "commands/best-response",
                size + ", `--solver best-response`",
                () -> cells(solve(1, Child.LIMIT_SECONDS, size.write(), "--solver", "best-response")));
        return table;
    }

    BenchmarkTable hardGames() {
        BenchmarkTable table =
                new BenchmarkTable("hard", "Hard games", "`polynash solve`", "time", "against " + Size.YARDSTICK);
        Stream.concat(HardGames.KINKED.stream(), HardGames.WIDE.stream()).forEach(size -> hard(table, size));
        hard(table, HardGames.COMBINED);
        hard(table, new Size("nested", 500, 32), "--packet-size", "1");
        hard(table, new Size("nested", 2000, 32), "--packet-size", "1");
        hard(table, new Size("fleets", 2, 2880));
        hard(table, new Size("tiny-packets", 2, 2));
        hard(table, new Size("steep-servers", 590, 50), "--packet-size", "auto");
        hard(table, new Size("steep-servers", 1000, 100), "--packet-size", "auto");
        return table;
    }

    private void hard(BenchmarkTable table, Size size, String... options) {
        String label = size + (options.length == 0 ? "" : ", `" + String.join(" ", options) + "`");
        table.add("hard/" + size.slug(), label, () -> {
            double seconds = solve(1, HARD_LIMIT_SECONDS, size.write(), options).seconds();
            return List.of(
                    Measurements.time(seconds),
                    Measurements.times(seconds / plain(Size.YARDSTICK).seconds()));
        });
    }

    /** Real charging records, from the folder that the variable {@code RECORDS} names. */
    BenchmarkTable records() {
        BenchmarkTable table =
                new BenchmarkTable("records", "Real records", "`import charging` into `solve`", "time", "peak memory");
        List<String> overlay = List.of("--overlay");
        String[] report = {"--report", Child.WORK.resolve("day.html").toString()};
        table.add("records/workplace", "workplace, 3,395 × 96", () -> pipeline(WORKPLACE, overlay, report));
        table.add(
                "records/best-response",
                "the same, with `--solver best-response` and no report",
                () -> pipeline(WORKPLACE, overlay, "--solver", "best-response"));
        table.add("records/residential", "residential, 6,844 × 96", () -> pipeline(RESIDENTIAL, overlay, report));
        table.add(
                "records/every-slot",
                "the same, without `--overlay` and the report: 6,844 × 39,031",
                () -> pipeline(RESIDENTIAL, List.of()));
        return table;
    }

    private static List<String> pipeline(String name, List<String> importOptions, String... solveOptions) {
        Path file = Path.of(System.getenv().getOrDefault("RECORDS", "."), name);
        if (!Files.isRegularFile(file)) {
            return List.of("not run, for want of `" + name + "`");
        }
        List<String> importing = new ArrayList<>(
                List.of("import", "charging", file.toString(), "--power", "7.4", "--skip-bad-rows", "--trim-demand"));
        importing.addAll(importOptions);
        return cells(Child.run(
                Child.LIMIT_SECONDS, List.of(Child.polynash(JVM_OPTIONS, importing), solving("-", solveOptions))));
    }

    private Child plain(Size size) {
        return measured.computeIfAbsent(size, key -> solve(3, Child.LIMIT_SECONDS, size.write()));
    }

    /** The median of some runs. */
    private static Child solve(int runs, int limitSeconds, String file, String... options) {
        return Stream.generate(() -> Child.run(limitSeconds, List.of(solving(file, options))))
                .limit(runs)
                .sorted(Comparator.comparingDouble(Child::seconds))
                .toList()
                .get(runs / 2);
    }

    private static ProcessBuilder solving(String file, String... options) {
        return Child.polynash(
                JVM_OPTIONS,
                Stream.concat(Stream.of("solve", file), Stream.of(options)).toList());
    }

    private static List<String> cells(Child run) {
        return List.of(Measurements.time(run.seconds()), Measurements.memory(run.megabytes()));
    }
}
