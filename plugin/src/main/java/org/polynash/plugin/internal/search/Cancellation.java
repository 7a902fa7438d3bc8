package org.polynash.plugin.internal.search;

import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;

/** Lets work that lies deep in a numerical method be ended from outside. */
public final class Cancellation {
    private Cancellation() {}

    /** A check to run between steps, which throws a {@link CancellationException} once the condition holds. */
    public static Runnable when(BooleanSupplier cancelled) {
        return () -> {
            if (cancelled.getAsBoolean()) {
                throw new CancellationException();
            }
        };
    }
}
