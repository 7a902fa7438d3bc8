package org.polynash.plugin.internal.interior;

/**
 * One store's part of the {@link NewtonSystem}: how its loads answer a change of the prices that it feels.
 *
 * <p>In each period, the store's own pool is eliminated first. The balances that are left are tridiagonal, since only a level
 * links one to the next. They are the equations of a ladder of resistors, in which each period <em>leaks</em> by as much as its
 * charge and discharge give way. Conductances in series and in parallel need no subtraction, so no digits are lost, however far
 * apart the barrier has driven them.
 */
final class StoreBalances {
    final int periods;
    final int firstVariable;
    final int firstRow;

    /** For each period, the sum that is the store's own pool, or -1. */
    final int[] pool;

    /** For each period, where it stands among the sites of its {@link StoreGroup}. */
    final int[] site;

    private final Columns columns;

    // For each period, with its pool eliminated: how far its load gives way to a price, and to its balance's
    // multiplier; the slope of its marginal cost in its pool; and the share of a push on the pool that stays there.
    private final double[] loadWidth;
    private final double[] coupling;
    private final double[] ownSlope;
    private final double[] kept;

    // For each balance: one over its pivot, and the share of the next balance's multiplier that reaches it.
    private final double[] inversePivot;
    private final double[] reach;

    // For each period: how its load answers its own price, and its balance's multiplier a push on that balance.
    private final double[] ownResponse;
    private final double[] resistance;

    private final double[] work;

    StoreBalances(Conditions conditions, int player) {
        Complementarity problem = conditions.problem;
        columns = conditions.columns;
        periods = problem.lattice.game().stores().periods(player);
        firstVariable = problem.firstVariable[player];
        firstRow = problem.firstRow[player];
        pool = problem.variables.subList(firstVariable, firstVariable + periods).stream()
                .mapToInt(charge -> charge.ownPool ? charge.pool : -1)
                .toArray();
        site = new int[periods];
        loadWidth = new double[periods];
        coupling = new double[periods];
        ownSlope = new double[periods];
        kept = new double[periods];
        inversePivot = new double[periods];
        reach = new double[periods];
        ownResponse = new double[periods];
        resistance = new double[periods];
        work = new double[periods];
    }

    /** The charge of a period, or its discharge if the charge is fixed. */
    int moving(int period) {
        return firstVariable + period + (columns.moves(firstVariable + period) ? 0 : periods);
    }

    /** Factors the ladder, from the arrays that the whole system is given in. */
    void factor(double[] diagonal, double[] width, double[] gain) {
        int firstLevel = firstVariable + 2 * periods;
        double earlier = width[firstLevel];
        for (int t = 0; t < periods; t++) {
            double charge = width[firstVariable + t];
            double discharge = width[firstVariable + periods + t];
            double share = columns.share[firstVariable + periods + t];
            int inPool = pool[t] < 0 ? -1 : columns.poolEntry[moving(t)];
            ownSlope[t] = inPool < 0 ? 0 : gain[inPool] / columns.weight[inPool];
            double free = charge + share * share * discharge;
            kept[t] = 1 / (1 + ownSlope[t] * free);
            loadWidth[t] = kept[t] * free;
            coupling[t] = kept[t] * (charge + share * discharge);
            // With losses, charging and discharging at once changes the load and leaves the level.
            double burning = kept[t] * charge * discharge * (1 - share) * (1 - share);
            double leak = kept[t] * (charge + discharge) + ownSlope[t] * burning;
            double others = earlier + diagonal[firstRow + t];
            ownResponse[t] = burning + loadWidth[t] * others;
            resistance[t] = leak + others;
            work[t] = leak + diagonal[firstRow + t];
            inversePivot[t] = inverse(resistance[t] + width[firstLevel + t + 1]);
            reach[t] = width[firstLevel + t + 1] * inversePivot[t];
            earlier = reach[t] * resistance[t];
        }
        // So far each period has seen the earlier part of the ladder alone.
        double later = width[firstLevel + periods];
        for (int t = periods - 1; t >= 0; t--) {
            resistance[t] = inverse(resistance[t] + later);
            ownResponse[t] = (ownResponse[t] + loadWidth[t] * later) * resistance[t];
            later = width[firstLevel + t] * (work[t] + later) * inverse(width[firstLevel + t] + work[t] + later);
        }
    }

    /** Zero belongs to a balance in which nothing can move. */
    private static double inverse(double conductance) {
        return conductance == 0 ? 0 : 1 / conductance;
    }

    /** Adds how far each load falls with each price. That is symmetric, and is added as one of two halves, each the other's transpose. */
    void addResponse(double[][] half) {
        for (int t = 0; t < periods; t++) {
            double[] row = half[site[t]];
            double pull = coupling[t] * resistance[t];
            row[site[t]] += ownResponse[t] / 2;
            for (int s = 0; s < t; s++) {
                row[site[s]] -= pull * work[s];
                work[s] *= reach[t];
            }
            work[t] = coupling[t] * reach[t];
        }
    }

    /** Adds to some loads what the right sides of its balances and pools do to them, and takes the pools out of the balances'. */
    void forward(double[] right, double[] loads) {
        for (int t = 0; t < periods; t++) {
            double push = pool[t] < 0 ? 0 : ownSlope[t] * right[pool[t]];
            right[firstRow + t] -= coupling[t] * push;
            loads[site[t]] += loadWidth[t] * push;
            work[t] = right[firstRow + t];
        }
        solve();
        for (int t = 0; t < periods; t++) {
            loads[site[t]] += coupling[t] * work[t];
        }
    }

    /** Replaces the right sides of its balances and pools with their solution, at some changes of the prices. */
    void backward(double[] solution, double[] prices) {
        for (int t = 0; t < periods; t++) {
            work[t] = solution[firstRow + t] - coupling[t] * prices[site[t]];
        }
        solve();
        for (int t = 0; t < periods; t++) {
            solution[firstRow + t] = work[t];
            if (pool[t] >= 0) {
                solution[pool[t]] =
                        kept[t] * solution[pool[t]] - coupling[t] * work[t] - loadWidth[t] * prices[site[t]];
            }
        }
    }

    private void solve() {
        for (int t = 1; t < periods; t++) {
            work[t] += reach[t - 1] * work[t - 1];
        }
        double next = 0;
        for (int t = periods - 1; t >= 0; t--) {
            next = work[t] * inversePivot[t] + reach[t] * next;
            work[t] = next;
        }
    }
}
