package org.polynash.plugin;

import org.jspecify.annotations.Nullable;

/**
 * For a planning entity of your own: how many packets one player has on one resource. A {@link GameSolution} needs
 * exactly one for each free player and each resource that it may use.
 *
 * <p>If {@code @PlanningPin} pins any entity of a player, that player keeps all of its loads, and they are background
 * for the others. Its counts must all be set, and meet its demand and limits. To fix one load alone, see {@link #isFrozen}.
 */
public interface PacketCount {
    /** The id of the player in the game. */
    String player();

    /** The id of the resource in the game. */
    String resource();

    /** The planning variable. It is null only until {@link Phases#feasibleStart()} has run, and then counts as zero. */
    @Nullable
    Long getPackets();

    void setPackets(Long packets);

    /** The name of the field or property that is annotated {@code @PlanningVariable}. */
    default String packetVariable() {
        return "packets";
    }

    /**
     * Whether this one count is fixed, as in a slot that has passed, while the rest of its player stays free. It may be
     * what {@code @PlanningPin} reads, which keeps OptaPlanner's own moves off it; it then does not pin its player.
     */
    default boolean isFrozen() {
        return false;
    }
}
