package org.polynash.timefold;

import ai.timefold.solver.core.api.domain.solution.PlanningEntityCollectionProperty;
import ai.timefold.solver.core.api.domain.solution.PlanningScore;
import ai.timefold.solver.core.api.domain.solution.PlanningSolution;
import ai.timefold.solver.core.api.domain.solution.ProblemFactProperty;
import ai.timefold.solver.core.api.domain.valuerange.CountableValueRange;
import ai.timefold.solver.core.api.domain.valuerange.ValueRangeFactory;
import ai.timefold.solver.core.api.domain.valuerange.ValueRangeProvider;
import ai.timefold.solver.core.api.score.buildin.hardsoft.HardSoftScore;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The planning solution. */
@PlanningSolution
public class Bookings {
    private static final long MOST_PACKETS = 1000;

    @ProblemFactProperty
    @Nullable
    Market market;

    @PlanningEntityCollectionProperty
    List<Booking> bookings = List.of();

    @PlanningScore
    @Nullable
    HardSoftScore score;

    /** For Timefold's cloner. */
    public Bookings() {}

    /** An empty booking for each van and each hour that it may use. */
    public Bookings(Market market) {
        this.market = market;
        bookings = market.game().players().stream()
                .flatMap(van -> market.game().resourcesOf(van.id()).stream().map(hour -> new Booking(van.id(), hour)))
                .toList();
    }

    Market market() {
        return Objects.requireNonNull(market);
    }

    @ValueRangeProvider
    public CountableValueRange<Long> getPacketRange() {
        return ValueRangeFactory.createLongValueRange(0, MOST_PACKETS + 1);
    }
}
