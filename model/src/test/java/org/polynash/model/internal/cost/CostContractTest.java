package org.polynash.model.internal.cost;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.polynash.model.Cost;
import org.polynash.model.internal.number.Numbers;
import org.polynash.model.internal.number.Ratio;

/** Every cost against a formula written out here, on loads from 1/2 to 8. */
class CostContractTest {
    private static final BigFraction STEP = new BigFraction(1, 8);
    private static final List<BigFraction> LOADS =
            IntStream.rangeClosed(4, 64).mapToObj(STEP::multiply).toList();

    /** The cube, as a user would write it. */
    private static final class Cube implements Cost {
        @Override
        public BigFraction value(BigFraction load) {
            return load.pow(3);
        }

        @Override
        public BigFraction derivative(BigFraction load) {
            return load.pow(2).multiply(3);
        }

        @Override
        public Optional<BigFraction> lipschitz(BigFraction from, BigFraction to) {
            return Optional.of(Collections.max(List.of(derivative(to), to.multiply(6))));
        }
    }

    record Sample(Cost cost, DoubleUnaryOperator formula) {
        @Override
        public String toString() {
            return cost.toString();
        }
    }

    static Stream<Sample> samples() {
        return Stream.of(
                new Sample(Cost.parse("-3"), x -> -3),
                new Sample(Cost.parse("2*x - 1/3"), x -> 2 * x - 1.0 / 3),
                new Sample(Cost.polynomial(1, 0, 0.5, 0), x -> 1 + x * x / 2),
                new Sample(Cost.parse("200x + (x - 3)^4"), x -> 200 * x + Math.pow(x - 3, 4)),
                new Sample(Cost.parse("24x^2 - x^3"), x -> 24 * x * x - x * x * x),
                new Sample(Cost.bpr(2, 5, 0.15, 4), x -> 2 * (1 + 0.15 * Math.pow(x / 5, 4))),
                new Sample(Cost.bpr(2, 5, 1, 1), x -> 2 + 0.4 * x),
                new Sample(Cost.mm1(8.5, 0.99), x -> 1 / (8.5 - x)),
                new Sample(
                        Cost.mm1(5, 0.9), x -> x <= 4.5 ? 1 / (5 - x) : 2 + 4 * (x - 4.5) + 8 * Math.pow(x - 4.5, 2)),
                new Sample(
                        Cost.spline(1, List.of(1, 2, 4), List.of(1, 2, 10)),
                        x -> x + (ramp(x - 1) + 3 * ramp(x - 2) - 4 * ramp(x - 4))),
                new Sample(Cost.spline(7, List.of(3), List.of(2)), x -> 1 + 2 * x),
                new Sample(Cost.exponential(-1, 2, 0.5), x -> 2 * Math.exp(x / 2) - 1),
                new Sample(Cost.exponential(0, 0.01, 1.5), x -> Math.exp(1.5 * x) / 100),
                new Sample(Cost.exponential(1, 2, 0), x -> 3),
                new Sample(Cost.power(1, 2, 1.05), x -> 1 + 2 * Math.pow(x, 1.05)),
                new Sample(Cost.power(0, 1, 1.5), x -> Math.pow(x, 1.5)),
                new Sample(Cost.power(-2, 0.5, 2.75), x -> Math.pow(x, 2.75) / 2 - 2),
                new Sample(Cost.power(1, 2, 3), x -> 1 + 2 * x * x * x),
                new Sample(Cost.power(1, 4, 2, 1.5), x -> 1 + 4 * x + 2 * Math.pow(x, 1.5)),
                new Sample(Cost.power(1, 4, 2, 1), x -> 1 + 6 * x),
                new Sample(new Cube(), x -> x * x * x));
    }

    /** The curve whose curvature jumps from 0 to 1 at zero. */
    private static double ramp(double x) {
        return x > 0 ? x * x / 2 : 0;
    }

    private static void assertClose(double found, double expected, double share) {
        assertThat(found).isCloseTo(expected, within(share * (1 + Math.abs(expected))));
    }

    @ParameterizedTest
    @MethodSource("samples")
    void theValueIsTheFormulas(Sample sample) {
        for (BigFraction load : LOADS) {
            assertClose(
                    Numbers.toDouble(sample.cost().value(load)),
                    sample.formula().applyAsDouble(load.doubleValue()),
                    1e-13);
        }
    }

    @ParameterizedTest
    @MethodSource("samples")
    void theDerivativeLiesBetweenTheSecantsOnEitherSide(Sample sample) {
        BigFraction step = Numbers.parse("1e-12");
        Cost cost = sample.cost();
        for (BigFraction load : LOADS.subList(1, LOADS.size() - 1)) {
            assertThat(cost.derivative(load).multiply(step))
                    .isGreaterThanOrEqualTo(cost.value(load).subtract(cost.value(load.subtract(step))))
                    .isLessThanOrEqualTo(cost.value(load.add(step)).subtract(cost.value(load)));
        }
    }

    @ParameterizedTest
    @MethodSource("samples")
    void theEstimatesAreNearTheExactFigures(Sample sample) {
        BigFraction step = Numbers.parse("1e-15");
        Cost cost = sample.cost();
        double[] estimates = new double[3];
        for (BigFraction knot : LOADS) {
            BigFraction load = knot.subtract(STEP.divide(2));
            Curve.of(cost).estimate(load.doubleValue(), estimates);
            assertClose(estimates[0], Numbers.toDouble(cost.value(load)), 1e-12);
            assertClose(estimates[1], Numbers.toDouble(cost.derivative(load)), 1e-12);
            assertClose(
                    estimates[2],
                    Numbers.toDouble(cost.derivative(load.add(step))
                            .subtract(cost.derivative(load))
                            .divide(step)),
                    1e-9);
        }
    }

    @ParameterizedTest
    @MethodSource("samples")
    void theLipschitzConstantBoundsTheCostAndItsDerivative(Sample sample) {
        Cost cost = sample.cost();
        for (List<BigFraction> range :
                List.of(LOADS, LOADS.subList(0, 3), LOADS.subList(10, 31), LOADS.subList(50, 55))) {
            BigFraction rise = cost.lipschitz(range.get(0), range.get(range.size() - 1))
                    .orElseThrow()
                    .multiply(STEP);
            for (BigFraction load : range.subList(1, range.size())) {
                BigFraction before = load.subtract(STEP);
                assertThat(cost.value(load).subtract(cost.value(before))).isLessThanOrEqualTo(rise);
                assertThat(cost.derivative(load).subtract(cost.derivative(before)))
                        .isLessThanOrEqualTo(rise);
            }
        }
    }

    @ParameterizedTest
    @MethodSource("samples")
    void noFlawIsFound(Sample sample) {
        assertThat(Curve.of(sample.cost()).flaw(new Load(Ratio.of(LOADS.get(0))), new Load(Ratio.of(8))))
                .isEmpty();
    }
}
