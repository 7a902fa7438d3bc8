package org.polynash.analysis.internal.batch;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.polynash.model.Cost;
import org.polynash.model.Game;
import org.polynash.model.InvalidFileException;
import org.polynash.model.InvalidGameException;
import org.polynash.model.NoRoomException;
import org.polynash.model.Oligopoly;
import org.polynash.model.PacketRule;
import org.polynash.model.Problem;
import org.polynash.model.Result;
import org.polynash.model.internal.market.Competition;
import org.polynash.plugin.Polynash;
import org.polynash.plugin.compare.internal.Placement;

/** Makes the runs of a config, on any thread, and stores each as it ends. Whatever stops one run is its outcome. */
final class Attempts {
    private static final int WARM_UP_STEPS = 100;
    private static final Polynash BENCHMARK_SOLVER =
            Polynash.defaults().withPacketRule(PacketRule.auto(1e-9)).withTimeLimit(Duration.ofMinutes(1));

    private final RunStore store;

    /** Neighbouring runs mostly solve one game, which is then built once. */
    private volatile @Nullable Built latest;

    /** A game and, for an oligopoly, its equilibrium among price takers. */
    private record Built(Job.Variant variant, Problem problem, Optional<Result> competitive) {}

    Attempts(RunStore store) {
        this.store = store;
    }

    /** Keeps the loading of OptaPlanner out of the first runs' times and time limits. */
    static void loadClasses(SolverSource source) {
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

    Status make(Job job) {
        PacketRule rule = job.rule();
        Result result = null;
        Outcome outcome;
        try {
            Built built = build(job.variant());
            rule = rule.forProblem(built.problem());
            AtomicLong exchanges = new AtomicLong();
            result = job.configured()
                    .withTrace(exchange -> exchanges.incrementAndGet())
                    .solve(built.problem());
            long unplaced = job.solver().isReference() ? Placement.unplaced(result, exchanges.get()) : 0;
            outcome = Outcome.of(
                    result,
                    unplaced,
                    Measures.of(result, job.precision().varies(), exchanges.get(), unplaced, built.competitive()));
        } catch (RuntimeException | OutOfMemoryError | StackOverflowError fault) {
            latest = fault instanceof Error ? null : latest;
            outcome = withoutAnswer(job, rule, fault);
        }
        // An interrupted run did not get its limits, so nothing of it may be kept under their key.
        if (!Thread.currentThread().isInterrupted()
                && (result == null || result.run().stop() != Result.Stop.INTERRUPTED)) {
            store.save(job, Optional.ofNullable(outcome.hasAnswer() ? result : null), outcome);
        }
        return outcome.status();
    }

    private Built build(Job.Variant variant) {
        Built built = latest;
        if (built == null || !built.variant().equals(variant)) {
            Problem problem = variant.build();
            built = new Built(variant, problem, competitive(problem));
            latest = built;
        }
        return built;
    }

    private static Optional<Result> competitive(Problem problem) {
        try {
            return problem instanceof Oligopoly oligopoly
                    ? Optional.of(BENCHMARK_SOLVER.solve(Competition.benchmark(oligopoly)))
                            .filter(Result::isEquilibrium)
                    : Optional.empty();
        } catch (InvalidGameException noBenchmark) {
            // Price takers may have no best output where Cournot firms have one. The run then lacks only its markups.
            return Optional.empty();
        }
    }

    private static Outcome withoutAnswer(Job job, PacketRule rule, Throwable fault) {
        String message = String.valueOf(fault.getMessage());
        if (fault instanceof NoRoomException) {
            return new Outcome(Status.INFEASIBLE, rule.toString(), "", message, List.of());
        }
        if (fault instanceof InvalidGameException || fault instanceof InvalidFileException) {
            return new Outcome(
                    Status.FAILED,
                    rule.toString(),
                    job.solver().isBuiltIn() ? Outcome.REFUSED : Outcome.FAULT,
                    message,
                    List.of());
        }
        String cause = fault instanceof OutOfMemoryError
                ? "the run ran out of memory. Maybe raise the limit, as in POLYNASH_OPTS=-Xmx8g, or use fewer --threads."
                : "polynash met an internal fault, which polynash solve on this game shows in full: " + fault;
        return new Outcome(Status.FAILED, rule.toString(), Outcome.FAULT, cause, List.of());
    }
}
