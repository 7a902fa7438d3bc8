package org.polynash.model.internal.market;

import static java.math.BigInteger.ONE;

import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.polynash.model.Firm;
import org.polynash.model.Oligopoly;
import org.polynash.model.internal.game.IndexedGame;
import org.polynash.model.internal.game.Reducible;

/** A checked oligopoly with its reduction. A firm's slots are its markets, and then one slack for each plant. */
public final class ReducedOligopoly implements Oligopoly, Reducible {
    private final @Nullable String name;
    private final List<Market> markets;
    private final List<Firm> firms;
    private final IndexedGame game;

    public ReducedOligopoly(@Nullable String name, List<Market> markets, List<Firm> firms) {
        this.name = name;
        this.markets = List.copyOf(markets);
        this.firms = List.copyOf(firms);
        this.game = new Reduction(name, this.markets, this.firms, BigFraction.ONE).game();
    }

    @Override
    public IndexedGame game() {
        return game;
    }

    /** The reduction whose output bounds are multiples of a packet size. */
    @Override
    public IndexedGame gameFor(BigFraction packetSize) {
        return packetSize.getNumerator().equals(ONE) ? game : new Reduction(name, markets, firms, packetSize).game();
    }

    @Override
    public Optional<String> name() {
        return Optional.ofNullable(name);
    }

    @Override
    public List<Market> markets() {
        return markets;
    }

    @Override
    public List<Firm> firms() {
        return firms;
    }

    @Override
    public String toString() {
        return name().orElse("an oligopoly") + " (" + firms.size() + " firms, " + markets.size() + " markets)";
    }
}
