package org.polynash.plugin.internal.search;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.function.IntFunction;
import org.polynash.model.internal.game.Limits;
import org.polynash.model.internal.lattice.Lattice;
import org.polynash.model.internal.number.Ratio;
import org.polynash.model.internal.parallel.Parallel;

/**
 * The shared limits in whole numbers: each row says that a sum of counts at whole weights is at most its room. A row of
 * equal positive weights is even, and counts every packet as 1.
 */
public final class PacketLimits {
    private final Lattice lattice;
    private final Limits limits;
    private final boolean[] even;
    private final Ratio[] units;
    private final BigInteger[] heaviest;
    private final BigInteger[] rooms;

    public PacketLimits(Lattice lattice) {
        this(lattice, row -> lattice.limits().row(row).cap());
    }

    /** The limits under other caps. */
    PacketLimits(Lattice lattice, IntFunction<Ratio> caps) {
        this.lattice = lattice;
        limits = lattice.limits();
        even = new boolean[limits.size()];
        units = new Ratio[limits.size()];
        heaviest = new BigInteger[limits.size()];
        rooms = new BigInteger[limits.size()];
        for (int r = 0; r < rooms.length; r++) {
            Limits.Row row = limits.row(r);
            Ratio top = row.heaviest();
            even[r] = row.isUnit() || Arrays.stream(row.weights()).allMatch(weight -> weight.compareTo(top) == 0);
            units[r] = even[r] ? top : new Ratio(ONE, top.denominator());
            heaviest[r] = even[r] ? ONE : top.numerator();
            Ratio counted = lattice.packet().times(units[r]);
            rooms[r] =
                    caps.apply(r).minus(row.fixed()).times(counted.reciprocal()).floor();
        }
    }

    Lattice lattice() {
        return lattice;
    }

    int size() {
        return rooms.length;
    }

    Limits.Row row(int row) {
        return limits.row(row);
    }

    Limits.Entry[] at(int player, int slot) {
        return limits.at(player, slot);
    }

    boolean isEven(int row) {
        return even[row];
    }

    /** The user's weight that counts as 1 here. */
    public Ratio unit(int row) {
        return units[row];
    }

    public BigInteger weight(Limits.Entry entry) {
        return even[entry.row()] ? ONE : entry.weight().numerator();
    }

    /** The most that one packet adds to a row or takes from it. */
    BigInteger heaviest(int row) {
        return heaviest[row];
    }

    public BigInteger room(int row) {
        return rooms[row];
    }

    /** What a profile leaves of each row's room, which is negative where it is overfull. */
    BigInteger[] slacks(BigInteger[][] counts) {
        BigInteger[] slacks = new BigInteger[size()];
        Parallel.forEach(slacks.length, lattice.game().pairs(), r -> {
            Limits.Row row = limits.row(r);
            BigInteger sum = ZERO;
            for (int j = 0; j < row.players().length; j++) {
                BigInteger count = counts[row.players()[j]][row.slots()[j]];
                sum = sum.add(even[r] ? count : count.multiply(row.weights()[j].numerator()));
            }
            slacks[r] = rooms[r].subtract(sum);
        });
        return slacks;
    }
}
