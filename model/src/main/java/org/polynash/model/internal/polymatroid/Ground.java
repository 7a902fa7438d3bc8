package org.polynash.model.internal.polymatroid;

import java.math.BigInteger;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.model.InvalidGameException;
import org.polynash.model.internal.number.Numbers;

/**
 * What a constraint is bound to.
 *
 * @param resources the ids of the player's resources
 * @param packets turns an amount into a count of packets
 * @param unlimited a count that the player can never reach
 */
public record Ground(List<String> resources, Function<BigFraction, BigInteger> packets, BigInteger unlimited) {
    int size() {
        return resources.size();
    }

    BigInteger count(BigFraction amount) {
        return packets.apply(amount);
    }

    int indexOf(String resource) {
        int index = resources.indexOf(resource);
        if (index < 0) {
            throw new InvalidGameException("its constraint names " + Numbers.quote(resource)
                    + ", which is not one of its resources " + describe(resources) + ".");
        }
        return index;
    }

    BitSet setOf(Collection<String> names) {
        BitSet set = new BitSet();
        names.forEach(name -> set.set(indexOf(name)));
        return set;
    }

    /** A set of resources for a message, in a fixed order. */
    public static String describe(Collection<String> names) {
        return names.stream()
                .sorted()
                .limit(20)
                .collect(Collectors.joining(", ", "{", names.size() > 20 ? ", ...}" : "}"));
    }

    /** The members of a set of the listed resources, for a message. */
    public static String describe(List<String> names, BitSet set) {
        return describe(set.stream().mapToObj(names::get).toList());
    }
}
