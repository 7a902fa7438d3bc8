package org.polynash.analysis;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.polynash.analysis.internal.study.RunOptions;
import org.polynash.plugin.Polynash;

/**
 * How a study solves its games, and where it writes. Immutable.
 *
 * <pre>{@code
 * StudyOptions options = StudyOptions.defaults().withOutput(Path.of("out/winter")).withSavedGames(true);
 * }</pre>
 */
public final class StudyOptions {
    private final Polynash solver;
    private final RunOptions run;
    private final List<Path> inputs;
    private final Consumer<Progress> progress;

    private StudyOptions(Polynash solver, RunOptions run, List<Path> inputs, Consumer<Progress> progress) {
        this.solver = solver;
        this.run = run;
        this.inputs = inputs;
        this.progress = progress;
    }

    /** The default solver on every core, writing to {@code out/study}. */
    public static StudyOptions defaults() {
        return new StudyOptions(Polynash.defaults(), new RunOptions(), List.of(), now -> {});
    }

    /** Solves each game with this solver, at its packet rule and under its limits. */
    public StudyOptions withSolver(Polynash solver) {
        return new StudyOptions(solver, run, inputs, progress);
    }

    public StudyOptions withOutput(Path folder) {
        return new StudyOptions(solver, run.with(copy -> copy.output.set(folder)), inputs, progress);
    }

    /** How many games to solve at once. The tables do not depend on it. */
    public StudyOptions withThreads(int threads) {
        return new StudyOptions(solver, run.with(copy -> copy.threads.set(threads)), inputs, progress);
    }

    /** Whether each game and its result go to the output's folder {@code games}, for {@code polynash verify}. */
    public StudyOptions withSavedGames(boolean savesGames) {
        return new StudyOptions(solver, run.with(copy -> copy.savesGames.set(savesGames)), inputs, progress);
    }

    /** Names files that the study must not replace with one of its own. */
    public StudyOptions withInputs(List<Path> files) {
        return new StudyOptions(solver, run, List.copyOf(files), progress);
    }

    /** Tells a listener, on the thread that runs the study, of the start and of each step. */
    public StudyOptions withProgress(Consumer<Progress> listener) {
        return new StudyOptions(solver, run, inputs, listener);
    }

    public Polynash solver() {
        return solver;
    }

    public Path output() {
        return run.output.get();
    }

    public int threads() {
        return run.threads.get();
    }

    public boolean savesGames() {
        return run.savesGames.get();
    }

    public List<Path> inputs() {
        return inputs;
    }

    public Consumer<Progress> progress() {
        return progress;
    }
}
