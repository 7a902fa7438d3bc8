package org.polynash.plugin;

import static java.math.BigInteger.ZERO;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.polynash.model.Cost;
import org.polynash.model.Game;
import org.polynash.model.InvalidGameException;
import org.polynash.model.PacketRule;
import org.polynash.model.Player;
import org.polynash.model.Problem;
import org.polynash.model.Profile;
import org.polynash.model.Result;
import org.polynash.model.internal.number.Numbers;
import org.polynash.model.testing.RandomGames;

class PolynashTest {
    private static final Polynash DEFAULT = Polynash.defaults();

    /** By the first-order conditions each player puts 2/3 on a. */
    static Game twoLinks() {
        return Game.builder()
                .resource("a", Cost.parse("x"))
                .resource("b", Cost.parse("1 + x"))
                .player("p", 1)
                .player("q", 1)
                .build();
    }

    private static double load(Result result, String player, String resource) {
        return Numbers.toDouble(result.profile().load(player, resource));
    }

    @ParameterizedTest
    @ValueSource(strings = {"default", "best-response"})
    void findsTheClosedFormAtThePapersPacketSize(String solver) {
        Result result = DEFAULT.withSolver(solver).solve(twoLinks());

        assertThat(result.isEquilibrium()).isTrue();
        // 2 m² L δ (δ + 1) / ε = 2 · 4 · 1 · 1 · 2 · 10⁶.
        assertThat(result.profile().packetSize()).isEqualTo(new BigFraction(1, 16_000_000));
        assertThat(load(result, "p", "a")).isCloseTo(2 / 3.0, within(2e-7));
        assertThat(result.run().stop()).isEqualTo(Result.Stop.FINISHED);
    }

    @ParameterizedTest
    @ValueSource(doubles = {2, 2.5, 4})
    void equalPlayersOnPigousLinksMeetTheClosedForm(double exponent) {
        Game.Builder game =
                Game.builder().resource("flat", Cost.parse("1")).resource("steep", Cost.power(0, 1, exponent));
        IntStream.range(0, 4).forEach(i -> game.player("p" + i, 0.25));

        Result result = DEFAULT.solve(game.build());

        assertThat(result.isEquilibrium()).isTrue();
        assertThat(result.resources().get(1).load())
                .isCloseTo(Math.pow(4 / (4 + exponent), 1 / exponent), within(1e-6));
    }

    @Test
    void agreesWithTheReferenceSolverAtTheTruePacketSize() {
        Game game = Game.builder()
                .resource("a", Cost.parse("x^2"))
                .resource("b", Cost.parse("0.5 + x"))
                .resource("c", Cost.parse("0.2 + 2x"))
                .player(Player.builder("p", 1).cap("a", 0.5).build())
                .player(Player.builder("q", 1).cost("b", Cost.parse("2x")).build())
                .build();
        Polynash polynash = DEFAULT.withPacketRule(PacketRule.paper(0.05));

        Result reference = polynash.withSolver("reference").solve(game);
        Result plugin = polynash.solve(game);

        assertThat(reference.isEquilibrium()).isTrue();
        assertThat(plugin.isEquilibrium()).isTrue();
        // The rank gcd 1/2, over 2 · 9 · 3 · 1 · 2 / 0.05; L = 3 is the slope of x² at the reachable load 1.5.
        assertThat(reference.profile().packetSize())
                .isEqualTo(new BigFraction(1, 4320))
                .isEqualTo(plugin.profile().packetSize());
        for (String player : List.of("p", "q")) {
            for (String resource : List.of("a", "b", "c")) {
                assertThat(plugin.profile().packets(player, resource))
                        .isCloseTo(reference.profile().packets(player, resource), within(BigInteger.valueOf(3)));
            }
        }
    }

    static Stream<Problem> randomProblems() {
        return LongStream.rangeClosed(1, 15)
                .boxed()
                .flatMap(seed ->
                        Stream.of(RandomGames.capped(seed), RandomGames.mixed(seed), RandomGames.markets(seed)));
    }

    @ParameterizedTest
    @MethodSource("randomProblems")
    void bothExactSolversCertifyRandomProblemsUnderEveryPacketRule(Problem problem) {
        for (String solver : List.of("default", "best-response")) {
            for (PacketRule rule : List.of(PacketRule.paper(), PacketRule.auto(1e-4), PacketRule.given(0.5))) {
                Result result = DEFAULT.withSolver(solver).withPacketRule(rule).solve(problem);
                assertThat(result.isEquilibrium())
                        .as("%s at %s: %s", solver, rule, result)
                        .isTrue();
            }
        }
    }

    @Test
    void autoSolvesACostWithoutALipschitzConstant() {
        Game game = Game.builder()
                .resource("flat", Cost.parse("1"))
                .resource("root", Cost.power(0, 1, 1.5))
                .player("p", 1)
                .build();

        assertThatThrownBy(() -> DEFAULT.solve(game))
                .isInstanceOf(InvalidGameException.class)
                .hasMessageContaining("auto");
        Result result = DEFAULT.withPacketRule(PacketRule.auto(1e-9)).solve(game);
        assertThat(result.isEquilibrium()).isTrue();
        assertThat(load(result, "p", "root")).isCloseTo(Math.pow(0.4, 2 / 3.0), within(1e-8));
    }

    @ParameterizedTest
    @ValueSource(strings = {"default", "best-response", "tabu", "late-acceptance", "simulated-annealing"})
    void anEquilibriumStartAndAGameWithoutAMoveEndAtOnce(String solver) {
        Game game = twoLinks();
        Profile settled = DEFAULT.solve(game).profile();
        Game stuck = game.withPlayer(Player.builder("p", 1).cap(0.5).build())
                .withPlayer(Player.builder("q", 1).resources("b").build());

        Result again = DEFAULT.withSolver(solver).solve(game, settled);
        Result forced = DEFAULT.withSolver(solver).solve(stuck);

        assertThat(again.profile()).isEqualTo(settled);
        assertThat(List.of(again, forced))
                .allMatch(result -> result.isEquilibrium() && result.run().steps() == 0);
        assertThat(DEFAULT.withSolver(solver).solve(Game.builder().build()).isEquilibrium())
                .isTrue();
    }

    @Test
    void aStartMayBeCoarserAndInfeasible() {
        Game game = twoLinks();
        Profile start =
                Profile.builder(game, 0.5).packets("p", "b", BigInteger.TEN).build();

        assertThat(DEFAULT.withStepLimit(0).solve(game, start).profile().load("p", "b"))
                .isEqualTo(BigFraction.ONE);
        assertThat(DEFAULT.withSolver("best-response").solve(game, start).isEquilibrium())
                .isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"default", "best-response", "late-acceptance"})
    void theTraceLeadsFromTheStartToTheLastProfileAndIsReproducible(String solver) {
        Game game = RandomGames.capped(7, 5, 4);
        Polynash polynash = DEFAULT.withSolver(solver)
                .withPacketRule(PacketRule.given(0.125))
                .withSeed(3)
                .withStepLimit(100_000);
        Profile start = polynash.withStepLimit(0).solve(game).profile();
        List<Polynash.Exchange> trace = new ArrayList<>();
        List<Polynash.Exchange> again = new ArrayList<>();

        Result result = polynash.withTrace(trace::add).solve(game);
        polynash.withTrace(again::add).solve(game);

        assertThat(result.isEquilibrium()).isTrue();
        assertThat(trace).isNotEmpty().isEqualTo(again);
        Map<List<String>, BigInteger> moved = new HashMap<>();
        for (Polynash.Exchange exchange : trace) {
            moved.merge(
                    List.of(exchange.player(), exchange.from()),
                    exchange.packets().negate(),
                    BigInteger::add);
            moved.merge(List.of(exchange.player(), exchange.to()), exchange.packets(), BigInteger::add);
        }
        for (Player player : game.players()) {
            for (String resource : game.resourcesOf(player.id())) {
                assertThat(start.packets(player.id(), resource)
                                .add(moved.getOrDefault(List.of(player.id(), resource), ZERO)))
                        .isEqualTo(result.profile().packets(player.id(), resource));
            }
        }
    }

    /** Linear at every multiple of 1/32, where it is spot-checked, but with a dent around the equilibrium. */
    private record Dented() implements Cost {
        @Override
        public BigFraction value(BigFraction load) {
            boolean inDent =
                    load.compareTo(new BigFraction(51, 100)) > 0 && load.compareTo(new BigFraction(53, 100)) < 0;
            return inDent
                    ? load.subtract(load.subtract(new BigFraction(52, 100)).pow(2))
                    : load;
        }

        @Override
        public BigFraction derivative(BigFraction load) {
            return BigFraction.ONE;
        }

        @Override
        public Optional<BigFraction> lipschitz(BigFraction from, BigFraction to) {
            return Optional.of(BigFraction.ONE);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"default", "best-response"})
    void aCostThatTurnsOutNotToBeConvexEndsInAnError(String solver) {
        Game game = Game.builder()
                .resource("dented", new Dented())
                .resource("flat", Cost.parse("1.04"))
                .player("p", 1)
                .build();

        assertThatThrownBy(() -> DEFAULT.withSolver(solver).solve(game))
                .isInstanceOf(InvalidGameException.class)
                .hasMessageContainingAll("dented", "convex");
    }

    @Test
    void steepIrrationalCostsAreSentFromThePapersPacketSizeToAuto() {
        Game.Builder builder = Game.builder();
        IntStream.range(0, 10).forEach(server -> builder.resource("s" + server, Cost.exponential(0, 1 + server, 1)));
        IntStream.range(0, 100).forEach(job -> builder.player("j" + job, 4));
        Game game = builder.build();

        assertThatThrownBy(() -> DEFAULT.solve(game))
                .isInstanceOf(InvalidGameException.class)
                .hasMessageEndingWith("Maybe use the packet size auto.");
        assertThat(DEFAULT.withPacketRule(PacketRule.auto(1e-6)).solve(game).isEquilibrium())
                .isTrue();
    }

    @Test
    void theRuleExactGivesTheClosedFormInFractions() {
        Result result = DEFAULT.withPacketRule(PacketRule.exact()).solve(twoLinks());

        assertThat(result.isEquilibrium()).isTrue();
        assertThat(result.packetRule().kind()).isEqualTo(PacketRule.Kind.EXACT);
        assertThat(result.profile().load("p", "a")).isEqualTo(BigFraction.TWO_THIRDS);
        assertThat(DEFAULT.withPacketRule(PacketRule.exact())
                        .withStepLimit(0)
                        .solve(twoLinks())
                        .run()
                        .stop())
                .isEqualTo(Result.Stop.STEP_LIMIT);
    }
}
