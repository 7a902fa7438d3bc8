package org.polynash.model.internal.cost;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.polynash.model.Cost;
import org.polynash.model.internal.number.Numbers;
import org.polynash.model.internal.number.Ratio;

/** The curves of a reduced oligopoly, and the far end of an exponential, against formulas written out here. */
class MarketCurveTest {
    private static Load load(double amount) {
        return new Load(Ratio.of(Numbers.exact(amount)));
    }

    private static void assertFollows(Curve curve, DoubleUnaryOperator formula, double... loads) {
        double step = 1e-3;
        for (double x : loads) {
            double value = formula.applyAsDouble(x);
            double below = formula.applyAsDouble(x - step);
            double above = formula.applyAsDouble(x + step);
            double[] estimate = new double[3];
            curve.estimate(x, estimate);
            assertThat(List.of(curve.valueAt(load(x)).toDouble(), estimate[0]))
                    .allSatisfy(found -> assertThat(found).isCloseTo(value, within(1e-10)));
            assertThat(List.of(curve.slopeAt(load(x)).toDouble(), estimate[1]))
                    .allSatisfy(found -> assertThat(found).isCloseTo((above - below) / (2 * step), within(1e-4)));
            assertThat(estimate[2]).isCloseTo((above - 2 * value + below) / (step * step), within(1e-3));
        }
    }

    @Test
    void anIsoelasticPriceIsItsFormula() {
        Isoelastic price = (Isoelastic) Cost.isoelastic(50, 1.1);
        assertFollows(price, x -> Math.pow(50 / x, 1 / 1.1), 2, 50, 300);
        assertFollows(price.negate(), x -> -Math.pow(50 / x, 1 / 1.1), 2, 50, 300);
        assertThat(Cost.isoelastic(10, 1).value(new BigFraction(3))).isEqualTo(new BigFraction(10, 3));
        assertThatThrownBy(() -> Cost.isoelastic(10, 0.4)).hasMessageContaining("the elasticity is 0.4");
    }

    @Test
    void aCappedPriceIsFlatUpToItsKink() {
        Curve capped = new CappedPrice(Curve.of(Cost.parse("x^2 - 100")), new BigFraction(91));
        assertFollows(capped, x -> -Math.min(91, 100 - x * x), 0, 2.9, 3.1, 20);
        assertThat(capped.kink().orElseThrow()).isCloseTo(3, within(1e-12));
        assertThat(new CappedPrice(Curve.of(Cost.parse("x - 9")), new BigFraction(10)).kink())
                .isEmpty();
        assertThat(new CappedPrice(Curve.of(Cost.parse("-9")), new BigFraction(5)).kink())
                .isEmpty();
    }

    @Test
    void slackCostsWhatItsOutputWouldHave() {
        BigFraction capacity = new BigFraction(10);
        Curve cubic = SlackCost.of(Curve.of(Cost.parse("7 + 2x + x^3")), capacity);
        assertFollows(cubic, s -> -2 - 300 + 30 * s - s * s, 1e-4, 0.5, 9);
        assertThat(cubic.value(BigFraction.ZERO)).isEqualTo(new BigFraction(-302));
        assertFollows(
                SlackCost.of(Curve.of(Cost.power(0, 1, 1.5)), capacity),
                s -> (Math.pow(10 - s, 1.5) - Math.pow(10, 1.5)) / s,
                1,
                9);
        assertThat(SlackCost.of(Curve.of(Cost.parse("7 + 2x + 3x^2")), capacity))
                .isEqualTo(Cost.parse("3x - 62"));
    }

    @Test
    void anExponentialStaysConvexAndShortAtAnyLoad() {
        Curve steep = Curve.of(Cost.exponential(0, 1, 1));
        for (double x : new double[] {2399, 2400, 1e9}) {
            assertThat(steep.valueAt(load(x + 1)).minus(steep.valueAt(load(x))))
                    .isBetween(steep.slopeAt(load(x)), steep.slopeAt(load(x + 1)));
            double[] estimate = new double[3];
            steep.estimate(x, estimate);
            assertThat(estimate[0]).isFinite();
        }
        assertThat(steep.caveat(load(2401))).get().asString().contains("a quadratic stands in");
    }
}
