package org.polynash.model.internal.result;

import java.math.BigInteger;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.polynash.model.Result;
import org.polynash.model.Storage;
import org.polynash.model.internal.game.Role;
import org.polynash.model.internal.game.Strategies;
import org.polynash.model.internal.lattice.Lattice;
import org.polynash.model.internal.lattice.Packets;
import org.polynash.model.internal.number.Numbers;
import org.polynash.model.internal.number.Ratio;
import org.polynash.model.internal.polymatroid.Store;

/** What the stores of a profile discharge, hold and lose. */
public record StoreOutcomes(Packets profile) {
    /** Less than this share of a store's power, charged and discharged at once, is rounding. */
    private static final int ROUNDING_BITS = 20;

    List<Result.StoreOutcome> stores() {
        int[] players = players().toArray();
        return Outcomes.rows(players.length, row -> store(players[row]));
    }

    private IntStream players() {
        return IntStream.range(0, profile.counts().length)
                .filter(profile.lattice().game().stores()::has);
    }

    private Result.StoreOutcome store(int player) {
        Lattice lattice = profile.lattice();
        Storage storage = lattice.game().stores().storage(player);
        Store store = lattice.strategies(player).store().orElseThrow();
        BigInteger[] row = profile.counts()[player];
        BigInteger[] held = store.levels(row);
        Map<String, BigInteger> discharged = new LinkedHashMap<>();
        Map<String, Double> levels = new LinkedHashMap<>();
        for (int t = 0; t < store.periods(); t++) {
            String resource = lattice.slotName(player, t);
            levels.put(
                    resource,
                    Ratio.of(storage.initial())
                            .plus(lattice.packet().times(held[t + 1]))
                            .toDouble());
            if (row[store.periods() + t].signum() != 0) {
                discharged.put(resource, row[store.periods() + t].negate());
            }
        }
        Ratio out = lattice.packet().times(discharged.values().stream().reduce(BigInteger.ZERO, BigInteger::add));
        return new Result.StoreOutcome(
                lattice.game().players().get(player).id(),
                Collections.unmodifiableMap(discharged),
                Collections.unmodifiableMap(levels),
                out.times(Ratio.ONE.minus(Ratio.of(storage.efficiency()))).toDouble());
    }

    /** The warning for the first store that wastes energy by charging and discharging in one period. */
    public Optional<String> burning() {
        Lattice lattice = profile.lattice();
        return players()
                .boxed()
                .flatMap(
                        player -> IntStream.range(0, lattice.game().stores().periods(player))
                                .filter(t -> burns(player, t))
                                .mapToObj(
                                        t -> Role.PLAYER.name(lattice.game()
                                                        .players()
                                                        .get(player)
                                                        .id()) + " charges and discharges at once on "
                                                + Numbers.quote(lattice.slotName(player, t))
                                                + ", and so burns energy in its losses. That pays where the price, tolls included, is not positive, but a real store may not be able to."))
                .findFirst();
    }

    private boolean burns(int player, int period) {
        Strategies strategies = profile.lattice().strategies(player);
        BigInteger[] row = profile.counts()[player];
        int out = row.length / 2 + period;
        BigInteger power = strategies.cap(period).min(strategies.minimum(out).negate());
        return row[period].min(row[out].negate()).compareTo(power.shiftRight(ROUNDING_BITS)) > 0
                && profile.lattice().weight(player, out).share().compareTo(Ratio.ONE) < 0;
    }
}
