package org.polynash.model.internal.cost;

import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.model.InvalidGameException;
import org.polynash.model.internal.number.Definition;
import org.polynash.model.internal.number.Numbers;
import org.polynash.model.internal.number.Ratio;

/** The delay 1/(rate - x) of an M/M/1 queue up to a knee, and its second-order Taylor polynomial from there on. */
public final class QueueDelay extends Curve {
    private final Ratio rate;
    private final Ratio knee;
    private final Polynomial tail;
    private final double kneeEstimate;
    private final double rateEstimate;

    public QueueDelay(BigFraction rate, BigFraction maxUtilization) {
        if (maxUtilization.compareTo(BigFraction.ONE) >= 0) {
            throw new InvalidGameException(
                    "maxUtilization is " + Numbers.brief(maxUtilization) + ", but must be below 1.");
        }
        BigFraction delay = rate.subtract(rate.multiply(maxUtilization)).reciprocal();
        this.rate = Ratio.of(rate);
        this.knee = Ratio.of(rate.multiply(maxUtilization));
        this.tail = Polynomial.of(List.of(delay, delay.pow(2), delay.pow(3)));
        this.kneeEstimate = knee.toDouble();
        this.rateEstimate = this.rate.toDouble();
    }

    @Override
    public Ratio valueAt(Load load) {
        return isPastKnee(load)
                ? tail.valueAt(fromKnee(load))
                : rate.minus(load.amount()).reciprocal();
    }

    @Override
    public Ratio slopeAt(Load load) {
        if (isPastKnee(load)) {
            return tail.slopeAt(fromKnee(load));
        }
        Ratio delay = valueAt(load);
        return delay.times(delay);
    }

    private boolean isPastKnee(Load load) {
        return load.amount().compareTo(knee) > 0;
    }

    private Load fromKnee(Load load) {
        return new Load(load.amount().minus(knee));
    }

    @Override
    public void estimate(double load, double[] out) {
        if (load > kneeEstimate) {
            tail.estimate(load - kneeEstimate, out);
        } else {
            out[0] = 1 / (rateEstimate - load);
            out[1] = out[0] * out[0];
            out[2] = 2 * out[1] * out[0];
        }
    }

    @Override
    public Optional<String> flaw(Load from, Load to) {
        return Optional.empty();
    }

    @Override
    public Optional<Ratio> steepness(Load from, Load to) {
        Ratio delay = rate.minus(to.amount().min(knee)).reciprocal();
        return Optional.of(slopeAt(to).max(delay.times(delay).times(delay).times(BigInteger.TWO)));
    }

    @Override
    public Optional<String> caveat(Load load) {
        return isPastKnee(load)
                ? Optional.of("is past its maxUtilization, where a quadratic stands in for the queue's delay")
                : Optional.empty();
    }

    @Override
    public Object definition() {
        return Definition.of("type", "mm1", "rate", rate, "maxUtilization", knee.times(rate.reciprocal()));
    }

    @Override
    public String toString() {
        return "1/(" + rate + " - x)";
    }
}
