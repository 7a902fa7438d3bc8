package org.polynash.model.internal.game;

import java.util.HashMap;
import java.util.Map;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.model.Storage;
import org.polynash.model.internal.cost.Curve;
import org.polynash.model.internal.cost.Load;
import org.polynash.model.internal.cost.Polynomial;
import org.polynash.model.internal.number.Numbers;

/** Shows that load × price is convex in an owner's own load where stores make that negative, between the lowest and the highest totals. */
@SuppressWarnings("ArrayRecordComponent")
record ConvexBills(IndexedGame game, Load[] lowest, Load[] highest) {
    /** On a straight line it is, and for a price taker always. */
    void require(int owner) {
        Map<Integer, BigFraction> sold = new HashMap<>();
        for (int i : game.owners().members(owner)) {
            for (int slot = game.stores().periods(i);
                    slot < game.slots(i).length && game.conduct(i).signum() > 0;
                    slot++) {
                int e = game.slots(i)[slot];
                Curve curve = game.costs().curve(i, slot);
                Storage storage = game.stores().storage(i);
                BigFraction power = storage.discharge(game.resources().get(e).id());
                if (!curve.isStraight() && Numbers.signum(power) > 0) {
                    BigFraction most = sold.merge(e, power.multiply(storage.efficiency()), BigFraction::add);
                    if (!(curve instanceof Polynomial polynomial
                            && polynomial.hasConvexBill(most, lowest[e], highest[e]))) {
                        throw game.role()
                                .fault(
                                        game.players().get(i).id(),
                                        "can discharge on "
                                                + game.role()
                                                        .siteName(game.resources()
                                                                .get(e)
                                                                .id()) + ", whose cost "
                                                + (curve instanceof Polynomial ? "bends too much" : "is no polynomial")
                                                + ", so load × price cannot be shown to be convex at a load of -"
                                                + Numbers.brief(most)
                                                + ". Maybe use a straight line, or make it a price taker with conduct 0.",
                                        "storage");
                    }
                }
            }
        }
    }
}
