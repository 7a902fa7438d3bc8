package org.polynash.plugin.optimum;

import static java.math.BigInteger.ONE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.polynash.model.Cost;
import org.polynash.model.Game;
import org.polynash.model.InvalidGameException;
import org.polynash.model.Player;
import org.polynash.model.Profile;
import org.polynash.model.Resource;
import org.polynash.model.internal.game.IndexedGame;
import org.polynash.model.internal.lattice.Lattice;
import org.polynash.model.internal.lattice.Packets;
import org.polynash.model.internal.number.Numbers;
import org.polynash.model.internal.number.Ratio;
import org.polynash.model.testing.RandomConstraint;
import org.polynash.model.testing.RandomGames;
import org.polynash.plugin.optimum.SocialOptimum.Interval;
import org.polynash.reference.ReferenceSolver;
import org.polynash.reference.Validator;

class SocialOptimumTest {
    private static Game.Builder pigou() {
        return Game.builder().resource("wide", Cost.parse("1")).resource("narrow", Cost.parse("x"));
    }

    private static SocialOptimum optimum(Game game, Number packetSize) {
        return SocialOptimum.of(ReferenceSolver.solve(game, packetSize).profile());
    }

    /** Every player fills its resources in their order, which is far from any optimum. */
    private static Profile firstFit(Game game) {
        Lattice lattice = Lattice.of(game, IndexedGame.of(game).rankGcd());
        return new Packets(
                lattice,
                IntStream.range(0, lattice.playerCount())
                        .mapToObj(lattice::strategies)
                        .map(own -> own.greedy(IntStream.range(0, own.size()).toArray()))
                        .toArray(BigInteger[][]::new));
    }

    private static BigFraction exact(BigDecimal value) {
        return Ratio.of(value).toFraction();
    }

    private static void assertHolds(Interval interval, BigFraction value) {
        assertThat(value).isBetween(exact(interval.lower()), exact(interval.upper()));
    }

    private static void assertTight(Interval interval, Object what) {
        assertThat(interval.upper().subtract(interval.lower()).doubleValue())
                .as("the width of %s for %s", interval, what)
                .isBetween(0.0, 1e-9 * Math.max(1, interval.upper().abs().doubleValue()));
    }

    private static void assertPins(Interval interval, int numerator, int denominator) {
        assertHolds(interval, new BigFraction(numerator, denominator));
        assertTight(interval, numerator + "/" + denominator);
    }

    @Test
    void twoEqualPlayersOnPigousLinksGiveTwentyEightOverTwentySeven() {
        Game game = pigou().player("a", 0.5).player("b", 0.5).build();
        Profile equilibrium = Profile.builder(game, new BigFraction(1, 6))
                .packets("a", "wide", ONE)
                .packets("a", "narrow", BigInteger.TWO)
                .packets("b", "wide", ONE)
                .packets("b", "narrow", BigInteger.TWO)
                .build();

        SocialOptimum optimum = SocialOptimum.of(equilibrium);

        assertPins(optimum.cost(), 3, 4);
        assertPins(optimum.profileCost(), 7, 9);
        assertPins(optimum.ratio().orElseThrow(), 28, 27);
        assertThat(optimum.loads().keySet()).containsExactly("wide", "narrow");
        assertThat(optimum.loads().get("narrow")).isCloseTo(0.5, within(1e-9));
    }

    @Test
    void aLonePlayerIsItsOwnPlanner() {
        assertThat(optimum(pigou().player("a", 1).build(), 0.5).ratio())
                .contains(new Interval(BigDecimal.ONE, BigDecimal.ONE));
    }

    @Test
    void backgroundRaisesOrLowersPricesButPaysNothing() {
        // y(y + 2) + z(z - 1) with y + z = 4 is least at y = 5/4.
        Game game = Game.builder()
                .resource(Resource.of("evening", Cost.parse("x")).withBackground(2))
                .resource(Resource.of("noon", Cost.parse("x")).withBackground(-1))
                .resource(Resource.of("unused"))
                .player(Player.builder("a", 4).resources("evening", "noon").build())
                .build();

        SocialOptimum optimum = SocialOptimum.of(firstFit(game));

        assertPins(optimum.cost(), 71, 8);
        assertThat(optimum.loads().get("evening")).isCloseTo(3.25, within(1e-9));
    }

    @Test
    void aPinnedPlayerStaysAndPays() {
        // (1 - y) + (y + 1/4)² is least at y = 1/4; without the pinned player's bill it would be at 3/8.
        Game game = pigou().player("free", 1)
                .player(Player.builder("fixed", 0.25)
                        .pin(Map.of("narrow", 0.25))
                        .build())
                .build();

        assertPins(SocialOptimum.of(firstFit(game)).cost(), 1, 1);
    }

    @Test
    void thePlannerKeepsALimitThatTheGivenProfileMayBreak() {
        // (1 - y) + y² is least at y = 1/2, and 13/16 at the limit of 1/4.
        Game game = pigou().player("a", 1)
                .build()
                .withResource(Resource.of("narrow", Cost.parse("x")).withLimit(0.25));
        Profile overfull = Profile.builder(game, 0.25)
                .packets("a", "wide", BigInteger.TWO)
                .packets("a", "narrow", BigInteger.TWO)
                .build();

        SocialOptimum optimum = SocialOptimum.of(overfull);

        assertPins(optimum.cost(), 13, 16);
        assertPins(optimum.ratio().orElseThrow(), 12, 13);
        assertThat(optimum.profile().load("a", "narrow")).isLessThanOrEqualTo(new BigFraction(1, 4));
    }

    @Test
    void conductAndOwnersDoNotChangeTheOptimum() {
        Game game = pigou().player(
                        Player.builder("a", 0.5).conduct(0).owner("o").build())
                .player(Player.builder("b", 0.5).conduct(0).owner("o").build())
                .build();

        assertPins(SocialOptimum.of(firstFit(game)).cost(), 3, 4);
    }

    @Test
    void anIrrationalCostIsEnclosed() {
        // y·exp(y) has the slope 2e at 1, where it meets the constant; the optimum is e + 2e.
        Game game = Game.builder()
                .resource("flat", Cost.polynomial(2 * Math.E))
                .resource("steep", Cost.exponential(0, 1, 1))
                .player("a", 2)
                .build();

        Interval cost = SocialOptimum.of(firstFit(game)).cost();

        assertTight(cost, game);
        assertThat(cost.upper().doubleValue()).isCloseTo(3 * Math.E, within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(strings = {"1e-60", "1e60"})
    void unitsDoNotMatter(String unit) {
        BigFraction size = Numbers.parse(unit);
        Game game = Game.builder()
                .resource("wide", Cost.polynomial(size))
                .resource("narrow", Cost.parse("x"))
                .player("a", size)
                .build();

        assertPins(SocialOptimum.of(firstFit(game)).ratio().orElseThrow(), 4, 3);
    }

    @ParameterizedTest
    @ValueSource(strings = {"0", "x - 5"})
    void thereIsNoRatioUnlessTheOptimumIsPositive(String cost) {
        SocialOptimum optimum = optimum(
                Game.builder().resource("r", Cost.parse(cost)).player("a", 1).build(), 1);

        assertThat(optimum.cost().upper()).isNotPositive();
        assertThat(optimum.ratio()).isEmpty();
    }

    @Test
    void ownCostsOligopoliesAndInfeasibleProfilesAreRefusedByName() {
        Game own = pigou().player(
                        Player.builder("a", 1).cost("wide", Cost.parse("2")).build())
                .build();
        Game shared = pigou().player("a", 1).build();

        assertThat(SocialOptimum.obstacle(shared)).isEmpty();
        assertThat(SocialOptimum.obstacle(RandomGames.markets(0)).orElseThrow()).contains("oligopoly");
        assertThatThrownBy(() -> optimum(own, 1))
                .isInstanceOf(InvalidGameException.class)
                .hasMessage("costs are player-specific: player \"a\" has its own on \"wide\".");
        assertThatThrownBy(() -> SocialOptimum.of(Profile.builder(shared, 1).build()))
                .isInstanceOf(InvalidGameException.class)
                .hasMessageContaining("less than its demand");
    }

    @Test
    void anInterruptLeavesAWiderIntervalThatStillHolds() {
        Profile start = firstFit(pigou().player("a", 1).build());
        Thread.currentThread().interrupt();
        Interval cost = SocialOptimum.of(start).cost();

        assertThat(Thread.interrupted()).isTrue();
        assertThat(cost).isEqualTo(new Interval(BigDecimal.ZERO, BigDecimal.ONE));
    }

    @Test
    void aChainOfPlayersLevelsItsLoad() {
        // Each of 20 players shares a link with the next, and all 21 links end at 20/21.
        Game.Builder game = Game.builder().resource("0", Cost.parse("x"));
        for (int i = 1; i <= 20; i++) {
            game.resource("" + i, Cost.parse("x"));
            game.player(
                    Player.builder("p" + i, 1).resources("" + (i - 1), "" + i).build());
        }

        assertPins(SocialOptimum.of(firstFit(game.build())).cost(), 400, 21);
    }

    @Test
    void everyPolymatroidGivesATightIntervalWithAFeasibleWitness() {
        for (long seed = 0; seed < 150; seed++) {
            Game game = shared(seed % 10 == 0 ? RandomGames.mixed(seed, 20, 10) : RandomGames.mixed(seed));
            SocialOptimum optimum = SocialOptimum.of(firstFit(game));

            assertTight(optimum.cost(), game.name());
            assertThat(Validator.validate(optimum.profile()).infeasibility()).isEmpty();
            assertHolds(
                    optimum.cost(),
                    totalCost(
                            game,
                            resource -> game.players().stream()
                                    .map(player -> optimum.profile().load(player.id(), resource))
                                    .reduce(BigFraction.ZERO, BigFraction::add)));
        }
    }

    @Test
    void noProfileOfHalvesCostsLessThanEitherEnd() {
        for (long seed = 0; seed < 60; seed++) {
            RandomGames.Ranked ranked = RandomGames.ranked(seed, 2, 3);
            Game game = shared(ranked.game());
            BigFraction least = null;
            for (Map<String, Integer> first : strategies(ranked, game.players().get(0))) {
                for (Map<String, Integer> second :
                        strategies(ranked, game.players().get(1))) {
                    BigFraction cost = totalCost(
                            game, id -> new BigFraction(first.getOrDefault(id, 0) + second.getOrDefault(id, 0), 2));
                    least = least == null || cost.compareTo(least) < 0 ? cost : least;
                }
            }

            Interval cost = SocialOptimum.of(firstFit(game)).cost();

            assertThat(exact(cost.lower())).as("seed %d", seed).isLessThanOrEqualTo(least);
            assertThat(cost.upper().doubleValue()).isLessThan(Numbers.toDouble(least) + 1e-8);
        }
    }

    /** The game without its players' own costs. */
    private static Game shared(Game game) {
        Game.Builder shared = Game.builder().name(game.name().orElseThrow());
        game.resources().forEach(shared::resource);
        for (Player player : game.players()) {
            Player.Builder copy = player.toBuilder();
            player.costs()
                    .keySet()
                    .forEach(id -> copy.cost(id, game.resource(id).cost().orElseThrow()));
            shared.player(copy.build());
        }
        return shared.build();
    }

    private static BigFraction totalCost(Game game, Function<String, BigFraction> loads) {
        BigFraction total = BigFraction.ZERO;
        for (Resource resource : game.resources()) {
            BigFraction load = loads.apply(resource.id());
            total = total.add(load.multiply(resource.cost().orElseThrow().value(load.add(resource.background()))));
        }
        return total;
    }

    /** Every way to place a player's demand in halves, by brute force over the independently written ranks. */
    private static List<Map<String, Integer>> strategies(RandomGames.Ranked ranked, Player player) {
        List<String> own = ranked.game().resourcesOf(player.id());
        int demand = player.demand().multiply(2).intValue();
        Stream<Map<String, Integer>> rows = Stream.of(Map.of());
        for (String id : own) {
            int least = player.minimum(id).multiply(2).intValue();
            int most = player.cap(id).orElse(player.demand()).multiply(2).intValue();
            rows = rows.flatMap(row -> IntStream.rangeClosed(least, most).mapToObj(halves -> {
                Map<String, Integer> longer = new HashMap<>(row);
                longer.put(id, halves);
                return longer;
            }));
        }
        var rank = ranked.halves().getOrDefault(player.id(), set -> demand);
        return rows.filter(row -> own.stream().mapToInt(row::get).sum() == demand)
                .filter(row -> RandomConstraint.subsets(own).stream()
                        .allMatch(set -> set.stream().mapToInt(row::get).sum() <= rank.applyAsInt(set)))
                .toList();
    }
}
