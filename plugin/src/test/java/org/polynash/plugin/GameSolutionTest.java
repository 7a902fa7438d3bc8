package org.polynash.plugin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.optaplanner.core.api.domain.entity.PinningFilter;
import org.optaplanner.core.api.domain.entity.PlanningEntity;
import org.optaplanner.core.api.domain.entity.PlanningPin;
import org.optaplanner.core.api.domain.solution.PlanningEntityCollectionProperty;
import org.optaplanner.core.api.domain.solution.PlanningScore;
import org.optaplanner.core.api.domain.solution.PlanningSolution;
import org.optaplanner.core.api.domain.solution.ProblemFactProperty;
import org.optaplanner.core.api.domain.valuerange.CountableValueRange;
import org.optaplanner.core.api.domain.valuerange.ValueRangeFactory;
import org.optaplanner.core.api.domain.valuerange.ValueRangeProvider;
import org.optaplanner.core.api.domain.variable.PlanningVariable;
import org.optaplanner.core.api.score.buildin.hardsoftlong.HardSoftLongScore;
import org.optaplanner.core.api.score.stream.Constraint;
import org.optaplanner.core.api.score.stream.ConstraintFactory;
import org.optaplanner.core.api.score.stream.ConstraintProvider;
import org.optaplanner.core.api.score.stream.ConstraintStreamImplType;
import org.optaplanner.core.api.solver.SolutionManager;
import org.optaplanner.core.api.solver.Solver;
import org.optaplanner.core.api.solver.SolverFactory;
import org.optaplanner.core.config.localsearch.LocalSearchPhaseConfig;
import org.optaplanner.core.config.localsearch.LocalSearchType;
import org.optaplanner.core.config.phase.PhaseConfig;
import org.optaplanner.core.config.solver.EnvironmentMode;
import org.optaplanner.core.config.solver.SolverConfig;
import org.optaplanner.core.config.solver.termination.TerminationConfig;
import org.optaplanner.core.impl.score.director.InnerScoreDirector;
import org.optaplanner.core.impl.solver.DefaultSolverFactory;
import org.polynash.model.Cost;
import org.polynash.model.Game;
import org.polynash.model.InvalidGameException;
import org.polynash.model.Player;
import org.polynash.model.Resource;
import org.polynash.model.internal.game.IndexedGame;
import org.polynash.model.internal.lattice.Packets;
import org.polynash.model.testing.RandomGames;
import org.polynash.reference.Validator;

public class GameSolutionTest {
    private static final Game GAME = Game.builder()
            .resource("a", Cost.parse("x"))
            .resource("b", Cost.parse("x"))
            .player("ann", 6)
            .player("bob", 4)
            .build();
    private static final SolverFactory<Plan> FULL =
            factory(Phases.feasibleStart(), Phases.warmStart(), Phases.bestResponse());
    private static final SolverFactory<Plan> RESPONSES = factory(Phases.bestResponse());

    @PlanningEntity
    public static class Share implements PacketCount {
        String player;
        String resource;

        @PlanningPin
        private boolean locked;

        boolean frozen;
        int reads;

        @PlanningVariable(valueRangeProviderRefs = "amounts")
        Long amount;

        @Override
        public String player() {
            return player;
        }

        @Override
        public String resource() {
            return resource;
        }

        @Override
        public Long getPackets() {
            reads++;
            return amount;
        }

        @Override
        public void setPackets(Long packets) {
            amount = packets;
        }

        @Override
        public String packetVariable() {
            return "amount";
        }

        @Override
        public boolean isFrozen() {
            return frozen;
        }
    }

    @PlanningEntity(pinningFilter = Always.class)
    public static class Filtered extends Share {}

    public static class Always implements PinningFilter<Plan, Filtered> {
        @Override
        public boolean accept(Plan plan, Filtered share) {
            return true;
        }
    }

    @PlanningSolution
    public static class Plan implements GameSolution {
        @ProblemFactProperty
        PacketGame game;

        @PlanningEntityCollectionProperty
        List<Share> shares = new ArrayList<>();

        @PlanningScore
        HardSoftLongScore score;

        @ValueRangeProvider(id = "amounts")
        public CountableValueRange<Long> getAmounts() {
            return ValueRangeFactory.createLongValueRange(0, 100);
        }

        @Override
        public PacketGame packetGame() {
            return game;
        }

        @Override
        public List<Share> packetCounts() {
            return shares;
        }
    }

    /** The soft constraint likes nothing better than a plan of zeros. */
    public static class Rules implements ConstraintProvider {
        @Override
        public Constraint[] defineConstraints(ConstraintFactory factory) {
            return new Constraint[] {
                EquilibriumConstraint.of(factory, Share.class, HardSoftLongScore.ONE_HARD),
                factory.forEach(Share.class)
                        .penalizeLong(HardSoftLongScore.ONE_SOFT, share -> Math.abs(share.amount))
                        .asConstraint("Load")
            };
        }
    }

    private static SolverFactory<Plan> factory(PhaseConfig<?>... phases) {
        return SolverFactory.create(config(phases));
    }

    private static SolverConfig config(PhaseConfig<?>... phases) {
        return new SolverConfig()
                .withSolutionClass(Plan.class)
                .withEntityClasses(Share.class)
                .withConstraintProviderClass(Rules.class)
                .withConstraintStreamImplType(ConstraintStreamImplType.BAVET)
                .withEnvironmentMode(EnvironmentMode.FULL_ASSERT)
                .withPhases(phases);
    }

    private static Plan plan(Game game, Number packetSize, Supplier<Long> counts) {
        Plan plan = new Plan();
        plan.game = PacketGame.of(game, packetSize);
        for (Player player : game.players()) {
            for (String resource : game.resourcesOf(player.id())) {
                plan.shares.add(share(new Share(), player.id(), resource, counts.get()));
            }
        }
        return plan;
    }

    private static Plan plan(long... counts) {
        return plan(GAME, 1, Arrays.stream(counts).iterator()::next);
    }

    private static Share share(Share share, String player, String resource, Long amount) {
        share.player = player;
        share.resource = resource;
        share.amount = amount;
        return share;
    }

    private static long penalty(Plan plan) {
        return -SolutionManager.<Plan, HardSoftLongScore>create(FULL)
                .update(plan)
                .hardScore();
    }

    @Test
    void everyStartEndsInAnEquilibriumWhateverTheOrderOfEntities() {
        for (long seed = 0; seed < 16; seed++) {
            Random random = RandomGames.random(seed);
            Game game = RandomGames.mixed(seed);
            int kind = (int) seed % 4;
            Supplier<Long> counts = kind == 0
                    ? () -> null
                    : kind == 1
                            ? () -> random.nextBoolean() ? null : Long.valueOf(random.nextInt(50))
                            : kind == 2 ? () -> 0L : () -> random.nextInt(9000) - 1000L;
            Plan start = plan(game, IndexedGame.of(game).rankGcd().divide(1000), counts);
            Collections.shuffle(start.shares, random);

            Plan solved = (kind < 2 ? FULL : RESPONSES).buildSolver().solve(start);

            assertThat(Validator.validate(solved.profile()).isIntegralEquilibrium())
                    .as("seed %d", seed)
                    .isTrue();
            assertThat(solved.score.isFeasible()).isTrue();
        }
    }

    @Test
    void anInfeasibleProfileCostsMoreThanAnyFeasibleOne() {
        assertThat(penalty(plan(3, 3, 2, 2))).isZero();
        assertThat(penalty(plan(6, 0, 4, 0))).isEqualTo(2);
        assertThat(penalty(plan(3, 3, 2, 1))).isEqualTo(3);
        assertThat(penalty(plan(0, 0, 0, 0))).isEqualTo(4);
    }

    @Test
    void theExplanationGivesEachBestExchange() {
        // Ann pays 6·10 and would pay 5·9 + 1; Bob pays 4·10 and would pay 3·9 + 1.
        assertThat(SolutionManager.create(FULL).explain(plan(6, 0, 4, 0)).getJustificationList(Grievance.class))
                .map(Grievance::toString)
                .containsExactlyInAnyOrder(
                        "ann gains 14 by moving a packet from a to b", "bob gains 12 by moving a packet from a to b");
    }

    public static class RulesByKind implements ConstraintProvider {
        @Override
        public Constraint[] defineConstraints(ConstraintFactory factory) {
            return EquilibriumConstraint.byKind(factory, Share.class, HardSoftLongScore.ONE_HARD)
                    .toArray(Constraint[]::new);
        }
    }

    @Test
    void eachKindOfFaultHasItsConstraintAndIndictsItsEntities() {
        SolutionManager<Plan, HardSoftLongScore> manager =
                SolutionManager.create(SolverFactory.create(config().withConstraintProviderClass(RulesByKind.class)));
        Plan broken = plan(
                GAME.withResource(GAME.resource("a").withLimit(5)),
                1,
                List.of(6L, 0L, 0L, 3L).iterator()::next);
        var explained = manager.explain(broken);
        assertThat(explained.getConstraintMatchTotalMap().values())
                .map(total -> total.getConstraintName() + " " + total.getScore().hardScore())
                .containsExactlyInAnyOrder("Infeasible player -2", "Broken limit -1", "Unjudged player -1");
        assertThat(explained.getIndictmentMap())
                .containsOnlyKeys(
                        "ann",
                        "bob",
                        "the limit on resource \"a\"",
                        broken.shares.get(0),
                        broken.shares.get(2),
                        broken.shares.get(3));
        Plan unsettled = plan(3, 3, 4, 0);
        assertThat(manager.explain(unsettled).getIndictmentMap())
                .containsKeys("bob", unsettled.shares.get(2), unsettled.shares.get(3));
    }

    @Test
    void entitiesWithoutAGameAmongTheFactsHaveNoScore() {
        Plan plan = plan(0, 0, 0, 0);
        plan.game = null;
        assertThatThrownBy(() -> penalty(plan)).hasStackTraceContaining("@ProblemFactProperty");
    }

    @Test
    void aBanInTheGameIsKeptByThePhases() {
        Plan solved = FULL.buildSolver().solve(plan(GAME.withCap("ann", "a", 0), 1, () -> null));
        // Bob minimises y² + (4 - y)(10 - y), at 3.5.
        assertThat(solved.shares).extracting(Share::getPackets).isIn(List.of(0L, 6L, 3L, 1L), List.of(0L, 6L, 4L, 0L));
        assertThat(solved.score.hardScore()).isZero();
    }

    @Test
    void onePinnedEntityKeepsAllOfItsPlayersLoadsAsBackground() {
        Plan start = plan(6, 0, 4, 0);
        start.shares.get(3).locked = true;

        Plan solved = FULL.buildSolver().solve(start);

        // Ann minimises y(y + 4) + (6 - y)², at y = 2.
        assertThat(solved.shares).extracting(Share::getPackets).containsExactly(2L, 4L, 4L, 0L);
        assertThat(solved.score.hardScore()).isZero();
        assertThat(Validator.validate(solved.profile()))
                .asString()
                .startsWith("an integral")
                .endsWith("free players only");
        assertThat(solved.profile().problem()).isSameAs(start.profile().problem());
    }

    @Test
    void aPlayerThatTheGamePinsNeedsNoEntities() {
        Game pinned =
                GAME.withPlayer(Player.builder("bob", 4).pin(Map.of("a", 4)).build());
        Plan start = plan(pinned, 1, () -> null);
        start.shares.removeIf(share -> share.player.equals("bob"));

        assertThat(FULL.buildSolver().solve(start).shares)
                .extracting(Share::getPackets)
                .containsExactly(2L, 4L);
    }

    @Test
    void aProblemChangeMayReplaceTheGame() {
        PacketGame larger =
                PacketGame.of(GAME.withPlayer(Player.builder("ann", 10).build()), 1);
        Solver<Plan> solver = FULL.buildSolver();
        solver.addProblemChange((working, director) -> {
            director.removeProblemFact(working.game, game -> working.game = null);
            director.addProblemFact(larger, game -> working.game = game);
        });

        Plan solved = solver.solve(plan(3, 3, 2, 2));

        assertThat(solved.profile().problem()).isSameAs(larger.game());
        assertThat(Validator.validate(solved.profile()).isIntegralEquilibrium()).isTrue();
    }

    @Test
    void entitiesThatDoNotFitTheGameAreRefused() {
        Map<String, Consumer<Plan>> faults = Map.of(
                "player \"bob\" has no entity on \"b\"", plan -> plan.shares.remove(3),
                "player \"ann\" has two entities on \"a\"", plan -> plan.shares.add(share(new Share(), "ann", "a", 0L)),
                "no player \"cat\"", plan -> plan.shares.add(share(new Share(), "cat", "a", 0L)),
                "no resource \"c\"", plan -> plan.shares.add(share(new Share(), "ann", "c", 0L)),
                "Maybe use @PlanningPin", plan -> plan.shares.set(0, share(new Filtered(), "ann", "a", 0L)),
                "has an entity on \"b\", but may not use it",
                        plan -> plan.game = PacketGame.of(
                                GAME.withPlayer(
                                        Player.builder("bob", 4).resources("a").build()),
                                1));
        faults.forEach((message, fault) -> {
            Plan plan = plan(6, 0, 4, 0);
            fault.accept(plan);
            assertThatThrownBy(() -> FULL.buildSolver().solve(plan)).hasStackTraceContaining(message);
        });
    }

    @Test
    void aPacketSizeMustDivideTheDemandsIntoLongs() {
        assertThatThrownBy(() -> PacketGame.of(GAME, 4)).isInstanceOf(InvalidGameException.class);
        assertThatThrownBy(() -> PacketGame.of(GAME, 1e-19)).hasMessageContaining("more than a long holds");
        Plan solved = FULL.buildSolver().solve(plan(GAME, 1e-18, () -> null));
        assertThat(Validator.validate(solved.profile()).isIntegralEquilibrium()).isTrue();
    }

    @Test
    void aHalfFilledPinIsRefusedWithItsRemedy() {
        Plan start = plan(GAME, 1, () -> null);
        start.shares.get(0).locked = true;
        start.shares.get(0).amount = 0L;

        assertThatThrownBy(() -> FULL.buildSolver().solve(start))
                .hasStackTraceContaining("player \"ann\" is pinned, but has no count on \"b\"")
                .hasStackTraceContaining("isFrozen");
        assertThatThrownBy(start::profile).isInstanceOf(InvalidGameException.class);
    }

    @ParameterizedTest
    @CsvSource({"0, 0", "9999, 0", "6, 0", "7, -1"})
    void aPinnedPlayerThatMissesItsDemandOrBreaksItsCapNeverPasses(long onA, long onB) {
        Game capped = GAME.withPlayer(Player.builder("ann", 6).cap(5).build());
        Plan plan = plan(capped, 1, List.of(onA, onB, 2L, 2L).iterator()::next);
        plan.shares.get(0).locked = true;

        assertThat(penalty(plan)).isEqualTo(3);
        assertThat(Validator.validate(plan.profile()).infeasibility())
                .get()
                .asString()
                .contains("ann");
        assertThatThrownBy(() -> FULL.buildSolver().solve(plan)).hasMessageStartingWith("the pinned player \"ann\"");
    }

    @Test
    void aSolutionWithPlayersButNoEntitiesHasNoScore() {
        Plan plan = plan(0, 0, 0, 0);
        plan.shares.clear();

        assertThatThrownBy(() -> penalty(plan)).hasStackTraceContaining("player \"ann\" has no entity on \"a\"");
    }

    @Test
    void aFrozenEntityFixesOneLoadAndLeavesTheRestFree() {
        Plan start = plan(GAME.withResource(Resource.of("c", Cost.parse("x"))).withoutPlayer("bob"), 0.5, () -> null);
        Share past = start.shares.get(0);
        past.amount = 0L;
        past.locked = true;
        past.frozen = true;

        Plan solved = FULL.buildSolver().solve(start);

        assertThat(solved.shares).extracting(Share::getPackets).containsExactly(0L, 6L, 6L);
        assertThat(solved.score.hardScore()).isZero();
        assertThat(Validator.validate(solved.profile()).isIntegralEquilibrium()).isTrue();
        past.amount = 9999L;
        assertThatThrownBy(start::profile).hasMessageContaining("is frozen at 9999 packets");
    }

    @Test
    void aLimitHoldsOnOwnEntitiesAndItsTollFollowsFromTheCounts() {
        Plan broken = plan(SharedLimitsTest.GAME, 1, List.of(6L, 0L, 3L, 3L).iterator()::next);

        Plan solved = FULL.buildSolver().solve(plan(SharedLimitsTest.GAME, 0.001, () -> null));

        assertThat(solved.shares.get(0).amount + solved.shares.get(2).amount).isEqualTo(6000);
        assertThat(solved.score.hardScore()).isZero();
        assertThat(Validator.validate(solved.profile()).isIntegralEquilibrium()).isTrue();
        assertThat(Packets.of(solved.profile()).tolls().ofRow(0).toDouble()).isBetween(3.99, 4.01);
        assertThat(penalty(broken)).isEqualTo(3);
        assertThat(SolutionManager.create(FULL).explain(broken).getJustificationList(LimitGrievance.class))
                .singleElement()
                .matches(LimitGrievance::isBroken);
    }

    @Test
    void aMoveRereadsOnlyTheEntitiesThatItTouched() {
        Plan plan = plan(RandomGames.capped(1, 40, 6), 0.01, () -> 0L);
        plan = FULL.buildSolver().solve(plan);
        Share moved = plan.shares.get(0);
        try (InnerScoreDirector<Plan, ?> director =
                ((DefaultSolverFactory<Plan>) FULL).getScoreDirectorFactory().buildScoreDirector(false, false)) {
            director.setWorkingSolution(plan);
            director.calculateScore();
            plan.shares.forEach(share -> share.reads = 0);

            director.beforeVariableChanged(moved, "amount");
            moved.amount++;
            director.afterVariableChanged(moved, "amount");
            director.triggerVariableListeners();

            assertThat(director.calculateScore()).asString().startsWith("-41hard");
            assertThat(plan.shares).filteredOn(share -> share.reads > 0).containsExactly(moved);
        }
    }

    @Test
    void optaPlannersOwnMovesAreScoredAsFromScratch() {
        LocalSearchPhaseConfig wander = new LocalSearchPhaseConfig()
                .withLocalSearchType(LocalSearchType.LATE_ACCEPTANCE)
                .withTerminationConfig(new TerminationConfig().withScoreCalculationCountLimit(300L));

        Plan solved =
                factory(wander, Phases.bestResponse()).buildSolver().solve(plan(SharedLimitsTest.GAME, 1, () -> 0L));

        assertThat(Validator.validate(solved.profile()).isIntegralEquilibrium()).isTrue();
    }

    @Test
    void pinnedCountsThatBreakASharedLimitNeverPass() {
        Plan plan = plan(SharedLimitsTest.GAME, 1, List.of(6L, 0L, 3L, 3L).iterator()::next);
        plan.shares.forEach(share -> share.locked = true);

        assertThat(penalty(plan)).isPositive();
        assertThat(Validator.validate(plan.profile()).brokenLimit()).isPresent();
    }

    @Test
    void moveThreadsWorkOnOwnEntities() {
        SolverConfig config = config(Phases.feasibleStart(), Phases.warmStart(), Phases.bestResponse())
                .withMoveThreadCount("2");

        Plan solved = SolverFactory.<Plan>create(config).buildSolver().solve(plan(GAME, 1, () -> null));

        assertThat(solved.shares).extracting(Share::getPackets).containsExactly(3L, 3L, 2L, 2L);
    }
}
