package org.polynash.analysis;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.polynash.analysis.internal.batch.Batch;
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
    private final Path output;
    private final int threads;
    private final boolean savesGames;
    private final List<Path> inputs;
    private final Consumer<Progress> progress;

    private StudyOptions(
            Polynash solver,
            Path output,
            int threads,
            boolean savesGames,
            List<Path> inputs,
            Consumer<Progress> progress) {
        this.solver = solver;
        this.output = output;
        this.threads = threads;
        this.savesGames = savesGames;
        this.inputs = inputs;
        this.progress = progress;
    }

    /** The default solver on every core, writing to {@code out/study}. */
    public static StudyOptions defaults() {
        return new StudyOptions(
                Polynash.defaults(),
                Path.of("out", "study"),
                Runtime.getRuntime().availableProcessors(),
                false,
                List.of(),
                now -> {});
    }

    /** Solves each game with this solver, at its packet rule and under its limits. */
    public StudyOptions withSolver(Polynash solver) {
        return new StudyOptions(solver, output, threads, savesGames, inputs, progress);
    }

    public StudyOptions withOutput(Path folder) {
        return new StudyOptions(solver, folder, threads, savesGames, inputs, progress);
    }

    /** How many games to solve at once. The tables do not depend on it. */
    public StudyOptions withThreads(int threads) {
        return new StudyOptions(solver, output, Batch.requireThreads(threads), savesGames, inputs, progress);
    }

    /** Whether each game and its result go to the output's folder {@code games}, for {@code polynash verify}. */
    public StudyOptions withSavedGames(boolean savesGames) {
        return new StudyOptions(solver, output, threads, savesGames, inputs, progress);
    }

    /** Names files that the study must not replace with one of its own. */
    public StudyOptions withInputs(List<Path> files) {
        return new StudyOptions(solver, output, threads, savesGames, List.copyOf(files), progress);
    }

    /** Tells a listener, on the thread that runs the study, of the start and of each step. */
    public StudyOptions withProgress(Consumer<Progress> listener) {
        return new StudyOptions(solver, output, threads, savesGames, inputs, listener);
    }

    public Polynash solver() {
        return solver;
    }

    public Path output() {
        return output;
    }

    public int threads() {
        return threads;
    }

    public boolean savesGames() {
        return savesGames;
    }

    public List<Path> inputs() {
        return inputs;
    }

    public Consumer<Progress> progress() {
        return progress;
    }
}
