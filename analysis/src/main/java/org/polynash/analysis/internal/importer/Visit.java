package org.polynash.analysis.internal.importer;

import java.math.BigDecimal;
import java.time.ZoneOffset;
import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.analysis.internal.table.Stamp;

/**
 * A car's stay at a charger, and the kWh that it takes.
 *
 * @param power the kW that it can draw
 * @param groups its site, user, owner and feeder, as far as it has them
 */
public record Visit(
        String id,
        int line,
        Stamp arrival,
        long seconds,
        BigDecimal energy,
        BigFraction power,
        Map<Grouping, String> groups) {
    static final Comparator<Visit> BY_CONTENT = Comparator.<Visit>comparingLong(
                    visit -> visit.arrival.secondsOn(ZoneOffset.UTC))
            .thenComparingLong(Visit::seconds)
            .thenComparing(Visit::energy)
            .thenComparing(Visit::power)
            .thenComparing(visit -> visit.groups.toString());

    public Optional<String> group(Grouping by) {
        return Optional.ofNullable(groups.get(by));
    }

    /** The kWh of so many seconds at full power. */
    BigFraction kwh(long time) {
        return power.multiply(new BigFraction(time, 3600L));
    }
}
