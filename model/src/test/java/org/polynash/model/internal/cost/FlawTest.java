package org.polynash.model.internal.cost;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.polynash.model.Cost;
import org.polynash.model.Game;
import org.polynash.model.InvalidGameException;
import org.polynash.model.Player;
import org.polynash.model.Resource;
import org.polynash.model.internal.number.Numbers;
import org.polynash.model.internal.number.Ratio;
import org.polynash.model.testing.RandomGames;

/** A cost is refused if and only if it falls or bends down somewhere on the loads in question. */
class FlawTest {
    private static Optional<String> flaw(Cost cost, Number from, Number to) {
        return Curve.of(cost).flaw(load(from), load(to));
    }

    private static Load load(Number amount) {
        return new Load(Ratio.of(Numbers.exact(amount)));
    }

    @ParameterizedTest
    @CsvSource({
        "28x^2 - x^8, 0, 1,",
        "28x^2 - x^8, 0, 1.00000000000000000001, not convex",
        "x^3, 0, 5,",
        "x^3, -1e-30, 5, not convex",
        "x^4, -1, 1, decreasing at load -1",
        "x^2 - 2x, 1, 5,",
        "x^2 - 2x, 0.999, 5, decreasing at load 0.999",
        "5 - x, 0, 1, decreasing at load 0",
        "9x - x^2, 0, 1, not convex",
        "4x + (x - 1)^4, 0, 3,",
        "4x + (x - 1)^4 - 1e-40x^2, 0, 3, not convex",
        "4x + (x - 1/3)^4 - 1e-40x^2, 0, 3, not convex",
        "x^6/30 - x^4/3 + 2x^2, 0, 9,",
        "x^6/30 - x^4/3 + 1.99999999999999999999x^2, 0, 9, not convex",
        "32x + (x - 1)^32, 0, 2,"
    })
    void polynomialsAtTheEdge(String cost, BigDecimal from, BigDecimal to, @Nullable String expected) {
        Optional<String> found = flaw(Cost.parse(cost), from, to);
        if (expected == null) {
            assertThat(found).isEmpty();
        } else {
            assertThat(found).get().asString().contains(expected);
        }
    }

    /** Roots and ends are thirds, so the sign at every sixth decides. Repeated roots and roots at an end are common. */
    @Test
    void aProductOfRootsIsNegativeJustWhereItsFactorsSay() {
        Random random = RandomGames.random(0);
        for (int trial = 0; trial < 1500; trial++) {
            int sign = random.nextInt(4) == 0 ? -1 : 1;
            List<Integer> roots = new ArrayList<>();
            random.ints(random.nextInt(5), -4, 8)
                    .forEach(root -> roots.addAll(Collections.nCopies(random.nextInt(1, 4), root)));
            Polynomial product = PolynomialParser.parse(sign
                    + (random.nextBoolean() ? "(x^2 + 1)" : "")
                    + roots.stream().map(root -> "(3x - " + root + ")").collect(Collectors.joining()));
            int from = random.nextInt(-4, 8);
            boolean endless = random.nextInt(5) == 0;
            int to = endless ? 9 : random.nextInt(from + 1, 9);
            boolean negative = IntStream.rangeClosed(2 * from, 2 * to)
                    .anyMatch(sixths -> roots.stream()
                                    .mapToInt(root -> Integer.signum(sixths - 2 * root))
                                    .reduce(sign, Math::multiplyExact)
                            < 0);
            BigInteger[] coefficients = IntStream.rangeClosed(0, product.degree())
                    .mapToObj(power -> product.coefficient(power).getNumerator())
                    .toArray(BigInteger[]::new);
            Optional<Ratio> witness =
                    new SturmChain(coefficients).negativeAt(thirds(from), endless ? null : thirds(to));
            assertThat(witness.isPresent())
                    .as("%s from %d/3 to %d/3", product, from, to)
                    .isEqualTo(negative);
            witness.ifPresent(point -> {
                assertThat(point).isBetween(thirds(from), endless ? point : thirds(to));
                assertThat(product.valueAt(new Load(point)).signum()).isNegative();
            });
        }
    }

    private static Ratio thirds(int count) {
        return Ratio.of(new BigFraction(count, 3));
    }

    @Test
    void aSplineIsJudgedOnTheLoadsInQuestionAlone() {
        Cost spline = Cost.spline(0, List.of(0, 2, 4, 6), List.of(-1, 1, 3, 2));
        assertThat(flaw(spline, 1, 4)).isEmpty();
        assertThat(flaw(spline, 6, 9)).isEmpty();
        assertThat(flaw(spline, 1, 4.001)).contains("is not convex at load 4");
        assertThat(flaw(spline, 5.5, 9)).contains("is not convex at load 5.5");
        assertThat(flaw(spline, 0.5, 3)).contains("is decreasing at load 0.5");
    }

    @Test
    void irrationalCostsAreJudgedByTheirParameters() {
        assertThat(flaw(Cost.exponential(0, 1, -1), 0, 1)).get().asString().contains("decreasing");
        assertThat(flaw(Cost.exponential(0, -1, -1), 0, 1)).get().asString().contains("not convex");
        assertThat(flaw(Cost.exponential(0, 1, 1), -600, 600)).isEmpty();
        assertThat(flaw(Cost.power(0, -1, 1.5), 0, 1)).get().asString().contains("not convex");
        assertThat(flaw(Cost.power(0, 1, 1.5), -1, 1)).get().asString().contains("negative load -1");
    }

    @Test
    void irrationalCostsOverflowPastTheirLimit() {
        Curve exponential = Curve.of(Cost.exponential(0, 1, 1));
        assertThat(exponential.overflow(load(-600), load(600))).isEmpty();
        assertThat(exponential.overflow(load(0), load(601))).get().asString().contains("past the limit of e^600");
        assertThat(Curve.of(Cost.power(0, 1, 31.5)).overflow(load(0), load(1e9)))
                .get()
                .asString()
                .contains("past the limit of e^600");
    }

    @Test
    void impossibleParametersAreRefusedAtOnce() {
        Map<String, Runnable> refusals = Map.of(
                "at least 1, to be convex", () -> Cost.power(0, 1, 0.5),
                "at most the limit of 32", () -> Cost.power(0, 1, 32.5),
                "the power is 0", () -> Cost.bpr(1, 1, 0.15, 0),
                "degree 2147483647 is past the limit", () -> Cost.bpr(1, 2, 0.15, Integer.MAX_VALUE),
                "the capacity is 0", () -> Cost.bpr(1, 0, 0.15, 4),
                "must be below 1", () -> Cost.mm1(1, 1),
                "the rate is -1", () -> Cost.mm1(-1, 0.5),
                "1 follows 1", () -> Cost.spline(0, List.of(1, 1), List.of(0, 1)),
                "one slope for each load", () -> Cost.spline(0, List.of(1), List.of()),
                "at least one coefficient", Cost::polynomial);
        refusals.forEach((message, call) -> assertThatThrownBy(call::run)
                .isInstanceOf(InvalidGameException.class)
                .hasMessageContaining(message));
    }

    @Test
    void aGameChecksJustTheLoadsThatItCanReach() {
        Function<Number, Game.Builder> withCap = cap -> Game.builder()
                .resource(Resource.of("edge", Cost.parse("28x^2 - x^8")).withBackground(0.25))
                .resource("flat", Cost.parse("1"))
                .player("small", 0.25)
                .player(Player.builder("large", 9).cap("edge", cap).build());
        assertThat(withCap.apply(0.5).build().players()).hasSize(2);
        assertThatThrownBy(withCap.apply(0.51)::build)
                .hasMessageContainingAll(
                        "the cost of resource \"edge\" is not convex", "reachable loads, 0.25 to 1.01");
    }
}
