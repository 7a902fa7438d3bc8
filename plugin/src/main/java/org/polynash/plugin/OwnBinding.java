package org.polynash.plugin;

import java.math.BigInteger;
import java.util.List;
import org.optaplanner.core.api.score.director.ScoreDirector;
import org.polynash.model.internal.lattice.Lattice;

/** The binding of a {@link PacketSolution}, whose entities lie in the order of the slots. */
final class OwnBinding implements Binding {
    private final Lattice lattice;
    private final long seed;
    private final List<PacketAssignment> assignments;
    private final int[] first;

    OwnBinding(Lattice lattice, long seed, List<PacketAssignment> assignments) {
        this.lattice = lattice;
        this.seed = seed;
        this.assignments = assignments;
        first = new int[lattice.playerCount()];
        for (int i = 1; i < first.length; i++) {
            first[i] = first[i - 1] + lattice.slots(i - 1).length;
        }
    }

    @Override
    public Lattice lattice() {
        return lattice;
    }

    @Override
    public long seed() {
        return seed;
    }

    @Override
    public PacketAssignment entity(int player, int slot) {
        return assignments.get(first[player] + slot);
    }

    @Override
    public BigInteger count(int player, int slot) {
        return entity(player, slot).packets();
    }

    @Override
    public void setCount(ScoreDirector<?> scoreDirector, int player, int slot, BigInteger count) {
        PacketAssignment assignment = entity(player, slot);
        scoreDirector.beforeVariableChanged(assignment, PacketAssignment.VARIABLE);
        assignment.setPackets(count);
        scoreDirector.afterVariableChanged(assignment, PacketAssignment.VARIABLE);
    }
}
