package org.polynash.model.internal.game;

import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.polynash.model.InvalidGameException;
import org.polynash.model.NoRoomException;
import org.polynash.model.internal.number.Numbers;
import org.polynash.model.internal.number.Ratio;

/**
 * A game's shared limits as numbered inequalities, {@code fixed + k Σ weight · count ≤ cap} at packet size k. The
 * resources' own limits come first. Callers must not change any array from here.
 */
public final class Limits {
    private static final Entry[] NONE = {};

    /** One inequality, whose sum runs over the parallel arrays {@code players}, {@code slots} and {@code weights}. */
    public static final class Row {
        private final Key key;
        private final Ratio cap;
        private final Ratio fixed;
        private final int[] players;
        private final int[] slots;
        private final Ratio[] weights;
        private final boolean unit;

        Row(@Nullable String id, int resource, Ratio cap, Ratio fixed, int[] players, int[] slots, Ratio[] weights) {
            key = new Key(id, resource);
            this.cap = cap;
            this.fixed = fixed;
            this.players = players;
            this.slots = slots;
            this.weights = weights;
            unit = Arrays.stream(weights).allMatch(weight -> weight.compareTo(Ratio.ONE) == 0);
        }

        /** The limit's id, or null for a resource's own limit. */
        public @Nullable String id() {
            return key.id();
        }

        /** The one resource that the row is about, or -1 for a sum over several. */
        public int resource() {
            return key.resource();
        }

        public Ratio cap() {
            return cap;
        }

        /** What no free player controls: background, pinned loads, and the capacities that slack is counted down from. */
        public Ratio fixed() {
            return fixed;
        }

        /** The players, in rising order. */
        public int[] players() {
            return players;
        }

        public int[] slots() {
            return slots;
        }

        /** The weights, none of them zero, over one denominator. */
        public Ratio[] weights() {
            return weights;
        }

        /** Whether every weight is 1. */
        public boolean isUnit() {
            return unit;
        }

        /** The largest weight of either sign, or 1 if there is none. */
        public Ratio heaviest() {
            return unit ? Ratio.ONE : Arrays.stream(weights).map(Ratio::abs).reduce(Ratio.ZERO, Ratio::max);
        }

        public Ratio load(Ratio packet, BigInteger[][] counts) {
            BigInteger sum = ZERO;
            for (int j = 0; j < players.length; j++) {
                BigInteger count = counts[players[j]][slots[j]];
                sum = sum.add(unit ? count : count.multiply(weights[j].numerator()));
            }
            return fixed.plus(packet.times(new Ratio(sum, unit ? BigInteger.ONE : weights[0].denominator())));
        }
    }

    /** The weight of a player's slot in a row. */
    public record Entry(int row, Ratio weight) {}

    private record Key(@Nullable String id, int resource) {}

    private final IndexedGame game;
    private final List<Row> rows;
    private final Map<Key, Integer> index = new HashMap<>();
    private final Entry[][] @Nullable [] entries;

    Limits(IndexedGame game) {
        this.game = game;
        rows = LimitRows.of(game);
        entries = new Entry[rows.isEmpty() ? 0 : game.playerCount()][][];
        for (int r = 0; r < rows.size(); r++) {
            index.put(rows.get(r).key, r);
            enter(r);
        }
    }

    /** Slots that are in the same rows at weight 1 share one array. */
    private void enter(int r) {
        Row row = rows.get(r);
        IdentityHashMap<Entry[], Entry[]> extended = new IdentityHashMap<>();
        for (int j = 0; j < row.players.length; j++) {
            Entry[][] own = entries[row.players[j]];
            if (own == null) {
                own = new Entry[game.slots(row.players[j]).length][];
                Arrays.fill(own, NONE);
                entries[row.players[j]] = own;
            }
            Entry[] before = own[row.slots[j]];
            Entry[] after = row.unit ? extended.get(before) : null;
            if (after == null) {
                after = Arrays.copyOf(before, before.length + 1);
                after[before.length] = new Entry(r, row.weights[j]);
                extended.put(before, after);
            }
            own[row.slots[j]] = after;
        }
    }

    public int size() {
        return rows.size();
    }

    public boolean isEmpty() {
        return rows.isEmpty();
    }

    public Row row(int r) {
        return rows.get(r);
    }

    /** The rows that count a player's slot, in rising order. */
    public Entry[] at(int player, int slot) {
        Entry[][] own = rows.isEmpty() ? null : entries[player];
        return own == null ? NONE : own[slot];
    }

    /** The row of a resource's own limit, or -1. */
    public int ofResource(int resource) {
        return find(null, resource);
    }

    /** The row with this {@link Row#id} and {@link Row#resource}, or -1. */
    public int find(@Nullable String id, int resource) {
        return index.getOrDefault(new Key(id, resource), -1);
    }

    /** The row of a limit on a resource, where either may be null; it must exist. */
    public int require(@Nullable String id, @Nullable String resource) {
        int r = find(id, resource == null ? -1 : game.resourceIndex(resource));
        if (r < 0) {
            throw new InvalidGameException("the game has no " + name(id, resource) + ".");
        }
        return r;
    }

    /** The left side of every row. */
    public Ratio[] loads(Ratio packet, BigInteger[][] counts) {
        return rows.stream().map(row -> row.load(packet, counts)).toArray(Ratio[]::new);
    }

    /** A row in users' words, such as {@code the limit "garage" on resource "18:00"}. */
    public String name(int r) {
        Row row = rows.get(r);
        return "the "
                + name(
                        row.id(),
                        row.resource() < 0
                                ? null
                                : game.resources().get(row.resource()).id());
    }

    private String name(@Nullable String id, @Nullable String resource) {
        return "limit" + (id == null ? "" : " " + Numbers.quote(id))
                + (resource == null ? "" : " on " + game.role().siteName(resource));
    }

    /** The fault of rows through which more must go than they allow. */
    public NoRoomException noRoom(int[] witness, Ratio needed, Ratio allowed, @Nullable Ratio leastFactor) {
        return new NoRoomException(
                IntStream.of(witness).mapToObj(this::name).toList(),
                needed.toFraction(),
                allowed.toFraction(),
                Arrays.stream(witness).allMatch(r -> rows.get(r).unit)
                        ? game.units().amount()
                        : "",
                leastFactor == null ? null : leastFactor.toFraction());
    }
}
