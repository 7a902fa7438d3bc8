package org.polynash.model.internal.game;

import java.util.List;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.model.Cost;

/**
 * A game as its user sees it. The reduction of an oligopoly ends in one slack resource for each plant, which holds the
 * capacity that the plant leaves idle; users see the plant and its output instead. A congestion game has no slack, so
 * code that reads through this view serves both.
 */
public final class SlackView {
    /** The name of the one plant of a firm that lists none. */
    public static final String SOLE_PLANT = "production";

    /**
     * What a slack resource stands for.
     *
     * @param capacity the output at which the slack is empty
     * @param listed whether the firm lists the plant, rather than having one cost
     * @param bounded whether the user gave the capacity; otherwise it is an output that can never pay
     * @param cost the cost of the plant's output
     */
    public record Plant(String id, BigFraction capacity, boolean listed, boolean bounded, Cost cost) {}

    private final IndexedGame game;
    private final List<Plant> plants;

    SlackView(IndexedGame game, List<Plant> plants) {
        this.game = game;
        this.plants = List.copyOf(plants);
    }

    /** The plants of all firms, in the order of their slack resources. */
    public List<Plant> plants() {
        return plants;
    }

    /** How many of the first resources are the user's resources or markets. */
    public int resourceCount() {
        return game.resources().size() - plants.size();
    }

    /** How many of a player's first slots are resources or markets. */
    public int slotCount(int player) {
        int count = game.slots(player).length;
        while (count > 0 && isSlack(player, count - 1)) {
            count--;
        }
        return count;
    }

    public boolean isSlack(int player, int slot) {
        return game.slots(player)[slot] >= resourceCount();
    }

    /** The plant behind a slot that is slack. */
    public Plant plant(int player, int slot) {
        return plants.get(game.slots(player)[slot] - resourceCount());
    }

    /** What users call a slot: its resource, market or plant. */
    public String name(int player, int slot) {
        return isSlack(player, slot)
                ? plant(player, slot).id()
                : game.resources().get(game.slots(player)[slot]).id();
    }
}
