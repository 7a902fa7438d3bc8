package org.polynash.analysis;

import java.io.InputStream;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.polynash.analysis.internal.batch.Batch;
import org.polynash.analysis.internal.batch.Config;
import org.polynash.analysis.internal.batch.ConfigReader;
import org.polynash.analysis.internal.batch.ConfigRuns;
import org.polynash.analysis.internal.batch.Shard;
import org.polynash.model.InvalidFileException;
import org.polynash.model.internal.document.Documents;

/**
 * The runs of a config file: every combination of its games, parameters, solvers and seeds. Immutable.
 *
 * <pre>{@code
 * Findings findings = Experiment.read(Path.of("sweep.yaml")).withThreads(4).run();
 * }</pre>
 */
public final class Experiment {
    private final Config config;
    private final Path folder;
    private final int threads;
    private final Consumer<Progress> progress;

    private Experiment(Config config, Path folder, int threads, Consumer<Progress> progress) {
        this.config = config;
        this.folder = folder;
        this.threads = threads;
        this.progress = progress;
    }

    /** Reads and checks a config and every file that it names. Any fault is an {@link InvalidFileException}. */
    public static Experiment read(Path file) {
        return of(ConfigReader.read(Documents.read(file), file));
    }

    /** The config in a stream, which errors call by this name. Its paths are relative to the working folder. */
    public static Experiment read(InputStream in, String name) {
        return of(ConfigReader.read(Documents.read(in, name), Path.of("run")));
    }

    private static Experiment of(Config config) {
        return new Experiment(config, config.output(), Runtime.getRuntime().availableProcessors(), step -> {});
    }

    /** Writes here, and not to the config's output. */
    public Experiment withOutput(Path folder) {
        return new Experiment(config, folder, threads, progress);
    }

    /** How many runs to make at once: one for each core, unless it is set. */
    public Experiment withThreads(int threads) {
        return new Experiment(config, folder, Batch.requireThreads(threads), progress);
    }

    /** Tells a listener, on the thread that calls {@link #run}, of the start and of each run. */
    public Experiment withProgress(Consumer<Progress> listener) {
        return new Experiment(config, folder, threads, listener);
    }

    public int runCount() {
        return config.runCount().intValueExact();
    }

    /**
     * Makes the runs that the output folder lacks, and writes the tables and the report.
     *
     * @throws InterruptedException with the finished runs kept, so that the next call goes on from there
     */
    public Findings run() throws InterruptedException {
        return ConfigRuns.run(config, folder, threads, progress);
    }

    /**
     * Makes one part of the runs, and writes no table. Shards may run at the same time on machines that share the output
     * folder; {@link #run} afterwards finds their runs done.
     *
     * @param number which shard this is, from 1: it makes that run and every {@code count}-th after it
     * @throws InterruptedException with the finished runs kept
     */
    public void runShard(int number, int count) throws InterruptedException {
        ConfigRuns.runShard(config, folder, new Shard(number, count), threads, progress);
    }
}
