package org.polynash.analysis.internal.importer;

import java.time.DayOfWeek;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.polynash.analysis.internal.table.Field;
import org.polynash.analysis.internal.table.Source;
import org.polynash.analysis.internal.table.Stamp;
import org.polynash.analysis.internal.table.Table;

/** Readings over time, each with the interval for which it holds: a base load, a market's demand or a tariff. */
public final class TimeSeries {
    private static final DateTimeFormatter LABEL = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm", Locale.ROOT);

    private final Table table;
    private final String flag;
    private final List<Reading> readings;
    private final boolean daily;
    private final @Nullable ZoneId zone;
    private final String money;

    /** For times of day that differ by the day of the week, each day's own series; otherwise empty. */
    final Map<DayOfWeek, TimeSeries> byWeekday = new EnumMap<>(DayOfWeek.class);

    /**
     * A mean power or a price, over so many seconds.
     *
     * @param label the start as text, with its offset where the clock shows that time twice
     */
    public record Reading(int line, String label, Stamp start, long seconds, BigFraction value) {}

    TimeSeries(SeriesReader reader, List<Reading> readings, String money) {
        table = reader.table();
        flag = reader.flag();
        daily = reader.isDaily();
        zone = reader.zone().orElse(null);
        this.readings = labelled(readings, daily);
        this.money = money;
    }

    /**
     * Reads powers, energies or a meter's running total as mean powers. Rows without a reading are left out.
     *
     * @param target the unit of the result, and of numbers that have none
     * @param flag what the flags of this series start with, such as {@code --base}
     * @param site the zone to which stamps are moved, and of those that name none
     */
    public static TimeSeries loads(
            Source source,
            SeriesOptions options,
            Unit target,
            String flag,
            @Nullable ZoneId site,
            Consumer<String> notes) {
        return read(
                source,
                LoadSeries.field(flag),
                options,
                flag,
                site,
                notes,
                reader -> new LoadSeries(reader, target).consumption());
    }

    /** Reads the mean kW that are generated. */
    static TimeSeries generation(
            Source source, SeriesOptions options, String flag, @Nullable ZoneId site, Consumer<String> notes) {
        return read(
                source,
                LoadSeries.generationField(flag),
                options,
                flag,
                site,
                notes,
                reader -> new LoadSeries(reader, Unit.KW).generation());
    }

    /** Reads the prices of a kWh. */
    static TimeSeries prices(
            Source source, SeriesOptions options, String flag, @Nullable ZoneId site, Consumer<String> notes) {
        return read(source, PriceSeries.field(flag), options, flag, site, notes, PriceSeries::read);
    }

    private static TimeSeries read(
            Source source,
            Field field,
            SeriesOptions options,
            String flag,
            @Nullable ZoneId site,
            Consumer<String> notes,
            Function<SeriesReader, TimeSeries> kind) {
        return Weekdays.read(
                SeriesReader.open(source, field, options, flag, notes),
                options,
                flag,
                notes,
                table -> kind.apply(new SeriesReader(source, table, field, options, flag, site)));
    }

    private static List<Reading> labelled(List<Reading> readings, boolean daily) {
        List<String> labels = readings.stream()
                .map(reading -> label(reading.start()).substring(daily ? "1970-01-01 ".length() : 0))
                .toList();
        Set<String> seen = new HashSet<>();
        Set<String> twice = labels.stream().filter(label -> !seen.add(label)).collect(Collectors.toSet());
        return IntStream.range(0, labels.size())
                .mapToObj(i -> {
                    Reading reading = readings.get(i);
                    String offset = twice.contains(labels.get(i))
                            ? Objects.toString(reading.start().offset(), "")
                            : "";
                    return new Reading(
                            reading.line(),
                            labels.get(i) + offset,
                            reading.start(),
                            reading.seconds(),
                            reading.value());
                })
                .toList();
    }

    static String label(Stamp stamp) {
        int second = stamp.local().getSecond();
        return LABEL.format(stamp.local()) + (second == 0 ? "" : (second < 10 ? ":0" : ":") + second);
    }

    /** The readings in the order of time. There is at least one. */
    public List<Reading> readings() {
        return readings;
    }

    /** Whether its times of day differ by the day of the week. */
    public boolean isWeekly() {
        return !byWeekday.isEmpty();
    }

    Table table() {
        return table;
    }

    String flag() {
        return flag;
    }

    /** Whether the readings are those of every day. They are then dated in 1970. */
    boolean isDaily() {
        return daily;
    }

    /** The zone that the header or the user gave to the table. */
    Optional<ZoneId> zone() {
        return Optional.ofNullable(zone);
    }

    /** The currency of prices, or nothing if the table names none. */
    String money() {
        return money;
    }
}
