package org.polynash.model.internal.lattice;

import static java.math.BigInteger.ONE;

import java.math.BigDecimal;
import java.math.BigInteger;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.model.InvalidGameException;
import org.polynash.model.Result;
import org.polynash.model.internal.game.IndexedGame;
import org.polynash.model.internal.game.ReachableLoads;
import org.polynash.model.internal.number.Ratio;

/** The packet sizes of the rules {@code paper} and {@code auto}. */
public final class PacketSizes {
    private PacketSizes() {}

    public static Result.PaperInputs inputs(IndexedGame game) {
        ReachableLoads reach = game.reachableLoads();
        return new Result.PaperInputs(reach.rankGcd(), reach.lipschitz(), reach.maxDemand(), game.resourceCount());
    }

    /** Theorem 3.4: the rank gcd over ⌈2 m² L δ (δ + 1) / ε⌉. */
    public static BigFraction paper(IndexedGame game, BigFraction epsilon) {
        game.outsidePaper().ifPresent(reason -> {
            throw new InvalidGameException(
                    "the paper's Theorem 3.4 does not cover " + reason
                            + ", so it gives no packet size. Maybe use the packet size auto, which is the default for such a game.",
                    "packetSize");
        });
        Result.PaperInputs inputs = inputs(game);
        Ratio demand = Ratio.of(inputs.maxDemand());
        BigInteger parts = Ratio.of(2L * inputs.resources() * inputs.resources())
                .times(Ratio.of(inputs.lipschitz()))
                .times(demand)
                .times(demand.plus(Ratio.ONE))
                .times(Ratio.of(epsilon).reciprocal())
                .ceiling();
        return inputs.rankGcd().divide(parts.max(ONE));
    }

    /** The first size of {@code auto}: regret is about a packet times a slope times a demand, so one near epsilon. */
    public static BigFraction firstGuess(IndexedGame game, BigFraction epsilon) {
        BigFraction size = game.rankGcd();
        while (size.compareTo(epsilon) > 0) {
            size = size.divide(10);
        }
        return size;
    }

    /** The next size of {@code auto}, after one that left too much regret. Regret shrinks with the packet. */
    public static BigFraction refined(BigFraction packetSize, BigDecimal regret, BigFraction epsilon) {
        BigInteger factor =
                Ratio.of(regret).times(Ratio.of(epsilon).reciprocal()).ceiling();
        return packetSize.divide(BigInteger.TEN.pow(factor.toString().length()));
    }

    /** The same from a tightened bound, which shrinks with the square of the packet. */
    public static BigFraction refinedForTrueRegret(BigFraction packetSize, BigDecimal regret, BigFraction epsilon) {
        return packetSize.divide(Ratio.of(regret)
                .times(Ratio.of(epsilon).reciprocal())
                .ceiling()
                .sqrt()
                .add(ONE));
    }
}
