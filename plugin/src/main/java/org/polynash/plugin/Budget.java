package org.polynash.plugin;

import java.time.Duration;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.polynash.model.Result;

/** The time and steps of one call of the facade, which may span several searches under the packet rule auto. */
final class Budget {
    private final long started = System.nanoTime();
    private final @Nullable Duration timeLimit;
    private final long stepLimit;
    private long steps;

    /** A step limit of {@code Long.MAX_VALUE} is none. */
    Budget(@Nullable Duration timeLimit, long stepLimit) {
        this.timeLimit = timeLimit;
        this.stepLimit = stepLimit;
    }

    Duration elapsed() {
        return Duration.ofNanos(System.nanoTime() - started);
    }

    Optional<Duration> timeLeft() {
        return Optional.ofNullable(timeLimit).map(limit -> limit.minus(elapsed()));
    }

    OptionalLong stepsLeft() {
        return stepLimit == Long.MAX_VALUE ? OptionalLong.empty() : OptionalLong.of(stepLimit - steps);
    }

    long steps() {
        return steps;
    }

    void setSteps(long steps) {
        this.steps = steps;
    }

    /** Why no further step may be taken, if none may. */
    Optional<Result.Stop> stop() {
        if (Thread.currentThread().isInterrupted()) {
            return Optional.of(Result.Stop.INTERRUPTED);
        }
        if (steps >= stepLimit) {
            return Optional.of(Result.Stop.STEP_LIMIT);
        }
        return timeLeft().filter(Duration::isNegative).map(left -> Result.Stop.TIME_LIMIT);
    }
}
