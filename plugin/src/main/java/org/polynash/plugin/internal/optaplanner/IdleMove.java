package org.polynash.plugin.internal.optaplanner;

import java.util.Collection;
import java.util.List;
import org.optaplanner.core.api.score.director.ScoreDirector;
import org.optaplanner.core.impl.heuristic.move.AbstractMove;
import org.optaplanner.core.impl.heuristic.move.Move;

/**
 * A move that cannot be done. Offering one makes OptaPlanner check its terminations, and shows whether a move filter
 * lets a change of some entities through.
 */
public final class IdleMove<Solution_> extends AbstractMove<Solution_> {
    private final List<Object> entities;
    private final List<Object> values;

    public IdleMove() {
        this(List.of(), List.of());
    }

    IdleMove(List<Object> entities, List<Object> values) {
        this.entities = entities;
        this.values = values;
    }

    @Override
    public boolean isMoveDoable(ScoreDirector<Solution_> scoreDirector) {
        return false;
    }

    @Override
    protected AbstractMove<Solution_> createUndoMove(ScoreDirector<Solution_> scoreDirector) {
        return this;
    }

    @Override
    protected void doMoveOnGenuineVariables(ScoreDirector<Solution_> scoreDirector) {}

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
