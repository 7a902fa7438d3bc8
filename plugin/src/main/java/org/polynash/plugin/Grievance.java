package org.polynash.plugin;

import java.util.Optional;
import org.optaplanner.core.api.score.stream.ConstraintJustification;
import org.polynash.model.Verdict;
import org.polynash.model.internal.lattice.Lattice;
import org.polynash.model.internal.lattice.Packets;
import org.polynash.model.internal.number.Numbers;
import org.polynash.plugin.internal.search.Exchange;

/**
 * Why a player is penalised: the justification of each of polynash's constraint matches, which {@code
 * SolutionManager.explain} lists. It indicts the player's id, and in a {@link GameSolution} the entities concerned.
 *
 * <p>Exchanges are judged only in a feasible profile. So if neither part is present, another player is infeasible or a shared limit is broken.
 *
 * @param player the id of the player or firm
 * @param infeasibility how the player misses its demand or breaks a limit
 * @param bestExchange the move of one packet that gains it most, with the exact gain
 * @param action that move in words, which for a firm speak of its output; empty without a move
 */
public record Grievance(
        String player, Optional<String> infeasibility, Optional<Verdict.Deviation> bestExchange, String action)
        implements ConstraintJustification {
    /** The grievance of a player in a congestion game. */
    public Grievance(String player, Optional<String> infeasibility, Optional<Verdict.Deviation> bestExchange) {
        this(
                player,
                infeasibility,
                bestExchange,
                bestExchange
                        .map(best -> "moving a packet from " + best.from() + " to " + best.to())
                        .orElse(""));
    }

    /** The grievance of a player in a profile of which some row is no strategy. */
    static Grievance inInfeasible(Packets profile, int player) {
        String id = profile.lattice().game().players().get(player).id();
        return new Grievance(id, profile.infeasibility(player), Optional.empty());
    }

    static Grievance of(Lattice lattice, Exchange best) {
        Verdict.Deviation deviation = lattice.deviation(best.player(), best.from(), best.to(), best.saving());
        return new Grievance(
                deviation.player(),
                Optional.empty(),
                Optional.of(deviation),
                lattice.game().slack().action(deviation, id -> id));
    }

    @Override
    public String toString() {
        return bestExchange
                .map(best -> player + " gains " + Numbers.brief(best.gain()) + " by " + action)
                .or(() -> infeasibility)
                .orElseGet(() -> player + " is not content while the profile is infeasible");
    }
}
