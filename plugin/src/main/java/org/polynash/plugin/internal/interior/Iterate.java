package org.polynash.plugin.internal.interior;

import java.util.Arrays;
import java.util.BitSet;

/**
 * A point inside the box: its unknowns, and for each bound its distance and its multiplier. The multiplier of an
 * inequality's row is bounded by zero, and the multiplier of that bound is the row's slack. Distances are kept apart from the
 * unknowns, so that they have all their digits however small they get.
 */
final class Iterate {
    /** The first μ, over the largest worth of a load. The start should be far above the answer. */
    private static final double FIRST_MU = 10;

    /** The origin moves up when this share of what has changed since is worth more than μ. */
    private static final double ROUNDING = 1e-14;

    /** A distance that is worth so many times μ is far from making it move. */
    private static final double RESTING = 1e7;

    final Conditions conditions;

    /** A price of the game, but at most 1, since epsilon is absolute. */
    final double priceUnit;

    // For each bound: its unknown; 1 if it is a lower bound and -1 if not; its distance; and its multiplier.
    final int[] unknown;
    final double[] side;
    final double[] distance;
    final double[] multiplier;
    int bounds;

    // For each unknown: its change from the origin; its condition; that less its bounds' multipliers; the same at
    // the start, for each unit of μ; the barrier's slope; and the weight of its residual in the barrier's norm.
    final double[] change;
    final double[] value;
    final double[] residual;
    final double[] startResidual;
    final double[] barrier;
    final double[] weight;

    /** The mean of distance times multiplier. */
    double mu;

    /** The μ at which the path has the residual that the steps so far have aimed at. */
    double residualMu;

    private final Columns columns;
    private final int firstMultiplier;

    // For each unknown: the size of its range, a slope of its own scale, and the slope that it has.
    private final double[] range;
    private final double[] typical;
    private final double[] curvature;

    /** Starts well inside the box and on the path, at loads that cost not far more than {@code dearest}. */
    Iterate(Conditions conditions, double dearest) {
        this.conditions = conditions;
        columns = conditions.columns;
        firstMultiplier = conditions.firstMultiplier;
        int size = conditions.unknowns;
        unknown = new int[size + firstMultiplier];
        side = new double[unknown.length];
        distance = new double[unknown.length];
        multiplier = new double[unknown.length];
        change = new double[size];
        value = new double[size];
        residual = new double[size];
        startResidual = new double[size];
        barrier = new double[size];
        weight = new double[size];
        range = new double[size];
        typical = new double[size];
        curvature = new double[size];
        placeLoads(new StartingLoads(conditions, dearest));
        conditions.moveOrigin(change);
        evaluate();
        double worth = 0;
        for (int b = 0; b < bounds; b++) {
            int j = unknown[b];
            worth = Math.max(worth, distance[b] * (j < columns.variables ? conditions.price[j] : Math.abs(value[j])));
        }
        double dearestAtStart = Arrays.stream(conditions.price).max().orElse(0);
        priceUnit = dearestAtStart > 0 ? Math.min(1, dearestAtStart) : 1;
        mu = FIRST_MU * (worth > 0 ? worth : 1);
        residualMu = mu;
        placeMultipliers();
    }

    private void placeLoads(StartingLoads start) {
        for (int j = 0; j < columns.variables; j++) {
            conditions.anchor(j, false);
            range[j] = start.range[j];
            change[j] = start.load[j];
            if (columns.moves(j)) {
                addBounds(j, conditions.problem.variables.get(j).capped);
            }
        }
        int k = columns.variables;
        for (InteriorCost cost : conditions.costs) {
            for (InteriorCost.Kink kink : cost.kinks) {
                double total = start.total[cost.resource];
                range[k] = kink.share ? 1 : total;
                change[k] = range[k] / 2 + (kink.share ? 0 : Math.max(0, total - kink.start.estimate()));
                typical[k] = kink.scale * (kink.share ? kink.start.estimate() : 1);
                addBounds(k++, kink.share);
            }
        }
    }

    private void addBounds(int j, boolean capped) {
        for (int sign = 1; sign >= (capped ? -1 : 1); sign -= 2) {
            unknown[bounds] = j;
            side[bounds] = sign;
            distance[bounds++] = sign > 0 ? change[j] : range[j] - change[j];
        }
    }

    /** Each inequality starts with more slack than it has, so that the whole path has an interior. */
    private void placeMultipliers() {
        for (int j = 0; j < columns.variables; j++) {
            for (int entry = columns.start[j]; entry < columns.rowsEnd[j]; entry++) {
                range[firstMultiplier + columns.sum[entry]] += Math.abs(columns.weight[entry]) * range[j];
            }
        }
        for (int r = firstMultiplier; r < change.length; r++) {
            if (!conditions.problem.rows.get(r - firstMultiplier).equation()) {
                change[r] = mu / (range[r] / 2 + Math.max(0, value[r]));
                addBounds(r, false);
            }
        }
        for (int b = 0; b < bounds; b++) {
            multiplier[b] = mu / distance[b];
        }
        evaluate();
        findResidual();
        Arrays.setAll(startResidual, j -> residual[j] / mu);
    }

    void evaluate() {
        conditions.evaluate(change, value);
    }

    double multiplierOf(int row) {
        return conditions.multiplierAtOrigin[row] + change[firstMultiplier + row];
    }

    private void findResidual() {
        System.arraycopy(value, 0, residual, 0, value.length);
        for (int b = 0; b < bounds; b++) {
            residual[unknown[b]] -= side[b] * multiplier[b];
        }
    }

    /** Works out μ, the barrier, the scales and the residual, from an origin that is near enough. */
    void measure() {
        Arrays.fill(barrier, 0);
        Arrays.fill(weight, 0);
        double products = 0;
        for (int b = 0; b < bounds; b++) {
            products += distance[b] * multiplier[b];
            barrier[unknown[b]] += multiplier[b] / distance[b];
            // For now, the price that holds a variable at its bounds; and for a row, what an error in it would cost.
            weight[unknown[b]] += unknown[b] < firstMultiplier ? multiplier[b] : distance[b];
        }
        mu = products / bounds;
        if (ROUNDING * measureScales() > mu) {
            moveOrigin(RESTING * mu);
            evaluate();
        }
        findResidual();
    }

    /** Returns the worth of the largest change since the origin. */
    private double measureScales() {
        double least = 1e-9 * priceUnit;
        double changed = 0;
        double level = 0;
        for (int j = 0, demandRow = -1; j < columns.variables; j++) {
            if (!columns.moves(j)) {
                continue;
            }
            // A load's first row is its player's demand or its store's balance, and auxiliary loads come last.
            if (conditions.cost[j] >= 0 && columns.sum[columns.start[j]] != demandRow) {
                demandRow = columns.sum[columns.start[j]];
                level = Math.abs(multiplierOf(demandRow));
            }
            double price = conditions.price[j] + level + least;
            double priceChange = conditions.cost[j] < 0 ? 0 : Math.abs(conditions.costs.get(conditions.cost[j]).rise);
            for (int entry = columns.start[j]; entry < columns.rowsEnd[j]; entry++) {
                int r = firstMultiplier + columns.sum[entry];
                weight[r] = larger(weight[r], weight[j] / Math.abs(columns.weight[entry]));
                priceChange += Math.abs(columns.weight[entry] * change[r]);
            }
            typical[j] = price / range[j];
            changed = larger(changed, Math.abs(change[j]) * Math.max(price, weight[j]) + priceChange * range[j]);
        }
        for (int k = columns.variables; k < firstMultiplier; k++) {
            changed = Math.max(changed, Math.abs(change[k]) * typical[k] * range[k]);
        }
        return changed;
    }

    /**
     * Makes the point the exact origin. An unknown near a bound is placed by its distance, which has more digits.
     *
     * @param negligible the worth of a distance below which a load's origin is its bound, since that is cheaper to add up
     */
    void moveOrigin(double negligible) {
        double[] resting = new double[change.length];
        for (int b = 0; b < bounds; b++) {
            int j = unknown[b];
            boolean rests = j < columns.variables
                    && distance[b] < range[j] / 2
                    && distance[b] * typical[j] * range[j] < negligible;
            if (rests || distance[b] < Math.abs(change[j])) {
                conditions.anchor(j, side[b] < 0);
                resting[j] = rests ? side[b] * distance[b] : 0;
                change[j] = rests ? 0 : side[b] * distance[b];
            }
        }
        conditions.moveOrigin(change);
        Arrays.setAll(change, j -> change[j] + resting[j]);
    }

    /** Factors the system here, and sets the barrier's norm. A kink's condition is linear, and needs no watching. */
    void factor(NewtonSystem system, double damping) {
        system.factor(barrier, damping, typical, curvature);
        for (int j = 0; j < firstMultiplier; j++) {
            weight[j] = j < columns.variables && columns.moves(j) ? 1 / Math.sqrt((barrier[j] + curvature[j]) * mu) : 0;
        }
    }

    /** The size of some residuals of the variables in the barrier's norm, or NaN if one is. */
    double norm(double[] residuals) {
        double largest = 0;
        for (int j = 0; j < columns.variables; j++) {
            largest = larger(largest, Math.abs(residuals[j]) * weight[j]);
        }
        return largest;
    }

    /** How far the curvature of costs has taken the residual from the path's. */
    double offPath() {
        double largest = 0;
        for (int j = 0; j < columns.variables; j++) {
            largest = larger(largest, Math.abs(residual[j] - residualMu * startResidual[j]) * weight[j]);
        }
        return largest;
    }

    /** {@link Math#max} for a running maximum, which seldom changes, so that a loop need not wait for each result. */
    static double larger(double largest, double next) {
        return next <= largest ? largest : Math.max(largest, next);
    }

    /** Puts each multiplier within a factor of where its product is the target. */
    void centreMultipliers(double target, double factor) {
        for (int b = 0; b < bounds; b++) {
            double central = target / distance[b];
            multiplier[b] = Math.min(Math.max(multiplier[b], central / factor), central * factor);
        }
    }

    /** Whether a row's toll matters: the row is tight to a packet, or the toll on its largest load is worth more than one. */
    BitSet bindingRows(double packet) {
        double largest = Arrays.stream(range, 0, columns.variables).max().orElse(0);
        BitSet binding = new BitSet();
        for (int b = 0; b < bounds; b++) {
            if (unknown[b] >= firstMultiplier
                    && (multiplier[b] < packet || distance[b] * largest > packet * priceUnit)) {
                binding.set(unknown[b] - firstMultiplier);
            }
        }
        return binding;
    }
}
