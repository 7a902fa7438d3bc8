package org.polynash.model.internal.lattice;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.function.IntFunction;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.polynash.model.InvalidGameException;
import org.polynash.model.Problem;
import org.polynash.model.Verdict;
import org.polynash.model.internal.cost.Curve;
import org.polynash.model.internal.cost.Load;
import org.polynash.model.internal.game.CostTable;
import org.polynash.model.internal.game.IndexedGame;
import org.polynash.model.internal.game.Limits;
import org.polynash.model.internal.game.Owners;
import org.polynash.model.internal.game.Reducible;
import org.polynash.model.internal.game.Strategies;
import org.polynash.model.internal.game.Weight;
import org.polynash.model.internal.number.Affine;
import org.polynash.model.internal.number.CountSum;
import org.polynash.model.internal.number.Numbers;
import org.polynash.model.internal.number.Ratio;
import org.polynash.model.internal.parallel.Parallel;

/** A game at one packet size: every player's strategies in whole packets, and the loads that counts stand for. */
public final class Lattice {
    private static final int MAX_PACKET_BITS = 3300;

    private final Problem problem;
    private final IndexedGame game;
    private final BigFraction packetSize;
    private final Ratio packet;
    private final Ratio grain;
    private final Strategies[] strategies;
    private final CostTable costs;
    private final Affine[] loads;
    private final BigInteger[] least;
    private final BigInteger[] most;

    private Lattice(Problem problem, IndexedGame game, BigFraction packetSize) {
        this.problem = problem;
        this.game = game;
        this.packetSize = packetSize;
        packet = Ratio.of(packetSize);
        Weight plain = game.stores().plain();
        BigFraction grainSize = packetSize.divide(plain.grains());
        grain = Ratio.of(grainSize);
        Strategies[] all = new Strategies[game.playerCount()];
        IntFunction<Strategies> factory = Strategies.factory(game, packetSize);
        Parallel.forEach(all.length, game.work(), i -> all[i] = factory.apply(i));
        strategies = all;
        costs = game.costs().forPacket(packetSize);
        loads = new Affine[game.resourceCount()];
        least = new BigInteger[game.resourceCount()];
        most = new BigInteger[game.resourceCount()];
        Ratio packetsPerGcd = Ratio.of(game.rankGcd().divide(packetSize));
        for (int e = 0; e < loads.length; e++) {
            BigFraction background = game.background(e);
            BigInteger common = Numbers.lcm(grainSize.getDenominator(), background.getDenominator());
            loads[e] = Affine.of(over(common, background), over(common, grainSize));
            least[e] = packetsPerGcd.times(game.reachableLoads().least(e)).floor();
            most[e] = plain.grains(
                    packetsPerGcd.times(game.reachableLoads().most(e)).floor());
        }
    }

    /**
     * Lays a problem on the lattice of a packet size.
     *
     * @throws InvalidGameException if the size does not divide every demand, cap, minimum and rank
     */
    public static Lattice of(Problem problem, BigFraction packetSize) {
        requireWithinLimit(packetSize);
        return new Lattice(problem, Reducible.of(problem).gameFor(packetSize), packetSize);
    }

    /** Refuses what {@link #of} would. A divisor of the rank gcd always fits, and is spared the pass over all players. */
    public static void requireFit(Problem problem, BigFraction packetSize) {
        requireWithinLimit(packetSize);
        if (!IndexedGame.of(problem)
                .rankGcd()
                .divide(packetSize)
                .getDenominator()
                .equals(BigInteger.ONE)) {
            of(problem, packetSize);
        }
    }

    private static void requireWithinLimit(BigFraction packetSize) {
        if (Math.max(
                        packetSize.getDenominator().bitLength(),
                        packetSize.getNumerator().bitLength())
                > MAX_PACKET_BITS) {
            throw new InvalidGameException(
                    "the packet size " + Numbers.brief(packetSize)
                            + " is past the limit of 1000 digits. Maybe choose other units or a larger epsilon.",
                    "packetSize");
        }
    }

    private static Ratio over(BigInteger denominator, BigFraction value) {
        return new Ratio(value.getNumerator().multiply(denominator.divide(value.getDenominator())), denominator);
    }

    public Problem problem() {
        return problem;
    }

    public IndexedGame game() {
        return game;
    }

    public BigFraction packetSize() {
        return packetSize;
    }

    /** The packet size, for arithmetic. */
    public Ratio packet() {
        return packet;
    }

    /** The load that totals are counted in: a packet, unless stores have losses; see {@link Weight}. */
    public Ratio grain() {
        return grain;
    }

    public Weight weight(int player, int slot) {
        return game.stores().weight(player, slot);
    }

    public boolean hasStorage() {
        return !game.stores().isEmpty();
    }

    public int playerCount() {
        return strategies.length;
    }

    public int resourceCount() {
        return loads.length;
    }

    /** The resource in each of a player's slots. The caller must not change it. */
    public int[] slots(int player) {
        return game.slots(player);
    }

    public Strategies strategies(int player) {
        return strategies[player];
    }

    /** The player's conduct, or 1 on slack, since a firm never discounts the cost of its own production. */
    public Ratio conduct(int player, int slot) {
        return game.slack().isSlack(player, slot) ? Ratio.ONE : game.conduct(player);
    }

    public Limits limits() {
        return game.sharedLimits();
    }

    /** The same game, with each packet cut into parts. */
    public Lattice refined(BigInteger parts) {
        return new Lattice(problem, game, packetSize.divide(parts));
    }

    /** Whether a slot's cost has a kink, at which no tangent is close to it. */
    public boolean hasKink(int player, int slot) {
        return cost(player, slot).kink().isPresent();
    }

    public Owners owners() {
        return game.owners();
    }

    public Curve cost(int player, int slot) {
        return costs.curve(player, slot);
    }

    /** Whether a slot has its resource's cost, whose values can be kept for all of the resource's users. */
    public boolean isShared(int player, int slot) {
        return costs.isShared(player, slot);
    }

    /** Whether a player has no cost of its own. */
    public boolean isShared(int player) {
        return costs.isShared(player);
    }

    public @Nullable Curve sharedCost(int resource) {
        return costs.shared(resource);
    }

    /** The total load of a resource, background included, when the free players have so many grains on it. */
    public Load load(int resource, BigInteger grains) {
        return new Load(loads[resource].at(grains));
    }

    /** The total nearest to a given one that a resource can have. Costs are known to be convex on those, and not beyond. */
    public BigInteger reachable(int resource, BigInteger grains) {
        return grains.max(least[resource]).min(most[resource]);
    }

    /** The fewest grains that a resource can get, which is zero unless stores discharge there. */
    public BigInteger least(int resource) {
        return least[resource];
    }

    /** The most grains that a resource can get. */
    public BigInteger most(int resource) {
        return most[resource];
    }

    /** The grains on each resource. */
    public BigInteger[] totals(BigInteger[][] counts) {
        int half = counts.length / 2;
        BigInteger[][] parts = new BigInteger[2][];
        Parallel.forEach(
                2,
                game.pairs() / 4,
                part -> parts[part] = totals(counts, part * half, part == 0 ? half : counts.length));
        Arrays.setAll(parts[0], e -> parts[0][e].add(parts[1][e]));
        return parts[0];
    }

    private BigInteger[] totals(BigInteger[][] counts, int fromPlayer, int toPlayer) {
        CountSum[] totals = new CountSum[resourceCount()];
        Arrays.setAll(totals, e -> new CountSum());
        boolean weighted = hasStorage();
        for (int i = fromPlayer; i < toPlayer; i++) {
            int[] slots = slots(i);
            for (int slot = 0; slot < slots.length; slot++) {
                totals[slots[slot]].add(weighted ? weight(i, slot).grains(counts[i][slot]) : counts[i][slot]);
            }
        }
        return Arrays.stream(totals).map(CountSum::total).toArray(BigInteger[]::new);
    }

    /** What users call a slot: its resource or market, a store's discharge there, or for the slack of a firm, its plant. */
    public String slotName(int player, int slot) {
        return game.stores().name(player, slot, game.slack().name(player, slot));
    }

    /** The packets that users see for a count: itself, what is discharged, or for slack the plant's output. It is its own inverse. */
    public BigInteger visible(int player, int slot, BigInteger count) {
        return game.slack().isSlack(player, slot)
                ? Ratio.of(game.slack().plant(player, slot).capacity())
                        .times(packet.reciprocal())
                        .floor()
                        .subtract(count)
                : game.stores().isDischarge(player, slot) ? count.negate() : count;
    }

    /** A move of one packet in users' words, from the difference of the two prices for each unit. */
    public Verdict.Deviation deviation(int player, int from, int to, Ratio saving) {
        return deviation(player, from, player, to, saving);
    }

    /** The same for a chain of an owner's exchanges, which is named after the player that begins it. */
    public Verdict.Deviation deviation(int first, int from, int last, int to, Ratio saving) {
        return new Verdict.Deviation(
                game.players().get(first).id(),
                slotName(first, from),
                slotName(last, to),
                saving.times(packet).toFraction());
    }

    /** The fault of a cost whose packet prices were seen to fall, which only a user's own can do. */
    public InvalidGameException notConvex(int player, int slot, Load load) {
        return game.role()
                .fault(
                        game.players().get(player).id(),
                        "has a cost on " + Numbers.quote(slotName(player, slot))
                                + " that turns out not to be non-decreasing and convex near load " + load.amount()
                                + ".");
    }
}
