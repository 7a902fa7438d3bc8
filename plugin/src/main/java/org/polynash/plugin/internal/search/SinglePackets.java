package org.polynash.plugin.internal.search;

import static java.math.BigInteger.ONE;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.polynash.model.internal.game.Owners;
import org.polynash.model.internal.lattice.Lattice;
import org.polynash.model.internal.parallel.Parallel;

/**
 * Best-response exchanges of single packets, for a profile within a few packets of an equilibrium, such as a rounded one.
 *
 * <p>So near, only slots whose prices almost tie can trade, and their prices are linear in the few packets that move. So
 * the differences between those prices are taken once, as {@link NearTies}, and the sweeps over the players then run on
 * small doubles, far faster than exact ones. Slots whose cost bends within a few packets are left to {@link Halving}, and
 * so are owners' chains and whatever else the sweeps miss.
 */
final class SinglePackets {
    private static final int MOST_SWEEPS = 100;
    private static final int PLAYERS_PER_RUN = 500;

    private final Lattice lattice;
    private final Owners owners;
    private final BigInteger[][] rows;
    private final List<Exchange> exchanges = new ArrayList<>();

    // The packets gained so far: on each resource, and by each owner of several players on each of its resources.
    private final int[] totalGains;
    private final int[] @Nullable [] ownerGains;

    private SinglePackets(SearchState state) {
        lattice = state.lattice();
        owners = lattice.owners();
        rows = state.rows();
        totalGains = new int[lattice.resourceCount()];
        ownerGains = new int[owners.count()][];
        Arrays.setAll(ownerGains, owner -> owners.size(owner) > 1 ? new int[owners.resources(owner).length] : null);
    }

    /** The rows after the exchanges, which are booked on the budget. There are none if the state is far from an equilibrium. */
    static BigInteger[][] exchange(SearchState state, SearchBudget budget) {
        int players = state.lattice().playerCount();
        NearTies[] runs = new NearTies[(players + PLAYERS_PER_RUN - 1) / PLAYERS_PER_RUN];
        Parallel.forEach(runs.length, state.lattice().game().work(), run -> {
            int first = run * PLAYERS_PER_RUN;
            runs[run] = new NearTies(
                    state, first, budget.isCancelled() ? first : Math.min(players, first + PLAYERS_PER_RUN));
        });
        SinglePackets search = new SinglePackets(state);
        boolean moving = Arrays.stream(runs).noneMatch(run -> run.far);
        for (int sweep = 0; moving && sweep < MOST_SWEEPS && !budget.isCancelled(); sweep++) {
            moving = search.sweep(runs);
        }
        budget.spend(0, search.exchanges);
        return search.rows;
    }

    /** So few move that a fixed order serves. Says whether anyone did. */
    private boolean sweep(NearTies[] runs) {
        int before = exchanges.size();
        for (NearTies ties : runs) {
            for (int group = 0, from = 0; group < ties.groups; from = ties.end[group++]) {
                int turns = ties.end[group] - from;
                while (turns > 0 && respond(ties, ties.player[group], from, ties.end[group])) {
                    turns--;
                }
            }
        }
        return exchanges.size() > before;
    }

    /** Moves a packet from the dearest slot of a group to its cheapest, if that saves and the player's ranks allow it. */
    private boolean respond(NearTies ties, int player, int from, int to) {
        int[] pooled = ownerGains[owners.of(player)];
        int giver = -1;
        int taker = -1;
        double dearest = Double.NEGATIVE_INFINITY;
        double cheapest = Double.POSITIVE_INFINITY;
        for (int j = from; j < to; j++) {
            double rise = ties.perTotal[j] + ties.perOwn[j];
            double last = ties.price[j] + ties.perTotal[j] * totalGains[ties.resource[j]];
            last += pooled == null ? 0 : ties.perOwn[j] * pooled[owners.position(player, ties.slot[j])];
            double next = last + (1 + NearTies.LEAST_SAVING) * rise;
            if (last > dearest && ties.spare[j] > 0) {
                giver = j;
                dearest = last;
            }
            if (next < cheapest && ties.room[j] > 0) {
                taker = j;
                cheapest = next;
            }
        }
        if (dearest <= cheapest
                || lattice.strategies(player)
                                .exchangeCapacity(rows[player], ties.slot[giver], ties.slot[taker])
                                .signum()
                        == 0) {
            return false;
        }
        Exchange exchange = Exchange.leg(player, ties.slot[giver], ties.slot[taker], ONE);
        exchanges.add(exchange);
        rows[player] = exchange.appliedTo(rows[player]);
        book(ties, player, giver, -1);
        book(ties, player, taker, 1);
        return true;
    }

    private void book(NearTies ties, int player, int entry, int packets) {
        int[] pooled = ownerGains[owners.of(player)];
        if (pooled == null) {
            ties.price[entry] += ties.perOwn[entry] * packets;
        } else {
            pooled[owners.position(player, ties.slot[entry])] += packets;
        }
        totalGains[ties.resource[entry]] += packets;
        ties.spare[entry] = (byte) Math.min(Byte.MAX_VALUE, ties.spare[entry] + packets);
        ties.room[entry] = (byte) Math.min(Byte.MAX_VALUE, ties.room[entry] - packets);
    }
}
