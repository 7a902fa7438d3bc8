package org.polynash.plugin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.optaplanner.core.api.score.ScoreExplanation;
import org.optaplanner.core.api.score.buildin.hardsoftbigdecimal.HardSoftBigDecimalScore;
import org.optaplanner.core.api.solver.SolutionManager;
import org.optaplanner.core.api.solver.Solver;
import org.optaplanner.core.api.solver.SolverFactory;
import org.optaplanner.core.config.solver.EnvironmentMode;
import org.polynash.model.Cost;
import org.polynash.model.Game;
import org.polynash.model.InvalidGameException;
import org.polynash.model.Limit;
import org.polynash.model.NoRoomException;
import org.polynash.model.PacketRule;
import org.polynash.model.Resource;
import org.polynash.model.Result;
import org.polynash.model.internal.lattice.Packets;

@Timeout(120)
class SharedLimitsTest {
    /** Each player puts 3 on a, at a marginal cost of 9 there and of 13 on b. So the toll is 4. */
    static final Game GAME = Game.builder()
            .resource(Resource.of("a", Cost.parse("x")).withLimit(6))
            .resource("b", Cost.parse("4 + x"))
            .player("ann", 6)
            .player("bob", 6)
            .build();

    private static final SolverFactory<PacketSolution> ASSERTED =
            SolverFactory.create(PacketSolution.solverConfig().withEnvironmentMode(EnvironmentMode.FULL_ASSERT));

    private static double toll(Result result) {
        return Packets.of(result.profile()).tolls().ofRow(0).toDouble();
    }

    @ParameterizedTest
    @ValueSource(strings = {"default", "best-response"})
    void aLimitedGameIsSolvedUnderAutoByDefault(String solver) {
        Result result = Polynash.defaults().withSolver(solver).solve(GAME);

        assertThat(result.isEquilibrium()).isTrue();
        assertThat(result.packetRule().kind()).isEqualTo(PacketRule.Kind.AUTO);
        assertThat(result.profile().load("ann", "a").doubleValue()).isCloseTo(3, within(1e-3));
        assertThat(toll(result)).isCloseTo(4, within(1e-3));
    }

    @ParameterizedTest
    @ValueSource(strings = {"default", "best-response", "reference", "tabu", "late-acceptance", "simulated-annealing"})
    void everySolverFindsTheTollOfWholePackets(String solver) {
        Result result = Polynash.defaults()
                .withSolver(solver)
                .withPacketRule(PacketRule.given(0.25))
                .withStepLimit(5000)
                .solve(GAME);

        assertThat(result.verdict().isIntegralEquilibrium()).as("%s", result).isTrue();
        assertThat(result.resources().get(0).load()).isEqualTo(6);
        assertThat(toll(result)).isCloseTo(4, within(1.0));
    }

    @ParameterizedTest
    @ValueSource(strings = {"default", "best-response", "tabu"})
    void noRoomIsThrownWithItsFigures(String solver) {
        Game tight = GAME.withResource(GAME.resource("b").withLimit(4));

        assertThatThrownBy(() -> Polynash.defaults().withSolver(solver).solve(tight))
                .isInstanceOfSatisfying(
                        NoRoomException.class,
                        fault -> assertThat(fault.leastFactor()).contains(new BigFraction(12, 10)));
    }

    @Test
    void aStoppedRunSaysThatItBreaksALimit() {
        Result result = Polynash.defaults().withStepLimit(0).solve(GAME);

        assertThat(result.run().stop()).isEqualTo(Result.Stop.STEP_LIMIT);
        assertThat(result.isEquilibrium()).isFalse();
        assertThat(result.verdict().brokenLimit()).isPresent();
    }

    @Test
    void aSolutionCarriesItsTollsIntoClonesAndChanges() {
        Solver<PacketSolution> solver = ASSERTED.buildSolver();
        PacketSolution solved = solver.solve(PacketSolution.of(GAME, PacketRule.given(0.001)));
        // At 2 each, the marginal costs are 6 and 16. Price takers then see 4 and 12, and one owner 8 and 20.
        solver.addProblemChange(GameChange.limit("a", 4));
        PacketSolution tighter = solver.solve(solved);
        solver.addProblemChange(GameChange.conduct("ann", 0).andThen(GameChange.conduct("bob", 0)));
        PacketSolution takers = solver.solve(tighter);
        solver.addProblemChange(GameChange.owner("ann", "fleet").andThen(GameChange.owner("bob", "fleet")));
        PacketSolution owned = solver.solve(tighter);

        assertThat(List.of(solved, tighter, takers, owned))
                .allMatch(solution -> solution.result().isEquilibrium());
        assertThat(toll(solved.result())).isCloseTo(4, within(0.01));
        assertThat(toll(tighter.result())).isCloseTo(10, within(0.01));
        assertThat(toll(takers.result())).isCloseTo(8, within(0.01));
        assertThat(toll(owned.result())).isCloseTo(12, within(0.01));
    }

    @Test
    void aChangeThatLeavesNoRoomIsRefused() {
        List<InvalidGameException> refusals = new ArrayList<>();
        Solver<PacketSolution> solver = ASSERTED.buildSolver();
        solver.addProblemChange(GameChange.limit("b", 1).onRefusal(refusals::add));

        assertThat(solver.solve(PacketSolution.of(GAME, PacketRule.given(1))).problem())
                .isSameAs(GAME);
        assertThat(refusals).singleElement().isInstanceOf(NoRoomException.class);
    }

    private static ScoreExplanation<PacketSolution, HardSoftBigDecimalScore> explainedAt(int annOnA) {
        PacketSolution solution = ASSERTED.buildSolver().solve(PacketSolution.of(GAME, PacketRule.given(0.5)));
        solution.assignments().get(0).setPackets(BigInteger.valueOf(annOnA));
        solution.assignments().get(1).setPackets(BigInteger.valueOf(12 - annOnA));
        solution.assignments().subList(2, 4).forEach(bob -> bob.setPackets(BigInteger.valueOf(6)));
        return SolutionManager.<PacketSolution, HardSoftBigDecimalScore>create(ASSERTED)
                .explain(solution);
    }

    @Test
    void aBrokenLimitIsAHardMatchAndAnIdleTollASoftOne() {
        assertThat(explainedAt(9).getScore().hardScore()).isEqualByComparingTo("-3");
        assertThat(explainedAt(9).getJustificationList(LimitGrievance.class))
                .singleElement()
                .hasToString("the limit on resource \"a\" allows 6, and is exceeded by 1.5");
        assertThat(explainedAt(4).getScore().isFeasible()).isTrue();
        assertThat(explainedAt(4).getJustificationList(LimitGrievance.class))
                .singleElement()
                .asString()
                .endsWith("but room for 1");
    }

    @Test
    void aPacketSolutionOfALimitedGameMeetsEpsilonUnderTheDefaultRule() {
        Game steep = GAME.withResource(GAME.resource("b").withCost(Cost.parse("4 + 700x")));

        assertThat(ASSERTED.buildSolver()
                        .solve(PacketSolution.of(steep, PacketRule.standard()))
                        .result()
                        .isEquilibrium())
                .isTrue();
    }

    @Test
    void ownEntitiesRefuseALimitWhoseTollDoesNotFollowFromTheCounts() {
        Game weighted = GAME.withLimit(
                Limit.builder("noise").resources(Map.of("a", 2, "b", 3)).cap(40).build());

        assertThatThrownBy(() -> PacketGame.of(weighted, 1)).hasMessageEndingWith("Maybe use PacketSolution.");
    }

    @ParameterizedTest
    @ValueSource(strings = {"default", "best-response"})
    void aWeightedLimitIsCertifiedByItsRegretBound(String solver) {
        // 3 X + 2 (12 - X) is at most 29, so X = 5. The marginal costs are then 7.5 on a and 14.5 on b.
        Game weighted = GAME.withLimit(
                Limit.builder("noise").resources(Map.of("a", 3, "b", 2)).cap(29).build());

        Result result = Polynash.defaults().withSolver(solver).solve(weighted);

        assertThat(result.isEquilibrium()).isTrue();
        assertThat(result.resources().get(0).load()).isCloseTo(5, within(1e-4));
        assertThat(result.profile().toll("noise", null).doubleValue()).isCloseTo(7, within(1e-3));
    }

    @ParameterizedTest
    @ValueSource(strings = {"default", "best-response"})
    void aGivenPacketSizeWithoutAnEquilibriumIsRefusedWithTheReason(String solver) {
        // Only both packets on b keep the limit. That leaves a slack of 4, too much for a toll, and without one a is
        // cheaper.
        Game game = Game.builder()
                .resource("a", Cost.parse("x"))
                .resource("b", Cost.parse("100 + x"))
                .player("ann", 2)
                .limit(Limit.builder("balance")
                        .resources(Map.of("a", 3, "b", -2))
                        .cap(0)
                        .build())
                .build();

        assertThatThrownBy(() -> Polynash.defaults()
                        .withSolver(solver)
                        .withPacketRule(PacketRule.given(1))
                        .solve(game))
                .isInstanceOf(InvalidGameException.class)
                .hasMessageContainingAll("none need exist", "balance", "auto");
    }
}
