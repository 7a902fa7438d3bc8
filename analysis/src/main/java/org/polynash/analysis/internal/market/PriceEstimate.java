package org.polynash.analysis.internal.market;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.polynash.analysis.internal.importer.Generator;
import org.polynash.model.internal.number.Numbers;

/**
 * One hour's Cournot price in doubles, to rank many ways of owning the units. It proves nothing. A firm with the output q
 * and the contract f sells until its marginal cost plus conduct × slope × (q − f) meets the price, so its output is a
 * rising broken line in the price, and bisection finds where the outputs meet the demand.
 */
final class PriceEstimate {

    /** A constant marginal cost is given this small relative rise, by which tied units share their output. */
    static final double TILT = 1e-7;

    private static final int HALVINGS = 52;

    private record Plant(double minimum, double range, double firstCost, double lastCost) {

        static Plant of(Generator unit) {
            double first = Numbers.toDouble(unit.cost().derivative(unit.minimum()));
            return new Plant(
                    Numbers.toDouble(unit.minimum()),
                    Numbers.toDouble(unit.capacity().subtract(unit.minimum())),
                    first,
                    Math.max(
                            Numbers.toDouble(unit.cost().derivative(unit.capacity())),
                            first + TILT * (1 + Math.abs(first))));
        }

        double outputAt(double marginalCost) {
            return minimum + range * Math.max(0, Math.min(1, (marginalCost - firstCost) / (lastCost - firstCost)));
        }
    }

    private final Map<String, Plant> plants = new HashMap<>();
    private final MarketOptions options;
    private final double chokePrice;
    private final double slope;
    private final double competitivePrice;

    PriceEstimate(Hour hour, List<Generator> units, MarketOptions options) {
        this.options = options;
        units.forEach(unit -> plants.put(unit.id(), Plant.of(hour.available().apply(unit))));
        double premium = Numbers.toDouble(hour.referencePrice().divide(options.elasticity));
        chokePrice = Numbers.toDouble(hour.referencePrice()) + premium;
        slope = premium / Numbers.toDouble(hour.load());
        competitivePrice = price(List.of(supply(units, 0)));
    }

    /** The output at each price of the firm that has these units. */
    DoubleUnaryOperator supply(List<Generator> units, double conduct) {
        Plant[] own = units.stream()
                .map(unit -> Objects.requireNonNull(plants.get(unit.id())))
                .toArray(Plant[]::new);
        double contract = Numbers.toDouble(options.contracts) * output(own, competitivePrice);
        double[] prices = Arrays.stream(own)
                .flatMapToDouble(plant -> DoubleStream.of(plant.firstCost, plant.lastCost))
                .sorted()
                .toArray();
        double[] outputs = Arrays.stream(prices).map(cost -> output(own, cost)).toArray();
        Arrays.setAll(prices, k -> prices[k] + conduct * slope * (outputs[k] - contract));
        return price -> {
            int found = Arrays.binarySearch(prices, price);
            int next = found < 0 ? -found - 1 : found;
            if (next == 0 || next == prices.length || found >= 0) {
                return own.length == 0 ? 0 : outputs[Math.min(next, prices.length - 1)];
            }
            return outputs[next - 1]
                    + (outputs[next] - outputs[next - 1])
                            * (price - prices[next - 1])
                            / (prices[next] - prices[next - 1]);
        };
    }

    private static double output(Plant[] own, double marginalCost) {
        double sum = 0;
        for (Plant plant : own) {
            sum += plant.outputAt(marginalCost);
        }
        return sum;
    }

    /** The price at which these firms' outputs are bought. */
    double price(List<DoubleUnaryOperator> firms) {
        DoubleUnaryOperator paid = price -> {
            double total = 0;
            for (DoubleUnaryOperator firm : firms) {
                total += firm.applyAsDouble(price);
            }
            return chokePrice - slope * total;
        };
        double low = paid.applyAsDouble(chokePrice);
        double high = chokePrice;
        for (int step = 0; step < HALVINGS; step++) {
            double middle = (low + high) / 2;
            if (paid.applyAsDouble(middle) > middle) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return options.priceCap == null ? high : Math.min(high, Numbers.toDouble(options.priceCap));
    }
}
