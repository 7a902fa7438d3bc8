package org.polynash.analysis.internal.importer;

import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.polynash.analysis.internal.report.Figures;
import org.polynash.analysis.internal.table.Column;
import org.polynash.analysis.internal.table.Field;
import org.polynash.analysis.internal.table.Row;
import org.polynash.analysis.internal.table.Source;
import org.polynash.analysis.internal.table.Table;
import org.polynash.model.internal.number.Numbers;

/** What all series share: finding the columns of times and values, and turning rows into scaled and shifted readings. */
final class SeriesReader {
    private final Source source;
    private final SeriesOptions options;
    private final String flag;
    private final @Nullable ZoneId site;
    private final Table table;
    private final SeriesTimes times;
    private final String what;
    private final Amounts amounts;

    SeriesReader(Source source, Table table, Field field, SeriesOptions options, String flag, @Nullable ZoneId site) {
        this.source = source;
        this.options = options;
        this.flag = flag;
        this.site = site;
        what = field.what();
        this.table = table;
        times = SeriesTimes.find(table, options.time.orNull(), flag);
        Predicate<Column> numeric = column -> !times.uses(column) && column.holdsNumbers();
        Column column = field.find(table, options.column.orNull(), numeric)
                // An empty column of the right name must not yield to one of temperatures.
                .or(() -> field.find(table, null, any -> !any.isMostly(cell -> true)))
                .or(() -> field.single(
                        table, table.columns().stream().filter(numeric).toList()))
                .orElseThrow(() -> field.missing(table));
        amounts = new Amounts(column, what, source, options.unit.orNull(), flag + "-unit");
    }

    /** Reads the table of a series. */
    static Table open(Source source, Field field, SeriesOptions options, String flag, Consumer<String> notes) {
        return source.withSheet(options.sheet.orNull())
                .read(
                        Field.vocabulary(
                                List.of(SeriesTimes.field(flag), field),
                                options.time.orNull(),
                                options.column.orNull()),
                        flag + "-sheet",
                        notes);
    }

    Table table() {
        return table;
    }

    SeriesOptions options() {
        return options;
    }

    String flag() {
        return flag;
    }

    Amounts amounts() {
        return amounts;
    }

    boolean isDaily() {
        return times.daily();
    }

    Optional<ZoneId> zone() {
        return Optional.ofNullable(options.zone.orNull())
                .or(() -> times.stamps().zone(site));
    }

    /**
     * Reads the stamps.
     *
     * @param hold whether a reading lasts until the next even where the user did not say so
     */
    Timeline timeline(boolean hold) {
        return new Timeline(
                source,
                times,
                options,
                flag,
                site,
                hold || options.hold.get(),
                row -> !hasValue(row) || amounts.numbers().amount(row).signum() == 0);
    }

    boolean hasValue(Row row) {
        return !amounts.column().isMissing(row);
    }

    /** The readings of the spans that have a value, after a note of how they were read. */
    List<TimeSeries.Reading> readings(
            List<Timeline.Span> spans, Function<Timeline.Span, BigFraction> value, Timeline timeline, String values) {
        long shift = Math.round(Numbers.toDouble(options.shift.get()) * 3600);
        List<Timeline.Span> kept =
                spans.stream().filter(span -> hasValue(span.row())).toList();
        if (kept.isEmpty()) {
            throw table.fault("column " + amounts.column() + " gives no " + what
                    + " for any length of time. Maybe name another with " + flag + "-column.");
        }
        table.note("time = " + timeline.describe() + ", " + what + " = " + values + steps(kept)
                + (options.scale.get().equals(BigFraction.ONE)
                        ? ""
                        : ", scaled by " + Numbers.brief(options.scale.get()))
                + (shift == 0 ? "" : ", shifted by " + Numbers.brief(options.shift.get()) + " h"));
        spans.stream()
                .filter(span -> !hasValue(span.row()))
                .findFirst()
                .ifPresent(first ->
                        table.note("left out " + Figures.count(spans.size() - kept.size(), "reading") + " with no "
                                + what + ", the first on line " + first.row().line()));
        table.noteUnused();
        List<TimeSeries.Reading> readings = new ArrayList<>();
        for (int i = 0; i < kept.size(); i++) {
            Timeline.Span span = kept.get(i);
            // A reading that is held lasts across rows without a value, too.
            boolean held = options.hold.get() && i + 1 < kept.size() && times.ends() == null;
            readings.add(new TimeSeries.Reading(
                    span.row().line(),
                    "",
                    span.start().plusSeconds(shift),
                    held ? span.start().secondsUntil(kept.get(i + 1).start()) : span.seconds(),
                    value.apply(span).multiply(options.scale.get())));
        }
        return readings;
    }

    private static String steps(List<Timeline.Span> spans) {
        var lengths = spans.stream().mapToLong(Timeline.Span::seconds).summaryStatistics();
        return ", every " + Figures.of(lengths.getMin() / 60.0)
                + (lengths.getMin() == lengths.getMax() ? "" : " to " + Figures.of(lengths.getMax() / 60.0)) + " min";
    }
}
