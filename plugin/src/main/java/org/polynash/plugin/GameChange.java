package org.polynash.plugin;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.fraction.BigFraction;
import org.optaplanner.core.api.solver.change.ProblemChange;
import org.optaplanner.core.api.solver.change.ProblemChangeDirector;
import org.polynash.model.Cost;
import org.polynash.model.Game;
import org.polynash.model.InvalidGameException;
import org.polynash.model.Player;
import org.polynash.model.Problem;
import org.polynash.model.Profile;
import org.polynash.model.internal.game.IndexedGame;
import org.polynash.model.internal.game.Role;
import org.slf4j.LoggerFactory;

/**
 * A change to the game of a {@link PacketSolution} that is being solved, for {@code addProblemChange}. The packet rule
 * gives the changed game its packet size, the loads are carried over as far as they fit, and the solver restarts from
 * them. Immutable.
 *
 * <p>A change is refused if it leaves no valid game, names an id that the game lacks, or does not fit a given packet
 * size. The solver then goes on with the old game; see {@link #onRefusal}. The solver must be a daemon, or it ends at
 * the first equilibrium.
 */
public final class GameChange implements ProblemChange<PacketSolution> {
    private final Function<PacketSolution, Problem> change;
    private final Consumer<InvalidGameException> listener;

    private GameChange(Function<PacketSolution, Problem> change, Consumer<InvalidGameException> listener) {
        this.change = change;
        this.listener = listener;
    }

    private GameChange(Function<PacketSolution, Problem> change) {
        this(
                change,
                refusal -> LoggerFactory.getLogger(GameChange.class)
                        .warn("A change of the game was refused: {}", refusal.getMessage()));
    }

    /** Any edit of the game, or several that stand or fall together. It runs on the solver's thread. */
    public static GameChange of(UnaryOperator<Game> edit) {
        return new GameChange(solution -> edit.apply(gameOf(solution)));
    }

    /** Another game or oligopoly in place of the present one. Loads are carried over by id. */
    public static GameChange replace(Problem problem) {
        return new GameChange(solution -> problem);
    }

    /** A player arrives, whose id must be new. */
    public static GameChange arrive(Player player) {
        return of(game -> {
            if (IndexedGame.of(game).hasPlayer(player.id())) {
                throw Role.PLAYER.fault(player.id(), "is in the game already.");
            }
            return game.withPlayer(player);
        });
    }

    public static GameChange leave(String player) {
        return of(game -> game.withoutPlayer(player));
    }

    public static GameChange demand(String player, Number demand) {
        return ofPlayer(player, builder -> builder.demand(demand));
    }

    /** Sets a player's cap on one resource. */
    public static GameChange cap(String player, String resource, Number cap) {
        return ofPlayer(player, builder -> builder.cap(resource, cap));
    }

    /** Sets a resource's cost, for the players that have none of their own there. */
    public static GameChange cost(String resource, Cost cost) {
        return of(game -> game.withResource(game.resource(resource).withCost(cost)));
    }

    public static GameChange background(String resource, Number background) {
        return of(game -> game.withResource(game.resource(resource).withBackground(background)));
    }

    /** Pins a player at its loads in the best solution so far, which become background for the others. */
    public static GameChange pin(String player) {
        return new GameChange(solution -> {
            Game game = gameOf(solution);
            Profile profile = solution.profile();
            Map<String, BigFraction> loads = new LinkedHashMap<>();
            game.resourcesOf(player).forEach(resource -> loads.put(resource, profile.load(player, resource)));
            return game.withPlayer(game.player(player).toBuilder().pin(loads).build());
        });
    }

    /** Frees a player, which starts from the loads that it was pinned at. */
    public static GameChange unpin(String player) {
        return ofPlayer(player, Player.Builder::unpin);
    }

    private static GameChange ofPlayer(String player, UnaryOperator<Player.Builder> edit) {
        return of(game ->
                game.withPlayer(edit.apply(game.player(player).toBuilder()).build()));
    }

    private static Game gameOf(PacketSolution solution) {
        if (solution.problem() instanceof Game game) {
            return game;
        }
        throw new InvalidGameException(
                "this change is for a congestion game, not an oligopoly. Maybe use GameChange.replace.");
    }

    /**
     * The same change with a listener that is told why, if it is refused. Without one the reason is logged as a
     * warning. The listener runs on the solver's thread, before the future of {@code addProblemChange} completes.
     */
    public GameChange onRefusal(Consumer<InvalidGameException> listener) {
        return new GameChange(change, Objects.requireNonNull(listener));
    }

    @Override
    public void doChange(PacketSolution working, ProblemChangeDirector director) {
        PacketSolution changed;
        try {
            changed = PacketSolution.of(change.apply(working), working.packetRule(), working.profile());
        } catch (RuntimeException failure) {
            // An exception that left here would end the solver.
            refuse(failure);
            return;
        }
        // A new fact resets the score calculator, which spares telling it of every entity.
        director.addProblemFact(changed.problem(), problem -> working.become(changed));
    }

    private void refuse(RuntimeException failure) {
        InvalidGameException refusal;
        if (failure instanceof InvalidGameException invalid) {
            refusal = invalid;
        } else {
            refusal = new InvalidGameException("the change failed with " + failure);
            refusal.initCause(failure);
        }
        try {
            listener.accept(refusal);
        } catch (RuntimeException listenerFailure) {
            LoggerFactory.getLogger(GameChange.class).error("The listener for a refusal failed.", listenerFailure);
        }
    }
}
