package org.polynash.plugin.internal.engine;

import java.math.BigInteger;
import java.time.Duration;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.polynash.model.PacketRule;
import org.polynash.model.Problem;
import org.polynash.model.Profile;
import org.polynash.model.Result;
import org.polynash.model.Verdict;
import org.polynash.model.internal.lattice.Lattice;
import org.polynash.model.internal.lattice.PacketSizes;
import org.polynash.model.internal.lattice.Packets;
import org.polynash.model.internal.result.Answer;
import org.polynash.plugin.internal.move.ExchangeMove;
import org.polynash.plugin.internal.search.Starts;
import org.polynash.reference.Validator;

/** One call of the facade, which under the packet rule auto may span several searches: its settings, time and steps. */
public final class Job {
    /** What the facade's {@code with} methods set, on a copy that is not changed afterwards. */
    public static final class Settings implements Cloneable {
        public PacketRule packetRule = PacketRule.paper();
        public long stepLimit = Long.MAX_VALUE;
        public long seed;
        public @Nullable Duration timeLimit;
        public @Nullable BiConsumer<Job, Profile> progress;
        public ExchangeMove.@Nullable Tracer trace;

        @Override
        public Settings clone() {
            try {
                return (Settings) super.clone();
            } catch (CloneNotSupportedException impossible) {
                throw new AssertionError(impossible);
            }
        }
    }

    private static final Duration HEURISTIC_TIME_LIMIT = Duration.ofSeconds(30);

    final Settings settings;
    long steps;
    private final Engine engine;
    private final long started = System.nanoTime();
    private final @Nullable Duration timeLimit;

    public Job(Engine engine, Settings settings) {
        this.engine = engine;
        this.settings = settings;
        boolean endless =
                settings.timeLimit == null && stepsLeft().isEmpty() && SolverConfigs.HEURISTICS.contains(engine.name());
        timeLimit = endless ? HEURISTIC_TIME_LIMIT : settings.timeLimit;
    }

    /** Searches and validates, and under the rule auto does so again on finer lattices until regret is small enough. */
    public Result run(Problem problem, @Nullable Profile start) {
        PacketRule rule = settings.packetRule;
        BigFraction packetSize = rule.packetSize(problem);
        Duration verifying = Duration.ZERO;
        Profile profile = start;
        while (true) {
            Lattice lattice = Lattice.of(problem, packetSize);
            BigInteger[][] rows =
                    profile == null ? Starts.greedy(lattice) : Starts.carriedOver(lattice, Packets.of(profile));
            profile = engine.search(new Packets(lattice, rows), this);
            Result.Stop stop = stop().orElse(Result.Stop.FINISHED);
            Duration solving = elapsed().minus(verifying);
            Verdict verdict = Validator.validate(profile);
            verifying = elapsed().minus(solving);
            Result.Stop reason = verdict.isIntegralEquilibrium() ? Result.Stop.FINISHED : stop;
            Result.Run run = new Result.Run(engine.name(), settings.seed, steps, reason, solving, verifying);
            Result result = new Answer(verdict, rule, run);
            if (rule.kind() != PacketRule.Kind.AUTO || result.isEquilibrium() || !verdict.isIntegralEquilibrium()) {
                return result;
            }
            packetSize = PacketSizes.refined(packetSize, verdict.maxRegret(), rule.epsilon());
        }
    }

    public Duration elapsed() {
        return Duration.ofNanos(System.nanoTime() - started);
    }

    public long steps() {
        return steps;
    }

    void report(Supplier<Profile> best) {
        if (settings.progress != null) {
            settings.progress.accept(this, best.get());
        }
    }

    Optional<Duration> timeLeft() {
        return Optional.ofNullable(timeLimit).map(limit -> limit.minus(elapsed()));
    }

    OptionalLong stepsLeft() {
        return settings.stepLimit == Long.MAX_VALUE
                ? OptionalLong.empty()
                : OptionalLong.of(settings.stepLimit - steps);
    }

    /** Why no further step may be taken, if none may. */
    Optional<Result.Stop> stop() {
        if (Thread.currentThread().isInterrupted()) {
            return Optional.of(Result.Stop.INTERRUPTED);
        }
        if (steps >= settings.stepLimit) {
            return Optional.of(Result.Stop.STEP_LIMIT);
        }
        return timeLeft().filter(Duration::isNegative).map(left -> Result.Stop.TIME_LIMIT);
    }
}
