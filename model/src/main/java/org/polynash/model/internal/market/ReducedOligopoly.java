package org.polynash.model.internal.market;

import static java.math.BigInteger.ONE;

import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.polynash.model.Firm;
import org.polynash.model.Limit;
import org.polynash.model.Oligopoly;
import org.polynash.model.Units;
import org.polynash.model.internal.game.IndexedGame;
import org.polynash.model.internal.game.Reducible;
import org.polynash.model.internal.game.Role;
import org.polynash.model.internal.number.Numbers;

/** A checked oligopoly with its reduction. A firm's slots are its markets, and then one slack for each plant. */
public final class ReducedOligopoly implements Oligopoly, Reducible {
    private final OligopolyParts parts;
    private final IndexedGame game;

    public ReducedOligopoly(OligopolyParts parts) {
        this.parts = parts;
        game = new Reduction(parts).game(BigFraction.ONE);
    }

    @Override
    public IndexedGame game() {
        return game;
    }

    /** The reduction whose output bounds are multiples of a packet size. */
    @Override
    public IndexedGame gameFor(BigFraction packetSize) {
        for (Firm firm : firms()) {
            requireWholePackets(firm, firm.minimum(), packetSize);
            firm.plants().forEach(plant -> requireWholePackets(firm, plant.minimum(), packetSize));
        }
        return packetSize.getNumerator().equals(ONE) ? game : new Reduction(parts).game(packetSize);
    }

    /** The reduced game would blame the cap on a slack, a number that the user never wrote. */
    private static void requireWholePackets(Firm firm, BigFraction minimum, BigFraction packetSize) {
        if (Numbers.signum(minimum) > 0
                && !minimum.divide(packetSize).getDenominator().equals(ONE)) {
            throw Role.FIRM.fault(
                    firm.id(),
                    "has a minimum output of " + Numbers.brief(minimum) + ", which the packet size "
                            + Numbers.brief(packetSize) + " does not divide. Maybe choose a smaller one, or auto.");
        }
    }

    @Override
    public Optional<String> name() {
        return Optional.ofNullable(parts.name());
    }

    @Override
    public BigFraction conduct() {
        return parts.conduct();
    }

    @Override
    public List<Limit> limits() {
        return parts.limits();
    }

    @Override
    public Units units() {
        return parts.units();
    }

    @Override
    public List<Market> markets() {
        return parts.markets();
    }

    @Override
    public List<Firm> firms() {
        return parts.firms();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ReducedOligopoly oligopoly && parts.equals(oligopoly.parts);
    }

    @Override
    public int hashCode() {
        return parts.hashCode();
    }

    @Override
    public String toString() {
        return name().orElse("an oligopoly") + " (" + firms().size() + " firms, "
                + markets().size() + " markets)";
    }
}
