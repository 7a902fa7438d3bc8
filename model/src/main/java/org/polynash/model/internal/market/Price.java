package org.polynash.model.internal.market;

import org.jspecify.annotations.Nullable;
import org.polynash.model.Cost;
import org.polynash.model.Firm;
import org.polynash.model.InvalidGameException;
import org.polynash.model.Oligopoly;
import org.polynash.model.internal.cost.Load;
import org.polynash.model.internal.cost.Polynomial;
import org.polynash.model.internal.game.Role;
import org.polynash.model.internal.number.Numbers;
import org.polynash.model.internal.number.Ratio;

/** The price in a market: the market's own, or that of one firm. */
record Price(Oligopoly.Market market, @Nullable Firm owner) {
    Polynomial curve() {
        Cost price =
                owner == null ? market.price().orElseThrow() : owner.prices().get(market.id());
        if (price instanceof Polynomial polynomial) {
            return polynomial;
        }
        throw fault("must be a polynomial.");
    }

    Polynomial asCost() {
        return curve().negate();
    }

    /** Refuses a price that rises or is convex up to a quantity or, without one, anywhere. */
    void requireConcave(@Nullable Ratio upTo) {
        Load nothing = new Load(Ratio.ZERO);
        String rule = ", but must be non-increasing and concave.";
        asCost().concaveAt(nothing, upTo).ifPresent(quantity -> {
            throw fault("is convex at quantity " + quantity + rule);
        });
        if (curve().slopeAt(nothing).signum() > 0) {
            throw fault("rises at quantity 0" + rule);
        }
    }

    private InvalidGameException fault(String predicate) {
        String where = " in market " + Numbers.quote(market.id()) + " " + predicate;
        return owner == null
                ? new InvalidGameException("the price" + where, "markets", market.id(), "price")
                : new InvalidGameException(
                        "the price of " + Role.FIRM.name(owner.id()) + where,
                        Role.FIRM.place(owner.id(), "prices", market.id()));
    }
}
