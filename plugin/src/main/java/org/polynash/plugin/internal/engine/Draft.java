package org.polynash.plugin.internal.engine;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.optaplanner.core.api.domain.entity.PlanningEntity;
import org.optaplanner.core.api.domain.lookup.LookUpStrategyType;
import org.optaplanner.core.api.domain.solution.PlanningEntityProperty;
import org.optaplanner.core.api.domain.solution.PlanningScore;
import org.optaplanner.core.api.domain.solution.PlanningSolution;
import org.optaplanner.core.api.domain.solution.cloner.SolutionCloner;
import org.optaplanner.core.api.domain.valuerange.ValueRangeProvider;
import org.optaplanner.core.api.domain.variable.PlanningVariable;
import org.optaplanner.core.api.score.buildin.hardsoftbigdecimal.HardSoftBigDecimalScore;
import org.optaplanner.core.api.score.calculator.EasyScoreCalculator;
import org.optaplanner.core.api.score.director.ScoreDirector;
import org.polynash.model.Verdict;
import org.polynash.model.internal.lattice.Packets;
import org.polynash.plugin.internal.move.Binding;
import org.polynash.plugin.internal.move.Edit;
import org.polynash.plugin.internal.move.OwnCosts;
import org.polynash.plugin.internal.search.IncrementalScore;

/**
 * The facade's planning solution for the default phases. These take a few steps that each move most players, so one
 * entity holds the whole profile, and the score is the validator's verdict, which the result needs in any case. Then
 * OptaPlanner's share of a solve does not grow with the game.
 */
@PlanningSolution(solutionCloner = Draft.Cloner.class, lookUpStrategyType = LookUpStrategyType.NONE)
public final class Draft implements Binding {
    private static final HardSoftBigDecimalScore BROKEN_LIMIT = HardSoftBigDecimalScore.ONE_HARD.negate();
    private static final HardSoftBigDecimalScore UNJUDGED = BROKEN_LIMIT.multiply(2);

    private final Job job;
    private final Packets start;

    @PlanningEntityProperty
    private final Holder holder;

    @PlanningScore
    private @Nullable HardSoftBigDecimalScore score;

    /** The planning entity. */
    @PlanningEntity
    public static final class Holder {
        @PlanningVariable(valueRangeProviderRefs = "itself")
        private Packets profile;

        private Holder(Packets profile) {
            this.profile = profile;
        }

        /** OptaPlanner demands a range, which no selector reads. */
        @ValueRangeProvider(id = "itself")
        public List<Packets> getRange() {
            return List.of(profile);
        }
    }

    Draft(Job job, Packets start, Packets profile) {
        this.job = job;
        this.start = start;
        holder = new Holder(profile);
    }

    @Override
    public Packets profile() {
        return holder.profile;
    }

    @Override
    public Object entity(int player, int slot) {
        return holder;
    }

    @Override
    public Edit apply(ScoreDirector<?> scoreDirector, Edit edit) {
        Edit undo = edit.undoingOn(holder.profile);
        holder.profile = edit.appliedTo(holder.profile);
        return undo;
    }

    @Override
    public Binding of(Object clone) {
        return (Draft) clone;
    }

    @Override
    public boolean holdsStrategies() {
        return true;
    }

    /** Zero where the search on this lattice is over, and otherwise minus the bound on regret. */
    public static final class Calculator implements EasyScoreCalculator<Draft, HardSoftBigDecimalScore> {
        @Override
        public HardSoftBigDecimalScore calculateScore(Draft draft) {
            // The warm start replaces the start, so its verdict would be wasted.
            if (draft.profile().counts() == draft.start.counts()) {
                return UNJUDGED;
            }
            Verdict verdict = draft.job.judge(draft.profile());
            if (verdict.brokenLimit().isPresent()) {
                return BROKEN_LIMIT;
            }
            if (OwnCosts.occurIn(draft.profile().lattice())) {
                // The validator trusts a user's cost, but the search refuses one that is not convex around these loads.
                new IncrementalScore(draft.profile()).judge();
            }
            return draft.job.isFinal(verdict)
                    ? HardSoftBigDecimalScore.ZERO
                    : HardSoftBigDecimalScore.ofSoft(
                            verdict.maxRegret().add(verdict.slackValue()).negate());
        }
    }

    /** Shares the immutable profile. */
    public static final class Cloner implements SolutionCloner<Draft> {
        @Override
        public Draft cloneSolution(Draft original) {
            Draft clone = new Draft(original.job, original.start, original.profile());
            clone.score = original.score;
            return clone;
        }
    }
}
