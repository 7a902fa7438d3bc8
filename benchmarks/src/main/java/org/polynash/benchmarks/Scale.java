package org.polynash.benchmarks;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The section on scale. A JVM uses whatever heap it is given, so each game gets one in proportion to its players. */
final class Scale {
    private Scale() {}

    static void print() {
        Table.start("Scale", "game", "heap", "peak memory", "step", "2 threads", "step");
        Child smaller = null;
        for (int players : List.of(10_000, 100_000, 1_000_000)) {
            smaller = row(new Size("charging", players, 24), 100 + 68 * players / 10_000, smaller);
        }
        // One dense matrix of 2,000 × 2,000 doubles would take 30.5 MiB.
        row(new Size("sparse", 500, 2000), 28, null);
    }

    private static Child row(Size size, int mebibytes, @Nullable Child smaller) {
        Child run = inHeap(size, mebibytes);
        Table.row(
                size,
                mebibytes + " MiB",
                Table.memory(run.megabytes()),
                smaller == null ? "" : Table.times(run.megabytes() / smaller.megabytes()),
                Table.time(run.number(0)),
                smaller == null ? "" : Table.times(run.number(0) / smaller.number(0)));
        return run;
    }

    private static Child inHeap(Size size, int mebibytes) {
        int seconds = Math.min(5 + size.players() / 10_000, 60);
        return Benchmark.warm(
                size,
                seconds,
                "-Xms" + mebibytes + "m",
                "-Xmx" + mebibytes + "m",
                "-XX:+AlwaysPreTouch",
                "-XX:ActiveProcessorCount=2");
    }
}
