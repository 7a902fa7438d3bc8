package org.polynash.analysis.internal.batch;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.Optional;
import java.util.StringJoiner;
import org.polynash.analysis.internal.report.Figures;
import org.polynash.plugin.Polynash;

/** The time and the steps that each run of a solver may take. */
public record Budget(Optional<Duration> time, Optional<Long> steps) {
    static final Budget NONE = new Budget(Optional.empty(), Optional.empty());

    /** These limits, and another budget's where this one has none. */
    public Budget or(Budget other) {
        return new Budget(time.or(other::time), steps.or(other::steps));
    }

    Polynash applyTo(Polynash solver) {
        Polynash timed = time.map(solver::withTimeLimit).orElse(solver);
        return steps.map(timed::withStepLimit).orElse(timed);
    }

    Optional<Double> seconds() {
        return time.map(limit -> limit.toMillis() / 1e3);
    }

    @Override
    public String toString() {
        StringJoiner text = new StringJoiner(" and ");
        time.ifPresent(limit -> text.add(Figures.exact(BigDecimal.valueOf(limit.toMillis(), 3)) + " s"));
        steps.ifPresent(limit -> text.add(Figures.count(limit, "step")));
        return text.toString();
    }
}
