package org.polynash.analysis.internal.profile;

import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.Arrays;
import org.polynash.model.internal.cost.Curve;
import org.polynash.model.internal.cost.Load;
import org.polynash.model.internal.cost.Polynomial;
import org.polynash.model.internal.lattice.Lattice;
import org.polynash.model.internal.number.Ratio;

/** What one player pays on each of its slots as it varies its own packets, while the others keep theirs. */
final class Bill {
    private final Lattice lattice;
    private final int player;
    private final BigInteger[] others;

    Bill(LoadProfile profile, BigInteger[] totals, int player) {
        lattice = profile.lattice();
        this.player = player;
        int[] slots = lattice.slots(player);
        BigInteger[] row = profile.counts()[player];
        others = new BigInteger[slots.length];
        Arrays.setAll(others, slot -> totals[slots[slot]].subtract(row[slot]));
    }

    /** The cost of holding so many packets in a slot. */
    Ratio cost(int slot, BigInteger packets) {
        return packets.signum() == 0
                ? Ratio.ZERO
                : priced(slot, packets, ZERO).times(lattice.packet().times(packets));
    }

    /** The derivative of {@link #cost}, for each unit of load. */
    Ratio marginal(int slot, BigInteger packets) {
        return priced(slot, packets, packets);
    }

    /** The second derivative of {@link #cost}, in floating point: it only proposes the size of a move. */
    double curvature(int slot, BigInteger packets) {
        double[] at = new double[3];
        Load load = lattice.load(lattice.slots(player)[slot], evaluated(slot, others[slot].add(packets)));
        lattice.cost(player, slot).estimate(load.amount().estimate(), at);
        return 2 * at[1] + lattice.packet().times(packets).estimate() * at[2];
    }

    /** The price when the player holds {@code packets}, plus its slope times the load of {@code further} packets. */
    private Ratio priced(int slot, BigInteger packets, BigInteger further) {
        BigInteger total = others[slot].add(packets);
        BigInteger evaluated = evaluated(slot, total);
        Curve curve = lattice.cost(player, slot);
        Load load = lattice.load(lattice.slots(player)[slot], evaluated);
        BigInteger run = total.subtract(evaluated).add(further);
        Ratio value = curve.valueAt(load);
        return run.signum() == 0
                ? value
                : value.plus(curve.slopeAt(load).times(lattice.packet().times(run)));
    }

    /** Infeasible loads can leave the range on which a cost is defined; it continues by its tangent there. */
    private BigInteger evaluated(int slot, BigInteger total) {
        return lattice.cost(player, slot) instanceof Polynomial
                ? total
                : total.max(ZERO).min(lattice.most(lattice.slots(player)[slot]));
    }
}
