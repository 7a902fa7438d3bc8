package org.polynash.examples;

import org.jspecify.annotations.Nullable;
import org.optaplanner.core.api.domain.entity.PlanningEntity;
import org.optaplanner.core.api.domain.variable.PlanningVariable;

/** A job that needs an hour, and has no part in the game. */
@PlanningEntity
public final class Inspection {
    private final String subject;

    @PlanningVariable(valueRangeProviderRefs = "hourRange")
    private @Nullable String hour;

    /** For OptaPlanner's cloner. */
    Inspection() {
        this("");
    }

    Inspection(String subject) {
        this.subject = subject;
    }

    @Nullable
    String hour() {
        return hour;
    }

    @Override
    public String toString() {
        return "inspect the " + subject + " at " + hour;
    }
}
