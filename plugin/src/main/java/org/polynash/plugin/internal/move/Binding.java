package org.polynash.plugin.internal.move;

import java.math.BigInteger;
import org.optaplanner.core.api.score.director.ScoreDirector;
import org.polynash.model.internal.lattice.Lattice;
import org.polynash.model.internal.lattice.Packets;
import org.polynash.model.internal.parallel.Parallel;

/** The packet counts of one working solution, by player and slot. Selectors and moves see a solution only through it. */
public interface Binding {

    /** The same object for as long as the game and its pins are the same. */
    Lattice lattice();

    /** The seed that the solution asks for, beside the selector's own. */
    default long seed() {
        return 0;
    }

    /** The planning entity that holds a count. */
    Object entity(int player, int slot);

    BigInteger count(int player, int slot);

    /** Changes a count, and tells the score director. */
    void setCount(ScoreDirector<?> scoreDirector, int player, int slot, BigInteger count);

    default BigInteger[] row(int player) {
        BigInteger[] row = new BigInteger[lattice().slots(player).length];
        for (int slot = 0; slot < row.length; slot++) {
            row[slot] = count(player, slot);
        }
        return row;
    }

    default Packets profile() {
        return new Packets(lattice(), rows());
    }

    default BigInteger[][] rows() {
        BigInteger[][] rows = new BigInteger[lattice().playerCount()][];
        Parallel.forEach(rows.length, lattice().game().pairs() / 16, player -> rows[player] = row(player));
        return rows;
    }
}
