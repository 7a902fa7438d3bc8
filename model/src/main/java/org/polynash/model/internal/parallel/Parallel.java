package org.polynash.model.internal.parallel;

import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** Runs independent work on all cores. What is computed, and which failure is reported, never depends on their number. */
public final class Parallel {
    /** Below this many player-resource pairs, waking another thread costs more than it saves. */
    private static final long WORTH_SHARING = 1500;

    private static final int CORES = Runtime.getRuntime().availableProcessors();

    private Parallel() {}

    /** Runs the action for each index below {@code count}; {@code work} is the size of the whole job in pairs. */
    public static void forEach(int count, long work, IntConsumer action) {
        int parts = CORES == 1 || work < WORTH_SHARING ? 1 : Math.min(count, 8 * CORES);
        if (parts <= 1) {
            for (int index = 0; index < count; index++) {
                action.accept(index);
            }
            return;
        }
        RuntimeException[] failures = new RuntimeException[parts];
        IntStream.range(0, parts).parallel().forEach(part -> {
            try {
                int end = (int) ((part + 1L) * count / parts);
                for (int index = (int) ((long) part * count / parts); index < end; index++) {
                    action.accept(index);
                }
            } catch (RuntimeException failure) {
                failures[part] = failure;
            }
        });
        for (RuntimeException failure : failures) {
            if (failure != null) {
                throw failure;
            }
        }
    }
}
