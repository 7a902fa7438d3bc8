package org.polynash.plugin.internal.newton;

/**
 * The second-order method, for when sweeps crawl: the proximal method of multipliers, with a {@link SumsSolver} for each
 * stage. A stage that goes well lowers the floor under the slopes and raises the penalties, so that the next goes
 * further; one that fails is tried again the other way. Where every pair has a slope of its own and no limit binds, the
 * first stage is the last.
 */
final class Newton {
    private static final int MAX_STAGES = 60;
    private static final int MAX_FAILURES = 3;
    private static final int MAX_STEPS = 50;
    private static final int MAX_BARRIER_STAGES = 60;
    private static final int MAX_BARRIER_STEPS = 5;

    // The floor, as a share of the typical slope: at first, in a later pass, at the least, and under the barrier.
    private static final double FIRST_SOFTNESS = 0.03;
    private static final double LATER_SOFTNESS = 1e-3;
    private static final double LEAST_SOFTNESS = 1e-6;
    private static final double BARRIER_SOFTNESS = 1e-4;

    /** The share of a pass's size that a stiff cost can make of a rounding error. A low floor makes more of it. */
    private static final double BLUR = 1e-7;

    final SumsSolver solver;

    /** About how far the game is from its equilibrium, as a load. */
    double left;

    private final LocalGame game;
    private final FrozenReplies replies;
    private double softness = FIRST_SOFTNESS;

    Newton(LocalGame game, Elimination elimination) {
        this.game = game;
        replies = new FrozenReplies(game);
        solver = new SumsSolver(game, replies, elimination);
    }

    /**
     * Moves the game towards its equilibrium, and says whether it got as near as this pass can; {@link #left} says how near.
     *
     * @param far whether to come near it through the interior first
     */
    boolean solve(double typicalSlope, boolean far) {
        game.sumUp();
        double[] start = far ? approach(typicalSlope) : game.sums.clone();
        double before = Double.POSITIVE_INFINITY;
        softness = Math.max(softness, LATER_SOFTNESS);
        for (int stage = 0, failures = 0;
                stage < MAX_STAGES && failures < MAX_FAILURES * (game.layout.hasLimits() ? 2 : 1);
                stage++) {
            replies.floor = softness * typicalSlope;
            game.tolls.stiffen(Math.max(1, 1 / softness));
            game.tolls.payTollsOnly(start);
            int steps = solver.solve(start, MAX_STEPS, BLUR * Math.max(1, BARRIER_SOFTNESS / softness));
            left = steps < 0 ? before : accept();
            if (left <= game.tolerance() || (left > before / 2 && left <= BLUR * game.size)) {
                return true;
            }
            // A drift that even the least floor holds back is left to sweeps, which take a flat cost in one leap.
            failures += steps < 0 || (softness == LEAST_SOFTNESS && left > before / 2) ? 1 : 0;
            boolean quick = stage > 0 && left < before / 1000;
            double factor = steps < 0 ? 10 : quick || steps > 8 ? 1 : steps > 3 ? 0.3 : 0.1;
            softness = Math.max(LEAST_SOFTNESS, softness * factor);
            start = steps < 0 ? start : solver.sums;
            before = left;
        }
        softness = FIRST_SOFTNESS;
        game.tolls.stiffen(1);
        // A later pass that meets a kink is blurred much sooner. The next starts nearer, whereas sweeps would leap on
        // the blur.
        return replies.level.length > 0 && game.origin.isRefining() && left <= game.size / 100;
    }

    /** Makes the replies the game's changes, and returns about how far those are from the equilibrium. */
    private double accept() {
        double left = Math.max(replies.bias(), game.tolls.error(solver.sums));
        for (int pair = 0; pair < game.change.length; pair++) {
            game.change[pair] = Math.min(Math.max(replies.reply[pair], game.low[pair]), game.high[pair]);
        }
        game.tolls.update(solver.sums);
        game.sumUp();
        return left;
    }

    /** Follows the {@link Barrier}, and returns the sums to go on from. */
    private double[] approach(double typicalSlope) {
        Barrier barrier = new Barrier(game, typicalSlope);
        replies.barrier = barrier;
        replies.floor = BARRIER_SOFTNESS * typicalSlope;
        double[] start = game.sums.clone();
        try {
            int failures = 0;
            for (int stage = 0;
                    stage < MAX_BARRIER_STAGES && failures < 2 * MAX_FAILURES && !barrier.isDone();
                    stage++) {
                barrier.aim(start);
                failures += solver.solve(start, MAX_BARRIER_STEPS, BLUR) < 0 ? 1 : 0;
                barrier.step(replies.reply, solver.sums, start);
            }
        } finally {
            barrier.leave();
            replies.barrier = null;
        }
        return barrier.hasArrived() ? start : game.sums.clone();
    }
}
