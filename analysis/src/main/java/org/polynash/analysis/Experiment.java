package org.polynash.analysis;

import java.io.InputStream;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.polynash.analysis.internal.batch.Batch;
import org.polynash.analysis.internal.batch.Config;
import org.polynash.analysis.internal.batch.ConfigReader;
import org.polynash.analysis.internal.batch.ConfigRuns;
import org.polynash.analysis.internal.batch.Shard;
import org.polynash.analysis.internal.design.StudySweep;
import org.polynash.model.InvalidFileException;
import org.polynash.model.InvalidGameException;
import org.polynash.model.internal.document.Documents;
import org.polynash.model.internal.document.Node;

/**
 * The runs of a config file: every combination of its games, parameters, solvers and seeds. Immutable.
 *
 * <pre>{@code
 * Findings findings = Experiment.read(Path.of("sweep.yaml")).withThreads(4).run();
 * }</pre>
 */
public final class Experiment {
    /** Exactly one of these two is present. */
    private final @Nullable Config config;

    private final @Nullable StudySweep study;
    private final Path folder;
    private final int threads;
    private final Consumer<Progress> progress;

    private Experiment(
            @Nullable Config config,
            @Nullable StudySweep study,
            Path folder,
            int threads,
            Consumer<Progress> progress) {
        this.config = config;
        this.study = study;
        this.folder = folder;
        this.threads = threads;
        this.progress = progress;
    }

    /** Reads and checks a config and every file that it names. Any fault is an {@link InvalidFileException}. */
    public static Experiment read(Path file) {
        return of(Documents.read(file), file);
    }

    /** The config in a stream, which errors call by this name. Its paths are relative to the working folder. */
    public static Experiment read(InputStream in, String name) {
        return of(Documents.read(in, name), Path.of("run"));
    }

    private static Experiment of(Node root, Path file) {
        int cores = Runtime.getRuntime().availableProcessors();
        if (root.isMap()
                && root.find("study").isPresent()
                && root.find("choose").isEmpty()) {
            StudySweep study = new StudySweep(root, file);
            return new Experiment(null, study, study.output(), cores, step -> {});
        }
        Config config = ConfigReader.read(root, file);
        return new Experiment(config, null, config.output(), cores, step -> {});
    }

    /** Writes here, and not to the config's output. */
    public Experiment withOutput(Path folder) {
        return new Experiment(config, study, folder, threads, progress);
    }

    /** How many runs to make at once: one for each core, unless it is set. */
    public Experiment withThreads(int threads) {
        return new Experiment(config, study, folder, Batch.requireThreads(threads), progress);
    }

    /** Tells a listener, on the thread that calls {@link #run}, of the start and of each run. */
    public Experiment withProgress(Consumer<Progress> listener) {
        return new Experiment(config, study, folder, threads, listener);
    }

    public int runCount() {
        return study != null ? study.size() : games().runCount().intValueExact();
    }

    private Config games() {
        if (config == null) {
            throw new InvalidGameException(
                    "a config with a study cannot be run in shards. Maybe split its sweep in several configs.");
        }
        return config;
    }

    /**
     * Makes the runs that the output folder lacks, and writes the tables and the report.
     *
     * @throws InterruptedException with the finished runs kept, so that the next call goes on from there; a study starts anew
     */
    public Findings run() throws InterruptedException {
        return study != null
                ? study.run(folder, threads, progress)
                : ConfigRuns.run(games(), folder, threads, progress);
    }

    /**
     * Makes one part of the runs, and writes no table. Shards may run at the same time on machines that share the output
     * folder; {@link #run} afterwards finds their runs done.
     *
     * @param number which shard this is, from 1: it makes that run and every {@code count}-th after it
     * @throws InterruptedException with the finished runs kept
     */
    public void runShard(int number, int count) throws InterruptedException {
        ConfigRuns.runShard(games(), folder, new Shard(number, count), threads, progress);
    }
}
