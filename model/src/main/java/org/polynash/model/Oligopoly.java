package org.polynash.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.polynash.model.internal.game.Role;
import org.polynash.model.internal.market.OligopolyParts;
import org.polynash.model.internal.market.ReducedOligopoly;
import org.polynash.model.internal.number.Numbers;

/**
 * A multimarket Cournot oligopoly: each firm chooses a quantity for each of its markets, earns the price at the
 * market's total quantity, and pays for its total output. It is solved as a congestion game, by Theorem 4.1 of Harks
 * and Timmermans. A price is a concave polynomial or {@link Cost#isoelastic}, and a production cost any convex {@link Cost}.
 */
public interface Oligopoly extends Problem {
    List<Market> markets();

    List<Firm> firms();

    static Builder builder() {
        return new Builder();
    }

    /**
     * A market, with a price unless each of its firms has its own.
     *
     * @param priceCap the most that any price here can be
     * @param limit the most that all firms together may sell here, which a toll enforces
     */
    record Market(String id, Optional<Cost> price, Optional<BigFraction> priceCap, Optional<BigFraction> limit) {
        public Market(String id, Optional<Cost> price) {
            this(id, price, Optional.empty(), Optional.empty());
        }

        public static Market of(String id, Cost price) {
            return new Market(id, Optional.of(price));
        }

        public Market withPriceCap(Number cap) {
            return new Market(id, price, Optional.of(Numbers.exact(cap)), limit);
        }

        public Market withLimit(Number limit) {
            return new Market(id, price, priceCap, Optional.of(Numbers.nonNegative(limit, "the limit")));
        }
    }

    /** Collects the parts of an oligopoly, in the order that results keep. */
    final class Builder {
        private final List<Market> markets = new ArrayList<>();
        private final List<Firm> firms = new ArrayList<>();
        private final List<Limit> limits = new ArrayList<>();
        private Units units = Units.NONE;
        private BigFraction conduct = BigFraction.ONE;
        private @Nullable String name;

        private Builder() {}

        public Builder name(String name) {
            this.name = name;
            return this;
        }

        /** The conduct of the firms that have none of their own: 1, the default, is Cournot, and 0 perfect competition. */
        public Builder conduct(Number conduct) {
            this.conduct = Role.conduct(conduct, "the oligopoly", "conduct");
            return this;
        }

        public Builder units(Units units) {
            this.units = units;
            return this;
        }

        /** Adds a limit that firms share, such as an emission cap or a line. Its players are firms, and its resources markets. */
        public Builder limit(Limit limit) {
            limits.add(limit);
            return this;
        }

        public Builder market(Market market) {
            markets.add(market);
            return this;
        }

        public Builder market(String id, Cost price) {
            return market(Market.of(id, price));
        }

        /** Adds a market in which every firm has a price of its own. */
        public Builder market(String id) {
            return market(new Market(id, Optional.empty()));
        }

        public Builder firm(Firm firm) {
            firms.add(firm);
            return this;
        }

        /**
         * Checks and builds the oligopoly.
         *
         * @throws InvalidGameException if a price rises or is convex, or a firm has no best output
         */
        public Oligopoly build() {
            return new ReducedOligopoly(new OligopolyParts(name, markets, firms, conduct, limits, units));
        }
    }
}
