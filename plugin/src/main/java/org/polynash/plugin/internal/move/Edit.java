package org.polynash.plugin.internal.move;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.polynash.model.internal.lattice.Packets;
import org.polynash.model.internal.number.Ratio;

/**
 * New rows of counts for some players, and perhaps new tolls. Nobody changes its arrays.
 *
 * @param tolls one for each row of the limits, or null to leave them
 * @param ends the profiles between which it leads, if they are known, so that what was worked out for them is kept
 */
@SuppressWarnings("ArrayRecordComponent")
public record Edit(
        int[] players,
        BigInteger[][] rows,
        Ratio @Nullable [] tolls,
        @Nullable Ends ends) {
    /** A profile before an edit and after it. */
    public record Ends(Packets before, Packets after) {}

    public Edit(int[] players, BigInteger[][] rows, Ratio @Nullable [] tolls) {
        this(players, rows, tolls, null);
    }

    /** The edit that turns one profile into another of the same players and limits. */
    public static Edit between(Packets before, Packets after) {
        int[] players = changedPlayers(before, after);
        BigInteger[][] rows = new BigInteger[players.length][];
        Arrays.setAll(rows, p -> after.counts()[players[p]]);
        return new Edit(
                players,
                rows,
                haveEqualTolls(before, after) ? null : after.tolls().toArray(),
                before.lattice() == after.lattice() ? new Ends(before, after) : null);
    }

    /** Profiles share the rows that did not change, so this mostly compares references. */
    public static int[] changedPlayers(Packets before, Packets after) {
        return IntStream.range(0, before.counts() == after.counts() ? 0 : before.counts().length)
                .filter(i -> !Arrays.equals(before.counts()[i], after.counts()[i]))
                .toArray();
    }

    public static boolean haveEqualTolls(Packets left, Packets right) {
        return left.tolls() == right.tolls()
                || Arrays.compare(left.tolls().toArray(), right.tolls().toArray()) == 0;
    }

    public boolean isEmpty() {
        return players.length == 0 && tolls == null;
    }

    @SuppressWarnings("ReferenceEquality") // Comparing the counts would cost more than it saves.
    private @Nullable Packets endFrom(Packets profile) {
        return ends != null && ends.before() == profile ? ends.after() : null;
    }

    public Packets appliedTo(Packets profile) {
        Packets known = endFrom(profile);
        if (known != null) {
            return known;
        }
        BigInteger[][] counts = profile.counts().clone();
        for (int p = 0; p < players.length; p++) {
            counts[players[p]] = rows[p];
        }
        Packets edited = new Packets(profile.lattice(), counts, profile.tolls());
        return tolls == null ? edited : edited.withTolls(tolls);
    }

    /** The edit that restores what this one would change in a profile. */
    public Edit undoingOn(Packets profile) {
        BigInteger[][] found = new BigInteger[players.length][];
        Arrays.setAll(found, p -> profile.counts()[players[p]]);
        Packets known = endFrom(profile);
        return new Edit(
                players,
                found,
                tolls == null ? null : profile.tolls().toArray(),
                known == null ? null : new Ends(known, profile));
    }
}
