package org.polynash.plugin.internal.design;

import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.optaplanner.core.api.score.director.ScoreDirector;
import org.optaplanner.core.impl.heuristic.move.AbstractMove;
import org.optaplanner.core.impl.heuristic.selector.move.factory.MoveIteratorFactory;

/** Offers the moves of a solution's {@link Descent}. Public for OptaPlanner. */
public final class PatternSelector implements MoveIteratorFactory<DesignSolution, PatternSelector.Jump> {

    /** Gives every choice a new position. */
    public static final class Jump extends AbstractMove<DesignSolution> {

        private final List<Integer> to;

        private Jump(List<Integer> to) {
            this.to = to;
        }

        @Override
        public boolean isMoveDoable(ScoreDirector<DesignSolution> director) {
            return !to.equals(director.getWorkingSolution().point());
        }

        @Override
        protected Jump createUndoMove(ScoreDirector<DesignSolution> director) {
            return new Jump(director.getWorkingSolution().point());
        }

        @Override
        protected void doMoveOnGenuineVariables(ScoreDirector<DesignSolution> director) {
            for (DesignSolution.Setting setting : director.getWorkingSolution().settings) {
                director.beforeVariableChanged(setting, "position");
                setting.position = to.get(setting.id);
                director.afterVariableChanged(setting, "position");
            }
        }
    }

    @Override
    public long getSize(ScoreDirector<DesignSolution> director) {
        return 2L * director.getWorkingSolution().settings.size();
    }

    @Override
    public Iterator<Jump> createOriginalMoveIterator(ScoreDirector<DesignSolution> director) {
        Descent descent = Objects.requireNonNull(director.getWorkingSolution().descent);
        descent.standAt(director.getWorkingSolution().point());
        return Stream.generate(descent::next)
                .takeWhile(Optional::isPresent)
                .map(point -> new Jump(point.orElseThrow()))
                .iterator();
    }

    @Override
    public Iterator<Jump> createRandomMoveIterator(ScoreDirector<DesignSolution> director, Random random) {
        return createOriginalMoveIterator(director);
    }
}
