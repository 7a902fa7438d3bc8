package org.polynash.analysis.internal.profile;

import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.model.Firm;
import org.polynash.model.internal.cost.Polynomial;
import org.polynash.model.internal.game.Strategies;
import org.polynash.model.internal.number.Numbers;
import org.polynash.model.internal.number.Ratio;

/**
 * Shares a firm's output among its plants at least cost, which a table of sales leaves open. Every plant that is
 * neither idle nor full then has the same marginal cost.
 */
final class Dispatch {
    private final List<Firm.Plant> plants;

    private Dispatch(List<Firm.Plant> plants) {
        this.plants = plants;
    }

    /** Completes a firm's row of sales with each plant's slack. Output that no plant can make goes to the last one. */
    static void fillSlack(Firm firm, BigInteger[] row, Strategies strategies, Ratio packet) {
        int markets = row.length - Math.max(1, firm.plants().size());
        BigInteger unmade = Numbers.sum(Arrays.copyOf(row, markets));
        List<BigFraction> outputs = firm.plants().isEmpty()
                ? List.of(BigFraction.ZERO)
                : new Dispatch(firm.plants()).outputs(packet.times(unmade).toFraction());
        for (int slot = markets; slot < row.length; slot++) {
            BigInteger output = Ratio.of(outputs.get(slot - markets))
                    .times(packet.reciprocal())
                    .floor();
            row[slot] = strategies.cap(slot).subtract(output);
            unmade = unmade.subtract(output);
        }
        for (int slot = markets; slot < row.length; slot++) {
            BigInteger more =
                    slot == row.length - 1 ? unmade : unmade.min(row[slot]).max(ZERO);
            row[slot] = row[slot].subtract(more);
            unmade = unmade.subtract(more);
        }
    }

    /** Between two neighbouring points of the supply curve, every plant's output is linear in the total. */
    private List<BigFraction> outputs(BigFraction total) {
        List<BigFraction> prices = plants.stream()
                .flatMap(plant -> Stream.of(
                        plant.cost().derivative(BigFraction.ZERO), plant.cost().derivative(plant.capacity())))
                .distinct()
                .sorted()
                .toList();
        int low = 0;
        int high = 2 * prices.size() - 1;
        while (high - low > 1) {
            int middle = (low + high) / 2;
            if (sum(supply(prices, middle)).compareTo(total) <= 0) {
                low = middle;
            } else {
                high = middle;
            }
        }
        List<BigFraction> below = supply(prices, low);
        List<BigFraction> above = supply(prices, high);
        BigFraction span = sum(above).subtract(sum(below));
        BigFraction part = Numbers.signum(span) == 0
                ? span
                : clamp(total.subtract(sum(below)).divide(span), BigFraction.ONE);
        return IntStream.range(0, plants.size())
                .mapToObj(p ->
                        below.get(p).add(above.get(p).subtract(below.get(p)).multiply(part)))
                .toList();
    }

    /** Each price makes two points: plants whose marginal cost is constant at that price are first idle, then full. */
    private List<BigFraction> supply(List<BigFraction> prices, int point) {
        List<BigFraction> outputs = new ArrayList<>();
        for (Firm.Plant plant : plants) {
            Polynomial cost = (Polynomial) plant.cost();
            BigFraction margin = prices.get(point / 2).subtract(cost.coefficient(1));
            if (Numbers.signum(cost.coefficient(2)) > 0) {
                outputs.add(clamp(margin.divide(cost.coefficient(2).multiply(2)), plant.capacity()));
            } else {
                outputs.add(Numbers.signum(margin) + point % 2 > 0 ? plant.capacity() : BigFraction.ZERO);
            }
        }
        return outputs;
    }

    private static BigFraction clamp(BigFraction value, BigFraction most) {
        return Numbers.signum(value) < 0 ? BigFraction.ZERO : value.compareTo(most) > 0 ? most : value;
    }

    private static BigFraction sum(List<BigFraction> values) {
        return values.stream().reduce(BigFraction.ZERO, BigFraction::add);
    }
}
