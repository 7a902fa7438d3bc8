package org.polynash.plugin.internal.interior;

import java.util.List;
import org.polynash.model.internal.cost.CappedPrice;
import org.polynash.model.internal.cost.Curve;
import org.polynash.model.internal.cost.Load;
import org.polynash.model.internal.number.Ratio;

/**
 * A price under a cap. Its value is the curve, which goes on before the kink as its tangent there, plus what takes that
 * tangent back up to the cap. At the kink a firm may act on any slope from the flat one to the curve's, and all take the same
 * share of the curve's, so like firms are treated alike.
 */
final class CappedCost extends InteriorCost {
    final Kink share;
    private final Kink excess;
    private final SmoothCost curve;
    private final Ratio slopeAtKink;

    CappedCost(CappedPrice capped, int resource, Ratio most, int bits) {
        super(resource);
        Curve uncapped = capped.uncapped();
        Ratio kink = Ratio.exactly(capped.kink().orElseThrow());
        // Each step of Newton's method doubles the digits of the kink.
        for (int known = 32; known < 2 * bits; known *= 2) {
            Load load = new Load(kink);
            kink = kink.minus(capped.headroom(load).times(uncapped.slopeAt(load).reciprocal()))
                    .roundedUp(bits);
        }
        slopeAtKink = uncapped.slopeAt(new Load(kink));
        curve = new SmoothCost(uncapped, resource, kink, most);
        share = new Kink(kink, Ratio.ZERO, slopeAtKink.times(kink).estimate(), true);
        excess = new Kink(kink, Ratio.ONE, slopeAtKink.estimate(), false);
        excess.valueGain = excess.scale;
        kinks.addAll(List.of(share, excess));
    }

    @Override
    Tangent moveOrigin(Load total) {
        Tangent tangent = curve.moveOrigin(total);
        Ratio shortOfKink = excess.origin.plus(excess.start).minus(total.amount());
        return new Tangent(
                tangent.value().plus(slopeAtKink.times(shortOfKink)),
                tangent.slope().times(share.origin));
    }

    @Override
    void evaluate(double change) {
        curve.evaluate(change);
        double part = share.originEstimate + share.change;
        rise = curve.rise + excess.scale * (excess.change - change);
        slopeRise = share.originEstimate * curve.slopeRise + share.change * curve.slope;
        slope = part * curve.slope;
        valueGain = curve.valueGain - excess.scale;
        slopeGain = part * curve.slopeGain;
        share.slopeGain = curve.slope;
    }
}
