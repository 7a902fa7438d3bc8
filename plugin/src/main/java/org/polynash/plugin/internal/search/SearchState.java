package org.polynash.plugin.internal.search;

import static java.math.BigInteger.ONE;

import java.math.BigInteger;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.polynash.model.internal.game.Strategies;
import org.polynash.model.internal.lattice.Lattice;
import org.polynash.model.internal.number.Ratio;
import org.polynash.model.internal.polymatroid.Polymatroid;

/**
 * A profile in play, and each player's best exchange in it. The score, halving and repair all ask here. Several threads
 * may ask while nobody moves.
 */
public final class SearchState {
    private final Lattice lattice;
    private final BigInteger[][] counts;
    private final PacketPrices prices;

    // A player need not be asked again until one of its resources changes.
    private final long[] changedAt;
    private final long[] askedAt;
    private long clock = 1;

    /** Rows are replaced and never changed, so they may be shared with the caller. */
    public SearchState(Lattice lattice, BigInteger[][] counts) {
        this.lattice = lattice;
        this.counts = counts.clone();
        prices = new PacketPrices(lattice, lattice.totals(counts));
        changedAt = new long[lattice.resourceCount()];
        askedAt = new long[counts.length];
    }

    public Lattice lattice() {
        return lattice;
    }

    public BigInteger[] row(int player) {
        return counts[player];
    }

    public BigInteger[][] rows() {
        return counts.clone();
    }

    /** Sets how many packets an exchange moves. */
    void setStep(BigInteger step) {
        if (!step.equals(prices.step())) {
            prices.setStep(step);
            Arrays.fill(askedAt, 0);
        }
    }

    void replaceRow(int player, BigInteger[] row) {
        int[] slots = lattice.slots(player);
        for (int slot = 0; slot < row.length; slot++) {
            if (!row[slot].equals(counts[player][slot])) {
                shiftTotal(slots[slot], row[slot].subtract(counts[player][slot]));
            }
        }
        counts[player] = row;
    }

    void apply(Exchange exchange) {
        applyAtFrozenTotals(exchange);
        int[] slots = lattice.slots(exchange.player());
        shiftTotal(slots[exchange.from()], exchange.packets().negate());
        shiftTotal(slots[exchange.to()], exchange.packets());
    }

    void applyAtFrozenTotals(Exchange exchange) {
        BigInteger[] row = counts[exchange.player()].clone();
        row[exchange.from()] = row[exchange.from()].subtract(exchange.packets());
        row[exchange.to()] = row[exchange.to()].add(exchange.packets());
        counts[exchange.player()] = row;
        askedAt[exchange.player()] = 0;
    }

    /** Changes the total that players see on a resource, whatever their counts add up to. */
    void shiftTotal(int resource, BigInteger packets) {
        prices.add(resource, packets);
        changedAt[resource] = ++clock;
    }

    /** Whether {@link #bestExchange} could answer otherwise than it last did. */
    boolean isStale(int player) {
        for (int resource : lattice.slots(player)) {
            if (changedAt[resource] >= askedAt[player]) {
                return true;
            }
        }
        return false;
    }

    /** The feasible exchange of one step that saves a player most, if any saves at all. Its row must be a strategy. */
    public @Nullable Exchange bestExchange(int player) {
        askedAt[player] = clock + 1;
        Strategies strategies = lattice.strategies(player);
        int[] slots = lattice.slots(player);
        BigInteger[] row = counts[player];
        @Nullable Ratio[] last = new Ratio[row.length];
        @Nullable Ratio[] next = new Ratio[row.length];
        for (int slot = 0; slot < row.length; slot++) {
            boolean gives = fitsAStep(strategies.minimum(slot), row[slot]);
            boolean takes = fitsAStep(row[slot], strategies.cap(slot));
            if (gives || takes) {
                PacketPrices.Quote quote = prices.quote(player, slot, slots[slot]);
                last[slot] = gives ? quote.last().at(row[slot]) : null;
                next[slot] = takes ? quote.next().at(row[slot]) : null;
            }
        }
        Offers offers = new Offers(player, prices.step(), last, next);
        Exchange unconstrained = offers.best();
        Polymatroid polymatroid = strategies.polymatroid();
        return unconstrained == null || polymatroid == null ? unconstrained : offers.bestWithin(polymatroid.at(row));
    }

    private boolean fitsAStep(BigInteger low, BigInteger high) {
        return low.compareTo(high) < 0
                && (prices.step().equals(ONE) || high.subtract(low).compareTo(prices.step()) >= 0);
    }
}
