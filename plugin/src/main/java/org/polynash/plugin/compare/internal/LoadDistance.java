package org.polynash.plugin.compare.internal;

import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.model.Profile;
import org.polynash.model.internal.game.IndexedGame;

/** The distance between two profiles of one problem, whatever their packet sizes. */
public final class LoadDistance {
    private LoadDistance() {}

    /** The largest difference in one player's load on one resource, or in one firm's quantity in one market. */
    public static BigFraction between(Profile left, Profile right) {
        IndexedGame game = IndexedGame.of(left.problem());
        BigFraction largest = BigFraction.ZERO;
        for (int player = 0; player < game.playerCount(); player++) {
            String id = game.players().get(player).id();
            for (int slot = 0; slot < game.slack().slotCount(player); slot++) {
                String resource = game.slack().name(player, slot);
                BigFraction gap = left.load(id, resource)
                        .subtract(right.load(id, resource))
                        .abs();
                largest = gap.compareTo(largest) > 0 ? gap : largest;
            }
        }
        return largest;
    }
}
