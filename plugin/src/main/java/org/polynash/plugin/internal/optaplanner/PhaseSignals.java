package org.polynash.plugin.internal.optaplanner;

import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.optaplanner.core.api.score.director.ScoreDirector;
import org.optaplanner.core.impl.domain.variable.supply.Demand;
import org.optaplanner.core.impl.domain.variable.supply.Supply;
import org.optaplanner.core.impl.score.director.InnerScoreDirector;

/**
 * What the selectors of one solver share with its terminations and with the facade. OptaPlanner hands a selector
 * nothing but the score director, so this is one of the director's supplies.
 */
public final class PhaseSignals implements Supply {
    private static final Demand<PhaseSignals> DEMAND = manager -> new PhaseSignals();

    private long seed;
    private @Nullable BooleanSupplier stop;
    private boolean exhausted;

    private PhaseSignals() {}

    public static PhaseSignals of(ScoreDirector<?> scoreDirector) {
        return ((InnerScoreDirector<?, ?>) scoreDirector).getSupplyManager().demand(DEMAND);
    }

    /** Gives the selectors a seed beside their own, and a way to ask whether the phase must end. */
    void supervise(long seed, BooleanSupplier stop) {
        this.seed = seed;
        this.stop = stop;
    }

    public long seed() {
        return seed;
    }

    /** Null unless the facade runs the solver. */
    @Nullable
    BooleanSupplier stop() {
        return stop;
    }

    /** Whether a selector of this phase has searched to its end and found no move. */
    public boolean isExhausted() {
        return exhausted;
    }

    public void setExhausted(boolean exhausted) {
        this.exhausted = exhausted;
    }
}
