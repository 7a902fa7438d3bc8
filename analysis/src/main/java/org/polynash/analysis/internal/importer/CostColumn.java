package org.polynash.analysis.internal.importer;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.analysis.internal.table.Column;
import org.polynash.analysis.internal.table.Label;
import org.polynash.analysis.internal.table.NumberColumn;
import org.polynash.model.internal.number.Numbers;
import org.polynash.model.internal.number.Ratio;

/**
 * A column of money in a table of generators, taken only with its whole unit understood. Its amounts come in the main unit of their
 * currency, and for an hour or for a unit of output.
 *
 * @param factor what converts a number to that
 * @param perCapacity whether it is then for each unit of the generator's capacity
 */
record CostColumn(NumberColumn numbers, BigFraction factor, boolean perCapacity) {

    private static final int HOURS_IN_A_YEAR = 8760;

    /** What follows the first slash or "per". */
    private static final Pattern PER = Pattern.compile("(?i)(?:/|(?<!\\p{L})per(?!\\p{L}))([^)\\]]*)");

    private static final Pattern FIXED = Pattern.compile("(?:([km])w)?(?:per)?(h|hr|hour|a|yr?|year)");

    /** What a cost may be for, as patterns of the letters and digits after its slash. */
    enum Basis {
        OUTPUT("[kmg]wh?(?:el?|h|hr?)?", "MWh or kWh"),
        SQUARED_OUTPUT("[kmg]wh?2?(?:[kmg]wh?|per[kmg]wh?)?(?:per)?(?:h|hr)?2?", "MW squared"),
        FUEL("(?:mm|m)?btu|gj|mwh(?:th|fuel|el?)?", "MMBtu, GJ or MWh"),
        TIME(FIXED.pattern(), "hour, year, or kW and year");

        private final String pattern;
        private final String known;

        Basis(String pattern, String known) {
            this.pattern = pattern;
            this.known = known;
        }
    }

    /** Reads the unit of a column, beside capacities that may have one. */
    static CostColumn of(NumberColumn numbers, Basis basis, Optional<Unit> capacity) {
        Column column = numbers.column();
        String per = PER.matcher(column.header())
                .results()
                .findFirst()
                .map(found -> found.group(1)
                        .toLowerCase(Locale.ROOT)
                        .replaceFirst(",.*", "")
                        .replaceAll("[^\\p{L}\\d]", ""))
                .orElse("");
        Optional<String> money = Label.unknownMoney(column.header());
        if (money.isPresent()
                || column.says("thousands?|millions?|mills?|k(?:eur|usd)")
                || !(per.isEmpty() || per.matches(basis.pattern))) {
            throw column.table()
                    .fault("the unit of column " + column
                            + " is not understood. Maybe convert it to whole money for each " + basis.known
                            + ", and name it so; or give --ignore " + column + ".");
        }
        BigFraction factor = column.label().hundredths() ? new BigFraction(1, 100) : BigFraction.ONE;
        Matcher fixed = FIXED.matcher(per);
        boolean perCapacity = basis == Basis.TIME && fixed.matches() && fixed.group(1) != null;
        if (basis == Basis.TIME && fixed.matches()) {
            factor = factor.divide(fixed.group(2).startsWith("h") ? 1 : HOURS_IN_A_YEAR);
        }
        if (perCapacity || (basis == Basis.OUTPUT && per.startsWith("k") && capacity.isPresent())) {
            factor = factor.multiply(Numbers.exact(capacity.orElse(Unit.MW).inKilo(BigDecimal.ONE)))
                    .divide(per.startsWith("k") ? 1 : 1000);
        }
        if (perCapacity || !factor.equals(BigFraction.ONE)) {
            column.table()
                    .note("multiplied " + column + " by " + Numbers.brief(factor)
                            + (perCapacity ? " and by the capacity, for an hour" : ", for its unit"));
        }
        return new CostColumn(numbers, factor, perCapacity);
    }

    /** A number of this column, converted. */
    BigDecimal convert(BigDecimal amount, BigDecimal capacity) {
        return factor.equals(BigFraction.ONE) && !perCapacity
                ? amount
                : Ratio.of(factor)
                        .times(Ratio.of(perCapacity ? amount.multiply(capacity) : amount))
                        .toDecimal(MathContext.DECIMAL64);
    }
}
