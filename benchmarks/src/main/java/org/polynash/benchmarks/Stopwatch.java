package org.polynash.benchmarks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Times work that can be repeated. */
final class Stopwatch {
    private Stopwatch() {}

    /** The median seconds of as many runs as start within a budget, and of at least one. */
    static double median(Runnable work, double budgetSeconds) {
        return medians(budgetSeconds, work)[0];
    }

    /** As {@link #median}, for several works in turn, so that a slow spell of the machine leaves their ratios alone. */
    static double[] medians(double budgetSeconds, Runnable... works) {
        List<List<Double>> times = Stream.<List<Double>>generate(ArrayList::new)
                .limit(works.length)
                .toList();
        long begin = System.nanoTime();
        do {
            for (int turn = 0; turn < works.length; turn++) {
                long start = System.nanoTime();
                works[turn].run();
                times.get(turn).add((System.nanoTime() - start) / 1e9);
            }
        } while (System.nanoTime() - begin < budgetSeconds * 1e9);
        return times.stream()
                .mapToDouble(each -> each.stream().sorted().toList().get((each.size() - 1) / 2))
                .toArray();
    }

    /** Prints numbers as the one line that {@link Child#number} reads. */
    static void report(double... numbers) {
        System.out.println(Arrays.stream(numbers).mapToObj(String::valueOf).collect(Collectors.joining(" ")));
    }
}
