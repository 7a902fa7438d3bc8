package org.polynash.plugin.internal.search;

import static java.math.BigInteger.ONE;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.polynash.model.internal.number.Ratio;
import org.polynash.model.internal.polymatroid.Filling;
import org.polynash.model.internal.polymatroid.TightestSet;

/** One player's prices for its last and next step in each slot, absent where a minimum or a cap is in the way. */
final class Offers {
    private final int player;
    private final BigInteger step;
    private final @Nullable Ratio[] last;
    private final @Nullable Ratio[] next;

    private record Offer(int slot, Ratio price) {}

    Offers(int player, BigInteger step, @Nullable Ratio[] last, @Nullable Ratio[] next) {
        this.player = player;
        this.step = step;
        this.last = last;
        this.next = next;
    }

    /** The best exchange under caps and minimums alone: from the dearest slot to the cheapest. */
    @Nullable
    Exchange best() {
        Offer from = extreme(last, 1);
        Offer to = extreme(next, -1);
        return from == null || to == null || from.price().compareTo(to.price()) <= 0 ? null : exchange(from, to);
    }

    /** The best exchange that a polymatroid allows. Sorted offers let most pairs go untried. */
    @Nullable
    Exchange bestWithin(Filling filling) {
        List<Offer> sources = sorted(last, 1);
        Exchange best = null;
        for (Offer to : sorted(next, -1)) {
            if (!beats(sources.get(0), to, best)) {
                break;
            }
            TightestSet room = filling.room(to.slot());
            for (Offer from : sources) {
                if (!beats(from, to, best)) {
                    break;
                }
                if (allows(filling, room, from.slot(), to.slot())) {
                    best = exchange(from, to);
                    break;
                }
            }
        }
        return best;
    }

    private boolean allows(Filling filling, TightestSet room, int from, int to) {
        if (room.packets().compareTo(step) >= 0) {
            return true;
        }
        // One packet from inside the smallest tight set always fits; more may meet a set that is nearly tight.
        if (!room.tight().get(from) || step.equals(ONE)) {
            return room.tight().get(from);
        }
        filling.add(from, step.negate());
        boolean fits = filling.room(to).packets().compareTo(step) >= 0;
        filling.add(from, step);
        return fits;
    }

    private static boolean beats(Offer from, Offer to, @Nullable Exchange best) {
        return from.price().compareTo(best == null ? to.price() : to.price().plus(best.saving())) > 0;
    }

    private Exchange exchange(Offer from, Offer to) {
        return new Exchange(player, from.slot(), to.slot(), step, from.price().minus(to.price()));
    }

    /** The highest offer for the sign 1, and the lowest for -1. */
    private static @Nullable Offer extreme(@Nullable Ratio[] prices, int sign) {
        int found = -1;
        Ratio extreme = null;
        for (int slot = 0; slot < prices.length; slot++) {
            Ratio price = prices[slot];
            if (price != null && (extreme == null || sign * price.compareTo(extreme) > 0)) {
                found = slot;
                extreme = price;
            }
        }
        return extreme == null ? null : new Offer(found, extreme);
    }

    private static List<Offer> sorted(@Nullable Ratio[] prices, int sign) {
        List<Offer> offers = new ArrayList<>();
        for (int slot = 0; slot < prices.length; slot++) {
            Ratio price = prices[slot];
            if (price != null) {
                offers.add(new Offer(slot, price));
            }
        }
        offers.sort((left, right) -> sign * right.price().compareTo(left.price()));
        return offers;
    }
}
