package org.polynash.plugin.internal.exact;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.polynash.model.InvalidGameException;
import org.polynash.model.internal.cost.Curve;
import org.polynash.model.internal.cost.Load;
import org.polynash.model.internal.game.IndexedGame;
import org.polynash.model.internal.game.Role;
import org.polynash.model.internal.number.Numbers;
import org.polynash.model.internal.number.Ratio;

/** A game's costs as straight lines in the load of the free players. */
final class Lines {
    record Line(BigFraction intercept, BigFraction slope) {}

    private final IndexedGame game;
    private final List<Line[]> lines = new ArrayList<>();
    private Ratio steepest = Ratio.ZERO;
    private Ratio largest = Ratio.ZERO;

    /**
     * A convex cost is straight on the reachable loads if it has the same slope at both ends, however it is written.
     *
     * @throws InvalidGameException if a cost is curved there
     */
    Lines(IndexedGame game) {
        game.stores()
                .refuse(
                        "exact fractions are found only for games without any. Maybe use the packet size auto, with a small epsilon.",
                        "packetSize");
        this.game = game;
        @Nullable Line[] shared = new Line[game.resourceCount()];
        for (int i = 0; i < game.playerCount(); i++) {
            int[] slots = game.slots(i);
            Line[] own = new Line[slots.length];
            for (int slot = 0; slot < slots.length; slot++) {
                Line known = game.costs().isShared(i, slot) ? shared[slots[slot]] : null;
                own[slot] = known != null ? known : line(i, slot);
                if (game.costs().isShared(i, slot)) {
                    shared[slots[slot]] = own[slot];
                }
            }
            lines.add(own);
        }
    }

    private Line line(int player, int slot) {
        int resource = game.slots(player)[slot];
        Curve cost = game.costs().curve(player, slot);
        Load least = new Load(Ratio.of(game.background(resource)));
        Load most = new Load(least.amount()
                .plus(Ratio.of(game.rankGcd()).times(game.reachableLoads().most(resource))));
        BigFraction slope = cost.slopeAt(least).toFraction();
        if (Ratio.of(slope).compareTo(cost.slopeAt(most)) != 0) {
            throw curved(player, slot);
        }
        steepest = steepest.max(Ratio.of(slope));
        largest = largest.max(cost.valueAt(most)).max(cost.valueAt(least).negate());
        return new Line(cost.valueAt(least).toFraction(), slope);
    }

    private InvalidGameException curved(int player, int slot) {
        Role role = game.role();
        String id = game.players().get(player).id();
        String site = game.slack().name(player, slot);
        String key = role == Role.FIRM ? "price" : "cost";
        String reason = ", so the equilibrium need not be in fractions, and the packet size exact does not apply."
                + " Maybe use the packet size auto with a small epsilon.";
        if (game.slack().isSlack(player, slot)) {
            String plant = game.slack().plant(player, slot).listed() ? " in plant " + Numbers.quote(site) : "";
            return role.fault(id, "has a marginal cost" + plant + " that is not a straight line" + reason);
        }
        String predicate = role.siteName(site) + " is not a straight line on the reachable loads" + reason;
        return game.costs().isShared(player, slot)
                ? new InvalidGameException("the " + key + " of " + predicate, role.site + "s", site, key)
                : new InvalidGameException(
                        "the " + key + " of " + role.name(id) + " on " + predicate, role.place(id, key + "s", site));
    }

    Line of(int player, int slot) {
        return lines.get(player)[slot];
    }

    /** How far a price may be off for each unit that a load is off: the largest slope, or 1 if all are flat. */
    Ratio sensitivity() {
        return steepest.signum() > 0 ? steepest : Ratio.ONE;
    }

    /** The largest size of any cost on the reachable loads. */
    Ratio largest() {
        return largest;
    }
}
