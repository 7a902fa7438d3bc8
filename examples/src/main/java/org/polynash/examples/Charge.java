package org.polynash.examples;

import org.jspecify.annotations.Nullable;
import org.optaplanner.core.api.domain.entity.PlanningEntity;
import org.optaplanner.core.api.domain.entity.PlanningPin;
import org.optaplanner.core.api.domain.variable.PlanningVariable;
import org.polynash.plugin.PacketCount;

/** What one van charges in one hour, in packets of 0.1 kWh. */
@PlanningEntity
public final class Charge implements PacketCount {
    private final String van;
    private final String hour;

    @PlanningPin
    boolean pinned;

    @PlanningVariable(valueRangeProviderRefs = "packetRange")
    private @Nullable Long packets;

    /** For OptaPlanner's cloner. */
    Charge() {
        this("", "");
    }

    Charge(String van, String hour) {
        this.van = van;
        this.hour = hour;
    }

    @Override
    public String player() {
        return van;
    }

    @Override
    public String resource() {
        return hour;
    }

    @Override
    public @Nullable Long getPackets() {
        return packets;
    }

    @Override
    public void setPackets(Long packets) {
        this.packets = packets;
    }
}
