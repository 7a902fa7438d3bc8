package org.polynash.model.internal.market;

import java.util.Arrays;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.model.Oligopoly;

/** The competitive benchmark of an oligopoly, and the measures of market power that studies and sweeps share. */
public final class Competition {
    private Competition() {}

    /** The same markets, firms and limits with every firm a price taker, to which contracts make no difference. */
    public static Oligopoly benchmark(Oligopoly oligopoly) {
        return new ReducedOligopoly(new OligopolyParts(
                oligopoly.name().orElse(null),
                oligopoly.markets(),
                oligopoly.firms().stream().map(firm -> firm.withConduct(0)).toList(),
                BigFraction.ZERO,
                oligopoly.limits(),
                oligopoly.units()));
    }

    /** The share of a price that lies above the competitive one; NaN at a price of zero. */
    public static double markup(double price, double competitivePrice) {
        return price == 0 ? Double.NaN : (price - competitivePrice) / price;
    }

    /** The Herfindahl-Hirschman index: the sum of squared shares in percent, so 10,000 for a monopoly; NaN without sales. */
    public static double hhi(double... sales) {
        double total = Arrays.stream(sales).sum();
        return total == 0
                ? Double.NaN
                : Arrays.stream(sales)
                        .map(own -> 100 * (own / total))
                        .map(share -> share * share)
                        .sum();
    }
}
