package org.polynash.analysis.internal.importer;

import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.analysis.internal.report.Figures;
import org.polynash.analysis.internal.table.Column;
import org.polynash.analysis.internal.table.Field;
import org.polynash.analysis.internal.table.Label;
import org.polynash.analysis.internal.table.Row;
import org.polynash.model.internal.number.Numbers;
import org.polynash.model.internal.number.Ratio;

/** Reads a tariff, over time or by the time of day, as the price of a kWh in the main unit of its currency. */
final class PriceSeries {
    /** A usual price above this is one of a MWh, or in cents, in most currencies. */
    private static final double DEAR = 5;

    private PriceSeries() {}

    static Field field(String flag) {
        return Field.of(
                "price",
                flag + "-column",
                "price|preis|prix|prijs|pris|precio|prezzo|hinta|tarif|lmp|rate$|cost",
                "[km]wh|value|wert|rate");
    }

    static TimeSeries read(SeriesReader reader) {
        Amounts amounts = reader.amounts();
        if (amounts.units().stream().anyMatch(unit -> !unit.isEnergy())) {
            throw reader.table()
                    .fault("a tariff is the price of an energy, but column " + amounts.describe(Unit.KWH)
                            + " is not. Maybe give " + reader.flag() + "-unit kWh or MWh.");
        }
        requireUnderstood(reader);
        Timeline timeline = reader.timeline(reader.isDaily());
        List<Timeline.Span> spans = timeline.spans(row -> Double.NaN);
        List<Row> rows =
                spans.stream().map(Timeline.Span::row).filter(reader::hasValue).toList();
        List<Label> labels =
                rows.stream().map(amounts.numbers()::label).distinct().toList();
        boolean cents = labels.stream().anyMatch(Label::hundredths);
        if (amounts.units().isEmpty() && !cents) {
            requirePlausible(reader, rows);
        }
        String values = amounts.describe(Unit.KWH).replaceFirst("(?s)(.*) in ", "$1 per ")
                + (cents ? ", in hundredths and so divided by 100" : "");
        return new TimeSeries(
                reader,
                reader.readings(spans, span -> price(amounts, span.row()), timeline, values),
                labels.stream()
                        .map(Label::money)
                        .filter(Objects::nonNull)
                        .findFirst()
                        .orElse(""));
    }

    /** Refuses money that is not known, and a second price or a demand charge that would be passed over. */
    private static void requireUnderstood(SeriesReader reader) {
        Column own = reader.amounts().column();
        String flag = reader.flag();
        Label.unknownMoney(own.header())
                .filter(word -> !reader.options().scale.isGiven())
                .ifPresent(word -> {
                    throw reader.table()
                            .fault("column " + own + " counts in " + Numbers.quote(word)
                                    + ", which is no money that is known. Maybe give " + flag
                                    + "-scale 0.01 for a hundredth, or " + flag + "-scale 1.");
                });
        for (Column other : reader.options().column.isGiven()
                ? List.<Column>of()
                : reader.table().unused()) {
            boolean priced = other.label().unit() != null
                    && (other.label().money() != null || other.label().hundredths());
            if (other.holdsNumbers()
                    && (priced
                            || other.says("weekends?|holidays?|summer|winter|surcharge|(?:demand|capacity) charge"))) {
                throw reader.table()
                        .overlooked(
                                other,
                                "may hold another price than " + own,
                                "name the one that counts with " + flag + "-column");
            }
        }
    }

    private static BigFraction price(Amounts amounts, Row row) {
        BigDecimal price =
                amounts.numbers().amount(row).divide(amounts.unit(row, Unit.KWH).inKilo(BigDecimal.ONE));
        return Ratio.of(price.movePointLeft(amounts.numbers().label(row).hundredths() ? 2 : 0))
                .toFraction();
    }

    /** Exchanges quote a MWh, so their series must say. A tariff by the time of day is a retail one, but may be in cents. */
    private static void requirePlausible(SeriesReader reader, List<Row> rows) {
        double usual = rows.stream()
                        .mapToDouble(row ->
                                reader.amounts().numbers().amount(row).abs().doubleValue())
                        .sorted()
                        .skip(rows.size() / 2)
                        .findFirst()
                        .orElse(0)
                * Numbers.toDouble(reader.options().scale.get());
        if (usual > DEAR) {
            String doubt = "column " + reader.amounts().column() + " has no unit, and " + Figures.of(usual)
                    + " is dear for a kWh. Maybe give " + reader.flag() + "-unit MWh or kWh, and for cents "
                    + reader.flag() + "-scale 0.01.";
            if (!reader.isDaily()) {
                throw reader.table().fault(doubt);
            }
            reader.table().warn(doubt);
        }
    }
}
