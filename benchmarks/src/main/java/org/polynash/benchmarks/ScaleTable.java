package org.polynash.benchmarks;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** The table on scale. A JVM uses whatever heap it is given, so each game gets one in proportion to its players. */
final class ScaleTable {
    private static final int MOST_MEBIBYTES = 8000;

    /** As in the launcher: a larger young generation would only hold garbage. */
    private static final int MOST_YOUNG_MEBIBYTES = 384;

    private record HeapRun(int mebibytes, Child child) {}

    private final Map<Size, HeapRun> measured = new HashMap<>();

    private ScaleTable() {}

    static BenchmarkTable table() {
        ScaleTable scale = new ScaleTable();
        BenchmarkTable table = new BenchmarkTable("scale", "Scale", "game", "heap", "peak memory", "time", "step");
        for (int players : List.of(10_000, 100_000, 1_000_000)) {
            Size size = Size.charging(players, 24);
            table.add(size, () -> scale.inMemory(size, heapFor(players)));
        }
        Size largest = Size.charging(1_000_000, 24);
        table.add("scale/from-a-file", largest + ", the whole process from a file", () -> fromFile(largest));
        Size sparse = new Size("sparse", 500, 2000);
        // One dense matrix of 2,000 × 2,000 doubles would take 30.5 MiB.
        table.add(sparse, () -> scale.inMemory(sparse, 28));
        return table;
    }

    private static int heapFor(int players) {
        return 100 + 29 * players / 10_000;
    }

    private List<String> inMemory(Size size, int mebibytes) {
        HeapRun run = inHeap(
                mebibytes, options -> Child.java(PolynashRun.class, options, size.arguments("2"), Child.LIMIT_SECONDS));
        measured.put(size, run);
        HeapRun smaller = measured.get(new Size(size.name(), size.players() / 10, size.resources()));
        double seconds = run.child().number(0);
        return cells(
                run,
                seconds,
                smaller == null
                        ? ""
                        : Measurements.times(seconds / smaller.child().number(0)));
    }

    private static List<String> fromFile(Size size) {
        List<String> arguments = List.of("solve", size.write());
        HeapRun run = inHeap(
                heapFor(size.players()),
                options -> Child.run(Child.LIMIT_SECONDS, List.of(Child.polynash(options, arguments))));
        return cells(run, run.child().seconds(), "");
    }

    private static List<String> cells(HeapRun run, double seconds, String step) {
        return List.of(
                run.mebibytes() + " MiB",
                Measurements.memory(run.child().megabytes()),
                Measurements.time(seconds),
                step);
    }

    /** A game that does not fit gets half as much again. The table shows the heap that served. */
    private static HeapRun inHeap(int mebibytes, Function<List<String>, Child> measurement) {
        try {
            List<String> options = List.of(
                    "-Xms" + mebibytes + "m",
                    "-Xmx" + mebibytes + "m",
                    "-Xmn" + Math.min(mebibytes / 3, MOST_YOUNG_MEBIBYTES) + "m",
                    "-XX:+ExitOnOutOfMemoryError",
                    "-XX:ActiveProcessorCount=" + Warm.THREADS);
            return new HeapRun(mebibytes, measurement.apply(options));
        } catch (Child.Failure failure) {
            if (!String.valueOf(failure.getMessage()).contains("OutOfMemoryError") || mebibytes > MOST_MEBIBYTES) {
                throw failure;
            }
            return inHeap(mebibytes * 3 / 2, measurement);
        }
    }
}
