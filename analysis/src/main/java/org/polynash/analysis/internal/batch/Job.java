package org.polynash.analysis.internal.batch;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.TreeMap;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.polynash.model.PacketRule;
import org.polynash.model.Problem;
import org.polynash.model.internal.number.Numbers;
import org.polynash.plugin.Polynash;

/**
 * One run of a batch, with all that its result depends on.
 *
 * @param repeat 1, or more where a sweep lists the same values again; such a run is made only once
 */
record Job(Variant variant, PacketRule rule, Precision precision, SolverSource solver, long seed, int repeat) {
    /** Counts up when the stored figures change, so that no table mixes old and new ones. */
    private static final int STORE_FORMAT = 2;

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
        Fingerprint inputs = new Fingerprint()
                .add(VERSION)
                .add(STORE_FORMAT)
                .add(game())
                .add(variant.game().fingerprint());
        new TreeMap<>(variant.values())
                .forEach((name, value) -> inputs.add(name).add(Numbers.fraction(value)));
        return inputs.add(precision.listedRules().isEmpty() ? "standard" : rule)
                .add(precision.varies())
                .add(Numbers.fraction(rule.epsilon()))
                .add(solver.name())
                .add(solver.fingerprint())
                .add(seed)
                .add(solver.budget().time().map(Duration::toString).orElse(""))
                .add(solver.budget().steps().map(String::valueOf).orElse(""))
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

    /** The cells of a table for the swept parameters, epsilon and the packet rule. */
    List<@Nullable Object> settings(Config config, Outcome outcome) {
        List<@Nullable Object> cells = new ArrayList<>();
        config.sweep().keySet().forEach(name -> cells.add(variant.values().get(name)));
        cells.add(rule.epsilon());
        cells.add(givenSize().map(Object.class::cast).orElse(outcome.rule()));
        return cells;
    }

    /** The cells of a table for the time limit, in seconds, and the step limit. */
    List<@Nullable Object> limits() {
        return Arrays.asList(
                solver.budget().seconds().orElse(null), solver.budget().steps().orElse(null));
    }

    Polynash configured() {
        return solver.budget().applyTo(solver.solver().withPacketRule(rule).withSeed(seed));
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
