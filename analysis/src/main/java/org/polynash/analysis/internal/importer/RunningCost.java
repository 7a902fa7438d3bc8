package org.polynash.analysis.internal.importer;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.polynash.analysis.internal.table.Column;
import org.polynash.analysis.internal.table.Field;
import org.polynash.analysis.internal.table.NumberColumn;
import org.polynash.analysis.internal.table.Row;

/**
 * What a generator spends and emits for each MWh. Its linear cost is one column, or else its heat rate times its fuel
 * price plus a variable cost.
 */
final class RunningCost {
    private static final String EFFICIENCY = "efficien|^eff$|^eta$|wirkungsgrad";
    private static final Field LINEAR = Field.of(
            "linear cost",
            "--linear",
            "linear|^(cost)?c1(?!\\d)|^cp1|^cost1$",
            "^(?!.*quad).*(marginal|^s?r?mc$)",
            "^cost(.{0,3}permwh)?$");
    private static final Field VARIABLE =
            Field.of("variable cost", "--variable-cost", "^(?!.*quad).*(variable|varcost|varom|^vom|vom$)");
    private static final Field HEAT_RATE =
            Field.of("heat rate", "--heat-rate", "heatrate", "^hr(avg|mm?btu|btu|gj|$)", EFFICIENCY);
    private static final Field FUEL_PRICE = Field.of(
            "fuel price", "--fuel-price", "fuel.*price|price.*fuel", "fuel.*cost|cost.*fuel", "^fuel.*per(mm?btu|gj)");
    private static final Field EMISSION_RATE = Field.of(
            "emission rate",
            "--emission-rate",
            "^(?!.*(price|cost|tax)).*(co2|carbon|ghg)",
            "^(?!.*(price|cost|tax)).*emission");
    static final List<Field> FIELDS = List.of(LINEAR, VARIABLE, HEAT_RATE, FUEL_PRICE, EMISSION_RATE);

    /** No plant burns this many MMBtu or GJ for a MWh, and each burns more Btu or kJ for a kWh. */
    private static final BigDecimal PER_KWH_FROM = BigDecimal.valueOf(500);

    private static final Pattern PER_OUTPUT = Pattern.compile("cost.*mwh(el?)?$");

    /** A measure of fuel, as the name of a column gives it. */
    private enum Heat {
        MMBTU("btu", "1.055056"),
        GJ("[gkm]j", "1"),
        MWH("mwh(th|fuel)|price.*mwh$", "3.6");

        private final Pattern name;
        private final BigDecimal gigajoules;

        Heat(String name, String gigajoules) {
            this.name = Pattern.compile(name);
            this.gigajoules = new BigDecimal(gigajoules);
        }

        static Optional<Heat> of(NumberColumn numbers) {
            return List.of(values()).stream()
                    .filter(heat -> heat.name.matcher(numbers.column().key()).find())
                    .findFirst();
        }
    }

    private final FleetColumns columns;
    private final Optional<NumberColumn> linear;
    private final Optional<NumberColumn> variable;
    private final Optional<NumberColumn> fuelPrice;
    private final Optional<NumberColumn> heatRate;
    private final Optional<NumberColumn> emissionRate;
    private final boolean burnsFuel;
    private final boolean emitsByFuel;
    private final boolean perKwh;
    private final boolean efficiencies;

    RunningCost(FleetColumns columns, FleetOptions options, Optional<Unit> unit) {
        this.columns = columns;
        // A column of marginal costs holds the fuel already, so the parts count only without one, or when asked for.
        boolean asked = options.heatRate.isGiven() || options.fuelPrice.isGiven() || options.variableCost.isGiven();
        boolean whole = options.linear.isGiven() || (!asked && columns.has(LINEAR, null));
        boolean priced = columns.has(FUEL_PRICE, null)
                || (columns.has(HEAT_RATE, null)
                        && !FUEL_PRICE.matches(columns.table(), columns::isFree).isEmpty());
        boolean parts = asked || (!whole && (columns.has(VARIABLE, null) || priced));
        linear = whole || !parts
                ? columns.takeCost(LINEAR, options.linear.orNull(), CostColumn.Basis.OUTPUT, unit)
                : Optional.empty();
        variable = parts && (!whole || options.variableCost.isGiven())
                ? columns.takeCost(VARIABLE, options.variableCost.orNull(), CostColumn.Basis.OUTPUT, unit)
                : Optional.empty();
        boolean fuelled = options.heatRate.isGiven() || options.fuelPrice.isGiven() || (parts && !whole && priced);
        fuelPrice = fuelled
                ? Optional.of(require(
                        FUEL_PRICE,
                        columns.takeCost(FUEL_PRICE, options.fuelPrice.orNull(), CostColumn.Basis.FUEL, unit)))
                : Optional.empty();
        burnsFuel = fuelPrice
                .filter(price -> options.heatRate.isGiven()
                        || !PER_OUTPUT.matcher(price.column().key()).find())
                .isPresent();
        emissionRate = options.emissionCap.isGiven()
                ? Optional.of(require(EMISSION_RATE, columns.take(EMISSION_RATE, options.emissionRate.orNull())))
                : Optional.empty();
        emitsByFuel = emissionRate.flatMap(Heat::of).isPresent();
        heatRate = burnsFuel || emitsByFuel
                ? Optional.of(require(HEAT_RATE, columns.take(HEAT_RATE, options.heatRate.orNull())))
                : Optional.empty();
        efficiencies = heatRate.filter(rates -> Pattern.compile(EFFICIENCY)
                        .matcher(rates.column().key())
                        .find())
                .isPresent();
        perKwh = !efficiencies && heatRate.filter(this::isPerKwh).isPresent();
    }

    private NumberColumn require(Field field, Optional<NumberColumn> found) {
        return found.orElseThrow(() -> field.missing(columns.table()));
    }

    private boolean isPerKwh(NumberColumn rates) {
        List<BigDecimal> positive = columns.table().rows().stream()
                .filter(row -> !rates.column().isMissing(row))
                .map(rates::nonNegative)
                .filter(rate -> rate.signum() > 0)
                .toList();
        return 2
                        * positive.stream()
                                .filter(rate -> rate.compareTo(PER_KWH_FROM) > 0)
                                .count()
                > positive.size();
    }

    /** Refuses a table whose costs are not all found, and says how they are put together. */
    void check(boolean hasQuadratic) {
        List<Column> unused = columns.unused();
        boolean found = linear.isPresent() || variable.isPresent() || fuelPrice.isPresent();
        boolean fuelLeftOut = linear.isEmpty() && fuelPrice.isEmpty() && columns.has(HEAT_RATE, null);
        if (!found && fuelLeftOut) {
            throw FUEL_PRICE.missing(columns.table());
        }
        if (!found
                && (!hasQuadratic
                        || unused.stream().anyMatch(column -> column.key().contains("cost")))) {
            throw LINEAR.missing(columns.table());
        }
        if (fuelLeftOut) {
            columns.table()
                    .note(
                            "no column looks like the fuel price, so the costs leave fuel out; --fuel-price would name one");
        }
        if (perKwh) {
            columns.table().note("the heat rates are in Btu or kJ for a kWh, so they were divided by 1,000");
        }
        if (emitsByFuel) {
            columns.table()
                    .note("the emission rates are for a unit of fuel, so they were multiplied by the heat rates");
        }
    }

    BigDecimal linearCost(Row row) {
        // Alone, a variable cost is all that the unit costs, and an empty cell would put it first in the merit order.
        BigDecimal sum = linear.map(column -> columns.cost(column, row))
                .orElse(BigDecimal.ZERO)
                .add(
                        fuelPrice.isEmpty() && linear.isEmpty()
                                ? variable.map(column -> columns.cost(column, row))
                                        .orElse(BigDecimal.ZERO)
                                : columns.orZero(variable, row, columns::cost));
        if (!burnsFuel) {
            return sum.add(columns.orZero(fuelPrice, row, columns::cost));
        }
        NumberColumn price = fuelPrice.orElseThrow();
        boolean needsNone = heatRate.orElseThrow().column().isMissing(row)
                ? price.column().isMissing(row) || price.amount(row).signum() == 0
                : heatRate.orElseThrow().share(row).signum() == 0;
        return needsNone ? sum : sum.add(fuel(row, price).multiply(columns.cost(price, row)));
    }

    /** The currency that a column of costs names. */
    Optional<String> money() {
        return Stream.of(linear, variable, fuelPrice)
                .flatMap(Optional::stream)
                .flatMap(column -> Stream.ofNullable(column.column().label().money()))
                .findFirst();
    }

    BigDecimal emissionRate(Row row) {
        BigDecimal rate = columns.orZero(emissionRate, row, NumberColumn::amount);
        return emitsByFuel && rate.signum() != 0 ? rate.multiply(fuel(row, emissionRate.orElseThrow())) : rate;
    }

    /** The fuel for a MWh, in the measure of the column that it is to be multiplied with. */
    private BigDecimal fuel(Row row, NumberColumn factor) {
        NumberColumn rates = heatRate.orElseThrow();
        BigDecimal number = efficiencies ? rates.share(row) : rates.nonNegative(row);
        Optional<Heat> to = Heat.of(factor);
        // No plant makes more than it burns, so a heat rate below 1 is an efficiency under another name.
        if (efficiencies
                ? number.signum() == 0 || number.compareTo(BigDecimal.ONE) > 0 || to.isEmpty()
                : number.signum() > 0 && number.compareTo(BigDecimal.ONE) < 0) {
            throw rates.column()
                    .fault(
                            row,
                            efficiencies
                                    ? to.isEmpty()
                                            ? "is an efficiency, so column " + factor.column()
                                                    + " must say what it is for: a MWh, a GJ or an MMBtu of fuel."
                                            : "is no efficiency above 0 and up to 1. Maybe add % to the column's name."
                                    : "is too low for a heat rate. Maybe call the column efficiency, if it is one.");
        }
        BigDecimal burnt = efficiencies
                ? BigDecimal.ONE.divide(number, MathContext.DECIMAL64)
                : number.movePointLeft(perKwh ? 3 : 0);
        Optional<Heat> from = efficiencies ? Optional.of(Heat.MWH) : Heat.of(rates);
        return from.isEmpty() || to.isEmpty() || from.equals(to)
                ? burnt
                : burnt.multiply(from.get().gigajoules).divide(to.get().gigajoules, new MathContext(7));
    }
}
