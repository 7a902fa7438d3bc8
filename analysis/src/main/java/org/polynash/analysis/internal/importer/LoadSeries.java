package org.polynash.analysis.internal.importer;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.analysis.internal.table.Field;
import org.polynash.analysis.internal.table.Row;
import org.polynash.model.internal.number.Numbers;
import org.polynash.model.internal.number.Ratio;

/** Reads a series of powers, of energies or of a meter's running total, as the mean power of each interval. */
final class LoadSeries {
    private static final String TOTAL_WORDS =
            "cumul\\w*|kumul\\w*|accumulated|running|lifetime|register|counter|odometer|meter ?(?:readings?|value|index|total)|\\w*(?:zahler|zaehler|meter|maler|matar)(?:stand|stalling|stallning)\\w*|index";
    private static final String ENERGY_WORDS = "\\w*energ\\w*|volume";
    private static final String USE_WORDS = "\\w*(?:consum|verbrauch|verbruik|forbruk)\\w*|usage|quantity";
    private static final String POWER_WORDS = "load|demand|power|\\w*leistung";

    private static final String GENERATION_WORDS =
            "\\w*solar\\w*|pv|photovolt\\w*|solcell\\w*|generat\\w*|production|produksjon|yield|\\w*erzeug\\w*|opwek\\w*";

    /** So many readings that hardly ever fall are no load, whatever their size. */
    private static final int LONG_RISE = 24;

    /** An unlabelled energy that is usually above this may as well be in Wh as in kWh. */
    private static final double LARGE = 250;

    private final SeriesReader reader;
    private final Amounts amounts;
    private final Unit target;
    private final Timeline timeline;
    private final String flag;

    LoadSeries(SeriesReader reader, Unit target) {
        this.reader = reader;
        this.target = target;
        amounts = reader.amounts();
        flag = reader.flag();
        timeline = reader.timeline(false);
    }

    static Field field(String flag) {
        return Field.of(
                "load",
                flag + "-column",
                "load|demand|power|consum|usage|^last|leistung|verbrauch|forbruk|energ|[kmg]wh?$|^[kmg]wh?",
                "value|wert|reading|stand$|quantity|volume");
    }

    static Field generationField(String flag) {
        return Field.of(
                "generation",
                flag + "-column",
                "solar|^pv|photovolt|solcell|generat|produ[ck]|yield|erzeug|opwek",
                "power|leistung|energ|[kmg]wh?$|^[kmg]wh?",
                "value|wert|reading|stand$|quantity|volume");
    }

    /** Reads a series of consumption, and warns if its header and its sign say that it is none. */
    TimeSeries consumption() {
        TimeSeries series = read();
        if (amounts.column().says(GENERATION_WORDS) && sum(series) > 0) {
            reader.table()
                    .warn("column " + amounts.column() + " is named like generation, but is added as consumption."
                            + (flag.equals("--base") ? " Maybe give it as --solar." : ""));
        }
        return series;
    }

    /** Reads a series of generation. Some meters count that as negative, which would add load here. */
    TimeSeries generation() {
        TimeSeries series = read();
        if (sum(series) < 0) {
            throw reader.table()
                    .fault(
                            "column " + amounts.column()
                                    + " is negative in sum, but generation is taken off the load, so it would add some. Maybe give it as --base-load.");
        }
        return series;
    }

    private static double sum(TimeSeries series) {
        return series.readings().stream()
                .mapToDouble(reading -> Numbers.toDouble(reading.value()))
                .sum();
    }

    private TimeSeries read() {
        List<Timeline.Mark> marks = timeline.instants().stream()
                .filter(mark -> reader.hasValue(mark.row()))
                .toList();
        Boolean cumulative = reader.options().cumulative.isGiven()
                ? reader.options().cumulative.get()
                : null;
        boolean total = cumulative != null ? cumulative : isRunningTotal(marks);
        List<TimeSeries.Reading> readings = total ? differences(marks) : intervals();
        if (amounts.units().isEmpty() && (total || amounts.column().says(ENERGY_WORDS + "|" + USE_WORDS))) {
            checkUnit(readings, total);
        }
        return new TimeSeries(reader, readings, "");
    }

    /** Over an hour a power and an energy are the same number. Only a column that may hold either goes on as a power. */
    private void checkUnit(List<TimeSeries.Reading> readings, boolean total) {
        String bare = "column " + amounts.column() + " has no unit, and ";
        if (!total && readings.stream().anyMatch(reading -> reading.seconds() != 3600)) {
            doubt(
                    amounts.column().says(ENERGY_WORDS),
                    bare + "could hold a power or the energy of each reading",
                    "in " + target,
                    "-unit " + target.asEnergy() + ", or " + flag + "-unit " + target);
        }
        long large = readings.stream()
                .filter(reading -> Numbers.toDouble(reading.value()) > LARGE)
                .count();
        if (target == Unit.KW && 2 * large > readings.size()) {
            doubt(
                    total,
                    bare + "its numbers are large enough to be in Wh",
                    "in kW",
                    "-unit Wh, or " + flag + "-unit kWh");
        }
    }

    /** Stops, or goes on with a warning that says what was assumed. */
    private void doubt(boolean stop, String cause, String assumed, String remedy) {
        String advice = ". Maybe give " + flag + remedy + ".";
        if (stop) {
            throw reader.table().fault(cause + advice);
        }
        reader.table().warn(cause + "; it is read as a load " + assumed + advice);
    }

    /** A number in kW or in kWh. */
    private BigDecimal kilo(Row row) {
        return amounts.unit(row, target).inKilo(amounts.numbers().amount(row));
    }

    private BigFraction inTarget(BigDecimal kilo) {
        return Ratio.of(kilo.divide(target.inKilo(BigDecimal.ONE))).toFraction();
    }

    private boolean isEnergy(Row row) {
        return amounts.unit(row, target).isEnergy();
    }

    private List<TimeSeries.Reading> intervals() {
        List<Timeline.Span> spans = timeline.spans(
                row -> reader.hasValue(row) && isEnergy(row) ? kilo(row).doubleValue() : Double.NaN);

        String each = amounts.units().stream().anyMatch(Unit::isEnergy) ? " for each reading" : "";
        return reader.readings(
                spans,
                span -> isEnergy(span.row()) ? perHour(kilo(span.row()), span) : inTarget(kilo(span.row())),
                timeline,
                amounts.describe(target) + each);
    }

    private BigFraction perHour(BigDecimal kwh, Timeline.Span span) {
        return inTarget(kwh).multiply(new BigFraction(3600L, span.seconds()));
    }

    /** The header and the numbers must both say so. Where only the numbers do, the user must. */
    private boolean isRunningTotal(List<Timeline.Mark> marks) {
        if (marks.size() < 2 || amounts.units().stream().anyMatch(unit -> !unit.isEnergy())) {
            return false;
        }
        double[] values = marks.stream()
                .mapToDouble(mark -> kilo(mark.row()).doubleValue())
                .toArray();
        double[] changes = IntStream.range(1, values.length)
                .mapToDouble(i -> values[i] - values[i - 1])
                .toArray();
        long rises = Arrays.stream(changes).filter(change -> change > 0).count();
        long falls = Arrays.stream(changes).filter(change -> change < 0).count();
        if (amounts.column().says(TOTAL_WORDS) && rises > 2 * falls) {
            return true;
        }
        double typical =
                Arrays.stream(changes).filter(change -> change > 0).average().orElse(0);
        boolean neverFalls = falls == 0 && rises >= 2 && 2 * rises > changes.length;
        boolean startsLikeAMeter =
                values[0] == 0 || values[0] > (amounts.units().isEmpty() ? 100 : 10) * typical;
        boolean hardlyMoves = falls == 0 && rises > 0 && values[0] > 100 * typical;
        if ((neverFalls && (startsLikeAMeter || amounts.column().says("total|sum|reading")))
                || hardlyMoves
                || (rises > LONG_RISE && rises > 20 * falls)) {
            boolean power = amounts.units().isEmpty()
                    && amounts.column().says(POWER_WORDS)
                    && !amounts.column().says(ENERGY_WORDS + "|" + USE_WORDS + "|meter|reading");
            doubt(
                    !power,
                    "column " + amounts.column() + " keeps rising, as a meter's running total does",
                    "all the same",
                    "-cumulative, or " + flag + "-cumulative=false if each number stands for itself");
        }
        return false;
    }

    /** What the meter counted between two readings is spread evenly over that time, across blank rows too. */
    private List<TimeSeries.Reading> differences(List<Timeline.Mark> marks) {
        if (amounts.units().stream().anyMatch(unit -> !unit.isEnergy())) {
            throw reader.table()
                    .fault("a running total is an energy, but column " + amounts.describe(target)
                            + " is not. Maybe give " + flag + "-unit " + target.asEnergy() + ".");
        }
        List<Timeline.Span> spans = new ArrayList<>();
        Map<Row, BigDecimal> counted = new HashMap<>();
        for (int i = 1; i < marks.size(); i++) {
            Timeline.Mark before = marks.get(i - 1);
            Row row = marks.get(i).row();
            BigDecimal kwh = kilo(row).subtract(kilo(before.row()));
            if (kwh.signum() < 0) {
                throw amounts.column()
                        .fault(
                                row,
                                "is less than the running total before it, on line "
                                        + before.row().line() + ". Maybe the meter was reset; or give " + flag
                                        + "-cumulative=false if each number stands for itself.");
            }
            spans.add(new Timeline.Span(row, before.stamp(), marks.get(i).second() - before.second()));
            counted.put(row, kwh);
        }
        return reader.readings(
                spans,
                span -> perHour(Objects.requireNonNull(counted.get(span.row())), span),
                timeline,
                amounts.describe(target.asEnergy()) + " as a running total");
    }
}
