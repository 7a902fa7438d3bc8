package org.polynash.plugin.optimum;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.polynash.model.internal.cost.Curve;

/** The free players' load on each resource, with the first two derivatives of the total cost there, in floating point. */
final class Margins {
    private static final int MAX_BACKTRACKS = 80;

    /** A step may pass the minimum on its line by this share, which rounding alone can cause. */
    private static final double OVERSHOOT = 0.01;

    private final Curve[] curves;
    private final double[] backgrounds;
    private final double[] pinned;
    private final double[] loads;
    private final double[] margins;
    private final double[] curvatures;
    private final double[] estimate = new double[3];

    Margins(TotalCost total) {
        int count = total.lattice().resourceCount();
        curves = IntStream.range(0, count).mapToObj(total::curve).toArray(Curve[]::new);
        backgrounds = IntStream.range(0, count)
                .mapToDouble(e -> total.background(e).toDouble())
                .toArray();
        pinned = IntStream.range(0, count)
                .mapToDouble(e -> total.pinned(e).toDouble())
                .toArray();
        loads = new double[count];
        margins = new double[count];
        curvatures = new double[count];
    }

    /** Sums the loads afresh, and returns the size of the total cost: its terms without their signs. */
    double reset(List<Share> shares) {
        double[] sums = new double[loads.length];
        shares.forEach(share -> share.addTo(sums));
        double size = 0;
        for (int e = 0; e < loads.length; e++) {
            place(e, sums[e]);
            size += (pinned[e] + loads[e]) * Math.max(Math.abs(estimate[0]), Math.abs(margins[e]));
        }
        return size;
    }

    /** What one more unit on a resource adds to the total cost. */
    double margin(int resource) {
        return margins[resource];
    }

    /** How fast the margin rises. */
    double curvature(int resource) {
        return curvatures[resource];
    }

    /** The slots of a player, cheapest margin first. */
    int[] order(int[] slots) {
        return Orders.sorted(slots.length, Comparator.comparingDouble(slot -> margins[slots[slot]]));
    }

    void add(int resource, double change) {
        place(resource, loads[resource] + change);
    }

    private void place(int resource, double load) {
        loads[resource] = Math.max(0, load);
        margins[resource] = marginAt(resource, load);
        curvatures[resource] = Math.max(0, 2 * estimate[1] + (pinned[resource] + loads[resource]) * estimate[2]);
    }

    private double marginAt(int resource, double load) {
        double paying = pinned[resource] + Math.max(0, load);
        curves[resource].estimate(backgrounds[resource] + paying, estimate);
        return estimate[0] + paying * estimate[1];
    }

    /**
     * The share, from 0 to 1, of a change of loads along which the total cost still falls.
     *
     * @param level a margin near those of the resources, which cancels the rounding error in the sum of the changes
     */
    double stepLength(int[] resources, double[] changes, double level) {
        double first = 0;
        for (int j = 0; j < resources.length; j++) {
            first += changes[j] == 0 ? 0 : changes[j] * (margins[resources[j]] - level);
        }
        double length = 1;
        for (int tries = 0; first < 0 && tries < MAX_BACKTRACKS; tries++) {
            double slope = 0;
            for (int j = 0; j < resources.length; j++) {
                int e = resources[j];
                slope += changes[j] == 0 ? 0 : changes[j] * (marginAt(e, loads[e] + length * changes[j]) - level);
            }
            if (slope <= -OVERSHOOT * first) {
                return length;
            }
            double secant = first / (first - slope);
            length *= secant > 0.25 ? Math.min(secant, 0.9) : 0.25;
        }
        return 0;
    }
}
