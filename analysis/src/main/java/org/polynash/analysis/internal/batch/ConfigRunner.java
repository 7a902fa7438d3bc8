package org.polynash.analysis.internal.batch;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.polynash.analysis.Findings;
import org.polynash.analysis.Progress;
import org.polynash.analysis.internal.output.AtomicFile;
import org.polynash.model.Profile;
import org.polynash.model.internal.number.Numbers;
import org.polynash.plugin.compare.internal.LoadDistance;

/** Makes the runs of a config that its folder lacks, and then the tables from the folder alone. */
public final class ConfigRunner {
    private final RunStore store;
    private int done;
    private int failed;

    private ConfigRunner(RunStore store) {
        this.store = store;
    }

    /** Completes the batch in a folder, and writes its tables and its report there. */
    public static Findings run(Config config, Path folder, int threads, Consumer<Progress> progress)
            throws InterruptedException {
        OutputFolder output = OutputFolder.prepare(folder);
        List<List<Job>> groups = config.groups();
        try (RunStore store = RunStore.open(folder, Optional.empty())) {
            ConfigRunner runner = new ConfigRunner(store);
            runner.complete(distinct(groups), threads, progress);
            BatchReport report = new BatchReport(config);
            AtomicFile.write(output.table(), out -> {
                BiConsumer<Job, Outcome> table = new TidyTable(config, out)::add;
                groups.forEach(group -> runner.collect(group, table.andThen(report::add)));
            });
            AtomicFile.write(output.summary(), report::writeSummary);
            AtomicFile.write(output.report(), out -> out.write(report.html()));
            return report.findings(output.files());
        }
    }

    /** Completes one shard of the batch, beside any others. */
    public static void runShard(Config config, Path folder, Shard shard, int threads, Consumer<Progress> progress)
            throws InterruptedException {
        OutputFolder.create(folder);
        try (RunStore store = RunStore.open(folder, Optional.of(shard))) {
            new ConfigRunner(store).complete(shard.of(distinct(config.groups())), threads, progress);
        }
    }

    private static List<Job> distinct(List<List<Job>> groups) {
        return groups.stream()
                .flatMap(List::stream)
                .filter(job -> job.repeat() == 1)
                .toList();
    }

    private void complete(List<Job> jobs, int threads, Consumer<Progress> progress) throws InterruptedException {
        List<Job> open = jobs.stream().filter(job -> !store.hasFinished(job)).toList();
        int earlier = jobs.size() - open.size();
        progress.accept(new Progress("run", earlier, open.size(), 0, 0));
        open.stream().map(Job::solver).distinct().forEach(Attempts::loadClasses);
        Batch.map(open, threads, Config.MAX_RUNS, new Attempts(store)::make, status -> {
            failed += status == Status.FAILED ? 1 : 0;
            progress.accept(new Progress("run", earlier, open.size(), ++done, failed));
        });
    }

    /** Hands over the stored outcomes of one integral game, with their distances if the reference solver finished it. */
    private void collect(List<Job> group, BiConsumer<Job, Outcome> out) {
        Optional<Profile> reference = group.stream()
                .filter(job -> job.solver().isReference() && store.outcome(job).status() == Status.EQUILIBRIUM)
                .findFirst()
                .map(job -> store.profile(job, job.variant().build()));
        for (Job job : group) {
            Outcome outcome = store.outcome(job);
            if (reference.isPresent() && outcome.hasAnswer()) {
                Profile own = store.profile(job, reference.get().problem());
                outcome = outcome.withDistance(Numbers.toDouble(LoadDistance.between(own, reference.get())));
            }
            out.accept(job, outcome);
        }
    }
}
