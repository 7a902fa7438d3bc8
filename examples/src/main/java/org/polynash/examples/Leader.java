package org.polynash.examples;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.optaplanner.core.api.domain.entity.PlanningEntity;
import org.optaplanner.core.api.domain.solution.PlanningEntityCollectionProperty;
import org.optaplanner.core.api.domain.solution.PlanningScore;
import org.optaplanner.core.api.domain.solution.PlanningSolution;
import org.optaplanner.core.api.domain.valuerange.ValueRangeProvider;
import org.optaplanner.core.api.domain.variable.PlanningVariable;
import org.optaplanner.core.api.score.buildin.hardmediumsoft.HardMediumSoftScore;
import org.optaplanner.core.api.score.calculator.EasyScoreCalculator;
import org.optaplanner.core.api.solver.SolverFactory;
import org.optaplanner.core.config.localsearch.LocalSearchPhaseConfig;
import org.optaplanner.core.config.localsearch.decider.acceptor.LocalSearchAcceptorConfig;
import org.optaplanner.core.config.localsearch.decider.forager.LocalSearchForagerConfig;
import org.optaplanner.core.config.solver.EnvironmentMode;
import org.optaplanner.core.config.solver.SolverConfig;
import org.optaplanner.core.config.solver.termination.TerminationConfig;
import org.polynash.model.Game;
import org.polynash.model.PacketRule;
import org.polynash.model.Result;
import org.polynash.plugin.Polynash;

/**
 * An ordinary OptaPlanner problem above the game: the depot chooses a tariff for each hour to cut its peak load, and
 * the vans answer each choice with an equilibrium.
 */
public final class Leader {
    static final List<Integer> CENTS = List.of(0, 2, 4, 6);

    /** It keeps its solver factory between calls, and serves any number of threads. */
    private static final Polynash FOLLOWERS = Polynash.defaults().withPacketRule(PacketRule.given(0.001));

    private Leader() {}

    /** The surcharge in one hour. */
    @PlanningEntity
    public static final class Tariff {
        @PlanningVariable(valueRangeProviderRefs = "centRange")
        Integer cents = 0;
    }

    /** A tariff for each hour, in their order. */
    @PlanningSolution
    public static final class Schedule {
        @PlanningEntityCollectionProperty
        List<Tariff> tariffs =
                Stream.generate(Tariff::new).limit(Depot.HOURS.size()).toList();

        @PlanningScore
        @Nullable
        HardMediumSoftScore score;

        @ValueRangeProvider(id = "centRange")
        public List<Integer> getCentRange() {
            return CENTS;
        }

        List<Integer> cents() {
            return tariffs.stream().map(tariff -> tariff.cents).toList();
        }
    }

    /** The lowest peak first, and then the lowest tariffs. */
    public static final class PeakCalculator implements EasyScoreCalculator<Schedule, HardMediumSoftScore> {
        @Override
        public HardMediumSoftScore calculateScore(Schedule schedule) {
            int tariffs = schedule.cents().stream().mapToInt(Integer::intValue).sum();
            return HardMediumSoftScore.of(0, -peakWatts(answer(schedule.cents())), -tariffs);
        }
    }

    /** The vans' equilibrium. It starts cold each time: a start from the last answer could end in another one. */
    static Result answer(List<Integer> cents) {
        Game game = Depot.withThreeVans();
        for (int hour = 0; hour < cents.size(); hour++) {
            game = game.withResource(game.resource(Depot.HOURS.get(hour)).withCost(Depot.price(cents.get(hour))));
        }
        return FOLLOWERS.solve(game);
    }

    static int peakWatts(Result result) {
        double peak = result.resources().stream()
                .mapToDouble(Result.ResourceOutcome::load)
                .max()
                .orElseThrow();
        return (int) Math.round(1000 * peak);
    }

    /** Tabu search with OptaPlanner's own change and swap moves. */
    static Schedule solve(EnvironmentMode mode) {
        SolverConfig config = new SolverConfig()
                .withEnvironmentMode(mode)
                .withSolutionClass(Schedule.class)
                .withEntityClasses(Tariff.class)
                .withEasyScoreCalculatorClass(PeakCalculator.class)
                .withPhases(new LocalSearchPhaseConfig()
                        .withAcceptorConfig(new LocalSearchAcceptorConfig().withEntityTabuSize(1))
                        .withForagerConfig(new LocalSearchForagerConfig().withAcceptedCountLimit(16))
                        .withTerminationConfig(new TerminationConfig().withStepCountLimit(10)));
        return SolverFactory.<Schedule>create(config).buildSolver().solve(new Schedule());
    }

    public static void main(String[] args) {
        System.out.println("peak without tariffs: " + peakWatts(answer(new Schedule().cents())) + " W");
        List<Integer> cents = solve(EnvironmentMode.REPRODUCIBLE).cents();
        Result result = answer(cents);
        System.out.println("peak with tariffs of " + cents + " cents: " + peakWatts(result) + " W");
        Depot.print(result.verdict());
    }
}
