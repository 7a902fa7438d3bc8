package org.polynash.plugin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.optaplanner.core.api.score.buildin.hardsoftbigdecimal.HardSoftBigDecimalScore;
import org.optaplanner.core.api.score.director.ScoreDirector;
import org.optaplanner.core.api.score.stream.ConstraintFactory;
import org.optaplanner.core.api.score.stream.ConstraintProvider;
import org.optaplanner.core.api.score.stream.ConstraintStreamImplType;
import org.optaplanner.core.api.solver.SolutionManager;
import org.optaplanner.core.api.solver.SolverFactory;
import org.optaplanner.core.config.heuristic.selector.move.factory.MoveIteratorFactoryConfig;
import org.optaplanner.core.config.localsearch.LocalSearchPhaseConfig;
import org.optaplanner.core.config.score.director.ScoreDirectorFactoryConfig;
import org.optaplanner.core.config.solver.EnvironmentMode;
import org.optaplanner.core.config.solver.SolverConfig;
import org.optaplanner.core.config.solver.termination.TerminationConfig;
import org.optaplanner.core.impl.heuristic.move.Move;
import org.optaplanner.core.impl.heuristic.selector.common.decorator.SelectionFilter;
import org.optaplanner.core.impl.phase.AbstractPhase;
import org.optaplanner.core.impl.phase.event.PhaseLifecycleListenerAdapter;
import org.optaplanner.core.impl.phase.scope.AbstractPhaseScope;
import org.optaplanner.core.impl.solver.DefaultSolver;
import org.polynash.model.Cost;
import org.polynash.model.Game;
import org.polynash.model.PacketRule;
import org.polynash.model.Player;
import org.polynash.model.Profile;
import org.polynash.model.Resource;
import org.polynash.model.Result;
import org.polynash.model.testing.RandomGames;

/** OptaPlanner's own options, on polynash's selectors. */
@Timeout(120)
public class SolverOptionsTest {
    private static final Game GAME = sixVans();

    private static Game sixVans() {
        Game.Builder game = Game.builder();
        IntStream.range(0, 4).forEach(hour -> game.resource("h" + hour, Cost.polynomial(8 - hour, 1)));
        IntStream.range(0, 6)
                .forEach(van -> game.player(
                        Player.builder("van-" + van, 10 + van).cap(7).build()));
        return game.build();
    }

    /** The cost x, which takes a selector's search past several polls. */
    private static final class Slow implements Cost {
        private final AtomicBoolean waited = new AtomicBoolean();

        @Override
        public BigFraction value(BigFraction load) {
            if (Thread.currentThread().getName().equals("polynash-search") && !waited.getAndSet(true)) {
                java.util.concurrent.locks.LockSupport.parkNanos(60_000_000);
            }
            return load;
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

    public static final class NotTheFirstPlayer implements SelectionFilter<PacketSolution, Move<PacketSolution>> {
        @Override
        public boolean accept(ScoreDirector<PacketSolution> scoreDirector, Move<PacketSolution> move) {
            String first =
                    scoreDirector.getWorkingSolution().assignments().get(0).player();
            return move.getPlanningEntities().stream()
                    .noneMatch(entity -> ((PacketAssignment) entity).player().equals(first));
        }
    }

    private static DefaultSolver<PacketSolution> solver(SolverConfig config) {
        return (DefaultSolver<PacketSolution>)
                SolverFactory.<PacketSolution>create(config).buildSolver();
    }

    private static LocalSearchPhaseConfig phase(String name, Consumer<MoveIteratorFactoryConfig> option) {
        LocalSearchPhaseConfig phase = name.equals("warm start") ? Phases.warmStart() : Phases.bestResponse();
        option.accept((MoveIteratorFactoryConfig) phase.getMoveSelectorConfig());
        return phase;
    }

    @ParameterizedTest
    @ValueSource(strings = {"warm start", "best response"})
    void aSlowSearchDoesNotUseUpTheSelectedCountLimit(String name) {
        Game game = PolynashTest.twoLinks().withResource(Resource.of("a", new Slow()));
        SolverConfig config =
                PacketSolution.solverConfig().withPhases(phase(name, selector -> selector.setSelectedCountLimit(1L)));

        Profile profile = solver(config)
                .solve(PacketSolution.of(game, PacketRule.paper()))
                .profile();

        assertThat(profile.load("p", "a").doubleValue()).isCloseTo(2 / 3.0, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource({"false, false", "true, false", "false, true"})
    void aFilterThatRejectsOnePlayersMovesLeavesTheOthersContent(boolean warm, boolean markets) {
        Consumer<MoveIteratorFactoryConfig> filter = selector -> selector.setFilterClass(NotTheFirstPlayer.class);
        SolverConfig config = PacketSolution.solverConfig().withEnvironmentMode(EnvironmentMode.FULL_ASSERT);
        config.withPhases(phase("warm start", filter), phase("best response", filter));
        config.setPhaseConfigList(config.getPhaseConfigList().subList(warm ? 0 : 1, 2));
        PacketSolution start = PacketSolution.of(markets ? RandomGames.markets(3, 4, 3) : GAME, PacketRule.given(0.01));
        DefaultSolver<PacketSolution> solver = solver(config);
        List<PacketSolution> ends = new ArrayList<>();
        solver.addPhaseLifecycleListener(new PhaseLifecycleListenerAdapter<>() {
            @Override
            public void phaseEnded(AbstractPhaseScope<PacketSolution> scope) {
                ends.add(scope.getScoreDirector().cloneWorkingSolution());
            }
        });

        solver.solve(start);

        PacketSolution end = ends.get(ends.size() - 1);
        assertThat(end.packets().counts()[0]).isEqualTo(start.packets().counts()[0]);
        assertThat(SolutionManager.create(SolverFactory.<PacketSolution>create(config))
                        .explain(end)
                        .getIndictmentMap())
                .containsOnlyKeys(start.assignments().get(0).player());
    }

    @ParameterizedTest
    @ValueSource(strings = {"default", "best-response", "tabu"})
    void moveThreadsGiveTheSameProfile(String name) {
        Function<String, Result> solve = threads -> Polynash.defaults()
                .withSolverConfig(name, SolverConfigsTest.resource(name).withMoveThreadCount(threads))
                .withPacketRule(PacketRule.given(0.25))
                .withStepLimit(2000)
                .solve(PolynashTest.twoLinks());

        assertThat(solve.apply("2").isEquilibrium()).isTrue();
        assertThat(solve.apply("2").profile())
                .isEqualTo(solve.apply(name.equals("tabu") ? "2" : "NONE").profile());
    }

    /** OptaPlanner warns of a step without a move unless the phase's termination holds by then. */
    @Test
    void eachPhaseEndsByItsTerminationAndSoWithoutAWarning() {
        SolverConfig config = PacketSolution.solverConfig().withTerminationConfig(new TerminationConfig());
        DefaultSolver<PacketSolution> solver = solver(config);
        List<Boolean> terminated = new ArrayList<>();
        solver.addPhaseLifecycleListener(new PhaseLifecycleListenerAdapter<>() {
            @Override
            public void phaseEnded(AbstractPhaseScope<PacketSolution> scope) {
                AbstractPhase<PacketSolution> phase =
                        (AbstractPhase<PacketSolution>) solver.getPhaseList().get(terminated.size());
                terminated.add(phase.getPhaseTermination().isPhaseTerminated(scope));
            }
        });

        assertThat(solver.solve(PacketSolution.of(GAME, PacketRule.paper()))
                        .result()
                        .isEquilibrium())
                .isTrue();
        assertThat(terminated).containsExactly(true, true);
    }

    @Test
    void theProblemScaleGrowsWithTheGameAndRandomValuesSpanTheirRange() {
        PacketSolution solution = PacketSolution.of(PolynashTest.twoLinks(), PacketRule.paper(1e-30));
        Iterator<BigInteger> values =
                solution.assignments().get(0).getPacketRange().createRandomIterator(new Random(1));

        assertThat(solver(PacketSolution.solverConfig())
                        .getSolverScope()
                        .getSolutionDescriptor()
                        .getProblemScale(solution))
                .isEqualTo(4L * Integer.MAX_VALUE);
        assertThat(Stream.generate(values::next).limit(20))
                .allMatch(solution.assignments().get(0).getPacketRange()::contains)
                .anyMatch(value -> value.bitLength() > 100);
    }

    /** A constraint stream, which is right only if it hears of each entity that changes. */
    public static final class LoadOnA implements ConstraintProvider {
        @Override
        public org.optaplanner.core.api.score.stream.Constraint[] defineConstraints(ConstraintFactory factory) {
            return new org.optaplanner.core.api.score.stream.Constraint[] {
                factory.forEach(PacketAssignment.class)
                        .filter(assignment -> assignment.resource().equals("a"))
                        .penalizeBigDecimal(
                                HardSoftBigDecimalScore.ONE_SOFT, assignment -> new BigDecimal(assignment.packets()))
                        .asConstraint("Load on a")
            };
        }
    }

    @Test
    void aUsersOwnScoreHearsOfEveryCountThatAMoveChanges() {
        SolverConfig config = PacketSolution.solverConfig()
                .withScoreDirectorFactory(new ScoreDirectorFactoryConfig()
                        .withConstraintProviderClass(LoadOnA.class)
                        .withConstraintStreamImplType(ConstraintStreamImplType.BAVET))
                .withEnvironmentMode(EnvironmentMode.FULL_ASSERT);

        PacketSolution solved =
                solver(config).solve(PacketSolution.of(PolynashTest.twoLinks(), PacketRule.given(0.001)));

        assertThat(solved.score().orElseThrow().softScore().doubleValue()).isCloseTo(-4000 / 3.0, within(3.0));
    }
}
