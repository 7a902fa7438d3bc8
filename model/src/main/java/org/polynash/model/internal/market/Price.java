package org.polynash.model.internal.market;

import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.polynash.model.Cost;
import org.polynash.model.Firm;
import org.polynash.model.InvalidGameException;
import org.polynash.model.Oligopoly;
import org.polynash.model.internal.cost.CappedPrice;
import org.polynash.model.internal.cost.Curve;
import org.polynash.model.internal.cost.Isoelastic;
import org.polynash.model.internal.cost.Load;
import org.polynash.model.internal.cost.Polynomial;
import org.polynash.model.internal.game.Role;
import org.polynash.model.internal.number.Numbers;
import org.polynash.model.internal.number.Ratio;

/** The spot price in a market, under the market's cap: the market's own curve, or that of one firm. */
public final class Price {
    private final Oligopoly.Market market;
    private final @Nullable String firm;
    private final Cost demand;
    private final Curve cost;

    private Price(Oligopoly.Market market, @Nullable String firm, Cost demand) {
        this.market = market;
        this.firm = firm;
        this.demand = demand;
        Curve uncapped;
        if (demand instanceof Polynomial polynomial) {
            uncapped = polynomial.negate();
        } else if (demand instanceof Isoelastic isoelastic) {
            uncapped = isoelastic.negate();
        } else {
            throw fault("must be a polynomial, or isoelastic.");
        }
        cost = market.priceCap().isPresent()
                ? new CappedPrice(uncapped, market.priceCap().get())
                : uncapped;
    }

    /** The market's own price, if it has one. */
    public static Optional<Price> of(Oligopoly.Market market) {
        return market.price().map(demand -> new Price(market, null, demand));
    }

    /** A firm's own price in a market, if it has one. */
    public static Optional<Price> of(Oligopoly.Market market, Firm firm) {
        return Optional.ofNullable(firm.prices().get(market.id())).map(demand -> new Price(market, firm.id(), demand));
    }

    public Ratio at(Load quantity) {
        return cost.valueAt(quantity).negate();
    }

    /**
     * The area between the demand curve and the price, where it is finite. Under a cap that binds, those who would pay
     * most are taken to be served.
     */
    public Optional<Ratio> consumerSurplus(Load quantity) {
        Optional<Ratio> area = demand instanceof Isoelastic isoelastic
                ? isoelastic.integral(quantity)
                : Optional.of(((Polynomial) demand).integral(quantity.amount()));
        return area.map(worth -> worth.minus(at(quantity).times(quantity.amount())));
    }

    String market() {
        return market.id();
    }

    Curve asCost() {
        return cost;
    }

    /**
     * The cost that a firm acts on. Under a price a - b x, forward sales F add θ b F to its marginal revenue at every
     * quantity, just as a price higher by that much would.
     */
    Curve asCostTo(Firm seller, BigFraction conduct) {
        BigFraction sold = seller.contract(market.id());
        if (Numbers.signum(sold) == 0) {
            return cost;
        }
        if (cost instanceof Polynomial line && line.degree() <= 1) {
            return line.plus(Polynomial.of(
                    List.of(line.coefficient(1).multiply(sold).multiply(conduct).negate())));
        }
        throw Role.FIRM.fault(
                seller.id(),
                "has contracts in " + Role.FIRM.siteName(market.id()) + ", whose price "
                        + (market.priceCap().isPresent() ? "has a cap" : "is curved")
                        + ", but contracts need a straight line: under any other, profit need not be concave.",
                "contracts");
    }

    /** Whether buyers spend the same however little is sold. */
    boolean isUnitElastic() {
        return cost instanceof Isoelastic isoelastic && isoelastic.isUnitElastic();
    }

    /** Refuses a polynomial that rises or is convex up to a quantity or, without one, anywhere. */
    void requireConcave(@Nullable Ratio upTo) {
        if (demand instanceof Polynomial polynomial) {
            Load nothing = new Load(Ratio.ZERO);
            String rule = ", but must be non-increasing and concave.";
            polynomial.negate().concaveAt(nothing, upTo).ifPresent(quantity -> {
                throw fault("is convex at quantity " + quantity + rule);
            });
            if (polynomial.slopeAt(nothing).signum() > 0) {
                throw fault("rises at quantity 0" + rule);
            }
        }
    }

    private InvalidGameException fault(String predicate) {
        String where = " in market " + Numbers.quote(market.id()) + " " + predicate;
        return firm == null
                ? new InvalidGameException("the price" + where, "markets", market.id(), "price")
                : new InvalidGameException(
                        "the price of " + Role.FIRM.name(firm) + where, Role.FIRM.place(firm, "prices", market.id()));
    }

    @Override
    public String toString() {
        return demand.toString();
    }
}
