package org.polynash.plugin.internal.interior;

import static java.math.BigInteger.ONE;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.model.internal.cost.Load;
import org.polynash.model.internal.cost.Spline;
import org.polynash.model.internal.number.Ratio;

/**
 * A spline, as its tangent at the least load plus one term for each bend. A bend raises the slope by its jump times the share
 * of the bend that is filled, and the value by the integral of that: jump × (width × share²/2 + the excess past the bend).
 */
final class BentCost extends InteriorCost {
    /** A share weighs on the path like this part of the total, about one player's. At full weight, thin bends take twice the steps. */
    private static final double SHARE_WORTH = 0.01;

    private record Bend(Kink share, Kink excess, Ratio jump, double jumpEstimate) {}

    private final List<Bend> bends = new ArrayList<>();
    private final Ratio least;
    private final Tangent first;

    BentCost(Spline spline, int resource, Ratio least, Ratio most) {
        super(resource);
        this.least = least;
        first = new Tangent(spline.valueAt(new Load(least)), spline.slopeAt(new Load(least)));
        valueGain = first.slope().estimate();
        List<Ratio> knots = spline.knots();
        for (int j = 1; j < knots.size(); j++) {
            Ratio from = knots.get(j - 1).max(least);
            Ratio to = knots.get(j).min(most);
            Ratio jump = from.compareTo(to) < 0
                    ? spline.slopeAt(new Load(to)).minus(spline.slopeAt(new Load(from)))
                    : Ratio.ZERO;
            if (jump.signum() > 0) {
                double size = jump.estimate();
                Kink share =
                        new Kink(from, to.minus(from), size * to.minus(least).estimate() * SHARE_WORTH, true);
                Kink excess = new Kink(to, Ratio.ONE, size, false);
                excess.valueGain = size;
                share.slopeGain = size;
                bends.add(new Bend(share, excess, jump, size));
                kinks.addAll(List.of(share, excess));
            }
        }
    }

    @Override
    Tangent moveOrigin(Load total) {
        BigFraction value = first.value()
                .plus(first.slope().times(total.amount().minus(least)))
                .toFraction();
        BigFraction tangent = first.slope().toFraction();
        for (Bend bend : bends) {
            Ratio share = bend.share().origin;
            Ratio filled = bend.share().width.times(share).times(share).times(new Ratio(ONE, BigInteger.TWO));
            value = value.add(
                    bend.jump().times(filled.plus(bend.excess().origin)).toFraction());
            tangent = tangent.add(bend.jump().times(share).toFraction());
        }
        return new Tangent(Ratio.of(value), Ratio.of(tangent));
    }

    @Override
    void evaluate(double change) {
        rise = valueGain * change;
        slopeRise = 0;
        slope = valueGain;
        for (Bend bend : bends) {
            Kink share = bend.share();
            double filled = share.originEstimate + share.change;
            double widthFilled = share.widthEstimate * (share.originEstimate + filled) / 2 * share.change;
            rise += bend.jumpEstimate() * (widthFilled + bend.excess().change);
            slopeRise += bend.jumpEstimate() * share.change;
            slope += bend.jumpEstimate() * filled;
            share.valueGain = bend.jumpEstimate() * share.widthEstimate * filled;
        }
    }
}
