package org.polynash.plugin;

import java.util.List;
import org.optaplanner.core.config.score.director.ScoreDirectorFactoryConfig;
import org.optaplanner.core.config.solver.SolverConfig;
import org.optaplanner.core.config.solver.termination.TerminationConfig;
import org.polynash.model.InvalidGameException;

/** The solver configs behind the facade's names, and users' own. */
final class SolverConfigs {
    static final List<String> HEURISTICS = List.of("tabu", "late-acceptance", "simulated-annealing");

    private SolverConfigs() {}

    /** The two exact solvers are built in code, like their XML resources, because loading XML takes half a second. */
    static SolverConfig named(String name) {
        if (HEURISTICS.contains(name)) {
            return SolverConfig.createFromXmlResource(
                    "org/polynash/plugin/" + name + ".xml", SolverConfigs.class.getClassLoader());
        }
        SolverConfig config = completed(new SolverConfig())
                .withTerminationConfig(new TerminationConfig().withBestScoreLimit("0hard/0soft"));
        return name.equals("default")
                ? config.withPhases(Phases.warmStart(), Phases.bestResponse())
                : config.withPhases(Phases.bestResponse());
    }

    /** A copy of a config with polynash's solution, entity and score wherever it names none. */
    static SolverConfig completed(SolverConfig config) {
        SolverConfig copy = new SolverConfig(config);
        if (copy.getSolutionClass() == null) {
            copy.setSolutionClass(PacketSolution.class);
        }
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
