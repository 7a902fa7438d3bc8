package org.polynash.plugin;

import java.util.List;
import java.util.Objects;
import org.optaplanner.core.config.heuristic.selector.common.SelectionOrder;
import org.optaplanner.core.config.heuristic.selector.move.factory.MoveIteratorFactoryConfig;
import org.optaplanner.core.config.localsearch.LocalSearchPhaseConfig;
import org.optaplanner.core.config.localsearch.LocalSearchType;
import org.optaplanner.core.config.score.director.ScoreDirectorFactoryConfig;
import org.optaplanner.core.config.solver.SolverConfig;
import org.optaplanner.core.config.solver.termination.TerminationConfig;
import org.optaplanner.core.impl.heuristic.selector.move.factory.MoveIteratorFactory;
import org.polynash.model.InvalidGameException;

/** The built-in solver configs, and what a config's phases say of how it searches. */
final class SolverConfigs {
    private SolverConfigs() {}

    /** The warm start, then best responses. Built in code, like its XML resource, because loading XML takes half a second. */
    static SolverConfig standard() {
        return untilZero().withPhases(Phases.warmStart(), Phases.bestResponse());
    }

    static SolverConfig bestResponses() {
        return untilZero().withPhases(Phases.bestResponse());
    }

    /** A heuristic's XML resource without its time limit, which the facade keeps itself. */
    static SolverConfig heuristic(String resource) {
        return SolverConfig.createFromXmlResource(
                        "org/polynash/plugin/" + resource + ".xml", SolverConfigs.class.getClassLoader())
                .withTerminationConfig(new TerminationConfig());
    }

    private static SolverConfig untilZero() {
        return completed("", new SolverConfig())
                .withTerminationConfig(new TerminationConfig().withBestScoreLimit("0hard/0soft"));
    }

    /** A local search that takes a selector's moves until it has none. */
    @SuppressWarnings("removal") // No other termination can hear from a selector.
    static LocalSearchPhaseConfig phase(Class<?> selector) {
        return new LocalSearchPhaseConfig()
                .withTerminationConfig(new TerminationConfig().withTerminationClass(NoMoveLeft.class))
                .withLocalSearchType(LocalSearchType.HILL_CLIMBING)
                .withMoveSelectorConfig(new MoveIteratorFactoryConfig()
                        .withMoveIteratorFactoryClass(selector.asSubclass(MoveIteratorFactory.class))
                        .withSelectionOrder(SelectionOrder.ORIGINAL));
    }

    /** For each phase, the class of its only selector, or {@code Object} if it works in another way. */
    static List<Class<?>> selectors(SolverConfig config) {
        return Objects.requireNonNullElse(config.getPhaseConfigList(), List.of()).stream()
                .<Class<?>>map(phase -> phase instanceof LocalSearchPhaseConfig search
                                && search.getMoveSelectorConfig() instanceof MoveIteratorFactoryConfig moves
                                && moves.getMoveIteratorFactoryClass() != null
                        ? moves.getMoveIteratorFactoryClass()
                        : Object.class)
                .toList();
    }

    /** A copy of a config with polynash's solution, entity and score wherever it names none. */
    static SolverConfig completed(String name, SolverConfig config) {
        SolverConfig copy = new SolverConfig(config);
        if (copy.getSolutionClass() != null && copy.getSolutionClass() != PacketSolution.class) {
            throw new InvalidGameException(
                    name + ": the solutionClass must be " + PacketSolution.class.getName() + ", or left out.");
        }
        copy.setSolutionClass(PacketSolution.class);
        if (copy.getEntityClassList() == null) {
            copy.withEntityClasses(PacketAssignment.class);
        }
        if (copy.getScoreDirectorFactoryConfig() == null) {
            copy.setScoreDirectorFactoryConfig(
                    new ScoreDirectorFactoryConfig().withIncrementalScoreCalculatorClass(PacketScoreCalculator.class));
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
