package org.polynash.plugin;

import static java.math.BigInteger.ONE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.polynash.model.Cost;
import org.polynash.model.Game;
import org.polynash.model.Result;
import org.polynash.model.internal.number.Numbers;
import org.polynash.plugin.internal.move.ExchangeSizes;

class HeuristicsTest {
    private static Game links(int demand) {
        return Game.builder()
                .resource("fast", Cost.parse("x"))
                .resource("slow", Cost.parse("6 + x"))
                .player("a", demand)
                .build();
    }

    @ParameterizedTest
    @ValueSource(strings = {"tabu", "late-acceptance", "simulated-annealing"})
    void eachReachesThePapersPacketSizeOnAnEasyGame(String heuristic) {
        Result result =
                Polynash.defaults().withSolver(heuristic).withStepLimit(20_000).solve(links(10));

        assertThat(result.isEquilibrium()).isTrue();
        // The marginal costs 2x and 6 + 2(10 - x) meet there.
        assertThat(Numbers.toDouble(result.profile().load("a", "fast"))).isCloseTo(6.5, within(1e-6));
    }

    @Test
    void sizesOfEveryMagnitudeAreDrawnAndMostFollowTheScore() {
        BigInteger capacity = ONE.shiftLeft(40).add(ONE);
        ExchangeSizes sizes = new ExchangeSizes();
        sizes.follow(-1024);
        sizes.follow(-1);
        Random random = new Random(1);
        List<BigInteger> drawn = Stream.generate(() -> sizes.draw(capacity, capacity, random))
                .limit(5000)
                .toList();

        assertThat(drawn).contains(ONE, capacity).allMatch(size -> size.signum() > 0 && size.compareTo(capacity) <= 0);
        assertThat(drawn.stream().map(BigInteger::bitLength).distinct()).hasSize(41);
        assertThat(drawn)
                .filteredOn(size -> size.bitLength() > 24 && size.bitLength() <= 32)
                .hasSizeGreaterThan(3000);
    }
}
