package org.polynash.model.internal.game;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.polynash.model.Game;
import org.polynash.model.InvalidGameException;
import org.polynash.model.Limit;
import org.polynash.model.Player;
import org.polynash.model.Problem;
import org.polynash.model.Resource;
import org.polynash.model.Units;
import org.polynash.model.internal.number.Ratio;
import org.polynash.model.internal.parallel.Parallel;

/**
 * A checked game in which players and resources are numbers. A player's own resources are numbered again from zero;
 * that number is called a slot, and {@link Stores} have two for each. A pinned player has no slots, and its loads count as background.
 */
public final class IndexedGame implements Game, Reducible {
    /** The most pairs of a player and a resource that it may use. */
    public static final long MAX_PAIRS = 100_000_000;

    private static final int[] NONE = {};

    private final GameParts parts;
    private final List<Resource> resources;
    private final List<Player> players;
    private final Role role;
    private final List<String> resourceIds;
    private final Map<String, Integer> resourceIndex;
    private final Map<String, Integer> playerIndex;
    private final int[][] slots;
    private final BigFraction[] backgrounds;
    private final long pairs;
    private final long work;
    private final CostTable costs;
    private final SlackView slack;
    private final Stores stores;
    private final Ratio[] conducts;
    private final Owners owners;
    private final Limits limits;
    private final ReachableLoads reachableLoads;

    public IndexedGame(GameParts parts) {
        this(parts, Role.PLAYER, List.of());
    }

    /** A game whose last resources are the slack of these plants. */
    public IndexedGame(GameParts parts, Role role, List<SlackView.Plant> plants) {
        this.parts = parts;
        resources = parts.resources();
        players = parts.players();
        this.role = role;
        resourceIds = resources.stream().map(Resource::id).toList();
        resourceIndex = Role.index(resourceIds, role.site);
        playerIndex = Role.index(players.stream().map(Player::id).toList(), role.actor);
        requirePairs(players.stream().mapToLong(player -> idsOf(player).size()).sum(), role);
        backgrounds = resources.stream().map(Resource::background).toArray(BigFraction[]::new);
        int[] everything = IntStream.range(0, resources.size()).toArray();
        slots = players.stream().map(player -> index(player, everything)).toArray(int[][]::new);
        pairs = Arrays.stream(slots).mapToLong(row -> row.length).sum();
        work = pairs
                * (players.stream()
                                .anyMatch(player -> player.constraint().isPresent()
                                        || player.storage().isPresent())
                        ? 16
                        : 1);
        Ratio usual = Ratio.of(parts.conduct());
        conducts = players.stream()
                .map(player -> player.conduct().map(Ratio::of).orElse(usual))
                .toArray(Ratio[]::new);
        slack = new SlackView(this, plants);
        stores = new Stores(this);
        costs = new CostTable(this);
        owners = new Owners(this);
        limits = new Limits(this);
        reachableLoads = new ReachableLoads(this);
    }

    /** The game of a problem; for an oligopoly, its reduction. */
    public static IndexedGame of(Problem problem) {
        return Reducible.of(problem).game();
    }

    @Override
    public IndexedGame game() {
        return this;
    }

    public static void requirePairs(long pairs, Role role) {
        if (pairs > MAX_PAIRS) {
            throw new InvalidGameException(
                    "the " + role.actor + "s may use " + pairs + " " + role.site + "s in all, past the limit of "
                            + MAX_PAIRS + ". Maybe list each " + role.actor + "'s own " + role.site + "s.",
                    role.actor + "s");
        }
    }

    private int[] index(Player player, int[] everything) {
        List<String> own = idsOf(player);
        int[] positions = player.resources().isEmpty() ? everything : role.positions(player.id(), own, resourceIndex);
        role.requireOwn(player.id(), own, player.costs(), role.curve + "s");
        role.requireOwn(player.id(), own, player.caps(), "caps");
        role.requireOwn(player.id(), own, player.minimums(), "minimums");
        if (player.pinnedLoads().isEmpty()) {
            return player.storage().isEmpty()
                    ? positions
                    : IntStream.concat(Arrays.stream(positions), Arrays.stream(positions))
                            .toArray();
        }
        Map<String, BigFraction> pinned = player.pinnedLoads().get();
        role.requireOwn(player.id(), own, pinned, "pinned");
        pinned.forEach((id, load) -> backgrounds[resourceIndex(id)] = backgrounds[resourceIndex(id)].add(load));
        return NONE;
    }

    public List<String> idsOf(Player player) {
        return player.resources().orElse(resourceIds);
    }

    public Role role() {
        return role;
    }

    public CostTable costs() {
        return costs;
    }

    public ReachableLoads reachableLoads() {
        return reachableLoads;
    }

    public GameParts parts() {
        return parts;
    }

    public SlackView slack() {
        return slack;
    }

    public Stores stores() {
        return stores;
    }

    public Owners owners() {
        return owners;
    }

    /** Every shared limit as inequalities on counts. */
    public Limits sharedLimits() {
        return limits;
    }

    @Override
    public List<Limit> limits() {
        return parts.limits();
    }

    @Override
    public Units units() {
        return parts.units();
    }

    /** What takes the game outside Theorem 3.4, such as {@code a shared limit}. */
    public Optional<String> outsidePaper() {
        if (!stores.isEmpty()) {
            return Optional.of("storage");
        }
        return limits.isEmpty() && limits().isEmpty() ? costs.outsidePaper() : Optional.of("a shared limit");
    }

    /** The share of its own effect on a price that a player takes into account. */
    public Ratio conduct(int player) {
        return conducts[player];
    }

    @Override
    public BigFraction conduct() {
        return parts.conduct();
    }

    public int playerCount() {
        return slots.length;
    }

    public int resourceCount() {
        return backgrounds.length;
    }

    /** The number of slots of all players. */
    public long pairs() {
        return pairs;
    }

    /** The cost of one pass over all players, as {@link Parallel} counts it. */
    public long work() {
        return work;
    }

    /** The resource in each of a player's slots. The caller must not change it. */
    public int[] slots(int player) {
        return slots[player];
    }

    /** The slot of a resource, or -1 if the player has none for it. For a store it is the one in which it charges. */
    public int slotOf(int player, int resource) {
        int[] own = slots[player];
        // Windows of neighbouring resources are the common case.
        int guess = own.length == 0 ? -1 : resource - own[0];
        if (guess >= 0 && guess < stores.periods(player) && own[guess] == resource) {
            return guess;
        }
        return IntStream.range(0, own.length)
                .filter(slot -> own[slot] == resource)
                .findFirst()
                .orElse(-1);
    }

    /** The load that no free player controls. */
    public BigFraction background(int resource) {
        return backgrounds[resource];
    }

    /** A number, at most 1, that divides every demand, cap, minimum and rank. */
    public BigFraction rankGcd() {
        return reachableLoads.rankGcd();
    }

    public int playerIndex(String id) {
        return find(playerIndex, id, role.actor);
    }

    public int resourceIndex(String id) {
        return find(resourceIndex, id, role.site);
    }

    public boolean hasPlayer(String id) {
        return playerIndex.containsKey(id);
    }

    public boolean hasResource(String id) {
        return resourceIndex.containsKey(id);
    }

    private static int find(Map<String, Integer> index, String id, String kind) {
        Integer position = index.get(id);
        if (position == null) {
            throw GameEdits.missing(kind, id);
        }
        return position;
    }

    @Override
    public Optional<String> name() {
        return Optional.ofNullable(parts.name());
    }

    @Override
    public List<Resource> resources() {
        return resources;
    }

    @Override
    public List<Player> players() {
        return players;
    }

    @Override
    public Resource resource(String id) {
        return resources.get(resourceIndex(id));
    }

    @Override
    public Player player(String id) {
        return players.get(playerIndex(id));
    }

    @Override
    public List<String> resourcesOf(String player) {
        return idsOf(player(player));
    }

    @Override
    public Game withPlayer(Player player) {
        return new GameEdits(this).withPlayer(player).build();
    }

    @Override
    public Game withoutPlayer(String id) {
        return new GameEdits(this).withoutPlayer(id).build();
    }

    @Override
    public Game withResource(Resource resource) {
        return new GameEdits(this).withResource(resource).build();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return this == other || (other instanceof IndexedGame game && role == game.role && parts.equals(game.parts));
    }

    @Override
    public int hashCode() {
        return parts.hashCode();
    }

    @Override
    public String toString() {
        return name().orElse("a game") + " (" + playerCount() + " players, " + resourceCount() + " resources)";
    }
}
