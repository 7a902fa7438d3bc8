package org.polynash.reference;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.polynash.model.internal.cost.Curve;
import org.polynash.model.internal.cost.Load;
import org.polynash.model.internal.game.Strategies;
import org.polynash.model.internal.lattice.Lattice;
import org.polynash.model.internal.number.Affine;
import org.polynash.model.internal.number.Ratio;
import org.polynash.model.internal.polymatroid.Filling;
import org.polynash.model.internal.polymatroid.Polymatroid;
import org.polynash.model.internal.polymatroid.TightestSet;

/** A profile with its totals, and the packet prices that players see in it. */
final class Position {
    private final Lattice lattice;
    private final BigInteger[][] counts;
    private final BigInteger[] totals;
    private final Load[][] neighbourhoods;
    private final @Nullable Prices[] sharedPrices;

    /** A player's move of one packet between two slots, and what it saves for each unit of load. */
    record Exchange(int player, int from, int to, Ratio saving) {}

    Position(Lattice lattice, BigInteger[][] counts) {
        this.lattice = lattice;
        this.counts = counts;
        totals = lattice.totals(counts);
        neighbourhoods = new Load[totals.length][];
        sharedPrices = new Prices[totals.length];
        Arrays.setAll(neighbourhoods, this::neighbourhood);
    }

    /** The loads one packet below, at and one packet above a total. No feasible move leaves the reachable range. */
    private Load[] neighbourhood(int resource) {
        BigInteger total = totals[resource];
        return new Load[] {
            lattice.load(resource, total.subtract(ONE).max(ZERO)),
            lattice.load(resource, total),
            lattice.load(resource, total.add(ONE).min(lattice.most(resource)))
        };
    }

    BigInteger[] row(int player) {
        return counts[player];
    }

    /** Changes a count in place. */
    void add(int player, int slot, BigInteger packets) {
        int resource = lattice.slots(player)[slot];
        counts[player][slot] = counts[player][slot].add(packets);
        totals[resource] = totals[resource].add(packets);
        neighbourhoods[resource] = neighbourhood(resource);
        sharedPrices[resource] = null;
    }

    /** The prices in each of a player's slots. Threads may race to fill the cache, but only with equal values. */
    Prices[] prices(int player) {
        int[] slots = lattice.slots(player);
        Prices[] prices = new Prices[slots.length];
        for (int slot = 0; slot < slots.length; slot++) {
            boolean shared = lattice.isShared(player, slot);
            Prices known = shared ? sharedPrices[slots[slot]] : null;
            prices[slot] = known != null ? known : evaluate(player, slot);
            if (shared && known == null) {
                sharedPrices[slots[slot]] = prices[slot];
            }
        }
        return prices;
    }

    private Prices evaluate(int player, int slot) {
        Curve cost = lattice.cost(player, slot);
        Load[] loads = neighbourhoods[lattice.slots(player)[slot]];
        Ratio below = cost.valueAt(loads[0]);
        Ratio here = cost.valueAt(loads[1]);
        Ratio above = cost.valueAt(loads[2]);
        return new Prices(
                Affine.of(below, here.minus(below)),
                Affine.of(above, above.minus(here)),
                Affine.of(here, cost.slopeAt(loads[1])).per(lattice.packet()));
    }

    /** Lemma 3.1: the player's feasible exchange of one packet that saves most, if any saves at all. */
    Optional<Exchange> bestExchange(int player, Prices[] prices) {
        Strategies strategies = lattice.strategies(player);
        BigInteger[] row = counts[player];
        Ratio[] last = new Ratio[row.length];
        BitSet sources = new BitSet();
        for (int slot = 0; slot < row.length; slot++) {
            if (row[slot].compareTo(strategies.minimum(slot)) > 0) {
                last[slot] = prices[slot].last().at(row[slot]);
                sources.set(slot);
            }
        }
        int dearest = dearest(sources, last);
        Polymatroid polymatroid = strategies.polymatroid();
        Filling filling = polymatroid == null ? null : polymatroid.at(row);
        Exchange best = null;
        for (int to = 0; to < row.length && dearest >= 0; to++) {
            Ratio next = row[to].compareTo(strategies.cap(to)) < 0 && hasSpace(player, to)
                    ? prices[to].next().at(row[to])
                    : null;
            if (next == null || next.compareTo(last[dearest]) >= 0) {
                continue;
            }
            int from = filling == null ? dearest : dearest(within(filling.room(to), sources), last);
            if (from == to && next.compareTo(last[from]) < 0) {
                throw lattice.notConvex(player, to, neighbourhoods[lattice.slots(player)[to]][1]);
            }
            Ratio saving = from < 0 ? Ratio.ZERO : last[from].minus(next);
            if (saving.compareTo(best == null ? Ratio.ZERO : best.saving()) > 0) {
                best = new Exchange(player, from, to, saving);
            }
        }
        return Optional.ofNullable(best);
    }

    private boolean hasSpace(int player, int slot) {
        int resource = lattice.slots(player)[slot];
        return totals[resource].compareTo(lattice.most(resource)) < 0;
    }

    /** A slot with room takes a packet from anywhere; a full one only from inside its tight set. */
    private static BitSet within(TightestSet room, BitSet sources) {
        BitSet allowed = (BitSet) sources.clone();
        if (room.packets().signum() == 0) {
            allowed.and(room.tight());
        }
        return allowed;
    }

    private static int dearest(BitSet slots, Ratio[] prices) {
        int dearest = -1;
        for (int slot = slots.nextSetBit(0); slot >= 0; slot = slots.nextSetBit(slot + 1)) {
            if (dearest < 0 || prices[slot].compareTo(prices[dearest]) > 0) {
                dearest = slot;
            }
        }
        return dearest;
    }
}
