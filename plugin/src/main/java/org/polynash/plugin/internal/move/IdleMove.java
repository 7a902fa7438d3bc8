package org.polynash.plugin.internal.move;

import java.util.Collection;
import java.util.List;
import org.optaplanner.core.api.score.director.ScoreDirector;
import org.optaplanner.core.impl.heuristic.move.Move;

/**
 * A move that cannot be done. Offering one makes OptaPlanner check its terminations, and shows whether a move filter
 * lets a change of some entities through.
 */
final class IdleMove<Solution_> implements Move<Solution_> {
    private final List<Object> entities;
    private final List<Object> values;
    private boolean passed;

    IdleMove(List<Object> entities, List<Object> values) {
        this.entities = entities;
        this.values = values;
    }

    /** Whether the move has reached the decider. */
    boolean hasPassed() {
        return passed;
    }

    @Override
    public boolean isMoveDoable(ScoreDirector<Solution_> scoreDirector) {
        passed = true;
        return false;
    }

    @Override
    public Move<Solution_> doMove(ScoreDirector<Solution_> scoreDirector) {
        return this;
    }

    @Override
    public Move<Solution_> rebase(ScoreDirector<Solution_> destination) {
        return this;
    }

    @Override
    public Collection<?> getPlanningEntities() {
        return entities;
    }

    @Override
    public Collection<?> getPlanningValues() {
        return values;
    }

    @Override
    public String toString() {
        return "no change";
    }
}
