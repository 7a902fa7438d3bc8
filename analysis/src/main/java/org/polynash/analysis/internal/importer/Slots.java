package org.polynash.analysis.internal.importer;

import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.polynash.analysis.internal.report.Figures;
import org.polynash.analysis.internal.table.Stamp;
import org.polynash.analysis.internal.table.Table;
import org.polynash.analysis.internal.table.Zones;
import org.polynash.model.internal.game.IndexedGame;

/**
 * The time slots of a charging game: those of one day, round which stays wrap, or all from the first arrival to the
 * last departure. Time is counted in seconds on the site's clock, and slots start at midnight.
 */
public final class Slots {
    static final int DAY = 86_400;
    static final int MAX_SLOTS = 1_000_000;

    private final int length;
    private final boolean overlay;
    private final Set<ZoneOffset> offsets;
    private final @Nullable ZoneOffset clock;
    private final long first;
    private final @Nullable String[] ids;
    private final @Nullable ZoneId zone;
    private final long firstDay;

    /** The offset of each arrival by its moment, which is all that tells the clock changes of a site with no zone. */
    private final NavigableMap<Long, ZoneOffset> changes = new TreeMap<>();

    /** Lays slots of so many seconds under some visits. */
    Slots(Table table, List<Visit> visits, int length, boolean overlay, @Nullable ZoneId zone) {
        this.zone = zone;
        this.length = length;
        this.overlay = overlay;
        List<Stamp> zoned = visits.stream()
                .map(Visit::arrival)
                .filter(arrival -> arrival.offset() != null)
                .sorted(Comparator.comparing(arrival -> arrival.secondsOn(ZoneOffset.UTC)))
                .toList();
        offsets = zoned.stream().map(Stamp::offset).collect(Collectors.toSet());
        clock = zoned.isEmpty() ? null : zoned.get(0).offset();
        zoned.forEach(
                arrival -> changes.put(arrival.secondsOn(ZoneOffset.UTC), Objects.requireNonNull(arrival.offset())));
        Visit earliest = Collections.min(visits, Comparator.comparing(this::firstSlot));
        Visit latest = Collections.max(visits, Comparator.comparing(this::lastSlot));
        first = overlay ? 0 : firstSlot(earliest);
        firstDay = overlay ? earliest.arrival().local().toLocalDate().toEpochDay() : 0;
        long count = overlay ? DAY / length : lastSlot(latest) - first + 1;
        if (count > MAX_SLOTS) {
            throw table.fault(
                    latest.line(),
                    "from the arrival on line " + earliest.line() + " to this departure are "
                            + Figures.count(count, "slot")
                            + ", past the limit of " + MAX_SLOTS + ". Maybe check the years, or give --from and --to,"
                            + " --overlay or a longer --slot.");
        }
        requireFewPairs(table, visits);
        ids = new String[(int) count];
    }

    private void requireFewPairs(Table table, List<Visit> visits) {
        long pairs = visits.stream()
                .mapToLong(visit -> lastSlot(visit) - firstSlot(visit) + 1)
                .sum();
        if (pairs > IndexedGame.MAX_PAIRS) {
            throw table.fault(
                    Collections.max(visits, Comparator.comparing(Visit::seconds))
                            .line(),
                    "the stays, of which this is the longest, last " + Figures.count(pairs, "slot")
                            + " in all, past the limit of " + IndexedGame.MAX_PAIRS
                            + ". Maybe check the years, or give a longer --slot.");
        }
    }

    /**
     * When something happens. One time line needs one offset throughout, that of the first arrival; but a time of day
     * is what the site's clock showed, in summer as in winter.
     */
    long secondOf(Stamp stamp) {
        return stamp.secondsOn(overlay && offsets.contains(stamp.offset()) ? null : clock);
    }

    private long firstSlot(Visit visit) {
        return Math.floorDiv(secondOf(visit.arrival()), length);
    }

    private long lastSlot(Visit visit) {
        return Math.floorDiv(secondOf(visit.arrival()) + Math.max(0, visit.seconds() - 1), length);
    }

    /** The seconds that a span of time has in each slot, in the order of time. Time outside all slots is left out. */
    Map<Integer, Long> cover(long start, long seconds) {
        Map<Integer, Long> cover = new LinkedHashMap<>();
        long end = overlay ? start + seconds : Math.min(start + seconds, (first + count()) * length);
        long now = overlay ? start : Math.max(start, first * length);
        while (now < end) {
            long slot = Math.floorDiv(now, length);
            long next = Math.min(end, (slot + 1) * length);
            cover.merge(Math.floorMod(slot - first, count()), next - now, Long::sum);
            now = next;
        }
        return cover;
    }

    /** The seconds for which a car is plugged in during each slot. A stay of no length has its slot, with none. */
    Map<Integer, Long> cover(Visit visit) {
        return visit.seconds() == 0
                ? Map.of(Math.floorMod(firstSlot(visit) - first, count()), 0L)
                : cover(secondOf(visit.arrival()), visit.seconds());
    }

    public int count() {
        return ids.length;
    }

    /** A slot's start on the one offset of the time line, or its time of day alone. */
    public String id(int slot) {
        String id = ids[slot];
        if (id == null) {
            LocalDateTime start = LocalDateTime.ofEpochSecond((first + slot) * length, 0, ZoneOffset.UTC);
            id = overlay ? start.toLocalTime().toString() : start.toLocalDate() + " " + start.toLocalTime();
            ids[slot] = id;
        }
        return id;
    }

    /** A slot's start as the site's clock shows it, in summer as in winter. One day's slots are dated as the first arrival. */
    public Stamp start(int slot) {
        Stamp start = new Stamp(
                LocalDateTime.ofEpochSecond(firstDay * DAY + (first + slot) * length, 0, ZoneOffset.UTC), clock);
        if (overlay || clock == null) {
            return start;
        }
        Map.Entry<Long, ZoneOffset> last = changes.floorEntry(start.secondsOn(ZoneOffset.UTC));
        return start.in(zone != null ? zone : last == null ? clock : last.getValue());
    }

    public boolean isOverlay() {
        return overlay;
    }

    BigFraction hours() {
        return new BigFraction(length, 3600);
    }

    public int seconds() {
        return length;
    }

    /** Which clock the slots follow, if the records have offsets. */
    Optional<String> clockNote() {
        if (clock == null) {
            return Optional.empty();
        }
        String name = Zones.name(clock);
        return Optional.of(
                overlay && offsets.size() > 1
                        ? "each arrival keeps the time of day of its own UTC offset"
                        : "the slots are in " + name + (overlay ? "" : " throughout"));
    }
}
