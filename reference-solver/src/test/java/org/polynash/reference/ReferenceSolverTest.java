package org.polynash.reference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.apache.commons.math3.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.polynash.model.Constraint;
import org.polynash.model.Cost;
import org.polynash.model.Game;
import org.polynash.model.InvalidGameException;
import org.polynash.model.PacketRule;
import org.polynash.model.Player;
import org.polynash.model.Problem;
import org.polynash.model.Resource;
import org.polynash.model.Result;
import org.polynash.model.Verdict;
import org.polynash.model.testing.RandomGames;

class ReferenceSolverTest {
    /** Bob's one packet drives Alice's from the road that both prefer. */
    private static final Game ROADS = Game.builder()
            .resource("short", Cost.parse("2x"))
            .resource("long", Cost.parse("3"))
            .player("alice", 1)
            .player(Player.builder("bob", 3)
                    .minimum("long", 2)
                    .cost("long", Cost.parse("9"))
                    .build())
            .build();

    @Test
    void endsInAnEquilibriumOfEveryRandomProblem() {
        for (long seed = 0; seed < 60; seed++) {
            for (Problem problem :
                    List.of(RandomGames.capped(seed), RandomGames.mixed(seed), RandomGames.markets(seed))) {
                Verdict verdict = Solved.at(0.5, problem).verdict();
                assertThat(verdict.isIntegralEquilibrium())
                        .as("%s: %s", problem, verdict)
                        .isTrue();
            }
        }
    }

    @Test
    void countsThePacketsAboveTheMinimumsAndReportsEachExchange() {
        List<Verdict.Deviation> exchanges = new ArrayList<>();
        ReferenceSolver.Outcome outcome = ReferenceSolver.solve(ROADS, 1, new ReferenceSolver.Observer() {
            @Override
            public void exchanged(Verdict.Deviation exchange) {
                exchanges.add(exchange);
            }
        });
        assertThat(exchanges).containsExactly(new Verdict.Deviation("alice", "short", "long", BigFraction.ONE));
        assertThat(List.of(outcome.placements(), outcome.exchanges())).containsExactly(2L, 1L);
        assertThat(outcome.stopped()).isFalse();
    }

    @Test
    void atThePapersPacketSizeRegretIsWithinEpsilon() {
        // The marginal costs 2a + b and 1/2 + 2(1 - a) + (1 - b) are equal at a = b = 7/12.
        Game game = Game.builder()
                .resource("a", Cost.parse("x"))
                .resource("b", Cost.parse("0.5 + x"))
                .player("p", 1)
                .player("q", 1)
                .build();
        BigFraction size = PacketRule.paper(0.01).packetSize(game);
        Result result = Solved.at(size, game);
        assertThat(size).isEqualTo(new BigFraction(1, 1600));
        assertThat(result.verdict().maxRegret()).isLessThan(new BigDecimal("0.01"));
        assertThat(result.players())
                .hasSize(2)
                .allSatisfy(player -> assertThat(player.loads().get("a")).isCloseTo(7.0 / 12, within(2.0 / 1600)));
    }

    @Test
    void irrationalCostsMeetWhereTheirMarginalCostsDo() {
        // Alone, a player's marginal costs are (1 + a) e^a, which is 2e at 1, and 2.5 b^1.5, which is 20 at 4.
        Game game = Game.builder()
                .resource("a", Cost.exponential(20 - 2 * Math.E, 1, 1))
                .resource("b", Cost.power(0, 1, 1.5))
                .player("p", 5)
                .build();
        Result result = Solved.at(0.02, game);
        assertThat(result.isEquilibrium()).isTrue();
        assertThat(result.players().get(0).loads()).isEqualTo(Map.of("a", 1.0, "b", 4.0));
        assertThat(result.warnings())
                .singleElement()
                .asString()
                .contains("resource \"a\" (and 1 more) is irrational", "60 digits");
    }

    @Test
    void refusesMorePacketsThanItsLimit() {
        Game game = ROADS.withPlayer(Player.builder("alice", 2_000_000).build());
        assertThatThrownBy(() -> ReferenceSolver.solve(game, 1))
                .isInstanceOf(InvalidGameException.class)
                .hasMessageContainingAll("2000001 packets", "limit of 2000000", "Maybe use the default solver");
        assertThatThrownBy(() -> ReferenceSolver.solve(ROADS, 1e-30))
                .hasMessageContaining("2" + "0".repeat(30) + " packets");
    }

    @Test
    void aStopAtAnyStepLeavesAFeasibleProfile() {
        for (long seed = 0; seed < 40; seed++) {
            Problem problem = seed % 2 == 0 ? RandomGames.mixed(seed, 4, 4) : RandomGames.markets(seed, 3, 3);
            ReferenceSolver.Outcome whole = ReferenceSolver.solve(problem, 0.5);
            long needed = whole.placements() + whole.exchanges();
            long limit = RandomGames.random(seed).nextLong(needed + 1);
            ReferenceSolver.Outcome part = ReferenceSolver.solve(problem, 0.5, new ReferenceSolver.Observer() {
                @Override
                public boolean shouldStop(long steps) {
                    return steps >= limit;
                }
            });
            assertThat(part.placements() + part.exchanges()).isEqualTo(limit);
            assertThat(part.stopped()).isEqualTo(limit < needed);
            assertThat(Validator.validate(part.profile()).infeasibility()).isEmpty();
        }
    }

    @Test
    void anInterruptStopsItAndStaysSet() {
        Thread.currentThread().interrupt();
        ReferenceSolver.Outcome outcome = ReferenceSolver.solve(ROADS, 1e-5);
        assertThat(Thread.interrupted()).isTrue();
        assertThat(outcome.stopped()).isTrue();
        assertThat(outcome.placements()).isZero();
        assertThat(Validator.validate(outcome.profile()).infeasibility()).isEmpty();
    }

    @Test
    void aPinnedPlayerIsBackgroundThatNoVerdictCovers() {
        Map<String, BigFraction> loads = Map.of("r0", BigFraction.ONE_THIRD, "r2", new BigFraction(8, 3));
        for (long seed = 0; seed < 20; seed++) {
            Game game = RandomGames.mixed(seed, 3, 3);
            Game withBackground = game;
            for (String id : loads.keySet()) {
                Resource resource = game.resource(id);
                withBackground = withBackground.withResource(
                        resource.withBackground(resource.background().add(loads.get(id))));
            }
            Result pinned = Solved.at(
                    0.5, game.withPlayer(Player.builder("fixed", 3).pin(loads).build()));
            assertThat(pinned.isEquilibrium()).isTrue();
            assertThat(pinned.players().subList(0, 3))
                    .isEqualTo(Solved.at(0.5, withBackground).players());
            assertThat(pinned.profile().load("fixed", "r0")).isEqualTo(BigFraction.ONE_THIRD);
            assertThat(pinned.warnings())
                    .contains("player \"fixed\" is pinned, so the verdict covers the free players only.");
        }
    }

    @Test
    void aPinnedPlayerStillPays() {
        Result result = Solved.at(
                1,
                ROADS.withPlayer(Player.builder("alice", 1)
                        .pin(Map.of("short", 0.75, "long", 0.25))
                        .build()));
        assertThat(result.players().get(0).cost()).isEqualTo(0.75 * 3.5 + 0.25 * 3);
        assertThat(result.players().get(0).pinned()).isTrue();
        assertThat(result.resources().get(0).load()).isEqualTo(1.75);
    }

    @Test
    void aQueuePastItsKneeAndARankFunctionCarryWarnings() {
        Function<Number, List<String>> warnings = demand -> Solved.at(
                        1,
                        Game.builder()
                                .resource("server", Cost.mm1(10, 0.9))
                                .player("p", demand)
                                .build())
                .warnings();
        assertThat(warnings.apply(9)).isEmpty();
        assertThat(warnings.apply(10)).singleElement().asString().contains("\"server\" is past its maxUtilization");
        Player trusted = Player.builder("alice", 1)
                .constraint(Constraint.rankFunction(1, Set::size))
                .build();
        assertThat(Solved.at(1, ROADS.withPlayer(trusted)).warnings())
                .singleElement()
                .asString()
                .contains("rank function of player \"alice\"", "trusted");
    }
}
