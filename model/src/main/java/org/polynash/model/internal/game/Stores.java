package org.polynash.model.internal.game;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.polynash.model.InvalidGameException;
import org.polynash.model.Player;
import org.polynash.model.Storage;
import org.polynash.model.Verdict;
import org.polynash.model.internal.number.Numbers;

/**
 * A game's storage. A free player that stores has two slots for each of its resources: first all those in which it charges,
 * and then, in the same order, those in which it discharges, whose counts are negative and have their own {@link Weight}.
 */
public final class Stores {
    private static final String DISCHARGE = " (discharge)";
    private static final int MAX_GRAIN_DIGITS = 40;

    private final IndexedGame game;
    private final Weight plain;
    /** For each player, the weight of its discharge; no entries at all in a game without storage. */
    private final @Nullable Weight[] discharging;

    Stores(IndexedGame game) {
        this.game = game;
        int[] storing = IntStream.range(0, game.playerCount())
                .filter(i -> hasStore(game.players().get(i)))
                .toArray();
        BigInteger grains = BigInteger.ONE;
        for (int i : storing) {
            Player player = game.players().get(i);
            new StorageRules(game, player, storage(i)).require();
            grains = Numbers.lcm(grains, storage(i).efficiency().getDenominator());
            if (grains.bitLength() > MAX_GRAIN_DIGITS * 10 / 3) {
                throw game.role()
                        .fault(
                                player.id(),
                                "takes the common denominator of all efficiencies past the limit of " + MAX_GRAIN_DIGITS
                                        + " digits. Maybe round them to decimals.",
                                "storage",
                                "efficiency");
            }
        }
        plain = new Weight(BigFraction.ONE, BigFraction.ZERO, grains);
        discharging = new Weight[storing.length == 0 ? 0 : game.playerCount()];
        Map<List<BigFraction>, Weight> known = new HashMap<>(Map.of(List.of(BigFraction.ONE, BigFraction.ZERO), plain));
        for (int i : storing) {
            discharging[i] = known.computeIfAbsent(
                    List.of(storage(i).efficiency(), storage(i).wear()),
                    key -> new Weight(key.get(0), key.get(1), plain.grains()));
        }
    }

    /** A pinned player's storage plays no part. */
    private static boolean hasStore(Player player) {
        return player.storage().isPresent() && player.pinnedLoads().isEmpty();
    }

    public boolean isEmpty() {
        return discharging.length == 0;
    }

    /** Whether a player is free and stores. */
    public boolean has(int player) {
        return !isEmpty() && discharging[player] != null;
    }

    /** The storage of a player that has some. */
    public Storage storage(int player) {
        return game.players().get(player).storage().orElseThrow();
    }

    /** How many of a player's first slots are not discharge. */
    public int periods(int player) {
        return game.slots(player).length / (has(player) ? 2 : 1);
    }

    public boolean isDischarge(int player, int slot) {
        return has(player) && slot >= periods(player);
    }

    public Weight weight(int player, int slot) {
        return isDischarge(player, slot) ? Objects.requireNonNull(discharging[player]) : plain;
    }

    /** The weight of every packet that is not discharged. */
    public Weight plain() {
        return plain;
    }

    /** Refuses a game with storage, for a method that cannot take it. */
    public void refuse(String reason, String... place) {
        for (int i = 0; i < discharging.length; i++) {
            if (has(i)) {
                throw new InvalidGameException(
                        game.role().name(game.players().get(i).id()) + " has storage, but " + reason, place);
            }
        }
    }

    /** What users call a slot on a resource. */
    public String name(int player, int slot, String resource) {
        return isDischarge(player, slot) ? resource + DISCHARGE : resource;
    }

    /** A store's move in words that follow "gains by". A packet that leaves a slot of discharge is one more discharged. */
    String action(Verdict.Deviation move, UnaryOperator<String> quote) {
        return leg(move.from(), "charging one packet less", "discharging one packet more", quote) + " and "
                + leg(move.to(), "charging one more", "discharging one less", quote);
    }

    private String leg(String slot, String charging, String discharged, UnaryOperator<String> quote) {
        return game.hasResource(slot)
                ? charging + " in " + quote.apply(slot)
                : discharged + " in " + quote.apply(slot.substring(0, slot.length() - DISCHARGE.length()));
    }
}
