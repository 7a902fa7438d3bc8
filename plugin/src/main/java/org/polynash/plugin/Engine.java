package org.polynash.plugin;

import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.polynash.model.PacketRule;
import org.polynash.model.Profile;
import org.polynash.model.internal.lattice.Packets;

/** A way to search for an equilibrium on one lattice. Thread-safe. */
interface Engine {
    /** What a search is given; the two listeners may be absent. */
    record Job(
            Packets start,
            PacketRule packetRule,
            long seed,
            Budget budget,
            @Nullable Consumer<Polynash.Progress> progress,
            @Nullable Consumer<Polynash.Exchange> trace) {
        void report(Supplier<Profile> best) {
            if (progress != null) {
                progress.accept(new Polynash.Progress(budget.elapsed(), budget.steps(), best.get()));
            }
        }
    }

    String name();

    /** Loads what a search needs, so that a time limit is not spent on it. */
    default void prepare() {}

    /** Returns a feasible profile. */
    Profile search(Job job);
}
