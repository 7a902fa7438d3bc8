package org.polynash.plugin.internal.newton;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.polynash.model.Constraint;
import org.polynash.model.Cost;
import org.polynash.model.Game;
import org.polynash.model.PacketRule;
import org.polynash.model.Player;
import org.polynash.model.Problem;
import org.polynash.model.Verdict;
import org.polynash.model.internal.lattice.Lattice;
import org.polynash.model.internal.lattice.Packets;
import org.polynash.model.testing.RandomGames;
import org.polynash.plugin.internal.search.Exchange;
import org.polynash.plugin.internal.search.Search;
import org.polynash.plugin.internal.search.SearchBudget;
import org.polynash.plugin.internal.search.Starts;
import org.polynash.reference.Validator;

class WarmStartTest {
    private final Random random = new Random(1);

    private static Game game(int resources, IntFunction<Cost> cost, int players, IntFunction<Player.Builder> player) {
        return Samples.game(resources, cost, players, player).build();
    }

    private Player.Builder anyDemand(int player) {
        return Player.builder("p" + player, (1 + random.nextInt(200)) / 100.0);
    }

    private static Packets warmStart(Problem problem, double epsilon) {
        Lattice lattice = Lattice.of(problem, PacketRule.paper(epsilon).packetSize(problem));
        return WarmStart.from(new Packets(lattice, Starts.greedy(lattice)), 0, () -> false);
    }

    /** Best responses move no more packets than rounding can misplace. The games are ones on which plainer versions of the method fail. */
    private static Packets assertLandsOnAnEquilibrium(Problem problem, double epsilon) {
        Packets rounded = warmStart(problem, epsilon);
        Search search = Search.from(rounded, 0, Search.SWEEPS_PER_LEVEL);
        BigInteger moved = BigInteger.ZERO;
        while (!search.isFinished()) {
            SearchBudget budget = new SearchBudget(Long.MAX_VALUE, () -> false);
            search.advance(budget);
            moved = budget.exchanges().stream().map(Exchange::packets).reduce(moved, BigInteger::add);
        }
        assertThat(moved)
                .isLessThanOrEqualTo(BigInteger.valueOf(rounded.lattice().game().pairs()));
        Packets profile = search.profile();
        Verdict verdict = Validator.validate(profile);
        assertThat(verdict.isIntegralEquilibrium()).as("%s", verdict).isTrue();
        return profile;
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-6, 1e-40})
    void identicalPlayersSplitInInverseProportionToTheSlopes(double epsilon) {
        Game game = game(3, e -> Cost.polynomial(0, 1 << e), 700, i -> Player.builder("p" + i, 1));

        Packets profile = assertLandsOnAnEquilibrium(game, epsilon);

        BigFraction error =
                profile.load("p699", "r0").subtract(new BigFraction(4, 7)).abs();
        assertThat(error).isLessThan(profile.packetSize().multiply(2));
    }

    @Test
    void queuesNearTheirLimit() {
        assertLandsOnAnEquilibrium(game(10, e -> Cost.mm1(5 + 6 * e, 0.99), 300, this::anyDemand), 1e-6);
    }

    @Test
    void costsThatDoublesCannotTellApart() {
        assertLandsOnAnEquilibrium(game(6, e -> Cost.bpr(5, 1_000_000 * (1 + e), 0.15, 4), 200, this::anyDemand), 1e-6);
    }

    @Test
    void aSteepExponentialWhosePacketHasHundredsOfDigits() {
        List<Cost> costs = List.of(Cost.exponential(0, 1, 10), Cost.power(0, 1, 2.5), Cost.parse("5 + x"));
        assertLandsOnAnEquilibrium(game(3, costs::get, 3, i -> Player.builder("p" + i, i < 2 ? 29 : 1)), 1e-6);
    }

    @Test
    void aPacketBelowAllDoublesOnACostAboveThem() {
        List<Cost> costs = List.of(Cost.parse("x^28"), Cost.parse("1 + x"));
        Packets profile = assertLandsOnAnEquilibrium(game(2, costs::get, 2, i -> Player.builder("p" + i, 1e12)), 1e-6);

        assertThat(profile.packetSize().getDenominator().bitLength()).isGreaterThan(1100);
    }

    @Test
    void tiedConstantCostsBesideRisingOnes() {
        IntFunction<Cost> cost = e -> e < 2 ? Cost.polynomial(3) : Cost.polynomial(e % 4, 0, 0.001 * e);
        assertLandsOnAnEquilibrium(game(8, cost, 300, i -> anyDemand(i).cap(0.5)), 1e-6);
    }

    @Test
    void aChainOfWindowsOverManyResources() {
        IntFunction<Player.Builder> window = i -> anyDemand(i)
                .resources(IntStream.range(i, i + 5).mapToObj(e -> "r" + e).toList());
        assertLandsOnAnEquilibrium(game(404, e -> Cost.polynomial(e % 3, 1 + e % 7), 400, window), 1e-6);
    }

    @Test
    void fewPlayersOnManySquaresSplitInInverseProportionToTheRootsOfTheFactors() {
        Game game = game(300, e -> Cost.polynomial(0, 0, 1 << 2 * (e % 3)), 2, i -> Player.builder("p" + i, 175));
        Packets profile = assertLandsOnAnEquilibrium(game, 1e-6);

        for (int e = 0; e < 300; e++) {
            BigFraction error = profile.load("p1", "r" + e)
                    .subtract(new BigFraction(1, 1 << (e % 3)))
                    .abs();
            assertThat(error).isLessThan(profile.packetSize().multiply(2));
        }
    }

    @Test
    void manyRoadsOfWhichSomeStayEmpty() {
        IntFunction<Cost> road = e -> Cost.bpr(1 + random.nextInt(900) / 100.0, 2 + e % 8, 0.15, 4);
        assertLandsOnAnEquilibrium(game(1000, road, 2, i -> Player.builder("p" + i, 1400 + 1000 * i)), 1e-6);
    }

    @Test
    void tightSetsAtDifferentLevels() {
        Constraint groups = Constraint.laminar(Map.of(Set.of("r0", "r1"), 0.3, Set.of("r0", "r1", "r2", "r3"), 0.8));
        Game game = game(
                6,
                e -> Cost.polynomial(100 * (e / 2), 1, e),
                30,
                i -> anyDemand(i).constraint(groups));

        assertLandsOnAnEquilibrium(game, 1e-30);
    }

    @Test
    void isFeasibleAndWithinAFewPacketsOnRandomProblems() {
        for (long seed = 1; seed <= 60; seed++) {
            for (Problem problem : List.of(RandomGames.mixed(seed), RandomGames.markets(seed))) {
                // The paper's packet leaves a margin of at least m², so a few packets off is still within epsilon.
                assertThat(Validator.validate(warmStart(problem, 1e-12)).maxRegret())
                        .as("seed %d", seed)
                        .isLessThan(new BigDecimal("1e-12"));
            }
        }
    }
}
