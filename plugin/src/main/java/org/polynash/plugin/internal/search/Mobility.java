package org.polynash.plugin.internal.search;

import static java.math.BigInteger.ONE;

import java.math.BigInteger;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.polynash.model.internal.game.Strategies;
import org.polynash.model.internal.polymatroid.Filling;
import org.polynash.model.internal.polymatroid.TightestSet;

/**
 * The exchanges of at least so many packets that are open to one player at one strategy, whatever they cost. The
 * polymatroid is asked once for each slot, and only when needed. For one thread.
 */
final class Mobility {
    private final Strategies strategies;
    private final BigInteger[] row;
    private final BigInteger least;
    private final boolean single;
    private @Nullable Filling filling;
    private @Nullable TightestSet @Nullable [] rooms;

    Mobility(Strategies strategies, BigInteger[] row, BigInteger least) {
        this.strategies = strategies;
        this.row = row;
        this.least = least;
        single = least.equals(ONE);
    }

    /** Whether caps and minimums are all that holds the player, so that any giving slot can serve any taking one. */
    boolean isBox() {
        return strategies.polymatroid() == null;
    }

    boolean gives(int slot) {
        return spans(strategies.minimum(slot), row[slot]);
    }

    boolean takes(int slot) {
        return spans(row[slot], strategies.cap(slot));
    }

    private boolean spans(BigInteger low, BigInteger high) {
        return !low.equals(high) && (single || high.subtract(low).compareTo(least) >= 0);
    }

    /** Whether a slot that takes can do so from any that gives. */
    boolean isOpen(int to) {
        return isBox() || room(to).packets().compareTo(least) >= 0;
    }

    /** Whether the polymatroid lets a slot that gives serve one that takes. */
    boolean allows(int from, int to) {
        // One packet from inside the smallest tight set always fits; more may meet a set that is nearly tight.
        return isOpen(to)
                || (room(to).tight().get(from)
                        && (single || capacity(from, to, least).equals(least)));
    }

    /** How many of {@code most} packets can move from one slot to another. */
    BigInteger capacity(int from, int to, BigInteger most) {
        BigInteger boxed = most.min(row[from].subtract(strategies.minimum(from)))
                .min(strategies.cap(to).subtract(row[to]));
        return isBox() || boxed.signum() == 0 ? boxed : filling().exchangeCapacity(from, to, boxed);
    }

    /** The player's point in its polymatroid, which it must have. */
    Filling filling() {
        if (filling == null) {
            filling = Objects.requireNonNull(strategies.polymatroid()).at(row);
        }
        return filling;
    }

    private TightestSet room(int slot) {
        if (rooms == null) {
            rooms = new TightestSet[row.length];
        }
        TightestSet room = rooms[slot];
        if (room == null) {
            room = filling().room(slot);
            rooms[slot] = room;
        }
        return room;
    }
}
