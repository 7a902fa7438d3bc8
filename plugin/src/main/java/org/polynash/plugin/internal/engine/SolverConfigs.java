package org.polynash.plugin.internal.engine;

import java.util.List;
import org.optaplanner.core.api.score.calculator.IncrementalScoreCalculator;
import org.optaplanner.core.config.heuristic.selector.common.SelectionOrder;
import org.optaplanner.core.config.heuristic.selector.move.factory.MoveIteratorFactoryConfig;
import org.optaplanner.core.config.localsearch.LocalSearchPhaseConfig;
import org.optaplanner.core.config.localsearch.LocalSearchType;
import org.optaplanner.core.config.score.director.ScoreDirectorFactoryConfig;
import org.optaplanner.core.config.solver.SolverConfig;
import org.optaplanner.core.config.solver.termination.TerminationConfig;
import org.optaplanner.core.impl.heuristic.selector.move.factory.MoveIteratorFactory;
import org.optaplanner.core.impl.solver.termination.Termination;
import org.polynash.model.InvalidGameException;

/** The solver configs behind the facade's names, and users' own. Like XML configs, they give classes by name. */
public final class SolverConfigs {
    public static final List<String> HEURISTICS = List.of("tabu", "late-acceptance", "simulated-annealing");

    /** The solvers that reach an integral equilibrium wherever one must exist. */
    static final List<String> COMPLETE = List.of("default", "best-response");

    private SolverConfigs() {}

    /** The two exact solvers are built in code, like their XML resources, because loading XML takes half a second. */
    public static SolverConfig named(String name) {
        if (HEURISTICS.contains(name)) {
            return SolverConfig.createFromXmlResource(
                    "org/polynash/plugin/" + name + ".xml", SolverConfigs.class.getClassLoader());
        }
        SolverConfig config = completed(name, new SolverConfig())
                .withTerminationConfig(new TerminationConfig().withBestScoreLimit("0hard/0soft"));
        LocalSearchPhaseConfig responses = phase(load("BestResponseSelector"));
        return name.equals("default")
                ? config.withPhases(phase(load("WarmStartSelector")), responses)
                : config.withPhases(responses);
    }

    /** A local search that takes a selector's moves until it has none. */
    @SuppressWarnings("removal") // No other termination can hear from a selector.
    public static LocalSearchPhaseConfig phase(Class<?> selector) {
        return new LocalSearchPhaseConfig()
                .withTerminationConfig(new TerminationConfig()
                        .withTerminationClass(load("NoMoveLeft").asSubclass(Termination.class)))
                .withLocalSearchType(LocalSearchType.HILL_CLIMBING)
                .withMoveSelectorConfig(new MoveIteratorFactoryConfig()
                        .withMoveIteratorFactoryClass(selector.asSubclass(MoveIteratorFactory.class))
                        .withSelectionOrder(SelectionOrder.ORIGINAL));
    }

    private static Class<?> load(String name) {
        try {
            return Class.forName("org.polynash.plugin." + name);
        } catch (ClassNotFoundException missing) {
            throw new IllegalStateException(missing);
        }
    }

    /** A copy of a config with polynash's solution, entity and score wherever it names none. */
    static SolverConfig completed(String name, SolverConfig config) {
        SolverConfig copy = new SolverConfig(config);
        Class<?> solution = load("PacketSolution");
        if (copy.getSolutionClass() != null && copy.getSolutionClass() != solution) {
            throw new InvalidGameException(
                    name + ": the solutionClass must be " + solution.getName() + ", or left out.");
        }
        copy.setSolutionClass(solution);
        if (copy.getEntityClassList() == null) {
            copy.withEntityClasses(load("PacketAssignment"));
        }
        if (copy.getScoreDirectorFactoryConfig() == null) {
            copy.setScoreDirectorFactoryConfig(new ScoreDirectorFactoryConfig()
                    .withIncrementalScoreCalculatorClass(
                            load("PacketScoreCalculator").asSubclass(IncrementalScoreCalculator.class)));
        }
        return copy;
    }

    /** OptaPlanner's deepest word on why it refused a config. */
    static InvalidGameException refusal(String name, Throwable failure) {
        Throwable root = failure;
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            root = cause.getMessage() != null ? cause : root;
        }
        String reason =
                root instanceof ClassNotFoundException ? "there is no class " + root.getMessage() : root.getMessage();
        return new InvalidGameException(name + ": OptaPlanner refuses this solver config: "
                + String.valueOf(reason).replaceAll("\\s+", " "));
    }
}
