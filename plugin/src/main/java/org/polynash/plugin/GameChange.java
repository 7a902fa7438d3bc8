package org.polynash.plugin;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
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
import org.polynash.model.internal.game.IndexedGame;
import org.polynash.model.internal.game.Role;
import org.polynash.model.internal.number.Ratio;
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
        return revising(game -> new Revision(edit.apply(game.game())));
    }

    /** Another game or oligopoly in place of the present one. Loads are carried over by id. */
    public static GameChange replace(Problem problem) {
        return revising(old -> new Revision(problem));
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
            Map<String, BigFraction> loads = planned(game, plan, resource);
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
     * reading leaves a player more than it can place, the change is refused, unless {@link #fitDemands} follows it.
     */
    public static GameChange close(String resource, Map<String, ? extends Number> metered) {
        Map<String, Number> readings = Map.copyOf(metered);
        return ofPlan((game, plan) -> {
            Map<String, Number> loads = new HashMap<>(planned(game, plan, resource));
            loads.putAll(readings);
            Map<String, BigFraction> discharged = discharged(plan, resource);
            discharged.keySet().removeAll(readings.keySet());
            return game.with(parts -> parts.withoutResource(resource, loads, discharged));
        });
    }

    /** What the stores of a plan discharge on a resource, which a net load does not tell if they also charge. */
    private static Map<String, BigFraction> discharged(Profile plan, String resource) {
        IndexedGame old = IndexedGame.of(plan.problem());
        return IntStream.range(0, old.hasResource(resource) ? old.playerCount() : 0)
                .filter(old.stores()::has)
                .mapToObj(i -> old.players().get(i).id())
                .collect(Collectors.toMap(
                        id -> id,
                        id -> plan.packetSize().multiply(plan.discharged(id, resource)),
                        (one, other) -> one,
                        HashMap::new));
    }

    /** The loads of a resource's users. Earlier parts of one change may have added a user, which has nothing there yet. */
    private static Map<String, BigFraction> planned(Revision game, Profile plan, String resource) {
        String id = game.resource(resource).id();
        IndexedGame old = IndexedGame.of(plan.problem());
        Map<String, BigFraction> loads = new HashMap<>();
        for (Player player : game.players()) {
            if (player.resources().map(own -> own.contains(id)).orElse(true)) {
                loads.put(
                        player.id(),
                        old.hasPlayer(player.id()) && old.hasResource(id)
                                ? plan.load(player.id(), id)
                                : BigFraction.ZERO);
            }
        }
        return loads;
    }

    /**
     * Lowers each demand to the sum of its player's caps, or raises it to the sum of its minimums, where it lies beyond.
     * After {@link #close} and {@link #andThen}, it lets time pass although a van has fallen behind for good.
     */
    public static GameChange fitDemands() {
        return revising(game -> game.withEachPlayer(player -> fitted(player, game.resourcesOf(player))));
    }

    private static Player fitted(Player player, List<String> resources) {
        Ratio demand = Ratio.of(player.demand());
        Ratio least = Ratio.ZERO;
        Ratio most = Ratio.ZERO;
        for (String resource : resources) {
            least = least.plus(Ratio.of(player.storage()
                    .map(store -> store.discharge(resource).negate())
                    .orElse(player.minimum(resource))));
            most = most.plus(player.cap(resource).map(Ratio::of).orElse(demand));
        }
        Ratio fitted = demand.min(most).max(least);
        return fitted.compareTo(demand) == 0
                ? player
                : player.toBuilder().demand(fitted.toFraction()).build();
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
        PacketSolution changed;
        try {
            changed = PacketSolution.of(
                    apply(new Revision(working.problem()), working.profile()).problem(),
                    working.packetRule(),
                    working.profile());
        } catch (RuntimeException failure) {
            // An exception that left here would end the solver.
            refuse(failure);
            return;
        }
        // A new fact resets the score calculator, which spares telling it of every entity.
        director.addProblemFact(changed.problem(), problem -> working.become(changed));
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
        try {
            listener.accept(refusal);
        } catch (RuntimeException listenerFailure) {
            LoggerFactory.getLogger(GameChange.class).error("The listener for a refusal failed.", listenerFailure);
        }
        return refusal;
    }
}
