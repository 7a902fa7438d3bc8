package org.polynash.analysis.internal.batch;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.polynash.analysis.Findings;
import org.polynash.analysis.Progress;
import org.polynash.analysis.internal.output.AtomicFile;
import org.polynash.model.Cost;
import org.polynash.model.Game;
import org.polynash.model.InvalidFileException;
import org.polynash.model.InvalidGameException;
import org.polynash.model.PacketRule;
import org.polynash.model.Problem;
import org.polynash.model.Profile;
import org.polynash.model.Result;
import org.polynash.model.internal.number.Numbers;
import org.polynash.plugin.compare.internal.LoadDistance;

/** Makes the runs of a config that its folder lacks, and stores each as it ends. A failed run does not stop the rest. */
public final class ConfigRunner {
    private static final int WARM_UP_STEPS = 100;

    private final RunStore store;
    private int done;
    private int failed;

    /** Neighbouring runs mostly solve one game, which is then built once. */
    private volatile Map.@Nullable Entry<Job.Variant, Problem> latest;

    private ConfigRunner(RunStore store) {
        this.store = store;
    }

    /** Completes the batch in a folder, and writes its table and its report there. */
    public static Findings run(Config config, Path folder, int threads, Consumer<Progress> progress)
            throws InterruptedException {
        OutputFolder output = OutputFolder.prepare(folder);
        List<List<Job>> groups = config.groups();
        try (RunStore store = RunStore.open(folder)) {
            ConfigRunner runner = new ConfigRunner(store);
            runner.complete(groups.stream().flatMap(List::stream).toList(), threads, progress);
            BatchReport report = new BatchReport(config);
            AtomicFile.write(output.table(), out -> {
                BiConsumer<Job, Outcome> table = new TidyTable(config, out)::add;
                groups.forEach(group -> runner.collect(group, table.andThen(report::add)));
            });
            AtomicFile.write(output.report(), out -> out.write(report.html()));
            return new Findings(
                    report.text(), report.remarks(), List.of(output.table(), output.report()), report.unsettled());
        }
    }

    private void complete(List<Job> jobs, int threads, Consumer<Progress> progress) throws InterruptedException {
        List<Job> open = jobs.stream().filter(job -> !store.hasFinished(job)).toList();
        int earlier = jobs.size() - open.size();
        progress.accept(new Progress("run", earlier, open.size(), 0, 0));
        open.stream().map(Job::solver).distinct().forEach(ConfigRunner::loadClasses);
        Batch.map(open, threads, Config.MAX_RUNS, this::attempt, succeeded -> {
            failed += succeeded ? 0 : 1;
            progress.accept(new Progress("run", earlier, open.size(), ++done, failed));
        });
    }

    /** Hands over the stored outcomes of one integral game, with their distances if the reference solver finished it. */
    private void collect(List<Job> group, BiConsumer<Job, Outcome> out) {
        Optional<Profile> reference = group.stream()
                .filter(job -> job.solver().isReference() && store.outcome(job).isEquilibrium())
                .findFirst()
                .map(job -> store.profile(job, job.variant().build()));
        for (Job job : group) {
            Outcome outcome = store.outcome(job);
            if (reference.isPresent() && !outcome.hasFailed()) {
                Profile own = store.profile(job, reference.get().problem());
                outcome = outcome.withDistance(Numbers.toDouble(LoadDistance.between(own, reference.get())));
            }
            out.accept(job, outcome);
        }
    }

    /** Keeps the loading of OptaPlanner out of the first runs' times and time limits. */
    private static void loadClasses(SolverSource source) {
        Game game = Game.builder()
                .resource("a", Cost.parse("x"))
                .resource("b", Cost.parse("x"))
                .player("p", 8)
                .build();
        try {
            source.solver()
                    .withPacketRule(PacketRule.given(1))
                    .withStepLimit(WARM_UP_STEPS)
                    .withTimeLimit(Duration.ofSeconds(5))
                    .solve(game);
        } catch (InvalidGameException refusal) {
            // A user's solver may be meant for other games. If it refuses those too, their runs record why.
        }
    }

    private boolean attempt(Job job) {
        Result result;
        Outcome outcome;
        try {
            AtomicLong exchanges = new AtomicLong();
            result = job.configured()
                    .withTrace(exchange -> exchanges.incrementAndGet())
                    .solve(problem(job.variant()));
            outcome = Outcome.of(result, exchanges.get());
        } catch (RuntimeException | OutOfMemoryError | StackOverflowError fault) {
            latest = null;
            store.save(job, Outcome.failed(cause(fault)));
            return false;
        }
        // An interrupted run did not get its limits, so its result must not be kept under their key.
        if (result.run().stop() != Result.Stop.INTERRUPTED
                && !Thread.currentThread().isInterrupted()) {
            store.save(job, result, outcome);
        }
        return true;
    }

    private Problem problem(Job.Variant variant) {
        Map.Entry<Job.Variant, Problem> built = latest;
        if (built == null || !built.getKey().equals(variant)) {
            built = Map.entry(variant, variant.build());
            latest = built;
        }
        return built.getValue();
    }

    private static String cause(Throwable fault) {
        if (fault instanceof InvalidGameException || fault instanceof InvalidFileException) {
            return String.valueOf(fault.getMessage());
        }
        return fault instanceof OutOfMemoryError
                ? "the run ran out of memory. Maybe raise the limit, as in POLYNASH_OPTS=-Xmx8g, or use fewer --threads."
                : "polynash met an internal fault, which polynash solve on this game shows in full: " + fault;
    }
}
