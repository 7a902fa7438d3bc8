package org.polynash.analysis.internal.market;

import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.analysis.internal.importer.Generator;
import org.polynash.model.internal.number.Numbers;
import org.polynash.model.internal.number.Ratio;

/**
 * The competitive supply curve of a fleet: the marginal cost at each total output, as the corners of a rising line. It
 * takes one sort of the units' least and greatest marginal costs, and a binary search for each price.
 */
final class MeritOrder {
    /** A price between corners has a denominator from every unit, so it is rounded to what a game file can hold. */
    private static final MathContext PRICE_DIGITS = new MathContext(15);

    /** A total output, and the marginal cost there. */
    record Corner(BigFraction output, BigFraction price) {}

    /** What happens to supply at a price: it jumps by some output, and its slope changes. */
    private record SupplyStep(BigFraction jump, BigFraction slope) {
        SupplyStep plus(SupplyStep other) {
            return new SupplyStep(jump.add(other.jump), slope.add(other.slope));
        }
    }

    private final List<Corner> corners = new ArrayList<>();
    private final NavigableMap<BigFraction, Integer> firstAt = new TreeMap<>();
    private final BigFraction least;
    private final BigFraction most;

    MeritOrder(List<Generator> units) {
        least = units.stream().map(Generator::minimum).reduce(BigFraction.ZERO, BigFraction::add);
        BigFraction output = least;
        BigFraction slope = BigFraction.ZERO;
        for (Map.Entry<BigFraction, SupplyStep> change : changes(units).entrySet()) {
            BigFraction price = change.getKey();
            if (!corners.isEmpty()) {
                output = output.add(slope.multiply(
                        price.subtract(corners.get(corners.size() - 1).price())));
            }
            add(output, price);
            output = output.add(change.getValue().jump());
            add(output, price);
            slope = slope.add(change.getValue().slope());
        }
        most = output;
    }

    private static Map<BigFraction, SupplyStep> changes(List<Generator> units) {
        Map<BigFraction, SupplyStep> changes = new TreeMap<>();
        for (Generator unit : units) {
            BigFraction range = unit.capacity().subtract(unit.minimum());
            BigFraction first = unit.cost().derivative(unit.minimum());
            BigFraction last = unit.cost().derivative(unit.capacity());
            if (!first.equals(last)) {
                BigFraction slope = range.divide(last.subtract(first));
                changes.merge(first, new SupplyStep(BigFraction.ZERO, slope), SupplyStep::plus);
                changes.merge(last, new SupplyStep(BigFraction.ZERO, slope.negate()), SupplyStep::plus);
            } else if (Numbers.signum(range) > 0) {
                changes.merge(first, new SupplyStep(range, BigFraction.ZERO), SupplyStep::plus);
            }
        }
        return changes;
    }

    private void add(BigFraction output, BigFraction price) {
        firstAt.putIfAbsent(output, corners.size());
        corners.add(new Corner(output, price));
    }

    /** The sum of the minimum outputs. */
    BigFraction least() {
        return least;
    }

    /** The sum of the capacities. */
    BigFraction most() {
        return most;
    }

    /** None if no unit can change its output. */
    List<Corner> corners() {
        return corners;
    }

    /** The marginal cost of the last unit of an output from {@link #least} to {@link #most}. */
    BigFraction priceAt(BigFraction output) {
        int next = firstAt.ceilingEntry(output).getValue();
        Corner above = corners.get(next);
        if (above.output().equals(output) || corners.get(next - 1).price().equals(above.price())) {
            return above.price();
        }
        Corner below = corners.get(next - 1);
        Ratio share = Ratio.of(output)
                .minus(Ratio.of(below.output()))
                .times(Ratio.of(above.output()).minus(Ratio.of(below.output())).reciprocal());
        Ratio price =
                Ratio.of(below.price()).plus(share.times(Ratio.of(above.price().subtract(below.price()))));
        return Numbers.exact(price.toDecimal(PRICE_DIGITS));
    }
}
