package org.polynash.model.internal.polymatroid;

import java.math.BigInteger;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToIntFunction;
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

    /** Turns an id that a constraint names into the resource's number. */
    ToIntFunction<String> numbering() {
        Map<String, Integer> numbers = new HashMap<>(2 * size());
        resources.forEach(name -> numbers.put(name, numbers.size()));
        return name -> {
            Integer number = numbers.get(name);
            if (number == null) {
                throw new InvalidGameException("its constraint names " + Numbers.quote(name)
                        + ", which is not one of its resources " + describe(resources) + ".");
            }
            return number;
        };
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
