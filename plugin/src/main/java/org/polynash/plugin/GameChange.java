package org.polynash.plugin;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.optaplanner.core.api.solver.change.ProblemChange;
import org.optaplanner.core.api.solver.change.ProblemChangeDirector;
import org.polynash.model.Cost;
import org.polynash.model.Game;
import org.polynash.model.InvalidGameException;
import org.polynash.model.Limit;
import org.polynash.model.Player;
import org.polynash.model.Problem;
import org.polynash.model.Profile;
import org.polynash.model.Resource;
import org.polynash.model.internal.game.Role;
import org.slf4j.LoggerFactory;

/**
 * A change to a game that is being solved, for a {@link LivePlanner} or for {@code addProblemChange} on a {@link
 * PacketSolution}. The loads and tolls are carried over as far as they fit, and the search restarts from them. Immutable.
 *
 * <p>A change is refused if it leaves no valid game or no room under its limits, names an id that the game lacks, or does
 * not fit a given packet size. The solver then goes on with the old game; see {@link #onRefusal}.
 */
public final class GameChange implements ProblemChange<PacketSolution> {
    private final List<BiFunction<Revision, Profile, Revision>> edits;
    private final boolean readsPlan;
    private final Consumer<InvalidGameException> listener;

    private GameChange(
            List<BiFunction<Revision, Profile, Revision>> edits,
            boolean readsPlan,
            Consumer<InvalidGameException> listener) {
        this.edits = edits;
        this.readsPlan = readsPlan;
        this.listener = listener;
    }

    private static GameChange revising(UnaryOperator<Revision> edit) {
        return new GameChange(List.of((game, plan) -> edit.apply(game)), false, GameChange::warn);
    }

    private static GameChange ofPlan(BiFunction<Revision, Profile, Revision> edit) {
        return new GameChange(List.of(edit), true, GameChange::warn);
    }

    private static GameChange ofPlayer(String player, UnaryOperator<Player.Builder> edit) {
        return revising(game -> game.with(parts ->
                parts.withPlayer(edit.apply(game.player(player).toBuilder()).build())));
    }

    private static GameChange ofResource(String resource, UnaryOperator<Resource> edit) {
        return revising(game -> game.with(parts -> parts.withResource(edit.apply(game.resource(resource)))));
    }

    private static void warn(InvalidGameException refusal) {
        LoggerFactory.getLogger(GameChange.class).warn("A change of the game was refused: {}", refusal.getMessage());
    }

    /** Any edit of the game. It runs on the solver's thread, and must have no side effect, since a {@link LivePlanner} may run it again. */
    public static GameChange of(UnaryOperator<Game> edit) {
        return revising(game -> game.replacedBy(edit.apply(game.game())));
    }

    /** Another game or oligopoly in place of the present one. Loads are carried over by id. */
    public static GameChange replace(Problem problem) {
        return revising(old -> old.replacedBy(problem));
    }

    /** A player arrives, whose id must be new. */
    public static GameChange arrive(Player player) {
        return revising(game -> {
            if (game.players().stream().anyMatch(other -> other.id().equals(player.id()))) {
                throw Role.PLAYER.fault(player.id(), "is in the game already.");
            }
            return game.with(parts -> parts.withPlayer(player));
        });
    }

    /** A player leaves, and with it its place in every limit that names it. */
    public static GameChange leave(String player) {
        return revising(game -> game.with(parts -> parts.withoutPlayer(player)));
    }

    public static GameChange demand(String player, Number demand) {
        return ofPlayer(player, builder -> builder.demand(demand));
    }

    /** Sets a player's cap on one resource. */
    public static GameChange cap(String player, String resource, Number cap) {
        return ofPlayer(player, builder -> builder.cap(resource, cap));
    }

    /** Sets a player's conduct, from 0 for a price taker to 1 for Nash. */
    public static GameChange conduct(String player, Number conduct) {
        return ofPlayer(player, builder -> builder.conduct(conduct));
    }

    /** Hands a player to an owner. */
    public static GameChange owner(String player, String owner) {
        return ofPlayer(player, builder -> builder.owner(owner));
    }

    /** Sets a resource's cost, for the players that have none of their own there. */
    public static GameChange cost(String resource, Cost cost) {
        return ofResource(resource, old -> old.withCost(cost));
    }

    public static GameChange background(String resource, Number background) {
        return ofResource(resource, old -> old.withBackground(background));
    }

    /** Sets the most that a resource may carry, background included. */
    public static GameChange limit(String resource, Number limit) {
        return ofResource(resource, old -> old.withLimit(limit));
    }

    /** Adds a shared limit, or replaces the one with its id. */
    public static GameChange limit(Limit limit) {
        return revising(game -> game.with(parts -> parts.withLimit(limit)));
    }

    /** Removes the shared limit with this id. */
    public static GameChange withoutLimit(String id) {
        return revising(game -> game.with(parts -> parts.withoutLimit(id)));
    }

    /** Adds a resource, such as the next slot of a rolling day, whose id must be new. */
    public static GameChange open(Resource resource) {
        return revising(game -> {
            if (game.resources().stream().anyMatch(other -> other.id().equals(resource.id()))) {
                throw new InvalidGameException(Role.PLAYER.siteName(resource.id()) + " is in the game already.");
            }
            return game.with(parts -> parts.withResource(resource));
        });
    }

    /** Fixes one load of a player, which need not be whole packets. The rest of the player stays free. */
    public static GameChange freeze(String player, String resource, Number load) {
        return ofPlayer(player, builder -> builder.cap(resource, load).minimum(resource, load));
    }

    /** Fixes every load on a resource as it is planned, as when a slot begins. A later arrival may still use it. */
    public static GameChange freeze(String resource) {
        return ofPlan((game, plan) -> {
            Map<String, BigFraction> loads = Closing.planned(game, plan, resource);
            return game.withEachPlayer(player -> {
                BigFraction load = loads.get(player.id());
                return load == null
                        ? player
                        : player.toBuilder()
                                .cap(resource, load)
                                .minimum(resource, load)
                                .build();
            });
        });
    }

    /** Drops a slot that has passed, and takes the loads that were planned there off the demands. */
    public static GameChange close(String resource) {
        return close(resource, Map.of());
    }

    /**
     * Drops a slot that has passed, and takes what each player was metered there off its demand; see {@link
     * Game#withoutResource}. A reading need not be whole packets, unless their size is given. A player without one drew what was planned. A store carries its level on. If a
     * reading leaves a player more than it can place, the change is refused, unless {@link #fitDemands} follows it. See also {@link #closeRegardless}.
     */
    public static GameChange close(String resource, Map<String, ? extends Number> metered) {
        Map<String, Number> readings = Map.copyOf(metered);
        return ofPlan((game, plan) -> Closing.close(game, plan, resource, readings));
    }

    /**
     * Drops a slot that has passed, whatever was metered there. It is {@link #close(String, Map)}, but passes over the reading of a player
     * that has left, and then cuts the least demand that leaves room under caps, laminar groups and shared limits. Players that compete for
     * the same room lose the same share of what they still need. Open the next slot before, so that it counts.
     *
     * <p>It is refused only where no cut helps, as for a limit that the background breaks, or where {@code close} cannot be applied at all.
     *
     * @param shortfalls is told, once the change is accepted and before its plan is published, by how much each player's demand was cut; the map may be empty
     */
    public static GameChange closeRegardless(
            String resource, Map<String, ? extends Number> metered, Consumer<Map<String, BigFraction>> shortfalls) {
        Map<String, Number> readings = Map.copyOf(metered);
        Objects.requireNonNull(shortfalls);
        return ofPlan((game, plan) -> Closing.closeRegardless(game, plan, resource, readings, shortfalls));
    }

    /**
     * Lowers each demand to the sum of its player's caps, or raises it to the sum of its minimums, where it lies beyond.
     * After {@link #close} and {@link #andThen}, it lets time pass although a van has fallen behind for good.
     */
    public static GameChange fitDemands() {
        return revising(Closing::withFittedDemands);
    }

    /** Pins a player at its planned loads, which become background for the others. */
    public static GameChange pin(String player) {
        return ofPlan((game, plan) -> {
            Player free = game.player(player);
            Map<String, BigFraction> loads = new LinkedHashMap<>();
            game.resourcesOf(free).forEach(resource -> loads.put(resource, plan.load(player, resource)));
            return game.with(
                    parts -> parts.withPlayer(free.toBuilder().pin(loads).build()));
        });
    }

    /** Frees a player, which starts from the loads that it was pinned at. */
    public static GameChange unpin(String player) {
        return ofPlayer(player, Player.Builder::unpin);
    }

    /**
     * The same change with a listener that is told why, if it is refused. Without one the reason is logged as a
     * warning. The listener runs on the solver's thread, before the change's future completes.
     */
    public GameChange onRefusal(Consumer<InvalidGameException> listener) {
        return new GameChange(edits, readsPlan, Objects.requireNonNull(listener));
    }

    /**
     * This change and then another, which stand or fall together: only the game that they leave must be valid. Both read
     * the plan from before this one, and a refusal goes to this one's listener.
     */
    public GameChange andThen(GameChange next) {
        return new GameChange(
                Stream.concat(edits.stream(), next.edits.stream()).toList(), readsPlan || next.readsPlan, listener);
    }

    Revision apply(Revision game, Profile plan) {
        Revision changed = game;
        for (BiFunction<Revision, Profile, Revision> edit : edits) {
            changed = edit.apply(changed, plan);
        }
        return changed;
    }

    boolean readsPlan() {
        return readsPlan;
    }

    @Override
    public void doChange(PacketSolution working, ProblemChangeDirector director) {
        Revision revision;
        PacketSolution changed;
        try {
            revision = apply(new Revision(working.problem()), working.profile());
            changed = PacketSolution.of(revision.problem(), working.packetRule(), working.profile());
        } catch (RuntimeException failure) {
            // An exception that left here would end the solver.
            refuse(failure);
            return;
        }
        // A new fact resets the score calculator, which spares telling it of every entity.
        director.addProblemFact(changed.problem(), problem -> working.become(changed));
        revision.notices().forEach(GameChange::tell);
    }

    /** Runs a user's listener, and logs and returns its failure, which must not end the solver. */
    static Optional<Throwable> tell(Runnable listener) {
        try {
            listener.run();
            return Optional.empty();
        } catch (RuntimeException | Error failure) {
            LoggerFactory.getLogger(GameChange.class).error("A listener failed.", failure);
            return Optional.of(failure);
        }
    }

    /** Tells the listener of a failure, and returns it as a refusal. */
    InvalidGameException refuse(RuntimeException failure) {
        InvalidGameException refusal;
        if (failure instanceof InvalidGameException invalid) {
            refusal = invalid;
        } else {
            refusal = new InvalidGameException("the change failed with " + failure);
            refusal.initCause(failure);
        }
        tell(() -> listener.accept(refusal));
        return refusal;
    }
}
