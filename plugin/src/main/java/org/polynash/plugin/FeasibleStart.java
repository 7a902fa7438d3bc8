package org.polynash.plugin;

import java.math.BigInteger;
import java.util.List;
import org.optaplanner.core.api.score.director.ScoreDirector;
import org.optaplanner.core.impl.phase.custom.CustomPhaseCommand;
import org.polynash.plugin.internal.move.Binding;
import org.polynash.plugin.internal.move.ExchangeMove;
import org.polynash.plugin.internal.move.Pins;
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
        Binding binding = PacketSolution.bindingOf(scoreDirector.getWorkingSolution());
        if (scoreDirector.getWorkingSolution() instanceof GameSolution solution) {
            for (PacketCount entity : solution.packetCounts()) {
                if (entity.getPackets() == null && !Pins.isPinned(entity)) {
                    PacketGame.set(scoreDirector, entity, 0);
                }
            }
        }
        BigInteger[][] rows = binding.rows();
        ExchangeMove.<Solution_>between(binding, rows, Starts.feasible(binding.lattice(), rows), List.of())
                .doMove(scoreDirector);
    }
}
