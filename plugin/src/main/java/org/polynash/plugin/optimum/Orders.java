package org.polynash.plugin.optimum;

import java.util.Comparator;
import java.util.stream.IntStream;

/** Sorts indices. */
final class Orders {
    private Orders() {}

    /** The numbers below {@code count}, least first; ties keep their order. */
    static int[] sorted(int count, Comparator<Integer> order) {
        return IntStream.range(0, count)
                .boxed()
                .sorted(order)
                .mapToInt(Integer::intValue)
                .toArray();
    }
}
