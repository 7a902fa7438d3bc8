package org.polynash.analysis.internal.generate;

import java.util.List;
import java.util.Map;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** Takes the parts of a game as they are drawn: all resources and then all players, or all markets and then all firms. */
interface Sink {
    void resource(String id, @Nullable Formula cost, BigFraction background);

    void player(PlayerDraft player);

    void market(String id, Formula price);

    void firm(FirmDraft firm);

    /** A player. Without a list of resources it may use them all; {@code cap} holds on each of them. */
    record PlayerDraft(
            String id,
            BigFraction demand,
            @Nullable List<String> resources,
            @Nullable BigFraction cap,
            Map<String, BigFraction> caps,
            Map<String, BigFraction> minimums,
            Map<String, Formula> costs) {
        static PlayerDraft of(
                String id, BigFraction demand, @Nullable List<String> resources, @Nullable BigFraction cap) {
            return new PlayerDraft(id, demand, resources, cap, Map.of(), Map.of(), Map.of());
        }

        PlayerDraft withCosts(Map<String, Formula> own) {
            return new PlayerDraft(id, demand, resources, cap, caps, minimums, own);
        }
    }

    /** A firm, with either plants or a cost and perhaps a capacity. */
    record FirmDraft(
            String id,
            List<String> markets,
            @Nullable Formula cost,
            @Nullable BigFraction capacity,
            List<PlantDraft> plants,
            Map<String, Formula> prices,
            Map<String, BigFraction> caps) {}

    /** One of a firm's plants. */
    record PlantDraft(String id, Formula cost, BigFraction capacity) {}
}
