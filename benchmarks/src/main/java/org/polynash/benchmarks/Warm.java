package org.polynash.benchmarks;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Times in a warm JVM. A game is measured once, however many tables show it. */
final class Warm {
    /** The cores that a measurement may use, from the variable {@code THREADS}. */
    static final String THREADS = System.getenv().getOrDefault("THREADS", "2");

    /** A solve with storage takes a second or more, and the median should still be of several. */
    private static final int STORAGE_SHARE = 6;

    private final Map<Size, Child> measured = new HashMap<>();

    /** What {@link PolynashRun} prints, and for the sizes of {@link Size#CHARGING} what {@link LoopRun} adds. */
    Child of(Size size) {
        return measured.computeIfAbsent(
                size,
                key -> Size.CHARGING.contains(size)
                        ? run(LoopRun.class, size, 2)
                        : run(PolynashRun.class, size, StorageGames.NAMES.contains(size.name()) ? STORAGE_SHARE : 1));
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
