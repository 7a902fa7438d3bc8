package org.polynash.analysis.internal.batch;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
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
import org.polynash.model.NoRoomException;
import org.polynash.model.PacketRule;
import org.polynash.model.Problem;
import org.polynash.model.Profile;
import org.polynash.model.Result;
import org.polynash.plugin.compare.internal.LoadDistance;

/**
 * A config as the source of a {@link Batch}: makes the runs that its folder lacks, and stores each as it ends. Whatever
 * stops one run is its outcome, and the others go on. The tables are then made from the folder alone.
 */
public final class ConfigRuns {
    private static final int WARM_UP_STEPS = 100;

    private final RunStore store;

    /** Neighbouring runs mostly solve one game, which is then built once. */
    private volatile @Nullable BuiltGame latest;

    /** A game and, for an oligopoly, its equilibrium among price takers. */
    private record BuiltGame(PlannedRun.Variant variant, Problem problem, Optional<Result> competitive) {}

    private ConfigRuns(RunStore store) {
        this.store = store;
    }

    /** Completes the batch in a folder, and writes its tables and its report there. */
    public static Findings run(Config config, Path folder, int threads, Consumer<Progress> progress)
            throws InterruptedException {
        OutputFolder output = OutputFolder.prepare(folder);
        List<List<PlannedRun>> groups = config.groups();
        try (RunStore store = RunStore.open(folder, Optional.empty())) {
            new ConfigRuns(store).complete(distinct(groups), threads, progress);
            BatchReport report = new BatchReport(config);
            AtomicFile.write(output.table(), out -> {
                BiConsumer<PlannedRun, RunOutcome> table = new TidyTable(config, out)::add;
                groups.forEach(group -> readGroup(store, group, table.andThen(report::add)));
            });
            output.save(report.summary(), report.page(), output.report());
            return report.findings(output.files());
        }
    }

    /** Completes one shard of the batch, beside any others. */
    public static void runShard(Config config, Path folder, Shard shard, int threads, Consumer<Progress> progress)
            throws InterruptedException {
        OutputFolder.create(folder);
        try (RunStore store = RunStore.open(folder, Optional.of(shard))) {
            new ConfigRuns(store).complete(shard.of(distinct(config.groups())), threads, progress);
        }
    }

    private static List<PlannedRun> distinct(List<List<PlannedRun>> groups) {
        return groups.stream()
                .flatMap(List::stream)
                .filter(run -> run.repeat() == 1)
                .toList();
    }

    private void complete(List<PlannedRun> runs, int threads, Consumer<Progress> progress) throws InterruptedException {
        List<PlannedRun> missing =
                runs.stream().filter(run -> !store.hasFinished(run)).toList();
        int earlier = runs.size() - missing.size();
        Batch batch = new Batch(threads, Config.MAX_RUNS, now -> {
            progress.accept(new Progress(now.unit(), earlier, now.toMake(), now.done(), now.failed()));
            if (now.done() == 0) {
                // The listener is told first, so that it can catch an interrupt during the warm-up.
                missing.stream().map(PlannedRun::solver).distinct().forEach(ConfigRuns::warmUp);
            }
        });
        batch.forEach(missing, "run", (run, log) -> log.add(List.of(run.toString()), make(run)), stored -> {});
    }

    /** Keeps the loading of OptaPlanner out of the first runs' times and time limits. */
    private static void warmUp(SolverSource source) {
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

    private RunOutcome make(PlannedRun run) {
        PacketRule rule = run.rule();
        RunOutcome outcome;
        try {
            BuiltGame game = build(run.variant());
            rule = rule.forProblem(game.problem());
            AtomicLong exchanges = new AtomicLong();
            Result result = run.configured()
                    .withTrace(exchange -> exchanges.incrementAndGet())
                    .solve(game.problem());
            outcome = Measures.of(run, result, exchanges.get(), game.competitive());
        } catch (CancellationException interrupted) {
            throw interrupted;
        } catch (RuntimeException | OutOfMemoryError | StackOverflowError fault) {
            if (fault instanceof Error) {
                latest = null; // Frees its memory.
            }
            outcome = failure(fault, run.solver().kind(), rule.toString());
        }
        // An interrupt may have caused the failure, or cut the measuring short.
        if (!Thread.currentThread().isInterrupted()) {
            store.save(run, outcome);
        }
        return outcome;
    }

    private static RunOutcome failure(Throwable fault, SolverKind solver, String rule) {
        if (fault instanceof NoRoomException) {
            return RunOutcome.withoutAnswer(Ending.NO_ROOM, rule, fault.getMessage());
        }
        if (fault instanceof InvalidGameException || fault instanceof InvalidFileException) {
            return RunOutcome.withoutAnswer(
                    solver == SolverKind.USERS_OWN ? Ending.FAULT : Ending.REFUSED, rule, fault.getMessage());
        }
        String cause = fault instanceof OutOfMemoryError
                ? "the run ran out of memory. Maybe raise the limit, as in POLYNASH_OPTS=-Xmx8g, or use fewer --threads."
                : "polynash met an internal fault, which polynash solve on this game shows in full: " + fault;
        return RunOutcome.withoutAnswer(Ending.FAULT, rule, cause);
    }

    private BuiltGame build(PlannedRun.Variant variant) {
        BuiltGame built = latest;
        if (built == null || !built.variant().equals(variant)) {
            Problem problem = variant.build();
            built = new BuiltGame(variant, problem, Measures.competitive(problem));
            latest = built;
        }
        return built;
    }

    /** Hands over the stored outcomes of one integral game, with their distances if the reference solver finished it. */
    private static void readGroup(RunStore store, List<PlannedRun> group, BiConsumer<PlannedRun, RunOutcome> out) {
        Optional<Profile> reference = group.stream()
                .filter(run -> run.solver().kind() == SolverKind.REFERENCE
                        && store.outcome(run).status() == Status.EQUILIBRIUM)
                .findFirst()
                .map(run -> store.profile(run, run.variant().build()));
        for (PlannedRun run : group) {
            RunOutcome outcome = store.outcome(run);
            if (reference.isPresent() && outcome.hasAnswer()) {
                Profile own = store.profile(run, reference.get().problem());
                outcome = outcome.withFigures(Map.of(Figure.DISTANCE, LoadDistance.between(own, reference.get())));
            }
            out.accept(run, outcome);
        }
    }
}
