package org.polynash.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.optaplanner.core.api.solver.Solver;
import org.optaplanner.core.api.solver.SolverFactory;
import org.optaplanner.core.config.heuristic.selector.common.SelectionOrder;
import org.optaplanner.core.config.heuristic.selector.move.composite.UnionMoveSelectorConfig;
import org.optaplanner.core.config.heuristic.selector.move.factory.MoveIteratorFactoryConfig;
import org.optaplanner.core.config.heuristic.selector.move.generic.SwapMoveSelectorConfig;
import org.optaplanner.core.config.localsearch.LocalSearchPhaseConfig;
import org.optaplanner.core.config.solver.EnvironmentMode;
import org.optaplanner.core.config.solver.SolverConfig;
import org.polynash.model.Game;
import org.polynash.model.Profile;
import org.polynash.model.Result;
import org.polynash.model.Verdict;
import org.polynash.plugin.BestResponseSelector;
import org.polynash.plugin.PacketSolution;
import org.polynash.plugin.Phases;
import org.polynash.plugin.Polynash;
import org.polynash.plugin.WarmStartSelector;
import org.polynash.reference.Validator;

@Timeout(180)
class EmbeddingExamplesTest {
    private static void assertEquilibrium(Profile profile) {
        Verdict verdict = Validator.validate(profile);
        assertThat(verdict.isIntegralEquilibrium()).as("%s", verdict).isTrue();
    }

    private static SolverConfig asserted(String resource) {
        return SolverConfig.createFromXmlResource(resource).withEnvironmentMode(EnvironmentMode.FULL_ASSERT);
    }

    @ParameterizedTest
    @ValueSource(classes = {Quickstart.class, OwnConfig.class, OwnDomain.class, Pinning.class, Leader.class})
    void everyProgramPrintsAnEquilibrium(Class<?> program) throws ReflectiveOperationException {
        assertThat(outputOf(program)).contains("an integral equilibrium").doesNotContain("not an equilibrium");
    }

    @ParameterizedTest
    @ValueSource(classes = {Transformer.class, Replanning.class})
    void everyProgramWithLimitsPrintsACertifiedPlanAndARefusal(Class<?> program) throws ReflectiveOperationException {
        assertThat(outputOf(program))
                .contains("certified: ", "there is no room")
                .doesNotContain("not certified");
    }

    private static String outputOf(Class<?> program) throws ReflectiveOperationException {
        PrintStream out = System.out;
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        System.setOut(new PrintStream(printed, true, StandardCharsets.UTF_8));
        try {
            program.getMethod("main", String[].class).invoke(null, (Object) new String[0]);
        } finally {
            System.setOut(out);
        }
        return printed.toString(StandardCharsets.UTF_8);
    }

    @Test
    void theQuickstartKeepsToItsRankFunctionAndSaysWhatWasTrusted() {
        Result result = Quickstart.solve();

        assertEquilibrium(result.profile());
        assertThat(result.isEquilibrium()).isTrue();
        // The two cheap links carry at most 5 of Bob's 6.
        assertThat(result.profile().load("bob", "radio")).isEqualTo(BigFraction.ONE);
        assertThat(result.warnings()).hasSize(2);
    }

    @Test
    void theTransformerHoldsAtTheTollThatLeavesTheCarIndifferent() {
        Result result = Transformer.solve(30);

        // The car takes prices, so 20 + 30/4 + toll = 30 + 18/4. At equal prices the fleet splits its 34 kWh evenly.
        assertThat(result.isEquilibrium()).isTrue();
        assertThat(result.limits())
                .map(limit -> Math.round(1000 * limit.toll().doubleValue()))
                .containsExactly(7000L, 0L, 0L, 0L);
        assertThat(result.limits()).map(limit -> Math.round(limit.load())).containsExactly(30L, 18L, 17L, 17L);
    }

    @Test
    void theOwnConfigExplainsTheStartAndEndsWithNobodyDiscontented() {
        SolverFactory<PacketSolution> factory = SolverFactory.create(asserted(OwnConfig.CONFIG));
        PacketSolution solved = factory.buildSolver().solve(OwnConfig.start());

        assertEquilibrium(solved.profile());
        assertThat(OwnConfig.explain(factory, solved)).isEmpty();
        // At the start all charge as early as they can, and the last hour is empty.
        assertThat(OwnConfig.explain(factory, OwnConfig.start()))
                .map(grievance -> grievance.player() + " "
                        + grievance.bestExchange().orElseThrow().to())
                .containsExactlyInAnyOrder("van-1 23:00", "van-2 23:00", "van-3 23:00");
    }

    @ParameterizedTest
    @EnumSource(names = {"ORIGINAL", "RANDOM"})
    void theSelectorsJoinOptaPlannersOwnInEitherOrder(SelectionOrder order) {
        SolverConfig config = asserted(OwnConfig.CONFIG);
        LocalSearchPhaseConfig mixed =
                (LocalSearchPhaseConfig) config.getPhaseConfigList().get(0);
        mixed.setMoveSelectorConfig(new UnionMoveSelectorConfig()
                .withSelectionOrder(order)
                .withMoveSelectors(
                        new MoveIteratorFactoryConfig().withMoveIteratorFactoryClass(BestResponseSelector.class),
                        new MoveIteratorFactoryConfig().withMoveIteratorFactoryClass(WarmStartSelector.class),
                        new SwapMoveSelectorConfig()));
        Solver<PacketSolution> union =
                SolverFactory.<PacketSolution>create(config.withPhases(mixed)).buildSolver();

        assertEquilibrium(union.solve(OwnConfig.start()).profile());
    }

    private static List<Polynash.Exchange> traceWith(Map<String, String> properties) {
        LocalSearchPhaseConfig phase = Phases.bestResponse();
        ((MoveIteratorFactoryConfig) phase.getMoveSelectorConfig()).setMoveIteratorFactoryCustomProperties(properties);
        List<Polynash.Exchange> trace = new ArrayList<>();
        assertEquilibrium(Polynash.defaults()
                .withSolverConfig("own", new SolverConfig().withPhases(phase))
                .withTrace(trace::add)
                .solve(Depot.withThreeVans())
                .profile());
        return trace;
    }

    @Test
    void eachCustomPropertyChangesTheSearch() {
        List<Polynash.Exchange> plain = traceWith(Map.of());

        assertThat(traceWith(Map.of("seed", "0", "sweepsPerLevel", "60", "bundled", "true")))
                .isEqualTo(plain);
        assertThat(traceWith(Map.of("seed", "7"))).isNotEqualTo(plain);
        assertThat(traceWith(Map.of("sweepsPerLevel", "1"))).isNotEqualTo(plain);
        assertThat(traceWith(Map.of("bundled", "false")))
                .isNotEqualTo(plain)
                .map(Polynash.Exchange::step)
                .doesNotHaveDuplicates();
    }

    private static DepotPlan solve(DepotPlan plan) {
        return SolverFactory.<DepotPlan>create(asserted(OwnDomain.CONFIG))
                .buildSolver()
                .solve(plan);
    }

    @Test
    void theOwnDomainKeepsTheEquilibriumAgainstItsSoftConstraint() {
        DepotPlan plan = solve(OwnDomain.unplanned());
        SolverConfig config = asserted(OwnDomain.CONFIG);
        config.setPhaseConfigList(config.getPhaseConfigList().subList(0, 2));
        DepotPlan early = SolverFactory.<DepotPlan>create(config).buildSolver().solve(OwnDomain.unplanned());

        assertEquilibrium(plan.profile());
        assertThat(plan.score().hardScore()).isZero();
        assertThat(plan.score().softScore()).isLessThan(early.score().softScore());
        // The building's own load falls through the evening, so the vans charge least in the first two hours.
        assertThat(plan.inspections()).map(Inspection::hour).containsExactlyInAnyOrder("20:00", "21:00");
    }

    @Test
    void theOwnDomainHonoursAPin() {
        DepotPlan start = OwnDomain.unplanned();
        start.packetCounts().subList(0, 4).forEach(charge -> charge.setPackets(0L));
        start.packetCounts().get(0).setPackets(110L);
        start.packetCounts().get(1).setPackets(90L);
        start.packetCounts().get(0).pinned = true;

        DepotPlan plan = solve(start);

        assertEquilibrium(plan.profile());
        assertThat(plan.packetCounts()).map(Charge::getPackets).startsWith(110L, 90L, 0L, 0L);
    }

    @Test
    void theEveningHasAnEquilibriumAfterEachEventAndOneRefusal() {
        List<Replanning.Replan> replans = Replanning.run();

        assertThat(replans).allMatch(replan -> replan.result().isEquilibrium());
        assertThat(replans).map(replan -> replan.result().players().size()).containsExactly(1, 2, 2, 2, 2, 2, 2, 1, 2);
        assertThat(replans.stream().flatMap(replan -> replan.refusal().stream()))
                .singleElement()
                .asString()
                .startsWith("there is no room");
        assertThat(replans.get(4).result().profile())
                .isEqualTo(replans.get(3).result().profile());
    }

    @Test
    void aPinnedVanIsBackgroundForTheOthers() {
        Result result = Pinning.solve();
        Game game = Depot.withThreeVans().withoutPlayer("van-1");
        game = game.withResource(game.resource("20:00").withBackground(30 + 11))
                .withResource(game.resource("21:00").withBackground(22 + 9));
        Profile.Builder others = Profile.builder(game, result.profile().packetSize());
        for (String van : List.of("van-2", "van-3")) {
            Depot.HOURS.forEach(
                    hour -> others.packets(van, hour, result.profile().packets(van, hour)));
        }

        assertEquilibrium(others.build());
        assertThat(result.players().get(0).loads()).isEqualTo(Map.of("20:00", 11.0, "21:00", 9.0));
        assertThat(result.verdict()).asString().endsWith("for the free players only");
    }

    @Test
    void theLeaderFindsTheLowestPeakOfAllTariffs() {
        double[] peaks = IntStream.range(0, 256)
                .mapToObj(digits ->
                        Leader.gameUnder(hour -> Leader.CENTS.get(digits >> 2 * Depot.HOURS.indexOf(hour) & 3)))
                .mapToDouble(
                        game -> Arrays.stream(Leader.loads(Polynash.defaults().solve(game)))
                                .max()
                                .orElseThrow())
                .toArray();
        assertThat(Leader.design().search().goal())
                .isCloseTo(Arrays.stream(peaks).min().orElseThrow(), org.assertj.core.api.Assertions.within(1e-9))
                .isLessThan(peaks[0]);
    }
}
