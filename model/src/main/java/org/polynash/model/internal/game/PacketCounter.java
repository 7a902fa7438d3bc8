package org.polynash.model.internal.game;

import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.function.Function;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.model.InvalidGameException;
import org.polynash.model.internal.number.Numbers;

/** Turns amounts into packet counts. A run of equal amounts, such as one cap for every slot, shares one count. */
final class PacketCounter implements Function<BigFraction, BigInteger> {
    private final BigFraction packetSize;
    private BigFraction lastAmount = BigFraction.ZERO;
    private BigInteger lastCount = ZERO;

    PacketCounter(BigFraction packetSize) {
        this.packetSize = packetSize;
    }

    @Override
    public BigInteger apply(BigFraction amount) {
        if (Numbers.signum(amount) == 0) {
            return ZERO;
        }
        if (!amount.getNumerator().equals(lastAmount.getNumerator())
                || !amount.getDenominator().equals(lastAmount.getDenominator())) {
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
            lastAmount = amount;
            lastCount = parts[0];
        }
        return lastCount;
    }
}
