package org.polynash.plugin;

import static java.math.BigInteger.ONE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.Comparator;
import java.util.Map;
import org.apache.commons.math3.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.optaplanner.core.api.score.ScoreExplanation;
import org.optaplanner.core.api.score.buildin.hardsoftbigdecimal.HardSoftBigDecimalScore;
import org.optaplanner.core.api.score.constraint.ConstraintMatchTotal;
import org.optaplanner.core.api.solver.SolutionManager;
import org.optaplanner.core.api.solver.SolverFactory;
import org.polynash.model.Cost;
import org.polynash.model.Game;
import org.polynash.model.GameFiles;
import org.polynash.model.PacketRule;
import org.polynash.model.Player;
import org.polynash.model.Problem;
import org.polynash.model.Verdict;
import org.polynash.model.testing.RandomGames;

class ExplanationTest {
    private static final SolutionManager<PacketSolution, HardSoftBigDecimalScore> MANAGER =
            SolutionManager.create(SolverFactory.create(PacketSolution.solverConfig()));
    private static final Game GAME = Game.builder()
            .resource("a", Cost.parse("x"))
            .resource("b", Cost.parse("x"))
            .player("ann", 4)
            .player("bob", 2)
            .player(Player.builder("cat", 1).resources("a").build())
            .build();

    @Test
    void namesEachDiscontentedPlayerWithItsBestExchangeAndGain() {
        ScoreExplanation<PacketSolution, HardSoftBigDecimalScore> explanation =
                MANAGER.explain(PacketSolution.of(GAME, PacketRule.given(1)));

        // All 7 packets are on a. Ann pays 4·7 and would pay 3·6 + 1; Bob pays 2·7 and would pay 6 + 1.
        assertThat(explanation.getJustificationList(Grievance.class))
                .extracting(grievance -> grievance.bestExchange().orElseThrow())
                .containsExactlyInAnyOrder(
                        new Verdict.Deviation("ann", "a", "b", new BigFraction(9)),
                        new Verdict.Deviation("bob", "a", "b", new BigFraction(7)));
        assertThat(explanation.getIndictmentMap()).containsOnlyKeys("ann", "bob");
        assertThat(explanation.getScore().softScore()).isEqualByComparingTo("-16");
        assertThat(explanation.getSummary()).contains("ann gains 9 by moving a packet from a to b");
    }

    @Test
    void namesInfeasiblePlayersAndJudgesNoExchangeThen() {
        PacketSolution solution = PacketSolution.of(GAME, PacketRule.given(1));
        solution.assignments().get(0).setPackets(ONE);

        ScoreExplanation<PacketSolution, HardSoftBigDecimalScore> explanation = MANAGER.explain(solution);

        assertThat(explanation.getJustificationList(Grievance.class))
                .singleElement()
                .asString()
                .startsWith("player \"ann\" places less than its demand, by 3");
        assertThat(explanation.getIndictmentMap().get("ann").getScore().hardScore())
                .isEqualByComparingTo("-3");
        assertThatThrownBy(solution::result).hasMessageContaining("needs a feasible profile");
    }

    @Test
    void matchesAddUpToTheScoreAndHoldTheValidatorsDeviation() {
        for (long seed = 0; seed < 20; seed++) {
            Problem problem = seed % 2 == 0 ? RandomGames.mixed(seed) : RandomGames.markets(seed);
            PacketSolution solution = PacketSolution.of(problem, PacketRule.paper());
            ScoreExplanation<PacketSolution, HardSoftBigDecimalScore> explanation = MANAGER.explain(solution);

            assertThat(explanation.getConstraintMatchTotalMap().values().stream()
                            .map(ConstraintMatchTotal::getScore)
                            .reduce(HardSoftBigDecimalScore.ZERO, HardSoftBigDecimalScore::add))
                    .isEqualByComparingTo(explanation.getScore());
            assertThat(explanation.getJustificationList(Grievance.class).stream()
                            .map(grievance ->
                                    grievance.bestExchange().orElseThrow().gain())
                            .max(Comparator.naturalOrder()))
                    .isEqualTo(solution.result().verdict().deviation().map(Verdict.Deviation::gain));
        }
    }

    @Test
    void aFirmsMoveIsToldAsOutputAndNotAsIdleCapacity() {
        Problem market =
                GameFiles.read(new ByteArrayInputStream("""
                kind: oligopoly
                markets: [{id: city, price: 100 - x}]
                firms: [{id: f, plants: [{id: cheap, cost: x, capacity: 40}, {id: dear, cost: 20x, capacity: 40}]}]
                """.getBytes(StandardCharsets.UTF_8)), "m.yaml", Map.of());
        PacketSolution solution = PacketSolution.of(market, PacketRule.given(1));
        // It sells 40 and leaves all of the cheap plant idle.
        solution.assignments()
                .forEach(count ->
                        count.setPackets(BigInteger.valueOf(count.resource().equals("dear") ? 0 : 40)));

        String action = "by moving a packet of output from plant dear to plant cheap";
        assertThat(MANAGER.explain(solution).getSummary()).contains("f gains 19 " + action);
        assertThat(solution.result().verdict().toString()).contains(action);
    }
}
