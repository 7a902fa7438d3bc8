package org.polynash.model.internal.cost;

import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.model.internal.number.Numbers;
import org.polynash.model.internal.number.Ratio;

/**
 * The cost for each unit of a plant's idle capacity: g(s) = (C(d - s) - C(d)) / s for a production cost C and a
 * capacity d. The bill s g(s) is then the production cost less a constant. It is convex even where g is not, which is
 * enough for a resource with one user.
 */
public final class SlackCost extends Curve {
    /** Below this share of the capacity the difference in g cancels, and estimates come from C's curvature instead. */
    private static final double NEARLY_FULL = 1e-4;

    private final Curve production;
    private final Load capacity;
    private final Ratio costWhenFull;
    private final double capacityEstimate;
    private final double costEstimate;

    private SlackCost(Curve production, Load capacity) {
        this.production = production;
        this.capacity = capacity;
        costWhenFull = production.valueAt(capacity);
        capacityEstimate = capacity.amount().toDouble();
        costEstimate = costWhenFull.toDouble();
    }

    /** For the paper's production cost a t + c t², it is the straight line c s - 2 c d - a. */
    public static Curve of(Curve production, BigFraction capacity) {
        Load full = new Load(Ratio.of(capacity));
        return production instanceof Polynomial polynomial && polynomial.degree() <= 2
                ? Polynomial.of(List.of(polynomial.slopeAt(full).negate().toFraction(), polynomial.coefficient(2)))
                : new SlackCost(production, full);
    }

    /** The cost of the plant's output. */
    public Curve production() {
        return production;
    }

    /** What the plant makes at a slack. */
    public Load output(Load slack) {
        return new Load(capacity.amount().minus(slack.amount()));
    }

    @Override
    public Curve forPacket(BigFraction packetSize) {
        return new SlackCost(production.forPacket(packetSize), capacity);
    }

    @Override
    public Ratio valueAt(Load slack) {
        return slack.amount().signum() == 0
                ? production.slopeAt(capacity).negate()
                : production
                        .valueAt(output(slack))
                        .minus(costWhenFull)
                        .times(slack.amount().reciprocal());
    }

    /** At zero it is only an estimate, but there every marginal cost multiplies it by zero. */
    @Override
    public Ratio slopeAt(Load slack) {
        if (slack.amount().signum() == 0) {
            double[] full = new double[3];
            production.estimate(capacityEstimate, full);
            return Double.isFinite(full[2]) ? Ratio.of(Numbers.exact(full[2] / 2)) : Ratio.ZERO;
        }
        return production
                .slopeAt(output(slack))
                .plus(valueAt(slack))
                .negate()
                .times(slack.amount().reciprocal());
    }

    /** Either way the bill's derivatives are right: g + s g' = -C'(d - s), and 2 g' + s g'' = C''(d - s). */
    @Override
    public void estimate(double slack, double[] out) {
        production.estimate(capacityEstimate - slack, out);
        double marginal = out[1];
        double curvature = out[2];
        double slope;
        if (Math.abs(slack) > NEARLY_FULL * capacityEstimate) {
            slope = -(marginal + (out[0] - costEstimate) / slack) / slack;
        } else {
            production.estimate(capacityEstimate - 2 * slack / 3, out);
            slope = out[2] / 2;
        }
        out[0] = -marginal - slack * slope;
        out[1] = slope;
        out[2] = slack == 0 ? 0 : (curvature - 2 * slope) / slack;
    }

    /** The reduction has checked the production cost, and could name its firm. */
    @Override
    public Optional<String> flaw(Load from, Load to) {
        return Optional.empty();
    }

    @Override
    public Optional<Ratio> steepness(Load from, Load to) {
        return Optional.empty();
    }

    @Override
    public Optional<String> outsidePaper() {
        return Optional.of("a production cost beyond degree 2");
    }

    @Override
    public boolean isTrusted() {
        return production.isTrusted();
    }

    @Override
    public Ratio roundingError(Ratio size) {
        return production.roundingError(size);
    }

    @Override
    public boolean isRounded() {
        return production.isRounded();
    }

    @Override
    public Optional<String> caveat(Load slack) {
        return production.caveat(output(slack));
    }

    @Override
    public Object definition() {
        return List.of(production, capacity.amount().toFraction());
    }

    @Override
    public String toString() {
        return "the slack of " + production + " below " + capacity.amount();
    }
}
