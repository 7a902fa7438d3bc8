package org.polynash.plugin.internal.newton;

/**
 * Newton's method for the end of a search that sweeps have brought near, as a proximal point method (Rockafellar 1976): each
 * stage is one run of the {@link SumsSolver}, with a floor under the slopes that ties flat pairs to their present loads. The
 * floor falls after a quick stage, and rises after one that fails. Where every pair has a slope of its own, the first stage is
 * the last.
 */
final class Newton {
    private static final int MOST_STAGES = 60;
    private static final int MOST_FAILURES = 3;

    // The floor, as a share of the typical slope: at first, at least in a later pass, and at the very least.
    private static final double FIRST_FLOOR = 0.03;
    private static final double LATER_FLOOR = 1e-3;
    private static final double LEAST_FLOOR = 1e-6;

    /** The share of a pass's size that a stiff cost can make of a rounding error. Below a floor of 1e-4 it grows in inverse. */
    private static final double STIFF_NOISE = 1e-7;

    final SumsSolver solver;

    /** About how far the game is from its equilibrium, as a load. */
    double left;

    private final LocalGame game;
    private final FrozenReplies replies;
    private double floor = FIRST_FLOOR;

    Newton(LocalGame game) {
        this.game = game;
        replies = new FrozenReplies(game);
        solver = new SumsSolver(game, replies);
    }

    /** Moves the game towards its equilibrium, and says whether it got as near as this pass can; {@link #left} says how near. */
    boolean solve(double typicalSlope) {
        game.sumUp();
        double[] start = game.sums.clone();
        double before = Double.POSITIVE_INFINITY;
        floor = Math.max(floor, LATER_FLOOR);
        for (int stage = 0, failures = 0; stage < MOST_STAGES && failures < MOST_FAILURES; stage++) {
            replies.floor = floor * typicalSlope;
            int steps = solver.solve(start, STIFF_NOISE * Math.max(1, 1e-4 / floor));
            left = steps < 0 ? before : accept();
            boolean stalled = left > before / 2;
            if (left <= game.tolerance() || (stalled && left <= STIFF_NOISE * game.size)) {
                return true;
            }
            // A drift that even the least floor holds back is left to sweeps, which take a flat cost in one leap.
            failures += steps < 0 || (floor == LEAST_FLOOR && stalled) ? 1 : 0;
            floor = Math.max(LEAST_FLOOR, floor * floorFactor(steps, stage > 0 && left < before / 1000));
            start = steps < 0 ? start : solver.sums;
            before = left;
        }
        floor = FIRST_FLOOR;
        // At a kink a later pass gains only a few digits. The next one starts nearer, and gains some more.
        return replies.level.length > 0 && game.origin.isRefining() && left <= game.size / 100;
    }

    /** The fewer steps a stage took, the further the floor falls, unless it is low enough already. */
    private static double floorFactor(int steps, boolean lowEnough) {
        if (steps < 0) {
            return 10;
        }
        if (lowEnough || steps > 8) {
            return 1;
        }
        return steps > 3 ? 0.3 : 0.1;
    }

    /** Makes the replies the game's changes, and returns about how far those are from the equilibrium. */
    private double accept() {
        for (int pair = 0; pair < game.change.length; pair++) {
            game.change[pair] = Math.min(Math.max(replies.reply[pair], game.low[pair]), game.high[pair]);
        }
        game.sumUp();
        return replies.bias();
    }
}
