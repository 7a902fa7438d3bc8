package org.polynash.model.internal.lattice;

import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.polynash.model.Firm;
import org.polynash.model.Oligopoly;
import org.polynash.model.Player;
import org.polynash.model.internal.game.IndexedGame;
import org.polynash.model.internal.game.Role;
import org.polynash.model.internal.game.SlackView;
import org.polynash.model.internal.game.Strategies;
import org.polynash.model.internal.number.Numbers;
import org.polynash.model.internal.number.Ratio;
import org.polynash.model.internal.polymatroid.Ground;
import org.polynash.model.internal.polymatroid.Store;

/**
 * By how much a profile breaks a rule of the game, and which, in users' words.
 *
 * @param scale what a unit of load makes of the size, which differs from 1 only for a shared limit
 * @param declared false for the reduction's bound on a firm's output, which the firm is free to pass at a loss
 */
public record Violation(Ratio size, Ratio scale, String description, boolean declared) {
    public Violation(Ratio size, String description, boolean declared) {
        this(size, Ratio.ONE, description, declared);
    }

    /** The size as a load, to hold against a tolerance. */
    public Ratio inLoads() {
        return size.times(scale.reciprocal());
    }

    /** The largest violation in a player's row, and a declared one before any other. */
    public static Optional<Violation> of(Packets profile, int player) {
        Lattice lattice = profile.lattice();
        BigInteger[] row = profile.counts()[player];
        if (lattice.strategies(player).contains(row)) {
            return Optional.empty();
        }
        Finder finder = new Finder(lattice, player, row);
        finder.loads();
        if (lattice.game().slack().slotCount(player) < row.length) {
            finder.outputs();
        } else if (lattice.game().stores().has(player)) {
            finder.storage();
        } else {
            finder.demandAndRanks();
        }
        return Optional.of(finder.found.stream()
                .max(Comparator.comparing(Violation::declared).thenComparing(Violation::size))
                .orElseThrow());
    }

    /**
     * Why a profile is no equilibrium of the oligopoly, whatever the reduced game says: a firm has
     * come near the provisional bound that the reduction put on its output, which is twice what the limits were found to ask of it.
     */
    public static Optional<String> nearOutputBound(Packets profile) {
        Lattice lattice = profile.lattice();
        SlackView slack = lattice.game().slack();
        for (int i = 0; i < lattice.playerCount() && !slack.plants().isEmpty(); i++) {
            BigInteger[] row = profile.counts()[i];
            SlackView.Plant plant = slack.plant(i, row.length - 1);
            if (plant.provisional() && row[row.length - 1].shiftLeft(2).compareTo(Numbers.sum(row)) < 0) {
                return Optional.of(
                        Role.FIRM.name(lattice.game().players().get(i).id()) + " makes nearly all that it was allowed, "
                                + Numbers.brief(plant.capacity()) + ", so more may pay. Maybe give it a capacity.");
            }
        }
        return Optional.empty();
    }

    /** The description with the size. */
    public String sentence() {
        return description + ", by " + size + ".";
    }

    private static final class Finder {
        private final Lattice lattice;
        private final int index;
        private final BigInteger[] row;
        private final List<Violation> found = new ArrayList<>();

        Finder(Lattice lattice, int index, BigInteger[] row) {
            this.lattice = lattice;
            this.index = index;
            this.row = row;
        }

        void loads() {
            Strategies strategies = lattice.strategies(index);
            for (int slot = 0;
                    slot
                            < Math.min(
                                    lattice.game().slack().slotCount(index),
                                    lattice.game().stores().periods(index));
                    slot++) {
                String name = lattice.slotName(index, slot);
                String floor = strategies.minimum(slot).signum() == 0 ? "zero" : "its minimum";
                check(
                        strategies.minimum(slot).subtract(row[slot]),
                        "is below " + floor + " on " + Numbers.quote(name),
                        true);
                if (player().cap(name).isPresent()) {
                    check(row[slot].subtract(strategies.cap(slot)), "is above its cap on " + Numbers.quote(name), true);
                }
            }
        }

        void demandAndRanks() {
            Strategies strategies = lattice.strategies(index);
            BigInteger surplus = Numbers.sum(row).subtract(strategies.demand());
            check(surplus.abs(), "places " + (surplus.signum() > 0 ? "more" : "less") + " than its demand", true);
            strategies
                    .excess(Arrays.stream(row).map(ZERO::max).toArray(BigInteger[]::new))
                    .ifPresent(excess -> check(
                            excess.packets().negate(),
                            "exceeds the rank of "
                                    + Ground.describe(lattice.game().idsOf(player()), excess.tight()),
                            true));
        }

        void storage() {
            Strategies strategies = lattice.strategies(index);
            Store store = strategies.store().orElseThrow();
            BigInteger[] levels = store.levels(row);
            for (int t = 0, out = store.periods(); t < store.periods(); t++, out++) {
                String name = Numbers.quote(lattice.slotName(index, t));
                check(row[out], "discharges less than nothing on " + name, true);
                check(strategies.minimum(out).subtract(row[out]), "discharges more than it can on " + name, true);
                check(levels[t + 1].subtract(store.ceiling()), "holds more than its capacity after " + name, true);
                check(store.floor().subtract(levels[t + 1]), "holds less than its reserve after " + name, true);
            }
            BigInteger surplus = levels[store.periods()].subtract(store.demand());
            check(
                    surplus.abs(),
                    "ends with " + (surplus.signum() > 0 ? "more" : "less") + " in store than its demand asks for",
                    true);
        }

        void outputs() {
            Strategies strategies = lattice.strategies(index);
            SlackView slack = lattice.game().slack();
            int markets = slack.slotCount(index);
            BigInteger sold = Numbers.sum(Arrays.copyOf(row, markets));
            Firm firm = ((Oligopoly) lattice.problem()).firms().get(index);
            (firm.plants().isEmpty() ? firm.capacity() : Optional.of(player().demand()))
                    .ifPresent(capacity ->
                            add(lattice.packet().times(sold).minus(Ratio.of(capacity)), "is above its capacity", true));
            check(Numbers.sum(row).subtract(strategies.demand()).abs(), "does not sell what its plants make", true);
            for (int slot = markets; slot < row.length; slot++) {
                SlackView.Plant plant = slack.plant(index, slot);
                String at = plant.listed() ? " at plant " + Numbers.quote(plant.id()) : "";
                boolean floor =
                        lattice.visible(index, slot, strategies.cap(slot)).signum() > 0;
                check(
                        row[slot].subtract(strategies.cap(slot)),
                        "makes less than " + (floor ? "its minimum" : "nothing") + at,
                        true);
                check(
                        row[slot].negate(),
                        "makes more than " + (plant.listed() ? "its capacity" + at : "can ever pay"),
                        plant.listed());
            }
        }

        private Player player() {
            return lattice.game().players().get(index);
        }

        private void check(BigInteger packets, String predicate, boolean declared) {
            add(lattice.packet().times(packets), predicate, declared);
        }

        private void add(Ratio size, String predicate, boolean declared) {
            if (size.signum() > 0) {
                IndexedGame game = lattice.game();
                found.add(new Violation(size, game.role().name(player().id()) + " " + predicate, declared));
            }
        }
    }
}
