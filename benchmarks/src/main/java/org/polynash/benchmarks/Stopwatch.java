package org.polynash.benchmarks;

import java.util.ArrayList;
import java.util.List;

/** Times work that can be repeated. */
final class Stopwatch {
    private Stopwatch() {}

    /** The median seconds of as many runs as start within a budget, and of at least one. */
    static double median(Runnable work, double budgetSeconds) {
        List<Double> times = new ArrayList<>();
        for (double spent = 0; times.isEmpty() || spent < budgetSeconds; spent += times.get(times.size() - 1)) {
            long start = System.nanoTime();
            work.run();
            times.add((System.nanoTime() - start) / 1e9);
        }
        return median(times);
    }

    static double median(List<Double> values) {
        return values.stream().sorted().toList().get(values.size() / 2);
    }
}
