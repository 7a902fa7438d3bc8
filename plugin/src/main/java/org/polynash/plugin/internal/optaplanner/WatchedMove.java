package org.polynash.plugin.internal.optaplanner;

import java.util.Collection;
import org.optaplanner.core.api.score.director.ScoreDirector;
import org.optaplanner.core.impl.heuristic.move.Move;

/** A move that notes whether it got past the move filter. Only the decider, which comes after it, asks what is doable. */
final class WatchedMove<Solution_> implements Move<Solution_> {
    final Move<Solution_> move;
    private boolean passed;

    WatchedMove(Move<Solution_> move) {
        this.move = move;
    }

    boolean hasPassed() {
        return passed;
    }

    @Override
    public boolean isMoveDoable(ScoreDirector<Solution_> scoreDirector) {
        passed = true;
        return move.isMoveDoable(scoreDirector);
    }

    @Override
    public Move<Solution_> doMove(ScoreDirector<Solution_> scoreDirector) {
        return move.doMove(scoreDirector);
    }

    @Override
    public Collection<?> getPlanningEntities() {
        return move.getPlanningEntities();
    }

    @Override
    public Collection<?> getPlanningValues() {
        return move.getPlanningValues();
    }

    @Override
    public String toString() {
        return move.toString();
    }
}
