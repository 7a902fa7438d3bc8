package org.polynash.plugin.internal.exact;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.TEN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.polynash.model.internal.number.Ratio;
import org.polynash.model.testing.RandomGames;
import org.polynash.plugin.internal.exact.Equations.Equation;
import org.polynash.plugin.internal.exact.Equations.Quantity;

class LiftingTest {
    private final Equations equations = new Equations();

    @Test
    void residuesAgreeWithWholeNumbers() {
        Random random = RandomGames.random(0);
        for (int trial = 0; trial < 500; trial++) {
            BigInteger left = new BigInteger(trial % 130, random).subtract(BigInteger.TWO);
            BigInteger right = Residue.MODULUS.subtract(new BigInteger(trial % 60, random).add(ONE));
            assertThat(Residue.of(left).multiply(Residue.of(right)).value())
                    .isEqualTo(left.multiply(right).mod(Residue.MODULUS).longValue());
            assertThat(Residue.of(right).reciprocal().value())
                    .isEqualTo(right.modInverse(Residue.MODULUS).longValue());
        }
    }

    @Test
    void aSolvableSystemOfAnyShapeAndRankIsSolved() {
        for (long seed = 0; seed < 100; seed++) {
            Random random = RandomGames.random(seed);
            Equations system = new Equations();
            List<Quantity> point = Stream.generate(() -> system.unknown(Ratio.of(fraction(random))))
                    .limit(random.nextInt(1, 25))
                    .toList();
            int sparsity = random.nextInt(1, 8);
            for (int row = random.nextInt(1, 30); row > 0; row--) {
                Equation equation = system.equalTo(BigFraction.ZERO);
                point.stream().filter(unknown -> random.nextInt(sparsity) == 0).forEach(unknown -> {
                    BigFraction coefficient = fraction(random);
                    equation.add(coefficient, unknown).add(coefficient.negate(), Quantity.known(unknown.value()));
                });
            }
            List<Ratio> solution = new Lifting(system, () -> {}).solve(TEN).orElseThrow();
            for (Equation equation : system.all) {
                assertThat(equation.coefficients.entrySet().stream()
                                .map(term -> term.getValue()
                                        .multiply(solution.get(term.getKey()).toFraction()))
                                .reduce(BigFraction.ZERO, BigFraction::add))
                        .as("seed %d", seed)
                        .isEqualTo(equation.constant);
            }
        }
    }

    private static BigFraction fraction(Random random) {
        return new BigFraction(random.nextInt(-20, 21), random.nextInt(1, 12));
    }

    @Test
    void aFreeUnknownStaysNearItsGuess() {
        equations
                .equalTo(BigFraction.ONE)
                .add(BigFraction.ONE, equations.unknown(Ratio.of(new BigFraction(281, 1000))))
                .add(BigFraction.ONE, equations.unknown(Ratio.of(new BigFraction(719, 1000))));
        assertThat(new Lifting(equations, () -> {})
                        .solve(TEN).orElseThrow().stream().map(Ratio::toFraction))
                .containsExactly(new BigFraction(3, 10), new BigFraction(7, 10));
    }

    @Test
    void aContradictionHasNoSolution() {
        Quantity x = equations.unknown(Ratio.ONE);
        equations.equalTo(BigFraction.ONE).add(BigFraction.ONE, x);
        equations
                .equalTo(BigFraction.ONE.add(new BigFraction(ONE, TEN.pow(40))))
                .add(BigFraction.ONE, x);
        assertThat(new Lifting(equations, () -> {}).solve(ONE)).isEmpty();
    }

    @Test
    void longFractionsAreFoundUpToTheLimitAndRefusedPastIt() {
        Quantity last = thousandths(Quantity.known(Ratio.ONE), 330);
        assertThat(new Lifting(equations, () -> {})
                        .solve(ONE)
                        .orElseThrow()
                        .get(last.number())
                        .toFraction())
                .isEqualTo(new BigFraction(ONE, TEN.pow(990)));
        thousandths(last, 200);
        assertThatThrownBy(() -> new Lifting(equations, () -> {}).solve(ONE)).hasMessageContaining("990 digits");
    }

    private Quantity thousandths(Quantity first, int links) {
        return IntStream.range(0, links)
                .mapToObj(link -> equations.unknown(Ratio.ZERO))
                .reduce(first, (before, next) -> {
                    equations
                            .equalTo(BigFraction.ZERO)
                            .add(new BigFraction(1000), next)
                            .add(BigFraction.MINUS_ONE, before);
                    return next;
                });
    }
}
