package org.polynash.analysis.internal.batch;

import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.model.PacketRule;
import org.polynash.model.internal.number.Numbers;

/**
 * The epsilons and packet rules of a config, and what else it asks of each run.
 *
 * @param listedRules empty for the standard rule, which has the name of the paper's but takes games that it refuses
 * @param race whether several solvers run
 */
record Precision(List<BigFraction> epsilons, List<PacketRule> listedRules, boolean race, boolean withOptimum) {
    /** The packet size of a rule that gives it as a number. */
    static Optional<BigFraction> givenSize(PacketRule rule) {
        return rule.kind() == PacketRule.Kind.GIVEN
                ? Optional.of(Numbers.parse(rule.toString(), Integer.MAX_VALUE))
                : Optional.empty();
    }

    List<PacketRule> packetRules() {
        return listedRules.isEmpty() ? List.of(PacketRule.standard()) : listedRules;
    }

    /** Whether regrets are compared, and so must all be bracketed alike, even where they meet epsilon. */
    boolean tightens() {
        return race || epsilons.size() > 1 || listedRules.size() > 1;
    }
}
