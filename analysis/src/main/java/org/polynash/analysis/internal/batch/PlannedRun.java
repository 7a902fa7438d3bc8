package org.polynash.analysis.internal.batch;

import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.TreeMap;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.model.PacketRule;
import org.polynash.model.Problem;
import org.polynash.model.internal.number.Numbers;
import org.polynash.plugin.Polynash;

/**
 * One run of a config, with all that its result depends on.
 *
 * @param repeat 1, or more where a sweep lists the same values again; such a run is made only once
 */
record PlannedRun(Variant variant, PacketRule rule, Precision precision, SolverSource solver, long seed, int repeat) {
    /** Counts up when the stored figures change, so that no table mixes old and new ones. */
    private static final int STORE_FORMAT = 2;

    /** Another version may give other answers or steps, so its stored runs are made again. */
    private static final String VERSION =
            Objects.requireNonNullElse(PlannedRun.class.getPackage().getImplementationVersion(), "unpackaged");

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
                .add(precision.tightens() + (precision.withOptimum() ? " with the optimum" : ""))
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

    Polynash configured() {
        Polynash sized =
                solver.budget().applyTo(solver.solver().withPacketRule(rule).withSeed(seed));
        return rule.kind() == PacketRule.Kind.GIVEN || rule.kind() == PacketRule.Kind.EXACT
                ? sized
                : sized.withStopAtEpsilon();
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
