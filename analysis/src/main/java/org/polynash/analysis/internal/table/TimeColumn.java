package org.polynash.analysis.internal.table;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.polynash.model.internal.number.Numbers;

/** Where a table keeps a moment: in one column, or as a date in one and a time of day in another. */
public record TimeColumn(String what, Column date, @Nullable Column time) {
    static final LocalDateTime SPREADSHEET_EPOCH = LocalDateTime.of(1899, 12, 30, 0, 0);
    private static final Pattern SERIAL = Pattern.compile("[2-7]\\d{4}(?:[.,]\\d{1,20})?");
    private static final Pattern UNIX = Pattern.compile("([1-3]\\d{9})(?:\\d{3}|\\.\\d++)?");
    private static final Pattern ZONE_COLUMN = Pattern.compile("timezone|^tz|tz$|utcoffset|zeitzone");

    /** Grids have zones and meters offsets, so such a column is one of time zones only if its cells can be nothing else. */
    private static final Pattern ANY_ZONE_COLUMN = Pattern.compile("^zone$|^offset$");

    private static final Pattern SURE_ZONE =
            Pattern.compile("(?i).*(/|utc|gmt|[+-]\\d\\d:?\\d\\d|[cew]es?t|[ecmp][sd]t).*");

    private static final Pattern COUNTER = Pattern.compile("meter|wh|energ|id$|reading|odo|value");

    /** The column or pair that the user named as {@code COL} or {@code COL,COL} or, failing that, that matches. */
    public static Optional<TimeColumn> find(Table table, Field field, @Nullable String given) {
        if (given != null) {
            List<Column> named = field.oneOrTwo(table, given).stream()
                    .map(TimeColumn::starts)
                    .toList();
            Column first = named.get(0);
            Column second = named.size() < 2 ? null : named.get(1);
            return Optional.of(
                    second != null && holdsTimes(first)
                            ? new TimeColumn(field.what(), second, first)
                            : new TimeColumn(field.what(), first, second));
        }
        return whole(table, field, TimeColumn::holdsStamps)
                .or(() -> pair(table, field))
                .or(() -> whole(table, field, TimeColumn::holdsCounts));
    }

    /** A column itself or, if it holds ranges, their starts. */
    private static Column starts(Column whole) {
        return whole.table().timeColumns().stream()
                .filter(column -> column.index() == whole.index())
                .findFirst()
                .orElseThrow();
    }

    /** The ends that go with these starts, if the cells hold ranges. */
    public Optional<TimeColumn> rangeEnd() {
        Column start = time == null ? date : time;
        return start.table().timeColumns().stream()
                .filter(other -> other.index() == start.index()
                        && other.key().equals("end")
                        && start.key().equals("start"))
                .findFirst()
                .map(end -> holdsTimes(end) ? new TimeColumn("end", date, end) : new TimeColumn("end", end, null));
    }

    /** Whether this is a time of day that takes its date from another moment, so that it may be on the next day. */
    public boolean sharesDateWith(TimeColumn other) {
        return time != null && date.equals(other.date);
    }

    /** The one column of some content that a field matches. */
    public static Optional<Column> match(Table table, Field field, Predicate<Column> content) {
        return field.single(table, field.matches(table.timeColumns(), content));
    }

    /** The zone that the header names, or else the rows above it. */
    public Optional<ZoneId> zone(@Nullable ZoneId site) {
        return Stream.concat(
                        Stream.concat(Stream.ofNullable(time), Stream.of(date)).map(Column::header),
                        date
                                .table()
                                .stated(
                                        "time ?zone|zeitzone|(?:times?|(?:time)?stamps?|dates?) (?:are |is )?(?:in|(?=utc))")
                                .stream())
                .flatMap(name -> Zones.in(name, site).stream())
                .findFirst();
    }

    /** The column that gives each row's zone: the next one, or the table's only one. */
    private Optional<Column> zoneColumn() {
        List<Column> zones = date.table().columns().stream()
                .filter(column -> ZONE_COLUMN.matcher(column.key()).find()
                        ? column.isMostly(cell ->
                                DateText.parse(cell).filter(DateText::hasDate).isEmpty())
                        : ANY_ZONE_COLUMN.matcher(column.key()).find()
                                && column.isMostly(
                                        cell -> SURE_ZONE.matcher(cell).matches()
                                                && Zones.ofCell(cell).isPresent()))
                .toList();
        int next = Math.max(date.index(), time == null ? 0 : time.index()) + 1;
        return zones.stream()
                .filter(column -> zones.size() == 1 || column.index() == next)
                .findFirst();
    }

    private static Optional<TimeColumn> whole(Table table, Field field, Predicate<Column> content) {
        return match(table, field, content).map(column -> new TimeColumn(field.what(), column, null));
    }

    /** A time with a date of the same field, or with the table's only date. */
    private static Optional<TimeColumn> pair(Table table, Field field) {
        return match(table, field, TimeColumn::holdsTimes)
                .flatMap(time -> match(table, field, TimeColumn::holdsDates)
                        .or(() -> field.single(
                                table,
                                table.timeColumns().stream()
                                        .filter(TimeColumn::holdsDates)
                                        .toList()))
                        .map(date -> new TimeColumn(field.what(), date, time)));
    }

    /** Whether a column has dates, and times of day that are not all midnight. */
    public static boolean holdsStamps(Column column) {
        return holdsDates(column) && hasTimesOfDay(column);
    }

    private static boolean hasTimesOfDay(Column column) {
        return column.sample().stream()
                .flatMap(cell -> DateText.parse(cell).stream())
                .anyMatch(text -> text.second() != null
                        && (text.second() > 0 || column.sample().size() < 3));
    }

    public static boolean holdsDates(Column column) {
        return column.isMostly(
                cell -> DateText.parse(cell).filter(DateText::hasDate).isPresent());
    }

    public static boolean holdsTimes(Column column) {
        return column.isMostly(
                cell -> DateText.parse(cell).filter(text -> !text.hasDate()).isPresent());
    }

    private static boolean holdsCounts(Column column) {
        return !COUNTER.matcher(column.key()).find()
                && column.isMostly(cell -> counted(cell).isPresent());
    }

    /** A spreadsheet's count of days, or Unix time in seconds or milliseconds. */
    private static Optional<Stamp> counted(String cell) {
        Matcher unix = UNIX.matcher(cell);
        if (unix.matches()) {
            long seconds = Long.parseLong(unix.group(1));
            return Optional.of(new Stamp(LocalDateTime.ofEpochSecond(seconds, 0, ZoneOffset.UTC), ZoneOffset.UTC));
        }
        if (!SERIAL.matcher(cell).matches()) {
            return Optional.empty();
        }
        long seconds = Math.round(Double.parseDouble(cell.replace(',', '.')) * 86_400);
        return Optional.of(new Stamp(SPREADSHEET_EPOCH.plusSeconds(seconds), null));
    }

    /** A reader for this column's rows, once the order of day and month is settled by {@link Dates#order}. */
    public Function<Row, Stamp> reader(DateOrder order) {
        Function<Row, Stamp> written = writtenReader(order);
        Column zones = zone(null).isPresent() ? null : zoneColumn().orElse(null);
        if (zones == null) {
            return written;
        }
        List<String> named = zones.table().rows().stream()
                .filter(row -> !zones.isMissing(row))
                .map(zones::plain)
                .distinct()
                .limit(2)
                .toList();
        if (named.size() == 1 && Zones.ofCell(named.get(0)).isEmpty()) {
            zones.table()
                    .warn("the time zone " + Numbers.quote(named.get(0)) + " is unknown, so each " + what
                            + " without an offset is taken to be on the site's clock.");
            return written;
        }
        zones.table().use(zones);
        date.table().note("each " + what + " without an offset is in the zone of " + zones);
        Map<String, ZoneId> known = new HashMap<>();
        return row -> {
            Stamp stamp = written.apply(row);
            return stamp.offset() != null
                    ? stamp
                    : stamp.in(known.computeIfAbsent(
                            zones.require(row, "time zone"),
                            cell -> Zones.ofCell(cell).orElseThrow(() -> zones.fault(row, "is not a time zone."))));
        };
    }

    /** The columns that it is read from. */
    public Stream<Column> columns() {
        return Stream.concat(Stream.of(date), Stream.ofNullable(time));
    }

    /** Whether a row's time is written as 24:00. */
    public boolean endsDay(Row row) {
        String cell = (time == null ? date : time).plain(row);
        return cell.contains("24")
                && DateText.parse(cell)
                        .map(DateText::second)
                        .filter(second -> second == 86_400)
                        .isPresent();
    }

    /** The same, without regard to a column of zones. */
    public Function<Row, Stamp> writtenReader(DateOrder order) {
        boolean counts =
                !holdsDates(date) && date.isMostly(cell -> counted(cell).isPresent());
        if (counts) {
            date.table()
                    .note("read the numbers in " + date
                            + " as spreadsheet days, or as Unix time in UTC if they have ten digits or more");
        }
        if (time == null && holdsDates(date) && !hasTimesOfDay(date)) {
            date.table().note(date + " has no times of day, so each " + what + " is at midnight");
        }
        return row -> {
            Stamp stamp = counts
                    ? counted(date.require(row, what)).orElseThrow(() -> date.fault(row, "is not a date."))
                    : written(row, order);
            if (time == null) {
                return stamp;
            }
            DateText clock = DateText.parse(time.require(row, what))
                    .filter(text -> text.second() != null)
                    .orElseThrow(() -> time.fault(row, "is not a time of day, such as 17:30."));
            return at(stamp.local().toLocalDate(), clock);
        };
    }

    private Stamp written(Row row, DateOrder order) {
        DateText text = DateText.parse(date.require(row, what))
                .filter(DateText::hasDate)
                .orElseThrow(() -> date.fault(row, "is not a date and time, such as 2024-01-31 17:30."));
        LocalDate day = Dates.isYearFirst(date.plain(row))
                ? text.readings().get(DateOrder.YMD)
                : text.readings().get(order);
        if (day == null) {
            throw date.fault(row, "is not a date in the order " + Dates.spell(order) + ".");
        }
        return at(day, text);
    }

    static Stamp at(LocalDate day, DateText clock) {
        return new Stamp(day.atStartOfDay().plusSeconds(Objects.requireNonNullElse(clock.second(), 0)), clock.offset());
    }

    @Override
    public String toString() {
        return time == null || time.index() == date.index()
                ? String.valueOf(time == null ? date : time)
                : date + " and " + time;
    }
}
