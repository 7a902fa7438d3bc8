package org.polynash.plugin;

import org.optaplanner.core.api.score.director.ScoreDirector;
import org.optaplanner.core.impl.phase.custom.CustomPhaseCommand;
import org.polynash.model.NoRoomException;
import org.polynash.model.internal.lattice.Packets;
import org.polynash.plugin.internal.move.Binding;
import org.polynash.plugin.internal.move.Edit;
import org.polynash.plugin.internal.search.Fitting;

/**
 * Gives every free player a feasible split within the shared limits, in place of a construction heuristic; see {@link
 * Phases#feasibleStart()}. Null counts become numbers. Players keep as much of their counts as fits.
 *
 * @param <Solution_> the planning solution
 */
public final class FeasibleStart<Solution_> implements CustomPhaseCommand<Solution_> {
    @Override
    public void changeWorkingSolution(ScoreDirector<Solution_> scoreDirector) {
        Binding binding = PacketSolution.bindingOf(scoreDirector.getWorkingSolution());
        if (binding instanceof EntityCounts counts) {
            counts.initialise(scoreDirector);
        }
        Packets found = binding.profile();
        binding.apply(scoreDirector, Edit.between(found, near(found)));
        scoreDirector.triggerVariableListeners();
    }

    /** A profile nearby that has a strategy in each row and keeps the limits, or else a {@link NoRoomException}. */
    static Packets near(Packets profile) {
        return Fitting.fit(profile, () -> false);
    }
}
