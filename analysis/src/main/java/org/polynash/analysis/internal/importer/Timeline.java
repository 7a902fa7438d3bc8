package org.polynash.analysis.internal.importer;

import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.polynash.analysis.internal.table.Clock;
import org.polynash.analysis.internal.table.DateOrder;
import org.polynash.analysis.internal.table.Dates;
import org.polynash.analysis.internal.table.Row;
import org.polynash.analysis.internal.table.Source;
import org.polynash.analysis.internal.table.Stamp;
import org.polynash.analysis.internal.table.Table;
import org.polynash.analysis.internal.table.TimeColumn;
import org.polynash.analysis.internal.table.Zones;
import org.polynash.model.internal.number.Numbers;

/** Puts the rows of a series in the order of time, across clock changes, and finds the interval that each stands for. */
final class Timeline {
    private static final int LATE_SECONDS = 2;

    private final Table table;
    private final SeriesTimes times;
    private final SeriesOptions options;
    private final String flag;
    private final Clock clock;
    private final DateOrder order;
    private final Predicate<Row> isEmpty;
    private final List<Stamp> written;
    private final boolean hold;
    private final boolean marksEnds;
    private final List<Mark> marks;

    /** A row with the moment of its stamp. */
    record Mark(Row row, Stamp stamp) {
        long second() {
            return stamp.secondsOn(ZoneOffset.UTC);
        }
    }

    /** A row with the interval that it stands for. */
    record Span(Row row, Stamp start, long seconds) {}

    /**
     * Reads the stamps.
     *
     * @param hold whether each reading lasts until the next, however far that is
     * @param isEmpty whether a row has no reading, or one of zero, as exports have for the hour that clocks skip
     */
    Timeline(
            Source source,
            SeriesTimes times,
            SeriesOptions options,
            String flag,
            @Nullable ZoneId site,
            boolean hold,
            Predicate<Row> isEmpty) {
        this.hold = hold;
        table = times.stamps().date().table();
        this.times = times;
        this.options = options;
        this.flag = flag;
        this.isEmpty = isEmpty;
        clock = times.daily() ? new Clock(null, null) : clock(site);
        order = Dates.order(times.columns(), source.order());
        written = table.rows().stream()
                .map(
                        options.zone.isGiven()
                                ? times.stamps().writtenReader(order)
                                : times.stamps().reader(order))
                .collect(Collectors.toCollection(ArrayList::new));
        // Some exports start each reading a second after the one before has ended.
        if (written.stream().allMatch(stamp -> stamp.local().getSecond() <= LATE_SECONDS)) {
            written.replaceAll(stamp -> stamp.plusSeconds(-stamp.local().getSecond()));
        }
        marksEnds = times.ends() == null
                && givenEdge().map(SeriesOptions.Edge.END::equals).orElseGet(this::endsDaysAt24)
                && (options.stamps.isGiven()
                        || times.numbered()
                        || !shiftStandsFor("stamps at the end of each reading", "-stamps end"));
        if (marksEnds) {
            IntStream.range(0, written.size())
                    .filter(this::isLateMidnight)
                    .boxed()
                    .toList()
                    .forEach(i -> written.set(i, written.get(i).plusSeconds(Slots.DAY)));
        }
        marks = resolve();
    }

    private Clock clock(@Nullable ZoneId site) {
        if (options.zone.isGiven()) {
            return new Clock(options.zone.get(), site);
        }
        Clock named = Clock.of(times.stamps(), site);
        ZoneId zone = named.written();
        return zone != null
                        && !zone.equals(site)
                        && shiftStandsFor(
                                "times in " + Zones.name(zone),
                                "-zone " + zone.getId().replaceFirst("^Z$", "UTC"))
                ? new Clock(site, site)
                : named;
    }

    /** A shift by some hours is how users correct for a zone or for stamps at the end, and that must not be done twice. */
    private boolean shiftStandsFor(String sign, String remedy) {
        double hours = Math.abs(Numbers.toDouble(options.shift.get()));
        if (hours == 0 || hours >= 24 || times.daily()) {
            return false;
        }
        table.warn("the table has " + sign + ", and " + flag + "-shift is taken to correct for that. Maybe give " + flag
                + remedy + " if the shift comes on top.");
        return true;
    }

    private Optional<SeriesOptions.Edge> givenEdge() {
        return Optional.ofNullable(options.stamps.orNull()).or(times::namedEdge);
    }

    private boolean isMidnight(int i) {
        return written.get(i).local().toLocalTime().equals(LocalTime.MIDNIGHT);
    }

    private boolean endsDaysAt24() {
        int[] midnights =
                IntStream.range(0, written.size()).filter(this::isMidnight).toArray();
        return midnights.length > 0
                && Arrays.stream(midnights)
                        .allMatch(i -> times.stamps().endsDay(table.rows().get(i)));
    }

    /** Whether a row says 00:00 but stands at the end of its date, so that it means 24:00. */
    private boolean isLateMidnight(int i) {
        if (!isMidnight(i)) {
            return false;
        }
        int[] hours = IntStream.of(i - 1, i + 1)
                .filter(j -> j >= 0 && j < written.size())
                .mapToObj(j -> written.get(j).local())
                .filter(local ->
                        local.toLocalDate().equals(written.get(i).local().toLocalDate()))
                .mapToInt(LocalDateTime::getHour)
                .toArray();
        return hours.length > 0 && Arrays.stream(hours).allMatch(hour -> hour >= 23);
    }

    private List<Mark> resolve() {
        List<List<Stamp>> moments =
                written.stream().map(marksEnds ? clock::ends : clock::moments).toList();
        NavigableMap<Long, Mark> taken = new TreeMap<>();
        for (int i = 0; i < written.size(); ) {
            Row row = table.rows().get(i);
            int end = i + 1;
            if (moments.get(i).isEmpty()) {
                skip(row);
            } else if (moments.get(i).size() == 1) {
                take(new Mark(row, moments.get(i).get(0)), taken);
            } else {
                while (end < written.size() && moments.get(end).size() > 1) {
                    end++;
                }
                takeRepeatedHour(i, end, moments, taken);
            }
            i = end;
        }
        return List.copyOf(taken.values());
    }

    private void skip(Row row) {
        if (!isEmpty.test(row)) {
            throw table.fault(
                    row.line(),
                    "the clocks of " + clock.written()
                            + " skipped this time. Maybe the table keeps one offset all year: give it, as in " + flag
                            + "-zone +01:00.");
        }
        table.note("line " + row.line() + " stands for the time that the clocks skipped");
    }

    /** Only the order of the rows tells the two passes through the hour apart, and the rows around it give its direction. */
    private void takeRepeatedHour(int from, int to, List<List<Stamp>> moments, Map<Long, Mark> taken) {
        boolean newestFirst = from > 0 ? isAfter(from - 1, from) : to < written.size() && isAfter(to - 1, to);
        for (int i = from; i < to; i++) {
            Mark earlier = taken.get(moments.get(i).get(0).secondsOn(ZoneOffset.UTC));
            if (earlier != null && earlier.stamp().equals(moments.get(i).get(0))) {
                throw table.fault(
                        table.rows().get(i).line(),
                        "this time comes twice as the clocks go back, and line "
                                + earlier.row().line()
                                + " has it too, but the rows are in no order that tells which came first. Maybe add UTC offsets, or keep one meter's readings.");
            }
        }
        int step = newestFirst ? -1 : 1;
        int first = newestFirst ? to - 1 : from;
        boolean wentBack = false;
        for (int i = first; i >= from && i < to; i += step) {
            wentBack |= i != first && isAfter(i - step, i);
            boolean later = wentBack;
            if (taken.containsKey(moments.get(i).get(later ? 1 : 0).secondsOn(ZoneOffset.UTC))) {
                later = !later;
            }
            take(new Mark(table.rows().get(i), moments.get(i).get(later ? 1 : 0)), taken);
        }
    }

    private boolean isAfter(int one, int other) {
        return written.get(one).local().isAfter(written.get(other).local());
    }

    private void take(Mark mark, Map<Long, Mark> taken) {
        Mark other = taken.put(mark.second(), mark);
        if (other == null) {
            return;
        }
        // The skipped hour ends at the moment at which it starts.
        boolean atChange = marksEnds
                && !Objects.equals(
                        clock.first(new Stamp(mark.stamp().local(), null).plusSeconds(-Slots.DAY))
                                .offset(),
                        mark.stamp().offset());
        if (atChange && (isEmpty.test(mark.row()) || isEmpty.test(other.row()))) {
            taken.put(mark.second(), isEmpty.test(mark.row()) ? other : mark);
            return;
        }
        throw table.fault(
                mark.row().line(),
                "this time is already on line " + other.row().line() + ". Maybe keep one series' rows"
                        + (clock.written() == null && !times.daily()
                                ? ", or give --zone if the clocks went back."
                                : "."));
    }

    /** The rows in the order of time, each at its stamp or, where it has two, at its end. */
    List<Mark> instants() {
        return times.ends() == null
                ? marks
                : spans(row -> Double.NaN).stream()
                        .map(span -> new Mark(span.row(), onClock(span.start().plusSeconds(span.seconds()))))
                        .toList();
    }

    /**
     * The rows in the order of time, each with its interval.
     *
     * @param energy a row's reading if it is an energy, and otherwise NaN
     */
    List<Span> spans(ToDoubleFunction<Row> energy) {
        if (times.ends() != null) {
            return withEnds(times.ends());
        }
        checkEdge();
        List<Mark> walk = new ArrayList<>(marks);
        if (marksEnds) {
            Collections.reverse(walk);
        }
        long[] gaps = IntStream.range(1, walk.size())
                .mapToLong(i -> Math.abs(walk.get(i).second() - walk.get(i - 1).second()))
                .toArray();
        long[] lengths =
                Steps.lengths(gaps, i -> energy.applyAsDouble(walk.get(i).row()), hold);
        if (times.daily() && !walk.isEmpty()) {
            long rest = Slots.DAY - Arrays.stream(gaps).sum();
            lengths[gaps.length] = hold ? rest : Math.min(rest, lengths[gaps.length]);
        }
        return IntStream.range(0, walk.size())
                .map(i -> marksEnds ? walk.size() - 1 - i : i)
                .filter(i -> lengths[i] > 0)
                .mapToObj(i -> new Span(
                        walk.get(i).row(),
                        onClock(walk.get(i).stamp().plusSeconds(marksEnds ? -lengths[i] : 0)),
                        lengths[i]))
                .toList();
    }

    private Stamp onClock(Stamp stamp) {
        ZoneId zone = clock.site() != null ? clock.site() : clock.written();
        return zone == null ? stamp : stamp.in(zone);
    }

    /** Whole days that start one step after midnight are what stamps at the end look like, but nothing proves it. */
    private void checkEdge() {
        if (marksEnds || givenEdge().isPresent() || marks.size() < 3) {
            return;
        }
        LocalDateTime first = written.stream()
                .map(Stamp::local)
                .min(Comparator.naturalOrder())
                .orElseThrow();
        LocalDateTime last = written.stream()
                .map(Stamp::local)
                .max(Comparator.naturalOrder())
                .orElseThrow();
        boolean oneStepLate = first.toLocalTime().toSecondOfDay()
                == marks.get(1).second() - marks.get(0).second();
        boolean toMidnight = last.toLocalTime().equals(LocalTime.MIDNIGHT);
        String doubt = "the days in " + times.stamps()
                + " start late or end with midnight, so a stamp may mark the end of its reading";
        if ((oneStepLate && (times.numbered() || (times.daily() && toMidnight)))
                || (!times.daily() && IntStream.range(0, written.size()).anyMatch(this::isLateMidnight))) {
            throw table.fault(doubt + ". Maybe give " + flag + "-stamps end, or " + flag + "-stamps start.");
        }
        if (oneStepLate && toMidnight && Numbers.signum(options.shift.get()) == 0) {
            table.warn(doubt + ", but is taken as its start. Maybe give " + flag + "-stamps end.");
        }
    }

    private List<Span> withEnds(TimeColumn column) {
        Function<Row, Stamp> ends = options.zone.isGiven() ? column.writtenReader(order) : column.reader(order);
        List<Span> spans = new ArrayList<>();
        for (int i = 0; i < marks.size(); i++) {
            Mark mark = marks.get(i);
            Stamp end = ends.apply(mark.row());
            long seconds = Stream.of(end, end.plusSeconds(column.sharesDateWith(times.stamps()) ? Slots.DAY : 0))
                    .flatMap(stamp -> clock.ends(stamp).stream())
                    .mapToLong(mark.stamp()::secondsUntil)
                    .filter(length -> length > 0)
                    .min()
                    .orElseThrow(() -> table.fault(
                            mark.row().line(),
                            "the row does not end after it starts."
                                    + (clock.written() == null ? " Maybe give --zone if the clocks went back." : "")));
            Mark next = marks.get((i + 1) % marks.size());
            long room = i + 1 < marks.size()
                    ? next.second() - mark.second()
                    : times.daily() ? next.second() + Slots.DAY - mark.second() : Long.MAX_VALUE;
            if (seconds > room) {
                throw table.fault(
                        mark.row().line(),
                        "the row overlaps the one on line " + next.row().line() + ". Maybe keep one series' rows.");
            }
            // An end may be written as the last minute or second within the reading, as in 00:00 to 00:14.
            long whole = seconds % 60 == 59 ? seconds + 1 : seconds % 300 == 240 ? seconds + 60 : seconds;
            spans.add(new Span(mark.row(), mark.stamp(), Math.min(whole, room)));
        }
        return spans;
    }

    /** How the stamps were read, for the note on columns. */
    String describe() {
        ZoneId zone = clock.written();
        return times.stamps()
                + (times.ends() == null
                        ? ""
                        : " to "
                                + Objects.requireNonNullElse(
                                        times.ends().time(), times.ends().date()))
                + (marksEnds ? ", at the end of each reading" : "")
                + (times.daily() ? ", on every day" : "")
                + (zone == null || zone.equals(clock.site()) ? "" : ", in " + Zones.name(zone));
    }
}
