package org.polynash.plugin;

import java.math.BigInteger;
import java.util.Iterator;
import java.util.Random;
import java.util.stream.Stream;
import org.optaplanner.core.api.domain.entity.PlanningEntity;
import org.optaplanner.core.api.domain.valuerange.CountableValueRange;
import org.optaplanner.core.api.domain.valuerange.ValueRangeProvider;
import org.optaplanner.core.api.domain.variable.PlanningVariable;
import org.optaplanner.core.impl.domain.valuerange.buildin.biginteger.BigIntegerValueRange;

/**
 * The planning entity: how many packets one player has on one resource. It is a count and not a packet, because the
 * paper's packet size makes some 10<sup>20</sup> packets of an ordinary game. The count itself lies in its solution.
 */
@PlanningEntity
public final class PacketAssignment {
    static final String VARIABLE = "packets";

    private final PacketSolution.Counts counts;
    private final int player;
    private final int slot;

    PacketAssignment(PacketSolution.Counts counts, int player, int slot) {
        this.counts = counts;
        this.player = player;
        this.slot = slot;
    }

    /** The id of the player or firm. */
    public String player() {
        return counts.lattice().game().players().get(player).id();
    }

    /** The id of the resource or market; for the capacity that a firm leaves unused, of its plant. */
    public String resource() {
        return counts.lattice().game().slack().name(player, slot);
    }

    /** Whether this is the second assignment that a store has on a resource, whose packets are minus those that it discharges. */
    public boolean isDischarge() {
        return counts.lattice().game().stores().isDischarge(player, slot);
    }

    public BigInteger packets() {
        return counts.get(player, slot);
    }

    /** The same as {@link #packets}, for OptaPlanner. */
    @PlanningVariable(valueRangeProviderRefs = "packetRange")
    public BigInteger getPackets() {
        return packets();
    }

    /** Sets the planning variable {@code packets}. In a move, tell the score director before and after. */
    public void setPackets(BigInteger packets) {
        counts.set(player, slot, packets);
    }

    /** The counts from the minimum to the cap, for OptaPlanner's own moves. */
    @ValueRangeProvider(id = "packetRange")
    public CountableValueRange<BigInteger> getPacketRange() {
        BigInteger from = counts.lattice().strategies(player).minimum(slot);
        BigInteger to = counts.lattice().strategies(player).cap(slot).add(BigInteger.ONE);
        BigInteger size = to.subtract(from);
        return new BigIntegerValueRange(from, to) {
            /** OptaPlanner adds the sizes of all entities in a long, which true sizes would overflow. */
            @Override
            public long getSize() {
                return size.min(BigInteger.valueOf(Integer.MAX_VALUE)).longValue();
            }

            @Override
            public Iterator<BigInteger> createRandomIterator(Random random) {
                return Stream.generate(() -> from.add(new BigInteger(size.bitLength() + Long.SIZE, random).mod(size)))
                        .iterator();
            }
        };
    }

    @Override
    public String toString() {
        return player() + " on " + counts.lattice().slotName(player, slot);
    }
}
