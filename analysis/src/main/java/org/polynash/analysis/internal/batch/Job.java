package org.polynash.analysis.internal.batch;

import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.TreeMap;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.model.PacketRule;
import org.polynash.model.Problem;
import org.polynash.model.internal.number.Numbers;
import org.polynash.plugin.Polynash;

/** One run of a batch, with all that its result depends on. */
record Job(
        Variant variant,
        PacketRule rule,
        SolverSource solver,
        long seed,
        Optional<Duration> timeLimit,
        Optional<Long> stepLimit) {
    private static final String VERSION =
            Objects.requireNonNullElse(Job.class.getPackage().getImplementationVersion(), "unpackaged");

    /** A game at some values of its parameters. */
    record Variant(GameSource game, Map<String, BigFraction> values) {
        Problem build() {
            return game.maker().apply(values);
        }
    }

    /** The name under which the result is stored. Any change to an input changes it. */
    String key() {
        Fingerprint inputs =
                new Fingerprint().add(VERSION).add(game()).add(variant.game().fingerprint());
        new TreeMap<>(variant.values())
                .forEach((name, value) -> inputs.add(name).add(Numbers.fraction(value)));
        return inputs.add(rule)
                .add(Numbers.fraction(rule.epsilon()))
                .add(solver.name())
                .add(solver.fingerprint())
                .add(seed)
                .add(timeLimit.map(Duration::toString).orElse(""))
                .add(stepLimit.map(String::valueOf).orElse(""))
                .finish();
    }

    String game() {
        return variant.game().name();
    }

    /** The packet size, if the config gave it as a number. */
    Optional<BigFraction> givenSize() {
        return rule.kind() == PacketRule.Kind.GIVEN
                ? Optional.of(Numbers.parse(rule.toString(), Integer.MAX_VALUE))
                : Optional.empty();
    }

    Polynash configured() {
        Polynash plain = solver.solver().withPacketRule(rule).withSeed(seed);
        Polynash timed = timeLimit.map(plain::withTimeLimit).orElse(plain);
        return stepLimit.map(timed::withStepLimit).orElse(timed);
    }

    @Override
    public String toString() {
        StringJoiner text = new StringJoiner(", ").add(game());
        variant.values().forEach((name, value) -> text.add(name + " = " + Numbers.brief(value)));
        return text.add("epsilon " + Numbers.brief(rule.epsilon()))
                .add("packet size " + rule)
                .add(solver.name())
                .add("seed " + seed)
                .toString();
    }
}
