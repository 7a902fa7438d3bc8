package org.polynash.plugin.internal.interior;

import static java.math.BigInteger.ZERO;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.polynash.model.internal.cost.Curve;
import org.polynash.model.internal.lattice.Lattice;
import org.polynash.plugin.internal.number.Scale;

/**
 * Where the path starts: every player spreads its demand evenly. On a steep cost that can be at a price beyond all doubles, so
 * there the largest loads are cut, until the price is not too far above what anyone would pay.
 */
final class StartingLoads {
    /** By what factor a starting price may pass the dearest that anyone would pay. */
    private static final double MOST_OVERPRICING = 1e4;

    private static final int CUTTING_ROUNDS = 20;

    // For each variable: how far its bounds lie apart, and how far it starts above the lower.
    final double[] range;
    final double[] load;

    /** For each resource, its total at the start. */
    final double[] total;

    private final List<Complementarity.Variable> variables;

    StartingLoads(Conditions conditions, double dearest) {
        Lattice lattice = conditions.problem.lattice;
        Scale scale = Scale.of(lattice.packet());
        variables = conditions.problem.variables;
        range = variables.stream()
                .mapToDouble(variable -> scale.amount(variable.high.subtract(variable.low)))
                .toArray();
        load = new double[range.length];
        Arrays.setAll(load, j -> range[j] * variables.get(j).startShare);
        total = new double[lattice.resourceCount()];
        Arrays.setAll(total, e -> lattice.load(e, ZERO).amount().estimate());
        for (Complementarity.Variable variable : variables) {
            if (variable.resource >= 0) {
                total[variable.resource] += scale.amount(variable.low);
            }
        }
        if (Double.isFinite(dearest)) {
            cutTo(ceilings(lattice, dearest));
        }
        double[] placed = placed();
        Arrays.setAll(total, e -> total[e] + placed[e]);
    }

    private double[] placed() {
        double[] placed = new double[total.length];
        for (int j = 0; j < load.length; j++) {
            if (variables.get(j).resource >= 0) {
                placed[variables.get(j).resource] += load[j];
            }
        }
        return placed;
    }

    /** For each resource, how much may be placed on it. */
    private double[] ceilings(Lattice lattice, double dearest) {
        double[] ceilings = placed();
        double[] sample = new double[3];
        BitSet seen = new BitSet();
        for (int player = 0; player < lattice.playerCount(); player++) {
            for (int slot = 0; slot < lattice.slots(player).length; slot++) {
                int e = lattice.slots(player)[slot];
                if (lattice.isShared(player, slot) && seen.get(e)) {
                    continue;
                }
                seen.set(e, seen.get(e) || lattice.isShared(player, slot));
                Curve cost = lattice.cost(player, slot);
                cost.estimate(total[e], sample);
                double highest = sample[0] + MOST_OVERPRICING * Math.max(dearest, Math.abs(sample[0]));
                for (cost.estimate(total[e] + ceilings[e], sample);
                        sample[0] > highest && sample[2] > 0;
                        cost.estimate(total[e] + ceilings[e], sample)) {
                    ceilings[e] *= 0.9;
                }
            }
        }
        return ceilings;
    }

    /** Lowers a common cap on the loads of each resource until they fit, so that small players keep theirs. */
    private void cutTo(double[] ceilings) {
        double[] caps = ceilings.clone();
        for (int round = 0; round < CUTTING_ROUNDS; round++) {
            Arrays.setAll(
                    load,
                    j -> variables.get(j).resource < 0 ? load[j] : Math.min(load[j], caps[variables.get(j).resource]));
            double[] placed = placed();
            if (IntStream.range(0, caps.length).allMatch(e -> placed[e] <= ceilings[e])) {
                return;
            }
            Arrays.setAll(caps, e -> placed[e] > ceilings[e] ? caps[e] * ceilings[e] / placed[e] : caps[e]);
        }
    }
}
