package org.polynash.model.internal.cost;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.model.InvalidGameException;
import org.polynash.model.internal.number.Definition;
import org.polynash.model.internal.number.Numbers;
import org.polynash.model.internal.number.Ratio;

/** A curve whose slope runs linearly between knots, and is constant before the first knot and after the last. */
public final class Spline extends Curve {
    /** Piece j lies between knots j - 1 and j, and is a polynomial in the distance from its origin. */
    private final Polynomial[] pieces;

    private final Ratio[] knots;
    private final double[] knotEstimates;

    public Spline(BigFraction start, List<BigFraction> loads, List<BigFraction> slopes) {
        if (loads.isEmpty() || loads.size() != slopes.size()) {
            throw new InvalidGameException("a spline needs at least one load, and one slope for each load.");
        }
        knots = loads.stream().map(Ratio::of).toArray(Ratio[]::new);
        knotEstimates = loads.stream().mapToDouble(Numbers::toDouble).toArray();
        pieces = new Polynomial[knots.length + 1];
        pieces[0] = Polynomial.of(List.of(start, slopes.get(0)));
        BigFraction value = start;
        for (int j = 1; j < knots.length; j++) {
            BigFraction width = loads.get(j).subtract(loads.get(j - 1));
            if (Numbers.signum(width) <= 0) {
                throw new InvalidGameException(
                        "a spline's loads must rise, but " + knots[j] + " follows " + knots[j - 1] + ".");
            }
            BigFraction bend = slopes.get(j).subtract(slopes.get(j - 1)).divide(width.multiply(2));
            pieces[j] = Polynomial.of(List.of(value, slopes.get(j - 1), bend));
            value = pieces[j].value(width);
        }
        pieces[knots.length] = Polynomial.of(List.of(value, slopes.get(knots.length - 1)));
    }

    /** The loads between which the slope runs linearly. */
    public List<Ratio> knots() {
        return List.of(knots);
    }

    private static int pieceAt(int searchResult) {
        return searchResult >= 0 ? searchResult + 1 : -searchResult - 1;
    }

    private int pieceAt(Load load) {
        return pieceAt(Arrays.binarySearch(knots, load.amount()));
    }

    private Load within(int piece, Load load) {
        return new Load(load.amount().minus(knots[Math.max(0, piece - 1)]));
    }

    @Override
    public Ratio valueAt(Load load) {
        int piece = pieceAt(load);
        return pieces[piece].valueAt(within(piece, load));
    }

    @Override
    public Ratio slopeAt(Load load) {
        int piece = pieceAt(load);
        return pieces[piece].slopeAt(within(piece, load));
    }

    @Override
    public void estimate(double load, double[] out) {
        int piece = pieceAt(Arrays.binarySearch(knotEstimates, load));
        pieces[piece].estimate(load - knotEstimates[Math.max(0, piece - 1)], out);
    }

    @Override
    public Optional<String> flaw(Load from, Load to) {
        for (int piece = Math.max(1, pieceAt(from)); piece <= pieceAt(to); piece++) {
            Ratio left = knots[piece - 1].max(from.amount());
            if (Numbers.signum(pieces[piece].coefficient(2)) < 0 && left.compareTo(to.amount()) < 0) {
                return concaveAt(left);
            }
        }
        return slopeAt(from).signum() < 0 ? fallsAt(from.amount()) : Optional.empty();
    }

    @Override
    public Optional<Ratio> steepness(Load from, Load to) {
        Ratio steepest = slopeAt(to);
        for (int piece = pieceAt(from); piece <= pieceAt(to); piece++) {
            steepest = steepest.max(Ratio.of(pieces[piece].coefficient(2).multiply(2)));
        }
        return Optional.of(steepest);
    }

    @Override
    public Object definition() {
        return Definition.of(
                "type",
                "spline",
                "start",
                pieces[0].coefficient(0),
                "slopes",
                IntStream.range(0, knots.length)
                        .mapToObj(j -> List.of(knots[j].toFraction(), pieces[j + 1].coefficient(1)))
                        .toList());
    }

    @Override
    public String toString() {
        return "a spline with knots at " + Arrays.toString(knots);
    }
}
