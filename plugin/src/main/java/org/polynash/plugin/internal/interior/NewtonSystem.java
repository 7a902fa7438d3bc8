package org.polynash.plugin.internal.interior;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.polynash.plugin.internal.number.DoubleDouble;
import org.polynash.plugin.internal.sparse.Cliques;
import org.polynash.plugin.internal.sparse.SparseLu;

/**
 * The linear system of a Newton step: the Jacobian of the {@link Conditions} plus a diagonal from the barrier.
 *
 * <p>A variable's step follows from the steps of its few sums, and a kink's from that of its total. So both are eliminated
 * by hand, and what is left for the {@link SparseLu} is a system in the sums, with one term of rank one for each variable.
 *
 * <p>Flat costs make directions without any slope, and limits that are exactly tight make rows that others imply. So the
 * diagonal is regularised, as in the proximal method of multipliers. That changes steps, but not where they lead.
 */
final class NewtonSystem {
    /** The least slope of a variable, as a share of a typical one: in doubles, and then ever sharper in double-doubles. */
    private static final double[] LEAST_SLOPES = {1e-10, 1e-20, 1e-24, 1e-28};

    /** The same for the share at a price cap, whose step is always worked out in doubles. */
    private static final double LEAST_SHARE_SLOPE = 1e-12;

    // The least diagonal of a row, as a share of what its variables add to it: just above the rounding errors.
    private static final double LEAST_DIAGONAL = 4e-15;
    private static final double LEAST_WIDE_DIAGONAL = 1e-29;

    final SparseLu factors;

    private final Conditions conditions;
    private final Columns columns;
    private final int firstMultiplier;
    private int sharpness;
    private double damping;

    /** Whether the last factors raised any slope to the least. */
    private boolean floored;

    /** For each variable and kink, one over its own slope. */
    private final double[] width;

    /** For each variable and row, its entry on the diagonal before regularisation. */
    private final double[] slope;

    /** For each entry of the columns, the slope of its variable's marginal cost in its sum, with the kinks following. */
    private final double[] gain;

    /** For each variable, its conduct times its owner's load. */
    private final double[] felt;

    // For each kink: its cost; and how that cost's value and slope rise with it.
    private final int[] kinkCost;
    private final double[] kinkValueGain;
    private final double[] kinkSlopeGain;

    // For each cost: how far its value and its slope rise through its kinks.
    private final double[] valueRise;
    private final double[] slopeRise;

    private final double[] heads;
    private final double[] tails;
    private final DoubleDouble sum = new DoubleDouble();

    NewtonSystem(Conditions conditions, Runnable checkCancelled) {
        this.conditions = conditions;
        columns = conditions.columns;
        firstMultiplier = conditions.firstMultiplier;
        factors = new SparseLu(
                new Cliques(conditions.problem.sums, columns.start, columns.sum),
                StoreGroup.allOf(conditions),
                checkCancelled);
        width = new double[firstMultiplier];
        slope = new double[conditions.unknowns];
        gain = columns.weight.clone();
        felt = new double[columns.variables];
        kinkCost = conditions.kinkCost;
        kinkValueGain = new double[kinkCost.length];
        kinkSlopeGain = new double[kinkCost.length];
        valueRise = new double[conditions.costs.size()];
        slopeRise = new double[valueRise.length];
        heads = new double[conditions.problem.sums];
        tails = new double[heads.length];
    }

    /** Goes on with less regularisation, in double-doubles, and says whether that could still change anything. */
    boolean sharpen() {
        if (factors.isWide() && !floored) {
            return false;
        }
        factors.widen();
        sharpness++;
        return sharpness < LEAST_SLOPES.length;
    }

    double damping() {
        return damping;
    }

    /**
     * Factors the system at the point that the conditions were last evaluated at.
     *
     * @param barrier for each unknown, the barrier's slope, which for variables and kinks is raised by the share {@code damping}
     * @param typical for each variable and kink, a slope of its own scale
     * @param curvature is given the slope that each variable's marginal cost has when it moves alone
     */
    void factor(double[] barrier, double damping, double[] typical, double[] curvature) {
        this.damping = damping;
        for (int k = 0, j = columns.variables; j < firstMultiplier; k++, j++) {
            InteriorCost.Kink kink = conditions.kinks.get(k);
            width[j] = 1
                    / ((1 + damping) * barrier[j]
                            + (kink.widthEstimate > 0
                                    ? kink.scale * kink.widthEstimate
                                    : LEAST_SHARE_SLOPE * typical[j]));
            kinkValueGain[k] = kink.valueGain;
            kinkSlopeGain[k] = kink.slopeGain;
        }
        followKinks(k -> conditions.kinks.get(k).scale);
        double least = LEAST_SLOPES[Math.min(sharpness, LEAST_SLOPES.length - 1)];
        double[] diagonal = heads;
        Arrays.fill(diagonal, 0);
        floored = false;
        for (int j = 0; j < columns.variables; j++) {
            slope[j] = (1 + damping) * barrier[j];
            double plain = 0;
            int c = conditions.cost[j];
            if (c >= 0) {
                InteriorCost cost = conditions.costs.get(c);
                felt[j] = conditions.conduct[j] * conditions.own[j];
                double share = columns.share[j];
                double inOwn = conditions.conduct[j] * cost.slope;
                double inTotal = cost.valueGain + felt[j] * cost.slopeGain + throughKinks(j) / share;
                slope[j] += Math.max(
                        0, enter(columns.totalEntry[j], share * inTotal) + enter(columns.poolEntry[j], share * inOwn));
                curvature[j] = share * share * Math.max(0, inTotal + inOwn);
                plain = cost.slope;
            }
            double floor = least * Math.max(typical[j], plain);
            floored |= slope[j] < floor;
            width[j] = columns.moves(j) ? 1 / Math.max(slope[j], floor) : 0;
            for (int entry = columns.start[j]; entry < columns.rowsEnd[j]; entry++) {
                diagonal[columns.sum[entry]] += columns.weight[entry] * columns.weight[entry] * width[j];
            }
        }
        for (int r = 0; r < columns.rows; r++) {
            slope[firstMultiplier + r] = barrier[firstMultiplier + r];
            diagonal[r] = barrier[firstMultiplier + r]
                    + diagonal[r] * (factors.isWide() ? LEAST_WIDE_DIAGONAL : LEAST_DIAGONAL);
        }
        Arrays.fill(diagonal, columns.rows, diagonal.length, 1);
        factors.factor(diagonal, width, columns.weight, gain);
    }

    /** Works out how each cost rises when its kinks' unknowns give way to some forces. */
    private void followKinks(IntToDoubleFunction force) {
        Arrays.fill(valueRise, 0);
        Arrays.fill(slopeRise, 0);
        for (int k = 0; k < kinkCost.length; k++) {
            double move = force.applyAsDouble(k) * width[columns.variables + k];
            valueRise[kinkCost[k]] += kinkValueGain[k] * move;
            slopeRise[kinkCost[k]] += kinkSlopeGain[k] * move;
        }
    }

    /** What that does to a variable's marginal cost. */
    private double throughKinks(int j) {
        int c = conditions.cost[j];
        return c < 0 || kinkCost.length == 0 ? 0 : columns.share[j] * (valueRise[c] + felt[j] * slopeRise[c]);
    }

    /** Enters a slope in a sum, or returns it if the variable stands for that sum itself. */
    private double enter(int entry, double inSum) {
        if (entry < 0) {
            return inSum;
        }
        gain[entry] = inSum;
        return 0;
    }

    /** Solves for a right side. Large terms cancel on the way into the sums and back, so that has the digits of the factors. */
    void solve(double[] right, double[] step) {
        followKinks(k -> right[columns.variables + k]);
        Arrays.fill(heads, 0);
        Arrays.fill(tails, 0);
        System.arraycopy(right, firstMultiplier, heads, 0, columns.rows);
        boolean wide = factors.isWide();
        for (int j = 0; j < columns.variables; j++) {
            step[j] = right[j] - throughKinks(j);
            double free = width[j] * step[j];
            for (int entry = columns.start[j]; entry < columns.start[j + 1]; entry++) {
                int s = columns.sum[entry];
                if (wide) {
                    sum.set(heads[s], tails[s])
                            .addProduct(free, Math.fma(width[j], step[j], -free), columns.weight[entry], 0);
                    heads[s] = sum.head;
                    tails[s] = sum.tail;
                } else {
                    heads[s] += free * columns.weight[entry];
                }
            }
        }
        factors.solve(heads, tails);
        for (int j = 0; j < columns.variables; j++) {
            step[j] = width[j] * (wide ? lessSumsWide(j, step[j]) : lessSums(j, step[j]));
        }
        for (int k = 0, j = columns.variables; j < firstMultiplier; k++, j++) {
            step[j] = width[j] * (right[j] + conditions.kinks.get(k).scale * heads[totalOfKink(k)]);
        }
        System.arraycopy(heads, 0, step, firstMultiplier, columns.rows);
    }

    private int totalOfKink(int k) {
        return conditions.problem.firstTotal + conditions.costs.get(kinkCost[k]).resource;
    }

    /** A variable's right side, less what the steps of its sums do to its marginal cost. */
    private double lessSums(int j, double right) {
        double left = right;
        for (int entry = columns.start[j]; entry < columns.start[j + 1]; entry++) {
            left -= gain[entry] * heads[columns.sum[entry]];
        }
        return left;
    }

    private double lessSumsWide(int j, double right) {
        sum.set(right, 0);
        for (int entry = columns.start[j]; entry < columns.start[j + 1]; entry++) {
            sum.addProduct(-gain[entry], 0, heads[columns.sum[entry]], tails[columns.sum[entry]]);
        }
        return sum.head;
    }

    /** What a step leaves of a right side in the system without regularisation. The kinks are taken to have followed. */
    void findError(double[] right, double[] step, double[] error) {
        followKinks(k -> right[columns.variables + k]);
        columns.addUp(step, heads);
        for (int r = 0, j = firstMultiplier; r < columns.rows; r++, j++) {
            error[j] = right[j] + heads[r] - slope[j] * step[j];
            heads[r] = step[j];
        }
        for (int j = 0; j < columns.variables; j++) {
            error[j] = columns.moves(j) ? lessSums(j, right[j] - throughKinks(j)) - slope[j] * step[j] : 0;
        }
        Arrays.fill(error, columns.variables, firstMultiplier, 0);
    }
}
