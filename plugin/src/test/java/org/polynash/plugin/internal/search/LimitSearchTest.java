package org.polynash.plugin.internal.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.polynash.model.Cost;
import org.polynash.model.Firm;
import org.polynash.model.Game;
import org.polynash.model.Limit;
import org.polynash.model.NoRoomException;
import org.polynash.model.Oligopoly;
import org.polynash.model.Player;
import org.polynash.model.Problem;
import org.polynash.model.Resource;
import org.polynash.model.Verdict;
import org.polynash.model.internal.lattice.Lattice;
import org.polynash.model.internal.lattice.Packets;
import org.polynash.model.internal.number.Numbers;
import org.polynash.model.internal.number.Ratio;
import org.polynash.plugin.internal.search.Enumeration.Toll;
import org.polynash.reference.Validator;

class LimitSearchTest {
    private static final BigFraction FINE = new BigFraction(BigInteger.ONE, BigInteger.TEN.pow(12));
    private static final long SMALL = 1500;

    private static Packets start(Problem problem, BigFraction packetSize) {
        Lattice lattice = Lattice.of(problem, packetSize);
        return new Packets(lattice, Starts.greedy(lattice));
    }

    private static Packets searched(Packets start) {
        Search search = Search.from(start, 0, Search.SWEEPS_PER_LEVEL);
        SearchTest.finish(budget -> {
            search.advance(budget);
            return search.isFinished();
        });
        return search.profile();
    }

    private static Packets certified(Problem problem) {
        Packets profile = searched(start(problem, FINE));
        Verdict verdict = Validator.validate(profile);
        assertThat(verdict.brokenLimit()).isEmpty();
        assertThat(verdict.maxRegret().add(verdict.slackValue())).isLessThan(new BigDecimal("1e-6"));
        return profile;
    }

    private static NoRoomException noRoom(Problem problem) {
        return catchThrowableOfType(NoRoomException.class, () -> searched(start(problem, FINE)));
    }

    private static void assertNear(BigFraction actual, double expected) {
        assertThat(Numbers.toDouble(actual)).isCloseTo(expected, within(1e-7));
    }

    private static Game.Builder twoLinks(Resource a, Resource b) {
        return Game.builder().resource(a).resource(b).player("p", 1).player("q", 1);
    }

    private static Game.Builder twoLinks() {
        return twoLinks(link("a", "x"), link("b", "1 + x"));
    }

    private static Resource link(String id, String cost) {
        return Resource.of(id, Cost.parse(cost));
    }

    @Test
    void aProfileIsFittedJustWhenSomeProfileKeepsTheLimits() {
        int[] outcomes = new int[2];
        for (long seed = 1; seed <= 200; seed++) {
            Random random = new Random(seed);
            Enumeration game = Enumeration.of(seed, false).limited(random, seed % 2 == 0);
            Packets start = game.packets(game.pick(random));
            if (game.size() > SMALL) {
                continue;
            }
            boolean room = game.profiles().anyMatch(game::allows);
            outcomes[room ? 1 : 0]++;
            if (room) {
                assertThat(game.allows(Enumeration.rows(Fitting.fit(start, () -> false))))
                        .as("seed %d", seed)
                        .isTrue();
            } else {
                NoRoomException fault =
                        catchThrowableOfType(NoRoomException.class, () -> Fitting.fit(start, () -> false));
                BigFraction least = leastLoad(game, fault.limits());
                assertThat(fault.needed()).as("seed %d", seed).isGreaterThan(fault.allowed());
                // Only a limit of zero can count twice in a witness.
                if (game.game().resources().stream()
                                .noneMatch(resource -> resource.limit().equals(Optional.of(BigFraction.ZERO)))
                        && game.game().limits().stream()
                                .noneMatch(limit -> limit.caps().containsValue(BigFraction.ZERO))) {
                    assertThat(fault.needed()).as("seed %d", seed).isEqualTo(least);
                }
            }
        }
        assertThat(IntStream.of(outcomes).min().orElseThrow()).isGreaterThan(30);
    }

    private static BigFraction leastLoad(Enumeration game, List<String> limits) {
        return Collections.min(game.profiles()
                .map(profile -> limits.stream()
                        .map(name -> {
                            String resource = name.substring(name.length() - 3, name.length() - 1);
                            return name.contains("garage")
                                    ? game.garageLoad(profile, resource)
                                    : game.load(profile, resource);
                        })
                        .reduce(BigFraction.ZERO, BigFraction::add))
                .toList());
    }

    @Test
    void wholePacketsEndInAnEquilibriumWithTheLeastTollsOnFullLimitsOnly() {
        int tolled = 0;
        for (long seed = 1; seed <= 400; seed++) {
            Random random = new Random(seed);
            boolean garage = seed % 2 == 0;
            Enumeration game = Enumeration.of(seed, !garage).limited(random, garage);
            if (game.size() <= SMALL && game.profiles().anyMatch(game::allows)) {
                Packets start = game.packets(game.pick(random));
                tolled += checkedTolls(game, seed % 4 < 2 ? searched(start) : repaired(start), seed);
            }
        }
        assertThat(tolled).isGreaterThan(30);
    }

    private static Packets repaired(Packets start) {
        SearchState state = new SearchState(Fitting.fit(start, () -> false));
        Nesting nesting = Nesting.of(state.tolls().limits());
        SearchTest.finish(
                new Repair(state, 1, mover -> new ExchangeGraph(state, nesting).improvement(), 10_000)::advance);
        return LeastTolls.of(state.profile());
    }

    /** Returns how many resources have a toll. */
    private static int checkedTolls(Enumeration game, Packets end, long seed) {
        List<List<Integer>> rows = Enumeration.rows(end);
        Map<String, Toll> tolls = new HashMap<>();
        for (Resource resource : game.game().resources()) {
            String id = resource.id();
            boolean garage =
                    end.lattice().limits().find("garage", end.lattice().game().resourceIndex(id)) >= 0;
            Toll toll = new Toll(
                    resource.limit().isPresent() ? end.toll(null, id) : BigFraction.ZERO,
                    garage ? end.toll("garage", id) : BigFraction.ZERO);
            if (Numbers.signum(toll.garage()) != 0) {
                assertThat(game.garageLoad(rows, id))
                        .isEqualTo(game.game().limits().get(0).caps().get(id));
            }
            tolls.put(id, toll);
        }
        assertThat(game.allows(rows) && game.nobodyGains(rows, tolls))
                .as("seed %d", seed)
                .isTrue();
        List<String> charged = tolls.keySet().stream()
                .filter(id -> Numbers.signum(tolls.get(id).resource()) != 0)
                .toList();
        Map<String, Toll> allLower = new HashMap<>(tolls);
        for (String id : charged) {
            assertThat(game.game().resource(id).limit()).contains(game.load(rows, id));
            Map<String, Toll> lower = new HashMap<>(tolls);
            lower.put(
                    id,
                    new Toll(
                            tolls.get(id).resource().subtract(FINE),
                            tolls.get(id).garage()));
            allLower.put(id, lower.get(id));
            assertThat(game.nobodyGains(rows, lower)).as("seed %d", seed).isFalse();
        }
        assertThat(game.nobodyGains(rows, allLower)).isEqualTo(charged.isEmpty());
        return charged.size();
    }

    @Test
    void proposedTollsFallToTheLeastWhereLimitsAreExactlyTight() {
        // At loads of 1 each, the marginal costs are 1.5 and 2.5, so any tolls that differ by 1 fit.
        Game game = twoLinks(link("a", "x").withLimit(1), link("b", "1 + x").withLimit(1))
                .build();
        BigInteger half = BigInteger.TEN.pow(12).shiftRight(1);
        BigInteger[][] rounded = {{half.add(BigInteger.TWO), half.subtract(BigInteger.TWO)}, {half, half}};
        Packets proposal = new Packets(Lattice.of(game, FINE), rounded).withTolls(tolls(8, 7));

        Packets fitted = Fitting.fit(proposal, () -> false);

        assertThat(fitted.load("p", "a").add(fitted.load("q", "a"))).isEqualTo(BigFraction.ONE);
        assertNear(fitted.toll(null, "a"), 1);
        assertThat(fitted.toll(null, "b")).isEqualTo(BigFraction.ZERO);
    }

    @Test
    void aTollAtAnIrrationalCostLeavesNoGainAtTheTrueCost() {
        // The packet on b costs e, and would cost nothing on a. Here is e to 60 digits, rounded up.
        BigFraction e = Numbers.parse("2.718281828459045235360287471352662497757247093699959574966968");
        Game game = Game.builder()
                .resource(link("a", "0").withLimit(0))
                .resource("b", Cost.exponential(0, 1, 1))
                .player("p", 1)
                .build();

        assertThat(searched(start(game, BigFraction.ONE)).toll(null, "a")).isBetween(e, e.add(FINE));
    }

    @Test
    void manyPlayersPayTheTollThatEvensTheirMarginalCosts() {
        // Each of n players has 1/4 on a and 3/4 on b: marginal costs of (n + 1)/4 and 1 + 3(n + 1)/4.
        Game.Builder game =
                Game.builder().resource(link("a", "x").withLimit(40)).resource(link("b", "1 + x"));
        IntStream.range(0, 160).forEach(player -> game.player("p" + player, 1));

        assertNear(certified(game.build()).toll(null, "a"), 1 + 161 / 2.0);
    }

    @Test
    void aWeightedLimitGetsItsToll() {
        // 3a + b = 3 and a + b = 2 leave a = 1/2, where the marginal costs 3/4 and 13/4 differ by twice the toll.
        Packets profile = certified(twoLinks()
                .limit(Limit.builder("sum")
                        .resources(Map.of("a", 3, "b", 1))
                        .cap(3)
                        .build())
                .build());

        assertNear(profile.load("p", "a"), 0.25);
        assertNear(profile.toll("sum", null), 1.25);
    }

    @Test
    void anExactlyTightWeightedLimitHolds() {
        Packets profile = certified(twoLinks()
                .limit(Limit.builder("sum")
                        .resources(Map.of("a", 3, "b", 1))
                        .cap(2)
                        .build())
                .build());

        assertThat(profile.load("p", "a")).isEqualTo(BigFraction.ZERO);
    }

    @Test
    void anEmissionCapIsPricedWhereCleanOutputTakesOverAtFlatCosts() {
        // Both plants run where 10 + 0.9 t = 30 + 0.4 t. That price of 46 sells 70, and the cap leaves 20 of it to
        // coal.
        Oligopoly market = Oligopoly.builder()
                .market("m", Cost.parse("116 - x"))
                .firm(Firm.builder("f")
                        .conduct(0)
                        .plant("coal", Cost.parse("10x"), 100)
                        .plant("gas", Cost.parse("30x"), 100)
                        .build())
                .limit(Limit.builder("co2")
                        .plants(Map.of("coal", 0.9, "gas", 0.4))
                        .cap(38)
                        .build())
                .build();

        Packets profile = certified(market);

        assertNear(profile.toll("co2", null), 40);
        assertNear(profile.load("f", "m"), 70);
    }

    @Test
    void theLeastFactorIsSetByTheTightestPartOfTheWitness() {
        // Together they need 4 of 3, but the player that has only a needs twice its limit.
        NoRoomException fault = noRoom(Game.builder()
                .resource(link("a", "x").withLimit(0.5))
                .resource(link("b", "x").withLimit(2.5))
                .player(Player.builder("bound", 1).resources("a").build())
                .player("free", 3)
                .build());

        assertThat(fault.limits()).hasSize(2);
        assertThat(List.of(fault.needed(), fault.allowed())).containsExactly(new BigFraction(4), new BigFraction(3));
        assertThat(fault.leastFactor()).contains(BigFraction.TWO);
    }

    @Test
    void limitsThatStandInTheWayOfAnyFactorJoinTheWitness() {
        NoRoomException fault = noRoom(Game.builder()
                .resource(link("a", "x").withLimit(1.5))
                .player("p", 2)
                .player("q", 0)
                .limit(Limit.builder("own").players("p").each().cap(1).build())
                .build());

        assertThat(fault.limits())
                .containsExactly("the limit on resource \"a\"", "the limit \"own\" on resource \"a\"");
        assertThat(fault.leastFactor()).contains(BigFraction.TWO);
    }

    @Test
    void noFactorMendsALimitOfZero() {
        NoRoomException fault =
                noRoom(twoLinks(link("a", "x").withLimit(0), link("b", "x").withLimit(0))
                        .build());

        assertThat(fault.needed()).isEqualTo(BigFraction.TWO);
        assertThat(fault.leastFactor()).isEmpty();
    }

    @Test
    void weightedLimitsThatHoldOneByOneAreRefutedTogether() {
        // With a + b = 2 they ask for a ≤ (3t − 2)/2 and b ≤ 3t − 2, which first meet at t = 10/9.
        NoRoomException fault = noRoom(twoLinks()
                .limit(Limit.builder("one")
                        .resources(Map.of("a", 3, "b", 1))
                        .cap(3)
                        .build())
                .limit(Limit.builder("two")
                        .resources(Map.of("a", 1, "b", 2))
                        .cap(3)
                        .build())
                .build());

        assertThat(fault.limits()).hasSize(2);
        assertThat(fault.leastFactor()).contains(new BigFraction(10, 9));
    }

    @Test
    void limitsWithRoomButNotForWholePacketsSaySo() {
        Game coarse = twoLinks(link("a", "x").withLimit(1.5), link("b", "x").withLimit(0.5))
                .build();
        Game third = twoLinks()
                .limit(Limit.builder("most")
                        .resources(Map.of("a", 2, "b", -1))
                        .cap(0)
                        .build())
                .limit(Limit.builder("least")
                        .resources(Map.of("a", -2, "b", 1))
                        .cap(0)
                        .build())
                .build();

        assertThatThrownBy(() -> searched(start(coarse, BigFraction.ONE))).hasMessageContaining("no room to round");
        // Only thirds meet these two limits. No cut proves that, so the search reports a failure and not the game's
        // fault.
        assertThat(Validator.validate(Fitting.fit(start(third, new BigFraction(1, 1000)), () -> false))
                        .brokenLimit())
                .isPresent();
    }

    @Test
    void theScoreCountsOverflowAndIdleTolls() {
        Game game = twoLinks(link("a", "1").withLimit(1), link("b", "3").withLimit(2))
                .build();
        Packets crowded = start(game, BigFraction.ONE_HALF);
        IncrementalScore score = new IncrementalScore(crowded);
        assertThat(score.totalMisplaced()).isEqualTo(BigInteger.TWO);

        score.update(0, new BigInteger[] {BigInteger.ZERO, BigInteger.TWO});
        assertThat(score.totalMisplaced()).isZero();
        assertThat(score.totalGain()).isEqualByComparingTo("1");

        score.setTolls(crowded.withTolls(tolls(2, 0)).tolls());
        assertThat(score.totalGain()).isZero();

        score.setTolls(crowded.withTolls(tolls(2.5, 0.5)).tolls());
        assertThat(score.totalGain()).isEqualByComparingTo("0.25");
    }

    private static Ratio[] tolls(double... values) {
        return Arrays.stream(values).mapToObj(Ratio::exactly).toArray(Ratio[]::new);
    }
}
