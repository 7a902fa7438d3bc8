package org.polynash.model.internal.game;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.model.Cost;
import org.polynash.model.Verdict;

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
     * @param provisional whether that output rests on the shared limits, so that more might pay after all
     * @param cost the cost of the plant's output
     */
    public record Plant(
            String id, BigFraction capacity, boolean listed, boolean bounded, boolean provisional, Cost cost) {}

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

    /**
     * A move in words that follow "gains by". A packet that leaves a plant's idle capacity is one more that the plant
     * makes, so its direction turns round.
     */
    public String action(Verdict.Deviation move, UnaryOperator<String> quote) {
        int firm = game.playerIndex(move.player());
        if (game.stores().has(firm) || !(game.stores().isEmpty() || game.hasResource(move.to()))) {
            return game.stores().action(move, quote);
        }
        String from = quote.apply(move.from());
        String to = quote.apply(move.to());
        boolean more = hasSlot(firm, move.from(), true);
        boolean less = hasSlot(firm, move.to(), true);
        if ((more && hasSlot(firm, move.from(), false)) || (less && hasSlot(firm, move.to(), false))) {
            // A plant shares its id with a market, and the deviation does not say which of them is meant.
            return "a change of one packet at " + from + " and " + to;
        }
        if (more) {
            return less
                    ? "moving a packet of output from plant " + to + " to plant " + from
                    : "making one packet more" + at(firm, from) + " and selling it in " + to;
        }
        return less
                ? "selling one packet less in " + from + " and making one less" + at(firm, to)
                : "moving a packet from " + from + " to " + to;
    }

    private boolean hasSlot(int firm, String id, boolean plant) {
        return IntStream.range(0, game.slots(firm).length)
                .anyMatch(
                        slot -> isSlack(firm, slot) == plant && name(firm, slot).equals(id));
    }

    private String at(int firm, String plant) {
        return plant(firm, slotCount(firm)).listed() ? " at plant " + plant : "";
    }
}
