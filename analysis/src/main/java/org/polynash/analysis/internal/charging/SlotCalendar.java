package org.polynash.analysis.internal.charging;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.YearMonth;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.polynash.analysis.internal.importer.Slots;
import org.polynash.analysis.internal.table.Stamp;

/** The time, the day and the month of each of a site's slots, on the site's own clock. */
final class SlotCalendar {
    /** The day or month that stands for the whole period. */
    static final String ALL = "all";

    private final Slots slots;
    private final List<Stamp> starts;
    private final Set<LocalDateTime> twice = new HashSet<>();

    SlotCalendar(Slots slots) {
        this.slots = slots;
        starts = IntStream.range(0, slots.count()).mapToObj(slots::start).toList();
        if (starts.stream().map(Stamp::offset).distinct().count() > 1) {
            Set<LocalDateTime> seen = new HashSet<>();
            starts.stream().map(Stamp::local).filter(start -> !seen.add(start)).forEach(twice::add);
        }
    }

    int count() {
        return starts.size();
    }

    double slotHours() {
        return slots.seconds() / 3600.0;
    }

    /** Whether the slots are those of one day on which all records are stacked, and so have no date. */
    boolean isOverlay() {
        return slots.isOverlay();
    }

    LocalDateTime start(int slot) {
        return starts.get(slot).local();
    }

    LocalDate day(int slot) {
        return start(slot).toLocalDate();
    }

    String month(int slot) {
        return isOverlay() ? ALL : YearMonth.from(day(slot)).toString();
    }

    /** A slot's start as text, with its offset where the clock shows that time twice. */
    String label(int slot) {
        LocalDateTime start = start(slot);
        return isOverlay()
                ? start.toLocalTime().toString()
                : start.toLocalDate() + " " + start.toLocalTime()
                        + (twice.contains(start) ? starts.get(slot).offset() : "");
    }
}
