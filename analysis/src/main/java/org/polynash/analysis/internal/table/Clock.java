package org.polynash.analysis.internal.table;

import java.time.ZoneId;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Moves the stamps of a column to the site's clock.
 *
 * @param written the zone of the stamps that have no offset, if it is known
 * @param site the site's zone, if it is known
 */
public record Clock(@Nullable ZoneId written, @Nullable ZoneId site) {
    /** The clock of a column: the zone that its table names, or else the site's. */
    public static Clock of(TimeColumn column, @Nullable ZoneId site) {
        return new Clock(column.zone(site).orElse(site), site);
    }

    /**
     * The moments that a stamp may stand for, the earliest first: two in the hour that comes twice, and none in the one
     * that is skipped.
     */
    public List<Stamp> moments(Stamp stamp) {
        return moments(stamp, 0);
    }

    /** The same for the end of an interval, which may be written on the clock that held until then. */
    public List<Stamp> ends(Stamp stamp) {
        return moments(stamp, 1);
    }

    private List<Stamp> moments(Stamp stamp, int secondsBefore) {
        if (stamp.offset() != null || written == null) {
            return List.of(site == null ? stamp : stamp.in(site));
        }
        ZoneId target = site == null ? written : site;
        return Stream.of(stamp.local().minusSeconds(secondsBefore), stamp.local())
                .flatMap(local -> written.getRules().getValidOffsets(local).stream())
                .distinct()
                .sorted()
                .map(offset -> new Stamp(stamp.local(), offset).in(target))
                .toList();
    }

    /** The earliest moment of a stamp. One in the skipped hour is taken to be from a clock that was not yet set. */
    public Stamp first(Stamp stamp) {
        List<Stamp> moments = moments(stamp);
        return moments.isEmpty() && written != null ? moments(stamp.in(written)).get(0) : moments.get(0);
    }
}
