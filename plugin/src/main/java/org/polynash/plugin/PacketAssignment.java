package org.polynash.plugin;

import static java.math.BigInteger.ONE;

import java.math.BigInteger;
import org.optaplanner.core.api.domain.entity.PlanningEntity;
import org.optaplanner.core.api.domain.valuerange.CountableValueRange;
import org.optaplanner.core.api.domain.valuerange.ValueRangeProvider;
import org.optaplanner.core.api.domain.variable.PlanningVariable;
import org.optaplanner.core.impl.domain.valuerange.buildin.biginteger.BigIntegerValueRange;
import org.polynash.model.internal.lattice.Lattice;

/**
 * The planning entity: how many packets one player has on one resource. It is a count and not a packet, because the
 * paper's packet size makes some 10<sup>20</sup> packets of an ordinary game.
 */
@PlanningEntity
public final class PacketAssignment {
    static final String VARIABLE = "packets";

    private final Lattice lattice;
    private final int player;
    private final int slot;

    @PlanningVariable(valueRangeProviderRefs = "packetRange")
    private BigInteger packets;

    PacketAssignment(Lattice lattice, int player, int slot, BigInteger packets) {
        this.lattice = lattice;
        this.player = player;
        this.slot = slot;
        this.packets = packets;
    }

    int playerIndex() {
        return player;
    }

    /** The id of the player or firm. */
    public String player() {
        return lattice.game().players().get(player).id();
    }

    /** The id of the resource or market; for the capacity that a firm leaves unused, of its plant. */
    public String resource() {
        return lattice.slotName(player, slot);
    }

    public BigInteger packets() {
        return packets;
    }

    /** Sets the planning variable {@code packets}. In a move, tell the score director before and after. */
    public void setPackets(BigInteger packets) {
        this.packets = packets;
    }

    /** The counts from the minimum to the cap, for OptaPlanner's own moves. */
    @ValueRangeProvider(id = "packetRange")
    public CountableValueRange<BigInteger> getPacketRange() {
        BigInteger from = lattice.strategies(player).minimum(slot);
        BigInteger to = lattice.strategies(player).cap(slot).add(ONE);
        return new BigIntegerValueRange(from, to) {
            /** The inherited size wraps around past 2^63. */
            @Override
            public long getSize() {
                return to.subtract(from).min(BigInteger.valueOf(Long.MAX_VALUE)).longValue();
            }
        };
    }

    @Override
    public String toString() {
        return player() + " on " + resource();
    }
}
