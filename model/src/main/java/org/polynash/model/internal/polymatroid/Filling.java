package org.polynash.model.internal.polymatroid;

import java.math.BigInteger;
import java.util.BitSet;

/** A point of a polymatroid that moves, keeping whatever makes the next question cheap. For one thread. */
public interface Filling {
    /** The number of resources. */
    int size();

    /**
     * The most that can be added to a resource: the least slack of a set that holds it. Of the resources that carry
     * load, the returned set has just those that every such set has. So when the room is zero, they are the resources
     * from which a packet can come.
     */
    TightestSet room(int resource);

    /** The room on a resource, or {@code most} if that is less. */
    default BigInteger room(int resource, BigInteger most) {
        return room(resource).packets().min(most);
    }

    /** Adds packets for which there is room, or removes packets that are there. */
    void add(int resource, BigInteger packets);

    /** Adds as many packets as fit, up to {@code most}, and returns how many. */
    default BigInteger fill(int resource, BigInteger most) {
        BigInteger packets = room(resource, most);
        add(resource, packets);
        return packets;
    }

    /** How many of {@code most} packets, which lie on one resource, can move to another. */
    default BigInteger exchangeCapacity(int from, int to, BigInteger most) {
        add(from, most.negate());
        BigInteger capacity = room(to, most);
        add(from, most);
        return capacity;
    }

    /**
     * For every resource, the first of some loaded resources from which a packet can move to it, or -1. A resource
     * counts as a source for itself.
     */
    default int[] firstSources(int[] loaded) {
        int[] first = new int[size()];
        for (int to = 0; to < first.length; to++) {
            TightestSet room = room(to);
            int next = 0;
            while (next < loaded.length
                    && room.packets().signum() == 0
                    && !room.tight().get(loaded[next])) {
                next++;
            }
            first[to] = next < loaded.length ? loaded[next] : -1;
        }
        return first;
    }

    /** A tight set that holds some resources without room. Tight sets are closed under union. */
    default BitSet tightAround(BitSet full) {
        BitSet tight = new BitSet();
        for (int e = full.nextSetBit(0); e >= 0; e = full.nextSetBit(e + 1)) {
            if (!tight.get(e)) {
                tight.or(room(e).tight());
            }
        }
        return tight;
    }
}
