package org.polynash.model.internal.market;

import java.math.BigInteger;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.model.Firm;
import org.polynash.model.InvalidGameException;
import org.polynash.model.internal.cost.Curve;
import org.polynash.model.internal.cost.Load;
import org.polynash.model.internal.game.Role;
import org.polynash.model.internal.game.SlackView;
import org.polynash.model.internal.number.Numbers;
import org.polynash.model.internal.number.Ratio;

/**
 * A firm with the price that it meets in each of its markets. It knows how much can pay, and what leaves a firm without
 * a best output.
 *
 * @param prices by market, in the firm's order
 * @param capacity the most that the firm can make, if the user said
 */
record Seller(Firm firm, BigFraction conduct, Map<String, Price> prices, Optional<BigFraction> capacity) {
    /** Farther than numbers within the limit on digits can put the crossing of two straight lines. */
    private static final BigInteger ENDLESS = BigInteger.ONE.shiftLeft(700);

    private static final Load NOTHING = new Load(Ratio.ZERO);
    private static final Load A_TRIFLE = new Load(new Ratio(BigInteger.ONE, BigInteger.TEN.pow(12)));

    Seller(Firm firm, BigFraction conduct, Map<String, Price> prices) {
        this(
                firm,
                conduct,
                prices,
                firm.plants().stream()
                        .map(Firm.Plant::capacity)
                        .reduce(BigFraction::add)
                        .or(firm::capacity));
    }

    /** The firm's plants. One that lists none has one, which can make {@code bound}. */
    List<Firm.Plant> plants(BigFraction bound) {
        return firm.plants().isEmpty()
                ? List.of(new Firm.Plant(SlackView.SOLE_PLANT, firm.cost(), bound, firm.minimum()))
                : firm.plants();
    }

    /** The most that the firm may sell in a market, if the user said. */
    Optional<BigFraction> most(String market) {
        return Stream.concat(firm.cap(market).stream(), capacity().stream()).min(BigFraction::compareTo);
    }

    /** Refuses plants that cannot run as described. */
    void requireWorkablePlants() {
        Set<String> seen = new HashSet<>();
        BigFraction least = BigFraction.ZERO;
        // A cost that turned concave past an output bound would void it, but the user's own is not asked that far.
        boolean trusted = Curve.of(firm.cost()).isTrusted();
        for (Firm.Plant plant :
                plants(firm.capacity().orElse(trusted ? firm.minimum().add(1) : new BigFraction(ENDLESS)))) {
            if (!seen.add(plant.id())) {
                throw Role.FIRM.fault(
                        firm.id(), "has two plants with the id " + Numbers.quote(plant.id()) + ".", "plants");
            }
            if (Ratio.of(plant.minimum()).compareTo(Ratio.of(plant.capacity())) > 0) {
                throw fault(
                        plant,
                        "minimum",
                        "has the minimum " + Numbers.brief(plant.minimum()) + ", above its capacity of "
                                + Numbers.brief(plant.capacity()) + ".");
            }
            requireConvex(plant);
            least = least.add(plant.minimum());
        }
        if (Numbers.signum(least) > 0
                && prices.keySet().stream().allMatch(market -> firm.cap(market).isPresent())) {
            BigFraction room = prices.keySet().stream()
                    .flatMap(market -> firm.cap(market).stream())
                    .reduce(BigFraction.ZERO, BigFraction::add);
            if (least.compareTo(room) > 0) {
                throw Role.FIRM.fault(
                        firm.id(),
                        "must make at least " + Numbers.brief(least) + ", but its markets take only "
                                + Numbers.brief(room) + " under its caps. Maybe lower a minimum or raise a cap.");
            }
        }
    }

    void requireConvex(Firm.Plant plant) {
        Curve.of(plant.cost())
                .concavity(new Load(Ratio.of(plant.minimum())), new Load(Ratio.of(plant.capacity())))
                .ifPresent(flaw -> {
                    throw fault(
                            plant,
                            "cost",
                            "has the production cost " + plant.cost() + ", which " + flaw.replace("load", "output")
                                    + ", but must be convex.");
                });
    }

    private InvalidGameException fault(Firm.Plant plant, String key, String predicate) {
        return firm.plants().isEmpty()
                ? Role.FIRM.fault(firm.id(), predicate, key)
                : new InvalidGameException(
                        "plant " + Numbers.quote(plant.id()) + " of " + Role.FIRM.name(firm.id()) + " " + predicate,
                        Role.FIRM.place(firm.id(), "plants", plant.id(), key));
    }

    /** Refuses to be alone in a market whose buyers spend the same on any quantity, however small. */
    void requireBestOutputAlone(String market) {
        if (Objects.requireNonNull(prices.get(market)).isUnitElastic()
                && conduct.equals(BigFraction.ONE)
                && plants(BigFraction.ONE).stream().allMatch(Seller::savesByStopping)) {
            throw Role.FIRM.fault(
                    firm.id(),
                    "is a monopolist in " + Role.FIRM.siteName(market)
                            + " at an elasticity of 1, so it has no best output: it earns the"
                            + " same on ever less. Maybe raise the elasticity, or add a rival, a minimum or a priceCap.");
        }
    }

    private static boolean savesByStopping(Firm.Plant plant) {
        Curve cost = Curve.of(plant.cost());
        return Numbers.signum(plant.minimum()) == 0
                && cost.slopeAt(NOTHING).signum() >= 0
                && cost.slopeAt(A_TRIFLE).signum() > 0;
    }

    /**
     * The most that a firm without plants could want to sell in a market, tolls aside: the first whole quantity that
     * alone brings the price down to its marginal cost. It is absent if there is none.
     */
    Optional<BigInteger> lastPaying(Price price) {
        Optional<BigInteger> most =
                most(price.market()).map(amount -> Ratio.of(amount).ceiling());
        if (most.isEmpty()) {
            price.requireConcave(null);
        }
        Curve lostRevenue = price.asCostTo(firm, conduct);
        Curve production = Curve.of(firm.cost());
        BigInteger quantity = firstWhere(candidate -> {
            Ratio sold = new Ratio(candidate, BigInteger.ONE);
            return candidate.compareTo(most.orElse(ENDLESS)) >= 0
                    || lostRevenue
                                    .valueAt(new Load(sold))
                                    .plus(production.slopeAt(new Load(sold.max(Ratio.of(firm.minimum())))))
                                    .signum()
                            >= 0;
        });
        return quantity.equals(ENDLESS) ? Optional.empty() : Optional.of(quantity);
    }

    /** The first whole number from which a condition holds for good. */
    private static BigInteger firstWhere(Predicate<BigInteger> condition) {
        BigInteger fails = BigInteger.ONE.negate();
        BigInteger holds = BigInteger.ZERO;
        while (!condition.test(holds)) {
            fails = holds;
            holds = holds.shiftLeft(1).max(BigInteger.ONE);
        }
        while (holds.subtract(fails).compareTo(BigInteger.ONE) > 0) {
            BigInteger middle = holds.add(fails).shiftRight(1);
            if (condition.test(middle)) {
                holds = middle;
            } else {
                fails = middle;
            }
        }
        return holds;
    }
}
