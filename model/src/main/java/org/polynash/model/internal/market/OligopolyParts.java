package org.polynash.model.internal.market;

import java.util.List;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.polynash.model.Firm;
import org.polynash.model.Limit;
import org.polynash.model.Oligopoly;
import org.polynash.model.Units;

/**
 * An oligopoly as it was described, before it is checked.
 *
 * @param conduct that of the firms that have none of their own
 */
public record OligopolyParts(
        @Nullable String name,
        List<Oligopoly.Market> markets,
        List<Firm> firms,
        BigFraction conduct,
        List<Limit> limits,
        Units units) {
    public OligopolyParts {
        markets = List.copyOf(markets);
        firms = List.copyOf(firms);
        limits = List.copyOf(limits);
    }
}
