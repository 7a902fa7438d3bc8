package org.polynash.timefold;

import ai.timefold.solver.core.api.domain.entity.PlanningEntity;
import ai.timefold.solver.core.api.domain.variable.PlanningVariable;
import org.jspecify.annotations.Nullable;

/** The packets that one van charges in one hour. */
@PlanningEntity
public class Booking {
    String van = "";
    String hour = "";

    @PlanningVariable
    @Nullable
    Long packets;

    /** For Timefold's cloner. */
    public Booking() {}

    public Booking(String van, String hour) {
        this.van = van;
        this.hour = hour;
    }
}
