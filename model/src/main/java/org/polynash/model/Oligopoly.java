package org.polynash.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.polynash.model.internal.market.ReducedOligopoly;

/**
 * A multimarket Cournot oligopoly: each firm chooses a quantity for each of its markets, earns the price at the
 * market's total quantity, and pays for its total output. It is solved as a congestion game, by Theorem 4.1 of Harks
 * and Timmermans. Prices and production costs are polynomials, from {@link Cost#parse} or {@link Cost#polynomial}.
 */
public interface Oligopoly extends Problem {
    List<Market> markets();

    List<Firm> firms();

    static Builder builder() {
        return new Builder();
    }

    /** A market, with a non-increasing, concave price unless each of its firms has its own. */
    record Market(String id, Optional<Cost> price) {}

    /** Collects the parts of an oligopoly, in the order that results keep. */
    final class Builder {
        private final List<Market> markets = new ArrayList<>();
        private final List<Firm> firms = new ArrayList<>();
        private @Nullable String name;

        private Builder() {}

        public Builder name(String name) {
            this.name = name;
            return this;
        }

        public Builder market(String id, Cost price) {
            markets.add(new Market(id, Optional.of(price)));
            return this;
        }

        /** Adds a market in which every firm has a price of its own. */
        public Builder market(String id) {
            markets.add(new Market(id, Optional.empty()));
            return this;
        }

        public Builder firm(Firm firm) {
            firms.add(firm);
            return this;
        }

        /**
         * Checks and builds the oligopoly.
         *
         * @throws InvalidGameException if a price rises or is convex, or a firm's profit has no bound
         */
        public Oligopoly build() {
            return new ReducedOligopoly(name, markets, firms);
        }
    }
}
