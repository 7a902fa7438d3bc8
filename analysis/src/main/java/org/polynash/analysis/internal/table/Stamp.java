package org.polynash.analysis.internal.table;

import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;

/** A date and time as a clock showed it, with that clock's offset from UTC where it is known. */
public record Stamp(LocalDateTime local, @Nullable ZoneOffset offset) {
    /** The same moment on a zone's clock. A stamp without an offset is taken to be on that clock already. */
    public Stamp in(ZoneId zone) {
        var moment =
                offset == null ? local.atZone(zone) : local.atOffset(offset).atZoneSameInstant(zone);
        return new Stamp(moment.toLocalDateTime(), moment.getOffset());
    }

    /** Seconds since 1970 on a clock with a fixed offset; as written, if either offset is unknown. */
    public long secondsOn(@Nullable ZoneOffset clock) {
        return offset == null || clock == null
                ? local.toEpochSecond(ZoneOffset.UTC)
                : local.toEpochSecond(offset) + clock.getTotalSeconds();
    }

    public Stamp plusSeconds(long seconds) {
        return new Stamp(local.plusSeconds(seconds), offset);
    }

    /** The time that really passes until another stamp, as far as the offsets tell. */
    public long secondsUntil(Stamp later) {
        return later.secondsOn(offset) - secondsOn(null);
    }
}
