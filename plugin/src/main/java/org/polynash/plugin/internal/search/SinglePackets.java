package org.polynash.plugin.internal.search;

import static java.math.BigInteger.ONE;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.polynash.model.internal.game.Owners;
import org.polynash.model.internal.game.Strategies;
import org.polynash.model.internal.lattice.Lattice;
import org.polynash.model.internal.parallel.Parallel;

/**
 * Best-response exchanges of single packets, for a profile within a few packets of an equilibrium, such as a rounded one.
 *
 * <p>So near, only slots whose prices almost tie can trade, and their prices are linear in the few packets that move. So
 * the exact differences between those prices are taken once, and the sweeps over the players then run on small doubles,
 * a hundred times as fast as exact ones. Slots whose cost bends within a few packets are left to {@link Halving}, and
 * so are owners' chains and whatever else the sweeps miss.
 */
final class SinglePackets {
    /** Two prices almost tie if this many packets would close the gap. No count moves further here. */
    private static final int NEAR = 64;

    /** A cost counts as straight if a packet changes its slope by less than this share. */
    private static final double STRAIGHT = 1e-6;

    /** The least saving that counts, as a share of what one packet does to a price. Exact ties must stay put. */
    private static final double LEAST_SAVING = 1e-9;

    private static final int MOST_SWEEPS = 100;

    /** One slot of a player in which it may trade. */
    private static final class Stake {
        int slot;
        int resource;
        // The price of its last packet at the start, less its group's; and what a packet of anybody's, and of its
        // owner's, adds to that.
        double price;
        double perTotal;
        double perOwn;
        // The packets that it has gained, and the bounds on them.
        int gained;
        int least;
        int most;
        /** Where its owner's gain is kept, or -1 if the player is alone. */
        int pool;
    }

    private static final Stake[][] NO_GROUPS = {};

    private final SearchState state;
    private final Lattice lattice;
    private final BigInteger[][] rows;
    /** For each player, the groups of its slots whose prices almost tie. Only a polymatroid makes more than one. */
    private final Stake[][][] groups;

    private final int[] firstPool;
    private final int[] totalGains;
    private final int[] poolGains;
    private final List<Exchange> exchanges = new ArrayList<>();
    private volatile boolean far;

    private SinglePackets(SearchState state) {
        this.state = state;
        lattice = state.lattice();
        rows = state.rows();
        groups = new Stake[rows.length][][];
        totalGains = new int[lattice.resourceCount()];
        Owners owners = lattice.owners();
        firstPool = new int[owners.count()];
        int pools = 0;
        for (int owner = 0; owner < firstPool.length; owner++) {
            firstPool[owner] = owners.size(owner) > 1 ? pools : -1;
            pools += owners.size(owner) > 1 ? owners.resources(owner).length : 0;
        }
        poolGains = new int[pools];
    }

    /** The rows after the exchanges, which are booked on the budget. There are none if the state is far from an equilibrium. */
    static BigInteger[][] exchange(SearchState state, long seed, SearchBudget budget) {
        return new SinglePackets(state).run(new Random(seed), budget);
    }

    private BigInteger[][] run(Random random, SearchBudget budget) {
        Parallel.forEach(
                rows.length,
                lattice.game().work(),
                player -> groups[player] = far || budget.isCancelled() ? NO_GROUPS : groupsOf(player));
        int[] order = IntStream.range(0, far ? 0 : rows.length)
                .filter(player -> groups[player].length > 0)
                .toArray();
        for (int sweep = 0, before = -1;
                before < exchanges.size() && sweep < MOST_SWEEPS && !budget.isCancelled();
                sweep++) {
            before = exchanges.size();
            Shuffle.inPlace(order, random);
            for (int player : order) {
                for (Stake[] group : groups[player]) {
                    respond(player, group);
                }
            }
        }
        budget.spend(0, exchanges);
        return rows;
    }

    /** Each group gathers the slots that almost tie with the dearest last packet that is not in a group yet. */
    private Stake[][] groupsOf(int player) {
        Offers offers = state.offers(player, ONE);
        List<Stake[]> found = new ArrayList<>(1);
        for (int dearest = offers.dearestSlot();
                dearest >= 0;
                dearest = offers.mobility().isBox() ? -1 : offers.dearestSlot()) {
            Stake[] group = groupAround(player, offers, dearest);
            if (group.length > 1) {
                found.add(group);
            }
            offers.withdraw(dearest);
            for (Stake stake : group) {
                offers.withdraw(stake.slot);
            }
        }
        return found.toArray(NO_GROUPS);
    }

    private Stake[] groupAround(int player, Offers offers, int dearest) {
        Stake[] group = new Stake[rows[player].length];
        int size = 0;
        double reach = NEAR * offers.risePerPacket(dearest);
        for (int slot = 0; slot < group.length; slot++) {
            if (offers.isOffered(slot)) {
                double rise = offers.risePerPacket(slot);
                double within = reach + NEAR * rise;
                double price = offers.lastPriceAbove(slot, dearest, within);
                if (Math.abs(price) <= within && offers.isStraight(slot, STRAIGHT)) {
                    group[size++] = stake(player, slot, price, rise, offers.ownRisePerPacket(slot));
                } else if (price < -within
                        && offers.mobility().isBox()
                        && offers.mobility().takes(slot)) {
                    far = true;
                }
            }
        }
        return Arrays.copyOf(group, size);
    }

    private Stake stake(int player, int slot, double price, double rise, double ownRise) {
        Strategies strategies = lattice.strategies(player);
        int pools = firstPool[lattice.owners().of(player)];
        Stake stake = new Stake();
        stake.slot = slot;
        stake.resource = lattice.slots(player)[slot];
        stake.price = price;
        stake.perTotal = rise - ownRise;
        stake.perOwn = ownRise;
        stake.least = -atMostNear(rows[player][slot].subtract(strategies.minimum(slot)));
        stake.most = atMostNear(strategies.cap(slot).subtract(rows[player][slot]));
        stake.pool = pools < 0 ? -1 : pools + lattice.owners().position(player, slot);
        return stake;
    }

    private static int atMostNear(BigInteger packets) {
        return packets.bitLength() < Integer.SIZE ? Math.min(packets.intValue(), NEAR) : NEAR;
    }

    /** Moves packets from the dearest slot of a group to its cheapest, while that saves and the player's ranks allow it. */
    private void respond(int player, Stake[] group) {
        for (int turn = 0; turn < group.length; turn++) {
            Stake giver = null;
            Stake taker = null;
            double dearest = Double.NEGATIVE_INFINITY;
            double cheapest = Double.POSITIVE_INFINITY;
            for (Stake stake : group) {
                double rise = stake.perTotal + stake.perOwn;
                double last = stake.price
                        + stake.perTotal * totalGains[stake.resource]
                        + stake.perOwn * (stake.pool < 0 ? stake.gained : poolGains[stake.pool]);
                if (stake.gained > stake.least && last - LEAST_SAVING * rise > dearest) {
                    giver = stake;
                    dearest = last - LEAST_SAVING * rise;
                }
                if (stake.gained < stake.most && last + (1 + LEAST_SAVING) * rise < cheapest) {
                    taker = stake;
                    cheapest = last + (1 + LEAST_SAVING) * rise;
                }
            }
            if (giver == null
                    || taker == null
                    || dearest <= cheapest
                    || lattice.strategies(player)
                                    .exchangeCapacity(rows[player], giver.slot, taker.slot)
                                    .signum()
                            == 0) {
                return;
            }
            Exchange exchange = Exchange.leg(player, giver.slot, taker.slot, ONE);
            exchanges.add(exchange);
            rows[player] = exchange.appliedTo(rows[player]);
            book(giver, -1);
            book(taker, 1);
        }
    }

    private void book(Stake stake, int packets) {
        stake.gained += packets;
        totalGains[stake.resource] += packets;
        if (stake.pool >= 0) {
            poolGains[stake.pool] += packets;
        }
    }
}
