package org.polynash.plugin.internal.newton;

import java.util.Arrays;

/**
 * Leads Newton's method to the equilibrium from afar. A reply swings from minimum to cap when a total moves by about
 * one player's load, so with many players the excess is nearly a staircase. Stiff replies smooth it. The stiffness is
 * lowered stage by stage, and since the totals are nearly linear in it, two stages foretell the next.
 */
final class Continuation {
    /** The error, as a share of all demand, to which a stage is solved. */
    private static final double TOLERANCE = 0.01;

    /** The factor between two stages, or its root after a stage that took one step. */
    private static final double RATIO = 3;

    private final Replies replies;
    private final Layout layout;
    private final double demand;

    private record Stage(double stiffness, Newton newton) {}

    /** The replies' game must be centred on the start, and not shifted. */
    Continuation(Replies replies) {
        this.replies = replies;
        layout = replies.layout;
        demand = -Arrays.stream(replies.game.low).sum();
    }

    /** Solves the game as far as doubles can. */
    Newton solve() {
        Newton newton = new Newton(replies, new double[layout.unknowns()]);
        // The stiffness starts at a tenth of the distance to the solution, in players' loads.
        double coldest = layout.mostUsers / 10.0;
        double stiffness = coldest <= 1 ? 1 : Math.min(coldest, newton.distance() / (10 * demand / layout.players()));
        if (stiffness > 2) {
            double[] totals = soften(stiffness, stiffness > coldest / 10 ? replies.anchorEvenly() : newton.totals());
            replies.setStiffness(1);
            newton = new Newton(replies, totals);
        }
        newton.reduceErrorTo(layout.packet / 100, stride(1));
        return newton;
    }

    /** Runs the stages, and returns the totals that they foretell for the game itself. */
    private double[] soften(double first, double[] start) {
        double[] totals = start;

        Stage earlier = null;
        for (double stiffness = first; stiffness > 1; ) {
            replies.setStiffness(stiffness);
            Stage stage = new Stage(stiffness, new Newton(replies, totals));
            int steps = stage.newton().reduceErrorTo(TOLERANCE * demand, stride(stiffness));
            double ratio = steps <= 1 ? RATIO * RATIO : RATIO;
            stiffness = stiffness / ratio > 2 ? stiffness / ratio : 1;
            totals = earlier == null ? stage.newton().totals().clone() : foretold(earlier, stage, stiffness);
            earlier = stage;
        }
        return totals;
    }

    private static double[] foretold(Stage earlier, Stage last, double stiffness) {
        double reach = (last.stiffness() - stiffness) / (earlier.stiffness() - last.stiffness());
        double[] from = earlier.newton().totals();
        double[] to = last.newton().totals();
        double[] next = new double[to.length];
        Arrays.setAll(next, j -> to[j] + reach * (to[j] - from[j]));
        return next;
    }

    /** How far the totals may move before replies of this stiffness have swung from bound to bound. */
    private double stride(double stiffness) {
        return 3 * stiffness * demand / layout.mostUsers;
    }
}
