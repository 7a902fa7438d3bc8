package org.polynash.model.internal.game;

import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.model.InvalidGameException;
import org.polynash.model.Player;
import org.polynash.model.Storage;
import org.polynash.model.UnplacedDemandException;
import org.polynash.model.internal.number.Numbers;
import org.polynash.model.internal.number.Ratio;

/**
 * Shows that a player's storage makes sense and has a strategy, or names what prevents it. If its first and last levels are
 * within bounds, so is the straight way between them, and only the power can be too little.
 */
record StorageRules(IndexedGame game, Player player, Storage storage) {
    void require() {
        requireNoRival();
        requireNumbers();
        requireLevel("starts with " + Numbers.brief(storage.initial()), storage.initial(), "storage", "initial");
        requireDemand();
    }

    private void requireNoRival() {
        if (player.constraint().isPresent()) {
            throw fault(
                    "has both storage and a constraint, which together need be no polymatroid. Maybe drop one.",
                    "constraint");
        }
        if (Numbers.signum(player.minimum()) > 0
                || player.minimums().values().stream().anyMatch(least -> Numbers.signum(least) > 0)) {
            throw fault(
                    "has storage, so it can have no minimums or frozen loads. Maybe give it a reserve, or close the slot.",
                    "minimums");
        }
    }

    private void requireNumbers() {
        Role role = game.role();
        role.requireOwn(player.id(), game.idsOf(player), storage.discharges(), "storage");
        role.amount(player.id(), storage.capacity(), "storage", "capacity");
        role.amount(player.id(), storage.reserve(), "storage", "reserve");
        role.amount(player.id(), storage.wear(), "storage", "wear");
        if (Numbers.signum(storage.efficiency()) <= 0 || storage.efficiency().compareTo(BigFraction.ONE) > 0) {
            throw fault(
                    "has the efficiency " + Numbers.brief(storage.efficiency())
                            + ", which must be above 0 and at most 1. Maybe write 90% as 0.9.",
                    "storage",
                    "efficiency");
        }
        if (storage.reserve().compareTo(storage.capacity()) > 0) {
            throw fault(
                    "has a reserve of " + Numbers.brief(storage.reserve()) + ", above its capacity of "
                            + Numbers.brief(storage.capacity()) + ".",
                    "storage",
                    "reserve");
        }
    }

    private void requireLevel(String holding, BigFraction level, String... keys) {
        if (level.compareTo(storage.capacity()) > 0) {
            throw fault(holding + ", above its capacity of " + Numbers.brief(storage.capacity()) + ".", keys);
        }
        if (level.compareTo(storage.reserve()) < 0) {
            throw fault(holding + ", below its reserve of " + Numbers.brief(storage.reserve()) + ".", keys);
        }
    }

    private void requireDemand() {
        Ratio in = Ratio.ZERO;
        Ratio out = Ratio.ZERO;
        for (String resource : game.idsOf(player)) {
            BigFraction cap = player.cap(resource)
                    .orElseThrow(() -> fault(
                            "has storage, so it needs caps: the most that it charges on " + Numbers.quote(resource)
                                    + " is missing.",
                            "caps"));
            in = sum(in, cap);
            out = sum(out, game.role().amount(player.id(), storage.discharge(resource), "storage", "discharge"));
        }
        BigFraction demand = player.demand();
        BigFraction last = storage.initial().add(demand);
        requireLevel(
                "starts with " + Numbers.brief(storage.initial()) + " and has a demand of " + Numbers.brief(demand)
                        + ", so it must end with " + Numbers.brief(last),
                last,
                "demand");
        if (Ratio.of(demand).compareTo(in) > 0) {
            throw new UnplacedDemandException(
                    fault(
                            "needs " + Numbers.brief(demand) + ", but its caps allow " + in
                                    + ". Maybe raise a cap or lower the demand.",
                            "demand"),
                    player.id(),
                    demand.subtract(in.toFraction()));
        }
        if (Ratio.of(demand).negate().compareTo(out) > 0) {
            throw fault(
                    "must end with " + Numbers.brief(demand.negate()) + " less, but can discharge " + out
                            + ". Maybe raise its discharge or its demand.",
                    "demand");
        }
    }

    private static Ratio sum(Ratio sum, BigFraction term) {
        Ratio next = sum.plus(Ratio.of(term));
        return next.denominator().equals(sum.denominator()) ? next : Ratio.of(next.toFraction());
    }

    private InvalidGameException fault(String predicate, String... keys) {
        return game.role().fault(player.id(), predicate, keys);
    }
}
