package org.polynash.plugin.internal.newton;

import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;

/** Lets the warm start be abandoned from any depth. */
record Cancellation(BooleanSupplier requested) {
    void check() {
        if (requested.getAsBoolean()) {
            throw new CancellationException();
        }
    }
}
