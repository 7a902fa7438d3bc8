package org.polynash.plugin.internal.engine;

import java.time.Duration;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.CancellationException;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.polynash.model.InvalidGameException;
import org.polynash.model.PacketRule;
import org.polynash.model.Problem;
import org.polynash.model.Profile;
import org.polynash.model.Result;
import org.polynash.model.Verdict;
import org.polynash.model.internal.game.IndexedGame;
import org.polynash.model.internal.lattice.Lattice;
import org.polynash.model.internal.lattice.PacketSizes;
import org.polynash.model.internal.lattice.Packets;
import org.polynash.model.internal.number.Numbers;
import org.polynash.model.internal.number.Ratio;
import org.polynash.model.internal.result.Answer;
import org.polynash.plugin.internal.exact.ExactEquilibrium;
import org.polynash.plugin.internal.move.Edit;
import org.polynash.plugin.internal.move.ExchangeMove;
import org.polynash.plugin.internal.newton.LoadsInPlay;
import org.polynash.plugin.internal.search.Cancellation;
import org.polynash.plugin.internal.search.Search;
import org.polynash.reference.Validator;
import org.polynash.reference.internal.Judgement;

/** One call of the facade, which under the packet rule auto may span several searches: its settings, time and steps. */
public final class Job {
    /** What the facade's {@code with} methods set, on a copy that is not changed afterwards. */
    public static final class Settings implements Cloneable {
        public PacketRule packetRule = PacketRule.standard();
        public long stepLimit = Long.MAX_VALUE;
        public long seed;
        public boolean stopsAtEpsilon;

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

    /** Each is at least ten times finer than the last, and as much finer as the bound on regret calls for. */
    private static final int MOST_LATTICES = 12;

    private static final Duration HEURISTIC_TIME_LIMIT = Duration.ofSeconds(30);

    /** A heuristic is judged whenever its steps have grown by this share, so it goes no further past epsilon than that. */
    private static final double BETWEEN_CHECKS = 0.05;

    final Settings settings;
    long steps;
    private final Engine engine;
    private final Engine.Traits traits;
    private final long started;
    private final Thread caller = Thread.currentThread();
    private final @Nullable Duration timeLimit;
    private PacketRule rule;
    private Result.Stop ending = Result.Stop.FINISHED;
    private boolean mayRestOnRegret;
    private @Nullable Judgement lastVerdict;
    private volatile long verifyingNanos;
    private long nextCheck;

    public Job(Engine engine, Settings settings) {
        this.engine = engine;
        this.settings = settings;
        rule = settings.packetRule;
        traits = engine.traits();
        started = System.nanoTime();
        timeLimit = settings.timeLimit == null && stepsLeft().isEmpty() && traits.endless()
                ? HEURISTIC_TIME_LIMIT
                : settings.timeLimit;
    }

    /** Searches and validates. */
    public Result run(Problem problem, @Nullable Profile start) {
        Packets from = start == null ? null : Packets.of(start);
        Verdict verdict = settings.packetRule.kind() == PacketRule.Kind.EXACT
                ? searchExactly(problem, from)
                : search(problem, settings.packetRule, from);
        Duration solving = searchTime();
        Verdict tight = Validator.tighten(verdict, rule.epsilon());
        return new Answer(
                tight,
                rule,
                new Result.Run(
                        engine.name(),
                        settings.seed,
                        steps,
                        ending,
                        solving,
                        elapsed().minus(solving)));
    }

    /** Searches under the rule auto, ever more finely, until the answer shows the active set of an exact equilibrium. */
    private Verdict searchExactly(Problem problem, @Nullable Packets start) {
        ExactEquilibrium.requireAffine(problem);
        Packets fine = start;
        for (BigFraction epsilon : ExactEquilibrium.EPSILONS) {
            Verdict verdict = search(problem, PacketRule.auto(epsilon), fine);
            fine = Packets.of(verdict.profile());
            Optional<Verdict> answer = verdict.satisfies(rule) ? exactNear(verdict) : Optional.of(verdict);
            if (answer.isPresent()) {
                rule = settings.packetRule;
                return answer.get();
            }
        }
        throw ExactEquilibrium.notFound();
    }

    /** The exact equilibrium that a fine answer shows or, if the time runs out first, that answer itself. */
    private Optional<Verdict> exactNear(Verdict fine) {
        try {
            return ExactEquilibrium.near(Packets.of(fine.profile()), Cancellation.when(() -> cutOff().isPresent()))
                    .map(this::judge);
        } catch (CancellationException stopped) {
            ending = cutOff().orElseThrow();
            return Optional.of(fine);
        }
    }

    /** Searches on one lattice, and under the rule auto on finer ones until the bound on regret is small enough. */
    private Verdict search(Problem problem, PacketRule asked, @Nullable Packets start) {
        // Under limits, finishing on a lattice that is too coarse costs best responses far more than further halvings.
        boolean fine = traits.startsWarm()
                || (traits.complete() && !IndexedGame.of(problem).sharedLimits().isEmpty());
        PacketChoice choice = PacketChoice.of(problem, asked, start, fine);
        rule = choice.rule();
        boolean fromCoarse =
                seeksEpsilon() && traits.kind() == Engine.Kind.PACKET_BY_PACKET && rule.kind() == PacketRule.Kind.AUTO;
        choice = fromCoarse ? new PacketChoice(rule, IndexedGame.of(problem).rankGcd()) : choice;
        mayRestOnRegret = Judgement.mayRestOnRegret(rule, IndexedGame.of(problem));
        // The warm start would move from one equilibrium to another.
        if (start != null
                && traits.startsWarm()
                && start.packetSize().equals(choice.size())
                && start.problem().equals(problem)
                && judge(start).satisfies(rule)) {
            report(() -> start);
            return judge(start);
        }
        Packets profile = start;
        for (int round = 1; ; round++) {
            Engine.Outcome outcome = engine.search(choice.lay(problem, profile), this);
            Optional<Result.Stop> stop = stop();
            profile = outcome.profile();
            Judgement verdict = judge(profile);
            if (!verdict.satisfies(rule) && meetsEpsilon(profile)) {
                return offTheClock(() -> verdict.forOutsider(rule));
            }
            boolean exhausted = outcome.exhausted() && stop.isEmpty();
            if (exhausted && rule.kind() == PacketRule.Kind.GIVEN && !verdict.endsSearch(rule) && traits.complete()) {
                refuseIfNoneNeedExist(profile.lattice());
            }
            boolean settled = verdict.endsSearch(rule) || (exhausted && mayRestOnRegret);
            if (verdict.satisfies(rule) || rule.kind() != PacketRule.Kind.AUTO || !settled || round == MOST_LATTICES) {
                ending = settled ? Result.Stop.FINISHED : stop.orElse(Result.Stop.FINISHED);
                return verdict;
            }

            choice = new PacketChoice(
                    rule,
                    fromCoarse
                            ? PacketSizes.refinedForTrueRegret(
                                    choice.size(),
                                    offTheClock(() -> verdict.forOutsider(rule)).gainBound(),
                                    rule.epsilon())
                            : PacketSizes.refined(choice.size(), verdict.gainBound(), rule.epsilon()));
        }
    }

    private static void refuseIfNoneNeedExist(Lattice lattice) {
        Search.obstacle(lattice).ifPresent(reason -> {
            throw new InvalidGameException(
                    "no equilibrium of whole packets was found at the packet size "
                            + Numbers.brief(lattice.packetSize()) + ", and none need exist, since " + reason
                            + ". Maybe use the packet size auto.",
                    "packetSize");
        });
    }

    /** The validator's verdict. The last one is kept, since a search often ends at the profile that it judged last. */
    public Judgement judge(Packets profile) {
        if (lastVerdict == null
                || lastVerdict.profile().lattice() != profile.lattice()
                || !Edit.between(lastVerdict.profile(), profile).isEmpty()) {
            lastVerdict = offTheClock(() -> Judgement.of(Validator.validate(profile)));
        }
        return lastVerdict;
    }

    /** Does work that counts as validation, and not toward the search's time or its limit. */
    @SuppressWarnings("NonAtomicVolatileUpdate") // Only the solving thread writes.
    <T> T offTheClock(Supplier<T> work) {
        long begun = System.nanoTime();
        T done = work.get();
        verifyingNanos += System.nanoTime() - begun;
        return done;
    }

    private boolean seeksEpsilon() {
        return traits.kind() == Engine.Kind.IN_DOUBLES
                || (settings.stopsAtEpsilon && traits.kind() != Engine.Kind.EXACT);
    }

    /** Whether a heuristic that seeks only epsilon should be judged after this step. */
    public boolean isCheckDue() {
        boolean due = seeksEpsilon() && steps >= nextCheck;
        nextCheck = due ? steps + 1 + (long) (BETWEEN_CHECKS * (double) steps) : nextCheck;
        return due;
    }

    /** Whether the search seeks only epsilon, and a profile's tightened bound meets it. Doubles first say whether it could. */
    public boolean meetsEpsilon(Packets profile) {
        if (!seeksEpsilon()
                || (profile.lattice().limits().isEmpty()
                        && !profile.lattice().hasStorage()
                        && offTheClock(() -> new LoadsInPlay(profile, 0).largestGain())
                                > 2 * Numbers.toDouble(rule.epsilon()))) {
            return false;
        }
        Judgement verdict = judge(profile);
        return offTheClock(() -> verdict.tightened(Ratio.of(rule.epsilon())).isEquilibrium(rule.epsilon()));
    }

    /** Counts one of OptaPlanner's steps, and traces its exchanges. */
    public void countStep(@Nullable ExchangeMove<?> move) {
        steps++;
        if (move != null && settings.trace != null) {
            move.trace(steps, settings.trace);
        }
    }

    public long seed() {
        return settings.seed;
    }

    /** Whether a profile may be the answer although somebody gains by moving a packet. */
    public boolean mayRestOnRegret() {
        return mayRestOnRegret;
    }

    public PacketRule rule() {
        return rule;
    }

    public Duration elapsed() {
        return Duration.ofNanos(System.nanoTime() - started);
    }

    /** The time so far, less that of validation. */
    public Duration searchTime() {
        return elapsed().minusNanos(verifyingNanos);
    }

    public long steps() {
        return steps;
    }

    public void report(Supplier<Profile> best) {
        if (settings.progress != null) {
            settings.progress.accept(this, best.get());
        }
    }

    public Optional<Duration> timeLeft() {
        return Optional.ofNullable(timeLimit).map(limit -> limit.minus(elapsed()));
    }

    public OptionalLong stepsLeft() {
        return settings.stepLimit == Long.MAX_VALUE
                ? OptionalLong.empty()
                : OptionalLong.of(settings.stepLimit - steps);
    }

    /** Why no further step may be taken, if none may. */
    private Optional<Result.Stop> stop() {
        return steps >= settings.stepLimit && !caller.isInterrupted() ? Optional.of(Result.Stop.STEP_LIMIT) : cutOff();
    }

    /** Why even work that takes no steps must end, if it must. */
    private Optional<Result.Stop> cutOff() {
        if (caller.isInterrupted()) {
            return Optional.of(Result.Stop.INTERRUPTED);
        }
        // OptaPlanner keeps the limit of its own heuristics too, by a clock that cannot be paused.
        long paused = traits.kind() == Engine.Kind.LOCAL_SEARCH ? 0 : verifyingNanos;
        return timeLimit != null && System.nanoTime() - started - paused > timeLimit.toNanos()
                ? Optional.of(Result.Stop.TIME_LIMIT)
                : Optional.empty();
    }

    public boolean isStopped() {
        return stop().isPresent();
    }
}
