package org.polynash.plugin;

import java.math.BigInteger;
import org.optaplanner.core.api.score.director.ScoreDirector;
import org.optaplanner.core.impl.phase.custom.CustomPhaseCommand;
import org.polynash.plugin.internal.search.Starts;

/**
 * Gives every free player a feasible split, in place of a construction heuristic; see {@link Phases#feasibleStart()}.
 * Null counts become numbers. A feasible player keeps its counts, and any other as much of them as fits.
 *
 * @param <Solution_> the planning solution
 */
public final class FeasibleStart<Solution_> implements CustomPhaseCommand<Solution_> {
    @Override
    public void changeWorkingSolution(ScoreDirector<Solution_> scoreDirector) {
        Binding binding = Binding.of(scoreDirector.getWorkingSolution());
        if (scoreDirector.getWorkingSolution() instanceof GameSolution solution) {
            for (PacketCount entity : solution.packetCounts()) {
                if (entity.getPackets() == null && !Pins.isPinned(entity)) {
                    UserBinding.set(scoreDirector, entity, 0);
                }
            }
        }
        BigInteger[][] feasible = Starts.feasible(binding.lattice(), binding.rows());
        for (int player = 0; player < feasible.length; player++) {
            for (int slot = 0; slot < feasible[player].length; slot++) {
                if (!feasible[player][slot].equals(binding.count(player, slot))) {
                    binding.setCount(scoreDirector, player, slot, feasible[player][slot]);
                }
            }
        }
        scoreDirector.triggerVariableListeners();
    }
}
