package org.polynash.plugin.internal.exact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.polynash.model.Cost;
import org.polynash.model.Firm;
import org.polynash.model.Game;
import org.polynash.model.InvalidGameException;
import org.polynash.model.Limit;
import org.polynash.model.Oligopoly;
import org.polynash.model.PacketRule;
import org.polynash.model.Player;
import org.polynash.model.Problem;
import org.polynash.model.Profile;
import org.polynash.model.Resource;
import org.polynash.model.Result;
import org.polynash.model.internal.lattice.Packets;
import org.polynash.model.testing.BruteForce;
import org.polynash.model.testing.RandomGames;
import org.polynash.plugin.Polynash;
import org.polynash.plugin.internal.search.Cancellation;

class ExactEquilibriumTest {
    private static Profile exact(Problem problem) {
        Result result = Polynash.defaults().withPacketRule(PacketRule.exact()).solve(problem);
        assertThat(result.isEquilibrium()).isTrue();
        assertThat(result.verdict().maxRegret()).isZero();
        assertThat(result.verdict().slackValue()).isZero();
        return result.profile();
    }

    /** Two unit demands on two links, of which the second costs 1 + x. */
    private static Game.Builder twoLinks(Resource first) {
        return Game.builder()
                .resource(first)
                .resource("b", Cost.parse("1 + x"))
                .player("p", 1)
                .player("q", 1);
    }

    private static Resource link(String cost) {
        return Resource.of("a", Cost.parse(cost));
    }

    private static BigFraction toll(Profile profile) {
        return Packets.of(profile).tolls().ofRow(0).toFraction();
    }

    @Test
    void thePacketIsOneOverTheCommonDenominator() {
        Profile profile = exact(twoLinks(link("x")).build());
        assertThat(profile.load("p", "a")).isEqualTo(new BigFraction(2, 3));
        assertThat(profile.packetSize()).isEqualTo(new BigFraction(1, 3));
    }

    @Test
    void aLoadFarBelowTheFirstToleranceIsFound() {
        // The marginal costs are c on a and 1 + 3 y on b.
        Profile profile = exact(twoLinks(link("1.000000000000001")).build());
        assertThat(profile.load("p", "b"))
                .isEqualTo(new BigFraction(BigInteger.ONE, BigInteger.valueOf(3_000_000_000_000_000L)));
    }

    @Test
    void aBindingLimitHasItsExactToll() {
        // At 1/2 each, the marginal costs are 3/2 on a and 5/2 on b.
        Profile profile = exact(twoLinks(link("x").withLimit(1)).build());
        assertThat(profile.load("q", "a")).isEqualTo(BigFraction.ONE_HALF);
        assertThat(toll(profile)).isEqualTo(BigFraction.ONE);
    }

    @Test
    void aClosedResourceHasTheLeastTollThatKeepsItEmpty() {
        assertThat(toll(exact(twoLinks(link("1/7 + x").withLimit(0)).build()))).isEqualTo(new BigFraction(27, 7));
    }

    @Test
    void aWeightedLimitIsMetExactly() {
        // With q on a at y: 2/7 + 2 y = 1 + 12/7 - y + 1 - y, so y = 6/7; p's marginal costs are 10/7 and 18/7.
        Profile profile = exact(twoLinks(link("x"))
                .limit(Limit.builder("share")
                        .players(Map.of("p", 7))
                        .resources("a")
                        .cap(2)
                        .build())
                .build());
        assertThat(profile.load("p", "a")).isEqualTo(new BigFraction(2, 7));
        assertThat(profile.load("q", "a")).isEqualTo(new BigFraction(6, 7));
        assertThat(toll(profile)).isEqualTo(new BigFraction(8, 49));
    }

    @Test
    void cournotsDuopolyHasItsTextbookQuantities() {
        // Each firm sells (a - 2 own cost + other cost) / 3.
        Profile profile = exact(Oligopoly.builder()
                .market("m", Cost.parse("10 - x"))
                .firm(Firm.builder("f").cost(Cost.parse("x")).build())
                .firm(Firm.builder("g").cost(Cost.parse("2x")).build())
                .build());
        assertThat(List.of(profile.load("f", "m"), profile.load("g", "m")))
                .containsExactly(new BigFraction(10, 3), new BigFraction(7, 3));
    }

    @Test
    void noStrategyIsCheaperAtTheMarginalCostsUnderAnyConstraintConductOrOwner() {
        for (long seed = 0; seed < 40; seed++) {
            RandomGames.Ranked curved = RandomGames.ranked(seed, 4, 4);
            Game game = straightened(curved.game(), RandomGames.random(seed));
            Profile profile = exact(game);
            BruteForce brute = new BruteForce(new RandomGames.Ranked(game, curved.halves()), 1);
            for (Player player : game.players()) {
                List<String> own = game.resourcesOf(player.id());
                List<BigFraction> marginals = own.stream()
                        .map(id -> marginal(game, profile, player, id))
                        .toList();
                BigFraction paid = dot(
                        marginals,
                        own.stream().map(id -> profile.load(player.id(), id)).toList());
                assertThat(brute.strategies(player).stream()
                                .map(row -> dot(
                                        marginals,
                                        row.stream()
                                                .map(brute.packetSize()::multiply)
                                                .toList()))
                                .min(BigFraction::compareTo))
                        .as("seed %d, player %s", seed, player)
                        .contains(paid);
            }
        }
    }

    /** The same strategies, on lines that often tie or are flat, with any conduct and sometimes an owner. */
    private static Game straightened(Game curved, Random random) {
        Game.Builder game = Game.builder().conduct(new BigFraction(random.nextInt(4), 3));
        curved.resources().forEach(resource -> game.resource(resource.withCost(line(random))));
        for (Player player : curved.players()) {
            Player.Builder straight = player.toBuilder();
            player.costs().keySet().stream().sorted().forEach(id -> straight.cost(id, line(random)));
            game.player((player.costs().isEmpty() && random.nextBoolean() ? straight.owner("A") : straight).build());
        }
        return game.build();
    }

    private static Cost line(Random random) {
        return Cost.polynomial(random.nextInt(3), new BigFraction(random.nextInt(3), random.nextInt(1, 4)));
    }

    private static BigFraction marginal(Game game, Profile profile, Player player, String resource) {
        BigFraction total = game.resource(resource).background();
        BigFraction held = BigFraction.ZERO;
        for (Player other : game.players()) {
            boolean ours = other.id().equals(player.id())
                    || (other.owner().isPresent() && player.owner().isPresent());
            total = total.add(profile.load(other.id(), resource));
            held = ours ? held.add(profile.load(other.id(), resource)) : held;
        }
        Cost cost = player.costs()
                .getOrDefault(resource, game.resource(resource).cost().orElseThrow());
        return cost.value(total).add(game.conduct().multiply(held).multiply(cost.derivative(total)));
    }

    private static BigFraction dot(List<BigFraction> left, List<BigFraction> right) {
        return IntStream.range(0, left.size())
                .mapToObj(j -> left.get(j).multiply(right.get(j)))
                .reduce(BigFraction.ZERO, BigFraction::add);
    }

    @Test
    void anAnswerFarFromTheEquilibriumYieldsNone() {
        Game game = twoLinks(link("x")).build();
        BigInteger all = BigInteger.TEN.pow(12);
        Profile corner = Profile.builder(game, new BigFraction(BigInteger.ONE, all))
                .packets("p", "b", all)
                .packets("q", "b", all)
                .build();
        assertThat(ExactEquilibrium.near(Packets.of(corner), () -> {})).isEmpty();
        assertThatThrownBy(() -> ExactEquilibrium.near(Packets.of(corner), Cancellation.when(() -> true)))
                .isInstanceOf(CancellationException.class);
    }

    @Test
    void aCostNeedBeStraightOnlyWhereTheGameReaches() {
        Cost bendsAtThree = Cost.spline(0, List.of(0, 3, 4), List.of(1, 1, 9));
        assertThat(exact(twoLinks(Resource.of("a", bendsAtThree)).build()).load("p", "a"))
                .isEqualTo(new BigFraction(2, 3));
    }

    @Test
    void aCurvedCostIsRefusedWithTheReason() {
        assertThatThrownBy(() -> exact(twoLinks(link("x^2")).build()))
                .isInstanceOf(InvalidGameException.class)
                .hasMessageContaining("the cost of resource \"a\" is not a straight line");
    }

    @Test
    void aGamePastTheLimitIsRefusedBeforeAnySearch() {
        Game.Builder game = Game.builder();
        IntStream.range(0, 250).forEach(e -> game.resource("r" + e, Cost.polynomial(0, 1)));
        IntStream.range(0, 201).forEach(i -> game.player("p" + i, 1));
        assertThatThrownBy(() -> ExactEquilibrium.requireAffine(game.build()))
                .hasMessageContaining("50250 resources in all, past the limit of 50000");
    }
}
