package org.polynash.model.internal.polymatroid;

import java.math.BigInteger;

/** A point of a polymatroid that moves, keeping whatever makes the next question cheap. For one thread. */
public interface Filling {
    /**
     * The most that can be added to a resource: the least slack of a set that holds it. Of the resources that carry
     * load, the returned set has just those that every such set has. So when the room is zero, they are the resources
     * from which a packet can come.
     */
    TightestSet room(int resource);

    /** Adds packets for which there is room, or removes packets that are there. */
    void add(int resource, BigInteger packets);

    /** Adds as many packets as fit, up to {@code most}, and returns how many. */
    default BigInteger fill(int resource, BigInteger most) {
        BigInteger packets = room(resource).packets().min(most);
        add(resource, packets);
        return packets;
    }
}
