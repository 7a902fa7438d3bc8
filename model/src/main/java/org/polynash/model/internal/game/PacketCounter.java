package org.polynash.model.internal.game;

import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.function.Function;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.polynash.model.InvalidGameException;
import org.polynash.model.internal.number.Numbers;

/**
 * Turns amounts into packet counts. Many players have the same caps and demands, so it remembers recent amounts, and
 * they share one division and one count. Threads may race to remember, but only whole, immutable entries.
 */
final class PacketCounter implements Function<BigFraction, BigInteger> {
    private static final int MOST_REMEMBERED = 1 << 16;

    private record Entry(BigInteger numerator, BigInteger denominator, BigInteger count) {}

    private final BigFraction packetSize;
    private final @Nullable Entry[] recent;

    PacketCounter(BigFraction packetSize, int players) {
        this.packetSize = packetSize;
        recent = new Entry[64 * Integer.highestOneBit(Math.min(players, MOST_REMEMBERED / 64) | 1)];
    }

    @Override
    public BigInteger apply(BigFraction amount) {
        BigInteger numerator = amount.getNumerator();
        BigInteger denominator = amount.getDenominator();
        if (numerator.signum() == 0) {
            return ZERO;
        }
        int place = (numerator.hashCode() + 7919 * denominator.hashCode()) & (recent.length - 1);
        Entry entry = recent[place];
        if (entry == null
                || !entry.numerator().equals(numerator)
                || !entry.denominator().equals(denominator)) {
            entry = new Entry(numerator, denominator, count(amount));
            recent[place] = entry;
        }
        return entry.count();
    }

    private BigInteger count(BigFraction amount) {
        BigInteger[] parts = amount.getNumerator()
                .multiply(packetSize.getDenominator())
                .divideAndRemainder(amount.getDenominator().multiply(packetSize.getNumerator()));
        if (parts[1].signum() != 0) {
            throw new InvalidGameException(
                    "the packet size " + Numbers.brief(packetSize) + " does not divide " + Numbers.brief(amount)
                            + ", but must divide every demand, cap, minimum and rank."
                            + " Maybe choose a smaller one, or auto.",
                    "packetSize");
        }
        return parts[0];
    }
}
