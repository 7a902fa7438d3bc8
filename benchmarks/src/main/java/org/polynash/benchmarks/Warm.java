package org.polynash.benchmarks;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Times in a warm JVM. A game is measured once, however many tables show it. */
final class Warm {
    /** The cores that a measurement may use, from the variable {@code THREADS}. */
    static final String THREADS = System.getenv().getOrDefault("THREADS", "2");

    private final Map<Size, Child> measured = new HashMap<>();

    /** What {@link PolynashRun} prints, and for the sizes of {@link Size#CHARGING} what {@link LoopRun} adds. */
    Child of(Size size) {
        return measured.computeIfAbsent(
                size,
                key -> Size.CHARGING.contains(size) ? run(LoopRun.class, size, 2) : run(PolynashRun.class, size, 1));
    }

    /** The same for a game of which one solve takes a second or more, so that the median is still of several. */
    double secondsOfSlow(Size size) {
        return measured.computeIfAbsent(size, key -> run(PolynashRun.class, size, 6))
                .number(0);
    }

    double seconds(Size size) {
        return of(size).number(0);
    }

    double secondsForEachPair(Size size) {
        return seconds(size) / of(size).number(1);
    }

    /** A larger game gets longer, since the median of two or three runs is mostly noise. */
    static Child run(Class<?> main, Size size, int share) {
        double seconds = share * (1 + size.players() * size.resources() / 300_000.0);
        return Child.java(
                main,
                List.of("-Xms2g", "-Xmx2g", "-XX:ActiveProcessorCount=" + THREADS),
                size.arguments("" + seconds),
                Child.LIMIT_SECONDS);
    }
}
