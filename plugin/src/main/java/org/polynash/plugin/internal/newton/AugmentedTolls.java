package org.polynash.plugin.internal.newton;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.Arrays;
import org.polynash.model.internal.game.Limits;
import org.polynash.model.internal.lattice.Packets;
import org.polynash.model.internal.lattice.Tolls;
import org.polynash.model.internal.number.Ratio;

/**
 * The tolls of the shared limits, by Hestenes' and Powell's method of multipliers. A limit's sum is its load less its
 * cap. Players pay max(0, toll + penalty × sum) for it, and after each sweep that becomes its toll. Like loads, tolls are
 * changes from an exact origin.
 */
final class AugmentedTolls {
    private static final double MAX_BOOST = 1e6;

    /** The share of a violation that is left when it stands still. */
    private static final double STUCK = 0.8;

    // For each limit: its toll's change, the change that takes the toll to zero, its penalty, the penalty that makes it
    // as stiff as the costs of its users, and its largest weight.
    final double[] change;
    final double[] least;
    final double[] penalty;
    final double[] matched;
    final double[] heaviest;

    private final Layout layout;
    private final Limits limits;

    // For each limit: its toll and its sum at the origin, and its violation at the last update.
    private final BigInteger[] origin;
    private final double[] offset;
    private final double[] violation;

    private Scale scale;

    AugmentedTolls(Layout layout, Tolls start) {
        this.layout = layout;
        limits = layout.lattice.limits();
        scale = Scale.of(layout.lattice.packet());
        origin = new BigInteger[limits.size()];
        least = new double[origin.length];
        penalty = new double[origin.length];
        change = new double[origin.length];
        offset = new double[origin.length];
        heaviest = new double[origin.length];
        violation = new double[origin.length];
        matched = new double[origin.length];
        for (int r = 0; r < origin.length; r++) {
            Limits.Row row = limits.row(r);
            origin[r] = ZERO;
            change[r] = start.ofRow(r).estimate();
            offset[r] = row.fixed().minus(row.cap()).estimate();
            heaviest[r] = row.heaviest().estimate();
        }
    }

    /** Adds to the limits' sums what they are at the origin. */
    void addOffsets(double[] sums) {
        for (int r = 0; r < offset.length; r++) {
            sums[layout.firstLimit + r] += offset[r];
        }
    }

    /** What players pay for a limit at a sum, unless that is below {@link #least}. */
    double unclipped(int limit, double sum) {
        return change[limit] + penalty[limit] * sum;
    }

    /** The sum above which a limit is paid for. */
    double threshold(int limit) {
        return (least[limit] - change[limit]) / penalty[limit];
    }

    /** Matches each penalty to the mean slope of its users' costs, to its toll over the largest load, or to a least slope. */
    void match(LocalGame game, double leastSlope) {
        MarginalCost objective = new MarginalCost(game);
        for (int r = 0; r < matched.length; r++) {
            Limits.Row row = limits.row(r);
            double sum = 0;
            int samples = 0;
            for (int j = 0; j < row.players().length; j += 1 + row.players().length / 8, samples++) {
                objective.evaluate(row.players()[j], layout.firstPair[row.players()[j]] + row.slots()[j], game.sums, 0);
                sum += Math.max(0, objective.inTotal);
            }
            double boost = matched[r] > 0 ? penalty[r] / matched[r] : 1;
            double slope = Math.max(sum / Math.max(1, samples), leastSlope);
            matched[r] = Math.max(slope, game.size > 0 ? change[r] * heaviest[r] / game.size : 0)
                    / (heaviest[r] * heaviest[r]);
            penalty[r] = matched[r] * boost;
        }
    }

    /** Sets every penalty to a multiple of the matched one. */
    void stiffen(double boost) {
        Arrays.setAll(penalty, r -> matched[r] * boost);
    }

    /** By how much of one player's load some limit is overfull, or too slack for its toll. */
    double error(double[] sums) {
        double error = 0;
        for (int r = 0; r < change.length; r++) {
            error = Math.max(error, Math.abs(violation(r, sums)) / heaviest[r]);
        }
        return error;
    }

    private double violation(int limit, double[] sums) {
        return Math.max(sums[layout.firstLimit + limit], threshold(limit));
    }

    /** Sets the sums of the limits to where players pay the tolls and no penalty. */
    void payTollsOnly(double[] sums) {
        for (int r = 0, sum = layout.firstLimit; r < change.length; r++, sum++) {
            sums[sum] = change[r] > least[r] ? 0 : Math.min(sums[sum], 0);
        }
    }

    /** Makes what players pay the toll. */
    void update(double[] sums) {
        Arrays.setAll(change, r -> Scale.bounded(Math.max(least[r], unclipped(r, sums[layout.firstLimit + r]))));
    }

    /**
     * Updates the tolls, and the penalties too. A toll can be thousands of times what one player's load does to a price,
     * so a penalty grows while its violation stands still. A high one keeps players from trading room, so it falls again.
     */
    void adapt(double[] sums, double tolerance) {
        double[] before = violation.clone();
        Arrays.setAll(violation, r -> violation(r, sums));
        update(sums);
        for (int r = 0; r < change.length; r++) {
            boolean stuck = Math.abs(violation[r]) > tolerance * heaviest[r] && violation[r] / before[r] > STUCK;
            penalty[r] = Math.max(matched[r], Math.min(penalty[r] * (stuck ? 2 : 0.5), matched[r] * MAX_BOOST));
        }
    }

    /** Makes the present tolls and a profile the origin, on a new scale. */
    void moveTo(Scale next, BigInteger[][] counts) {
        for (int r = 0; r < origin.length; r++) {
            Limits.Row row = limits.row(r);
            origin[r] = fixedPoint(r);
            change[r] = 0;
            least[r] = -next.measure(toll(origin[r]));
            offset[r] = next.measure(row.load(layout.lattice.packet(), counts).minus(row.cap()));
            penalty[r] = matched[r];
        }
        scale = next;
    }

    private BigInteger fixedPoint(int limit) {
        return change[limit] > least[limit]
                ? origin[limit].add(scale.fixedPoint(change[limit])).max(ZERO)
                : ZERO;
    }

    private Ratio toll(BigInteger fixedPoint) {
        return new Ratio(fixedPoint, ONE.shiftLeft(scale.priceBits()));
    }

    /** Some counts with the present tolls, as exact numbers. */
    Packets profile(BigInteger[][] counts) {
        Packets profile = new Packets(layout.lattice, counts);
        Ratio[] tolls = new Ratio[origin.length];
        Arrays.setAll(tolls, r -> toll(fixedPoint(r)));
        return limits.isEmpty() ? profile : profile.withTolls(tolls);
    }
}
