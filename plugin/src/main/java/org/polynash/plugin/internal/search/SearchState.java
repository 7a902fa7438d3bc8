package org.polynash.plugin.internal.search;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.polynash.model.internal.game.Owners;
import org.polynash.model.internal.lattice.Lattice;
import org.polynash.model.internal.lattice.Packets;
import org.polynash.model.internal.number.Ratio;
import org.polynash.plugin.internal.number.DoubleDouble;

/**
 * A profile in play with its tolls, and the best move of each player and owner in it. The score, halving and repair all
 * ask here. Several threads may ask while nobody moves.
 */
final class SearchState {
    private static final DoubleDouble NASH = DoubleDouble.of(Ratio.ONE);
    private static final int GUARD_BITS = 96;
    private static final long MOST_KEPT_PAIRS = 1_000_000;

    private final Lattice lattice;
    private final Owners owners;
    private final BigInteger[][] counts;
    private final PacketPrices prices;
    private final RowTolls tolls;
    private final DoubleDouble[] conducts;
    private final int firstSlack;

    /** The grains of an owner of several players, or of a store, on each of its resources. */
    private final BigInteger[] @Nullable [] pooled;

    // Nobody need be asked again until one of its resources changes.
    private final long[] changedAt;
    private final long[] playerAskedAt;
    private final long[] ownerAskedAt;
    private @Nullable Offers @Nullable [] keptOffers;
    private double stepEstimate = 1;
    private long allChangedAt;
    private long clock = 1;

    SearchState(Packets start) {
        this(start, new PacketLimits(start.lattice()));
    }

    /** Rows are replaced and never changed, so they may be shared with the caller. */
    SearchState(Packets start, PacketLimits limits) {
        lattice = start.lattice();
        owners = lattice.owners();
        counts = start.counts().clone();
        prices = new PacketPrices(lattice, start.totals().clone());
        tolls = new RowTolls(limits, counts, start.tolls());
        firstSlack = lattice.game().slack().resourceCount();
        conducts = new DoubleDouble[counts.length];
        pooled = new BigInteger[owners.count()][];
        for (int player = 0; player < counts.length; player++) {
            Ratio conduct = lattice.game().conduct(player);
            conducts[player] = conduct.equals(Ratio.ONE) ? NASH : DoubleDouble.of(conduct);
            int owner = owners.of(player);
            if (owners.isPooled(owner)) {
                pool(owner, player);
            }
        }
        changedAt = new long[lattice.resourceCount()];
        playerAskedAt = new long[counts.length];
        ownerAskedAt = new long[owners.count()];
    }

    private void pool(int owner, int player) {
        BigInteger[] totals = pooled[owner];
        if (totals == null) {
            totals = new BigInteger[owners.resources(owner).length];
            Arrays.fill(totals, ZERO);
            pooled[owner] = totals;
        }
        for (int slot = 0; slot < counts[player].length; slot++) {
            int position = owners.position(player, slot);
            totals[position] = totals[position].add(lattice.weight(player, slot).grains(counts[player][slot]));
        }
    }

    Lattice lattice() {
        return lattice;
    }

    BigInteger[] row(int player) {
        return counts[player];
    }

    BigInteger[][] rows() {
        return counts.clone();
    }

    RowTolls tolls() {
        return tolls;
    }

    Packets profile() {
        Packets untolled = new Packets(lattice, rows());
        return tolls.limits().size() == 0 ? untolled : untolled.withTolls(tolls.current());
    }

    /** How many packets an exchange moves, unless fewer fit. */
    BigInteger step() {
        return prices.step();
    }

    double stepEstimate() {
        return stepEstimate;
    }

    /** The binary digits after the point that tell apart the prices of neighbouring packets, with plenty to spare. */
    int fractionBits() {
        return lattice.packet().denominator().bitLength() + GUARD_BITS;
    }

    /** The step must be a power of two. */
    void setStep(BigInteger step) {
        if (!step.equals(prices.step())) {
            prices.setStep(step);
            stepEstimate = step.doubleValue();
            touchAll();
        }
    }

    /** Has everyone asked again, as after a change of tolls. */
    void touchAll() {
        allChangedAt = ++clock;
    }

    void replaceRow(int player, BigInteger[] row) {
        for (int slot = 0; slot < row.length; slot++) {
            if (!row[slot].equals(counts[player][slot])) {
                BigInteger change = row[slot].subtract(counts[player][slot]);
                book(player, slot, change);
                shiftTotal(player, slot, change);
            }
        }
        counts[player] = row;
        playerAskedAt[player] = 0;
    }

    void apply(Exchange exchange) {
        applyAtFrozenTotals(exchange);
        shiftTotal(exchange.player(), exchange.from(), exchange.packets().negate());
        shiftTotal(exchange.player(), exchange.to(), exchange.packets());
    }

    void applyAtFrozenTotals(Exchange exchange) {
        int player = exchange.player();
        counts[player] = exchange.appliedTo(counts[player]);
        book(player, exchange.from(), exchange.packets().negate());
        book(player, exchange.to(), exchange.packets());
        playerAskedAt[player] = 0;
        ownerAskedAt[owners.of(player)] = 0;
    }

    /** Enters a change of a count with the player's owner and with the limits. */
    private void book(int player, int slot, BigInteger packets) {
        BigInteger[] totals = pooled[owners.of(player)];
        if (totals != null) {
            int position = owners.position(player, slot);
            totals[position] = totals[position].add(lattice.weight(player, slot).grains(packets));
        }
        if (tolls.add(player, slot, packets)) {
            touchAll();
        }
    }

    private void shiftTotal(int player, int slot, BigInteger packets) {
        shiftTotal(lattice.slots(player)[slot], lattice.weight(player, slot).grains(packets));
    }

    /** Changes the total that players see on a resource, whatever their counts add up to. */
    void shiftTotal(int resource, BigInteger grains) {
        prices.add(resource, grains);
        changedAt[resource] = ++clock;
    }

    /** The grains that a player's owner has on the resource of a slot. */
    BigInteger held(int player, int slot) {
        BigInteger[] totals = pooled[owners.of(player)];
        return totals == null
                ? lattice.weight(player, slot).grains(counts[player][slot])
                : totals[owners.position(player, slot)];
    }

    DoubleDouble conductEstimate(int player, int slot) {
        return lattice.slots(player)[slot] < firstSlack ? conducts[player] : NASH;
    }

    PacketPrices.Quote quote(int player, int slot) {
        return quote(player, slot, null);
    }

    PacketPrices.Quote quote(int player, int slot, PacketPrices.@Nullable Quote before) {
        return prices.quote(player, slot, lattice.slots(player)[slot], before);
    }

    /** What a player pays for its last or next step in a slot, with tolls, over the packet size. */
    Ratio price(int player, int slot, boolean next) {
        return price(player, slot, quote(player, slot), next);
    }

    Ratio price(int player, int slot, PacketPrices.Quote quote, boolean next) {
        BigInteger held = held(player, slot);
        Ratio conduct = lattice.conduct(player, slot);
        Ratio price = next ? quote.next(held, conduct) : quote.last(held, conduct);
        Ratio toll = tolls.on(player, slot, next);
        return toll.signum() == 0 ? price : price.plus(toll.times(step()));
    }

    Mobility mobility(int player, BigInteger least) {
        return new Mobility(lattice.strategies(player), counts[player], least);
    }

    /** A player's prices where it can move at least so many packets. */
    Offers offers(int player, BigInteger least) {
        return new Offers(this, player, mobility(player, least));
    }

    /** Whether {@link #ask} could answer otherwise than it last did. */
    boolean isStale(int player) {
        return changedSince(lattice.slots(player), playerAskedAt[player]);
    }

    /** Whether {@link #bestChain} could answer otherwise than it last did. */
    boolean isOwnerStale(int owner) {
        return changedSince(owners.resources(owner), ownerAskedAt[owner]);
    }

    private boolean changedSince(int[] resources, long time) {
        for (int resource : resources) {
            if (Math.max(changedAt[resource], allChangedAt) >= time) {
                return true;
            }
        }
        return false;
    }

    /** A player's offers of single packets and more, which its row must be a strategy for. It then counts as asked. */
    Offers ask(int player) {
        Offers offers = keptOffers == null ? offers(player, ONE) : updated(keptOffers, player);
        playerAskedAt[player] = clock + 1;
        return offers;
    }

    /** Keeps each player's offers from now on, if they are few enough, and returns whether it does. */
    boolean keepOffers() {
        if (keptOffers == null && lattice.game().pairs() <= MOST_KEPT_PAIRS) {
            keptOffers = new Offers[counts.length];
        }
        return keptOffers != null;
    }

    private Offers updated(@Nullable Offers[] kept, int player) {
        Offers offers = kept[player];
        if (offers == null) {
            offers = offers(player, ONE);
            kept[player] = offers;
            return offers;
        }
        if (allChangedAt >= playerAskedAt[player]) {
            offers.reset(mobility(player, ONE));
            return offers;
        }
        int[] slots = lattice.slots(player);
        for (int slot = 0; slot < slots.length; slot++) {
            if (changedAt[slots[slot]] >= playerAskedAt[player]) {
                offers.reprice(slot);
            }
        }
        return offers;
    }

    /** The offers of a player without fellows, after which its owner counts as asked too. */
    Offers askOwner(int player) {
        ownerAskedAt[owners.of(player)] = clock + 1;
        return ask(player);
    }

    /** The exchanges by which an owner saves most on one packet, or none. The step must be 1. */
    List<Exchange> bestChain(int owner) {
        ownerAskedAt[owner] = clock + 1;
        int[] members = owners.members(owner);
        if (members.length > 1) {
            return new OwnerChains(this, members).best();
        }
        Offers offers = ask(members[0]);
        Exchange best = offers.best();
        return best == null
                ? List.of()
                : List.of(new Exchange(best.player(), best.from(), best.to(), ONE, offers.saving(best)));
    }
}
