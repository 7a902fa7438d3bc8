package org.polynash.analysis.internal.profile;

import static java.math.BigInteger.ZERO;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.model.Firm;
import org.polynash.model.Oligopoly;
import org.polynash.model.Player;
import org.polynash.model.internal.game.IndexedGame;
import org.polynash.model.internal.game.Strategies;
import org.polynash.model.internal.lattice.Lattice;
import org.polynash.model.internal.number.Numbers;
import org.polynash.model.internal.number.Ratio;
import org.polynash.model.internal.polymatroid.Ground;

/** By how much a profile breaks one of the game's limits, and which, in users' words. */
public record Violation(Ratio size, String description) {
    /** The largest violation, if the profile is not exactly feasible. */
    static Optional<Violation> largest(LoadProfile profile) {
        IndexedGame game = profile.lattice().game();
        Stream<Violation> strays = profile.strays().stream()
                .map(stray -> new Violation(
                        stray.load().max(stray.load().negate()),
                        who(profile, stray.player()) + " may not use "
                                + Numbers.quote(
                                        game.resources().get(stray.resource()).id())));
        return Stream.concat(
                        IntStream.range(0, game.playerCount()).boxed().flatMap(i -> of(profile, i).stream()), strays)
                .max(Comparator.comparing(Violation::size));
    }

    /** The largest violation of one player's own limits. */
    static Optional<Violation> of(LoadProfile profile, int index) {
        Lattice lattice = profile.lattice();
        Strategies strategies = lattice.strategies(index);
        BigInteger[] row = profile.counts()[index];
        Player player = lattice.game().players().get(index);
        List<Violation> found = new ArrayList<>();
        BiConsumer<BigInteger, Supplier<String>> check = (packets, predicate) -> {
            if (packets.signum() > 0) {
                found.add(new Violation(lattice.packet().times(packets), who(profile, index) + " " + predicate.get()));
            }
        };
        int visible = org.polynash.model.internal.game.IndexedGame.of(profile.problem())
                .slack()
                .slotCount(index);
        for (int slot = 0; slot < visible; slot++) {
            String name = lattice.slotName(index, slot);
            String floor = strategies.minimum(slot).signum() == 0 ? "zero" : "its minimum";
            check.accept(
                    strategies.minimum(slot).subtract(row[slot]),
                    () -> "is below " + floor + " on " + Numbers.quote(name));
            if (player.cap(name).isPresent()) {
                check.accept(
                        row[slot].subtract(strategies.cap(slot)), () -> "is above its cap on " + Numbers.quote(name));
            }
        }
        BigInteger placed = Numbers.sum(Arrays.copyOf(row, visible));
        if (profile.problem() instanceof Oligopoly oligopoly) {
            // A firm's demand in the reduction may be a bound that the firm is free to pass.
            Firm firm = oligopoly.firms().get(index);
            firm.plants().stream()
                    .map(Firm.Plant::capacity)
                    .reduce(BigFraction::add)
                    .or(firm::capacity)
                    .map(capacity -> lattice.packet().times(placed).minus(Ratio.of(capacity)))
                    .filter(excess -> excess.signum() > 0)
                    .ifPresent(
                            excess -> found.add(new Violation(excess, who(profile, index) + " is above its capacity")));
        } else {
            BigInteger surplus = placed.subtract(strategies.demand());
            check.accept(
                    surplus.abs(), () -> "places " + (surplus.signum() > 0 ? "more" : "less") + " than its demand");
            strategies
                    .excess(Arrays.stream(row).map(ZERO::max).toArray(BigInteger[]::new))
                    .ifPresent(excess -> check.accept(
                            excess.packets().negate(),
                            () -> "exceeds the rank of "
                                    + Ground.describe(lattice.game().resourcesOf(player.id()), excess.tight())));
        }
        return found.stream().max(Comparator.comparing(Violation::size));
    }

    static String who(LoadProfile profile, int index) {
        return (profile.problem() instanceof Oligopoly ? "firm " : "player ")
                + Numbers.quote(profile.lattice().game().players().get(index).id());
    }

    /** A millionth, but no more than that share of the largest demand, and no less than doubles lose of it. */
    static Ratio defaultTolerance(LoadProfile profile) {
        Ratio largest = profile.lattice().game().players().stream()
                .map(player -> Ratio.of(player.demand()))
                .reduce(Ratio.ZERO, Ratio::max);
        return largest.min(Ratio.ONE)
                .times(Ratio.of(new BigDecimal("1e-6")))
                .max(largest.times(Ratio.of(new BigDecimal("1e-15"))));
    }
}
