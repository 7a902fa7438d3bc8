package org.polynash.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Runs the rows of the benchmark and prints their tables as Markdown. Start it with {@code benchmarks/run}. */
final class Benchmark {
    private Benchmark() {}

    private static List<BenchmarkTable> tables() {
        Warm warm = new Warm();
        PeerTables peers = new PeerTables(warm);
        WarmTables games = new WarmTables(warm);
        ColdTables processes = new ColdTables();
        return List.of(
                peers.loop(),
                peers.solvers(),
                peers.limits(),
                peers.storage(),
                games.families(),
                games.ties(),
                games.polymatroids(),
                games.widths(),
                games.arrivals(),
                games.calls(),
                games.designs(),
                ScaleTable.table(),
                processes.commands(),
                processes.hardGames(),
                processes.records(),
                studies());
    }

    private static BenchmarkTable studies() {
        BenchmarkTable table = new BenchmarkTable("studies", "Studies", "work", "time", "peak memory", "notes");
        study(table, "studies/day", "a depot through 96 ticks, with 500 vans and a limit", DayRun.class, "-Xmx1g");
        study(
                table,
                "studies/charging",
                "a charging study of 6,844 records, 24 garages and 6 scenarios",
                ChargingStudyRun.class,
                "-Xmx1g");
        study(
                table,
                "studies/market",
                "a market study of 8,760 hours, 100 units and 3 scenarios",
                MarketYearRun.class,
                "-Xmx1g");
        return table;
    }

    /**
     * A row for a main class, which runs in a JVM of its own and fails unless all of its answers are certified. Its last
     * line of output is the seconds that count, a space, and a note for the table.
     */
    static void study(BenchmarkTable table, String name, String label, Class<?> main, String... jvmOptions) {
        table.add(name, label, () -> {
            Child run = Child.java(main, List.of(jvmOptions), List.of(), Child.LIMIT_SECONDS);
            return List.of(Measurements.time(run.number(0)), Measurements.memory(run.megabytes()), run.note());
        });
    }

    /** Takes the names of tables and rows, or none for all, or {@code --list}. Exits 1 if a row fails. */
    public static void main(String[] arguments) throws IOException {
        List<BenchmarkTable> tables = tables();
        Set<String> chosen = Set.copyOf(List.of(arguments));
        List<String> unknown = new ArrayList<>(chosen);
        tables.forEach(table -> unknown.removeAll(table.names()));
        if (!unknown.isEmpty()) {
            tables.forEach(table -> System.out.println(String.join(" ", table.names())));
            if (!unknown.equals(List.of("--list"))) {
                System.err.println("There is no table or row " + unknown + ". Maybe use one of the names above.");
                System.exit(2);
            }
            return;
        }
        Files.createDirectories(Child.WORK);
        long start = System.nanoTime();
        System.out.println(
                "Java " + Runtime.version() + ", " + Runtime.getRuntime().availableProcessors() + " cores.");
        List<String> failed =
                tables.stream().flatMap(table -> table.print(chosen).stream()).toList();
        System.err.println("\nThe benchmark took " + Measurements.time((System.nanoTime() - start) / 1e9) + ".");
        if (!failed.isEmpty()) {
            System.err.println("These rows failed: " + String.join(" ", failed));
            System.exit(1);
        }
    }
}
