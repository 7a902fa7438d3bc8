package org.polynash.model.internal.lattice;

import java.util.Arrays;
import org.polynash.model.internal.game.Limits;
import org.polynash.model.internal.number.Ratio;

/** What each player pays for a unit of load on top of its cost. Tolls are constants, so a tolled game is a game. */
public final class Tolls {
    private final Limits limits;
    private final Ratio[] byRow;
    private final boolean none;

    /** A toll for each row of the limits. */
    public Tolls(Limits limits, Ratio[] byRow) {
        if (byRow.length != limits.size()) {
            throw new IllegalArgumentException(limits.size() + " limits cannot have " + byRow.length + " tolls.");
        }
        this.limits = limits;
        this.byRow = byRow.clone();
        none = Arrays.stream(byRow).allMatch(toll -> toll.signum() == 0);
    }

    public static Tolls zero(Limits limits) {
        Ratio[] zeros = new Ratio[limits.size()];
        Arrays.fill(zeros, Ratio.ZERO);
        return new Tolls(limits, zeros);
    }

    /** Whether every toll is zero. */
    public boolean isZero() {
        return none;
    }

    public Ratio ofRow(int row) {
        return byRow[row];
    }

    /** A copy of the tolls, by row. */
    public Ratio[] toArray() {
        return byRow.clone();
    }

    /** The sum of toll times weight over the rows that count a player's slot. */
    public Ratio on(int player, int slot) {
        Ratio sum = Ratio.ZERO;
        if (!none) {
            for (Limits.Entry entry : limits.at(player, slot)) {
                Ratio toll = byRow[entry.row()];
                sum = sum.plus(limits.row(entry.row()).isUnit() ? toll : toll.times(entry.weight()));
            }
        }
        return sum;
    }
}
