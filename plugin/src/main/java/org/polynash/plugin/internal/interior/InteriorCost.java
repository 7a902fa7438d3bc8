package org.polynash.plugin.internal.interior;

import java.util.ArrayList;
import java.util.List;
import org.polynash.model.internal.cost.CappedPrice;
import org.polynash.model.internal.cost.Curve;
import org.polynash.model.internal.cost.Load;
import org.polynash.model.internal.cost.Spline;
import org.polynash.model.internal.number.Ratio;

/**
 * A cost on one resource, as the interior-point method follows it. Its value and slope are exact at an origin, and their
 * rises since then are doubles, so that rounding errors shrink with the distance from the origin.
 *
 * <p>Newton's method cycles on a sharp kink that is left inside a cost. So each kink is made of {@link Kink} unknowns, in
 * which the cost is smooth.
 */
abstract class InteriorCost {
    /**
     * An unknown that says how far the total is past a load, its start. An <em>excess</em> is a load from zero up, and a
     * <em>share</em> runs from 0 to 1. It is complementary to scale × (width × itself + start - total).
     */
    static final class Kink {
        final Ratio start;
        final Ratio width;
        final double widthEstimate;
        final double scale;
        final boolean share;

        Ratio origin;
        double originEstimate;
        double change;

        // How the cost's value and slope rise with this unknown.
        double valueGain;
        double slopeGain;

        Kink(Ratio start, Ratio width, double scale, boolean share) {
            this.start = start;
            this.width = width;
            this.scale = scale;
            this.share = share;
            widthEstimate = width.estimate();
            origin = Ratio.ZERO;
        }
    }

    /** A cost's exact value and slope. */
    record Tangent(Ratio value, Ratio slope) {}

    final int resource;
    final List<Kink> kinks = new ArrayList<>();

    // The rises of the value and of the slope since the origin, and the slope itself.
    double rise;
    double slopeRise;
    double slope;

    // How the value and the slope rise with the total while the kinks' unknowns stay.
    double valueGain;
    double slopeGain;

    InteriorCost(int resource) {
        this.resource = resource;
    }

    /** The form of a cost that suits it, for totals between two loads. Irrational kinks are placed to so many binary digits. */
    static InteriorCost of(Curve cost, int resource, Ratio least, Ratio most, int bits) {
        if (cost instanceof CappedPrice capped
                && capped.kink().isPresent()
                && capped.headroom(new Load(most)).signum() > 0) {
            return new CappedCost(capped, resource, most, bits);
        }
        return cost instanceof Spline spline
                ? new BentCost(spline, resource, least, most)
                : new SmoothCost(cost, resource, least, most);
    }

    /** Makes a total, with the kinks' origins, the origin. */
    abstract Tangent moveOrigin(Load total);

    /** Sets the rises and gains for a change of the total, and for the kinks' changes. */
    abstract void evaluate(double change);
}
