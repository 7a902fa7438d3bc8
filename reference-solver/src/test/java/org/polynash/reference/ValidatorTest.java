package org.polynash.reference;

import static java.math.BigInteger.ONE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.polynash.model.Constraint;
import org.polynash.model.Cost;
import org.polynash.model.Game;
import org.polynash.model.Player;
import org.polynash.model.Profile;
import org.polynash.model.Verdict;
import org.polynash.model.internal.number.Numbers;
import org.polynash.model.testing.BruteForce;
import org.polynash.model.testing.RandomGames;

/** The validator against the list of every strategy of every player. */
class ValidatorTest {
    private static BruteForce game(long seed) {
        return new BruteForce(RandomGames.ranked(seed, 3, 2 + (int) (seed % 3)), 1);
    }

    private static List<Player> players(BruteForce brute) {
        return brute.ranked().game().players();
    }

    private static Profile equilibrium(BruteForce brute) {
        return ReferenceSolver.solve(brute.ranked().game(), brute.packetSize()).profile();
    }

    private static Profile anyProfile(BruteForce brute, Random random) {
        return brute.profile(player -> {
            List<List<Integer>> all = brute.strategies(player);
            return all.get(random.nextInt(all.size()));
        });
    }

    /** Checks a feasible profile's verdict, and returns whether it is an equilibrium. */
    private static boolean assertVerdict(BruteForce brute, Profile profile) {
        Verdict verdict = Validator.validate(profile);
        boolean content = players(brute).stream()
                .allMatch(player -> brute.bestGain(player, profile).equals(BigFraction.ZERO));
        assertThat(verdict.infeasibility()).isEmpty();
        assertThat(verdict.isIntegralEquilibrium()).as("%s", profile).isEqualTo(content);
        verdict.deviation().ifPresent(named -> {
            List<Verdict.Deviation> all = exchanges(brute, profile);
            assertThat(all)
                    .as("%s", profile)
                    .contains(named)
                    .allMatch(other -> other.gain().compareTo(named.gain()) <= 0);
        });
        return content;
    }

    private static List<Verdict.Deviation> exchanges(BruteForce brute, Profile profile) {
        List<Verdict.Deviation> exchanges = new ArrayList<>();
        for (Player player : players(brute)) {
            List<String> own = brute.ranked().game().resourcesOf(player.id());
            List<List<Integer>> strategies = brute.strategies(player);
            Function<List<Integer>, BigFraction> costs = brute.costs(player, profile);
            List<Integer> row = brute.row(player, profile);
            for (int from = 0; from < own.size(); from++) {
                for (int to = 0; to < own.size(); to++) {
                    List<Integer> moved = BruteForce.moved(row, from, to);
                    if (strategies.contains(moved)) {
                        exchanges.add(new Verdict.Deviation(
                                player.id(),
                                own.get(from),
                                own.get(to),
                                costs.apply(row).subtract(costs.apply(moved))));
                    }
                }
            }
        }
        return exchanges;
    }

    @Test
    void aProfileIsAnEquilibriumJustWhenNoStrategyOfAnyPlayerIsCheaper() {
        int rejected = 0;
        for (long seed = 0; seed < 100; seed++) {
            BruteForce brute = game(seed);
            assertThat(assertVerdict(brute, equilibrium(brute)))
                    .as("seed %d", seed)
                    .isTrue();
            rejected += assertVerdict(brute, anyProfile(brute, RandomGames.random(seed))) ? 0 : 1;
        }
        assertThat(rejected).isGreaterThan(50);
    }

    @Test
    void aProfileOnePacketFromAnEquilibriumIsJudgedRightly() {
        int infeasible = 0;
        int improvable = 0;
        for (long seed = 0; seed < 60; seed++) {
            BruteForce brute = game(seed);
            Profile start = equilibrium(brute);
            Player mover = players(brute).get(0);
            List<Integer> row = brute.row(mover, start);
            for (int pair = 0; pair < row.size() * row.size(); pair++) {
                List<Integer> moved = BruteForce.moved(row, pair / row.size(), pair % row.size());
                Profile off = brute.profile(player -> player.equals(mover) ? moved : brute.row(player, start));
                if (!brute.strategies(mover).contains(moved)) {
                    assertThat(Validator.validate(off).infeasibility())
                            .get()
                            .asString()
                            .startsWith("player \"p0\"");
                    infeasible++;
                } else if (!moved.equals(row) && !assertVerdict(brute, off)) {
                    improvable++;
                }
            }
        }
        assertThat(List.of(infeasible, improvable)).allMatch(count -> count > 40);
    }

    @Test
    void noStrategyOfAFinerLatticeGainsMoreThanTheRegretBound() {
        int gaining = 0;
        for (long seed = 0; seed < 50; seed++) {
            BruteForce coarse = new BruteForce(RandomGames.ranked(seed, 3, 3), 1);
            BruteForce fine = new BruteForce(coarse.ranked(), 3);
            Profile profile = seed % 3 == 0 ? anyProfile(coarse, RandomGames.random(seed)) : equilibrium(coarse);
            Verdict verdict = Validator.validate(profile);
            for (Player player : players(fine)) {
                BigFraction gain = fine.bestGain(player, profile);
                assertThat(Numbers.exact(verdict.regret(player.id())))
                        .as("seed %d", seed)
                        .isGreaterThanOrEqualTo(gain);
                assertThat(verdict.maxRegret()).isGreaterThanOrEqualTo(verdict.regret(player.id()));
                gaining += Numbers.signum(gain);
            }
        }
        assertThat(gaining).isGreaterThan(25);
    }

    @Test
    void theRegretBoundIsTheGapToTheCheapestStrategyAtMarginalCosts() {
        for (long seed = 0; seed < 60; seed++) {
            BruteForce brute = game(seed);
            Game game = brute.ranked().game();
            Profile profile = anyProfile(brute, RandomGames.random(seed));
            Player player = players(brute).get(0);
            List<BigFraction> marginals = game.resourcesOf(player.id()).stream()
                    .map(id -> {
                        Cost cost = player.costs()
                                .getOrDefault(id, game.resource(id).cost().orElseThrow());
                        BigFraction load = players(brute).stream()
                                .map(any -> profile.load(any.id(), id))
                                .reduce(game.resource(id).background(), BigFraction::add);
                        return cost.value(load).add(cost.derivative(load).multiply(profile.load(player.id(), id)));
                    })
                    .toList();
            Function<List<Integer>, BigFraction> linear = row -> IntStream.range(0, row.size())
                    .mapToObj(
                            slot -> marginals.get(slot).multiply(row.get(slot)).divide(2))
                    .reduce(BigFraction.ZERO, BigFraction::add);
            BigFraction gap = linear.apply(brute.row(player, profile))
                    .subtract(Collections.min(
                            brute.strategies(player).stream().map(linear).toList()));
            assertThat(Numbers.exact(Validator.validate(profile).regret(player.id())))
                    .as("seed %d", seed)
                    .isBetween(gap, gap.multiply(Numbers.parse("1.00000001")));
        }
    }

    @Test
    void onePacketInTenToTheThirtyDecides() {
        // Alone, the player evens out 2a = 1 + 2b with a + b = 1.
        Game game = Game.builder()
                .resource("a", Cost.parse("x"))
                .resource("b", Cost.parse("1 + x"))
                .player("p", 1)
                .build();
        BigFraction size = Numbers.parse("1/4e30");
        BigInteger quarter = BigInteger.TEN.pow(30);
        Function<BigInteger, Verdict> withOnB = packets -> Validator.validate(Profile.builder(game, size)
                .packets("p", "a", quarter.shiftLeft(2).subtract(packets))
                .packets("p", "b", packets)
                .build());
        assertThat(withOnB.apply(quarter).isIntegralEquilibrium()).isTrue();
        assertThat(withOnB.apply(quarter).maxRegret()).isZero();
        assertThat(withOnB.apply(quarter.add(ONE)).deviation())
                .contains(new Verdict.Deviation("p", "b", "a", size.pow(2).multiply(2)));
        assertThat(withOnB.apply(quarter.subtract(ONE)).deviation())
                .contains(new Verdict.Deviation("p", "a", "b", size.pow(2).multiply(2)));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "2 | 2 | 3 | places less than its demand, by 0.5",
                "2 | 3 | 4 | places more than its demand, by 0.5",
                "1 | 1 | 6 | is above its cap on \"c\"",
                "0 | 3 | 5 | is below its minimum on \"a\", by 0.5",
                "4 | -1 | 5 | is below zero on \"b\", by 0.5",
                "3 | 3 | 2 | exceeds the rank of {a, b}, by 0.5"
            })
    void anInfeasibleProfileIsToldWhy(BigInteger a, BigInteger b, BigInteger c, String reason) {
        Cost cost = Cost.parse("x");
        Game game = Game.builder()
                .resource("a", cost)
                .resource("b", cost)
                .resource("c", cost)
                .player(Player.builder("p", 4)
                        .minimum("a", 0.5)
                        .cap("c", 2.5)
                        .constraint(Constraint.laminar(Map.of(Set.of("a", "b"), 2.5)))
                        .build())
                .build();
        Verdict verdict = Validator.validate(Profile.builder(game, 0.5)
                .packets("p", "a", a)
                .packets("p", "b", b)
                .packets("p", "c", c)
                .build());
        assertThat(verdict.isIntegralEquilibrium()).isFalse();
        assertThat(verdict.infeasibility()).get().asString().contains(reason);
        assertThatThrownBy(verdict::maxRegret).isInstanceOf(IllegalStateException.class);
    }
}
