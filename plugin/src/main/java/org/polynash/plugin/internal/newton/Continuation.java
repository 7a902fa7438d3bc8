package org.polynash.plugin.internal.newton;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Leads Newton's method to the equilibrium from afar. A reply swings from minimum to cap when a total moves by about
 * one player's load, so with many players the excess is nearly a staircase. Stiff replies smooth it. The stiffness is
 * lowered stage by stage, and since the totals are nearly linear in it, two stages foretell the next.
 *
 * <p>A cost such as x² or BPR is flat on an empty resource, which then takes all that it can or nothing, however stiff
 * the replies are. Newton's method opens such resources one a step. So when it crawls or stalls, the replies are
 * tethered instead, which gives every cost a slope.
 */
final class Continuation {
    /** The error, as a share of all demand, to which a stage is solved. */
    private static final double TOLERANCE = 0.01;

    /** The factor between two stages, or its root after a stage that took one step. */
    private static final double RATIO = 3;

    /** The steps after which Newton's method counts as crawling. A stage of an ordinary game takes under ten. */
    private static final int PATIENCE = 20;
    /** Tight enough that few resources are wrongly left empty. */
    private static final double TETHERED_TOLERANCE = 1e-4;
    /** The multiple of the mean slope below which a tether is the last. */
    private static final double WEAKEST_TETHER = 5e-6;

    private final Replies replies;
    private final Layout layout;
    private final double demand;
    /** The stiffness that smooths the replies at any distance from the solution. */
    private final double coldest;

    private record Stage(double stiffness, Newton newton) {}

    /** The replies' game must be centred on the start, and not shifted. */
    Continuation(Replies replies) {
        this.replies = replies;
        layout = replies.layout;
        demand = -Arrays.stream(replies.game.low).sum();
        coldest = layout.mostUsers / 10.0;
    }

    /** Solves the game about as far as doubles can. The replies may be left on a weak tether. */
    Newton solve() {
        Newton newton = new Newton(replies, new double[layout.unknowns()]);
        // The stiffness starts at a tenth of the distance to the solution, in players' loads.
        double stiffness = coldest <= 1 ? 1 : Math.min(coldest, newton.distance() / (10 * demand / layout.players()));
        if (stiffness > 2) {
            double[] totals = soften(stiffness, stiffness > coldest / 10 ? replies.anchorEvenly() : newton.totals());
            replies.setStiffness(1);
            if (totals == null) {
                return tethered();
            }
            newton = new Newton(replies, totals);
        }
        int steps = newton.reduceErrorTo(layout.packet / 100, stride(1), PATIENCE);
        return steps == PATIENCE || newton.error() > TOLERANCE * demand ? tethered() : newton;
    }

    /** Runs the stages, and returns the totals that they foretell for the game itself, or null if one crawls. */
    private double @Nullable [] soften(double first, double[] start) {
        double[] totals = start;
        Stage earlier = null;
        for (double stiffness = first; stiffness > 1; ) {
            replies.setStiffness(stiffness);
            Stage stage = new Stage(stiffness, new Newton(replies, totals));
            int steps = stage.newton().reduceErrorTo(TOLERANCE * demand, stride(stiffness), PATIENCE);
            if (steps == PATIENCE) {
                return null;
            }
            double ratio = steps <= 1 ? RATIO * RATIO : RATIO;
            stiffness = stiffness / ratio > 2 ? stiffness / ratio : 1;
            totals = earlier == null ? stage.newton().totals().clone() : foretold(earlier, stage, stiffness);
            earlier = stage;
        }
        return totals;
    }

    /**
     * Starts again from the even split, on a tether that weakens tenfold a stage. The last one stays, because it decides
     * how tied flat costs share their load; refinement takes out its bias.
     */
    private Newton tethered() {
        double[] totals = replies.anchorEvenly();
        for (double multiple = Math.max(1, coldest); ; multiple /= 10) {
            replies.setTether(multiple, totals);
            Newton newton = new Newton(replies, totals);
            boolean last = multiple < WEAKEST_TETHER;
            double tolerance = last ? layout.packet / 100 : TETHERED_TOLERANCE * demand;
            newton.reduceErrorTo(tolerance, stride(Math.max(1, multiple)), 2 * PATIENCE);
            if (last) {
                return newton;
            }
            totals = newton.totals();
        }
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
