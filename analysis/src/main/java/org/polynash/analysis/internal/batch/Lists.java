package org.polynash.analysis.internal.batch;

import static java.math.BigInteger.ONE;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.model.InvalidGameException;
import org.polynash.model.internal.document.Node;
import org.polynash.model.internal.number.Numbers;
import org.polynash.model.internal.number.Progression;

/** Reads the lists and ranges of a config. */
public final class Lists {
    private Lists() {}

    /** One value or a list of them, with at least one. */
    public static List<Node> items(Node list) {
        List<Node> items = list.oneOrMany();
        if (items.isEmpty() || items.size() > Config.MAX_RUNS) {
            throw list.error(Numbers.quote(list.key()) + " lists " + items.size() + " values, but needs from 1 to "
                    + Config.MAX_RUNS + ".");
        }
        return items;
    }

    /** One value or a list of them, with no name twice. */
    static <T> List<T> distinct(Node list, Function<Node, T> reader, Function<T, String> name) {
        return distinctOfMany(list, item -> List.of(reader.apply(item)), name);
    }

    /** As {@link #distinct}, where an item may stand for several values. */
    static <T> List<T> distinctOfMany(Node list, Function<Node, List<T>> reader, Function<T, String> name) {
        Map<String, T> values = new LinkedHashMap<>();
        for (Node item : items(list)) {
            for (T value : reader.apply(item)) {
                if (values.put(name.apply(value), value) != null) {
                    throw item.error(
                            Numbers.quote(list.key()) + " lists " + Numbers.quote(name.apply(value)) + " twice.");
                }
            }
            requireFew(item, Numbers.quote(list.key()), BigInteger.valueOf(values.size()));
        }
        return List.copyOf(values.values());
    }

    /** One number, a range, or a list in which a number may recur. */
    public static List<BigFraction> numbers(Node values) {
        return values.isMap()
                ? range(values)
                : items(values).stream().map(Node::number).toList();
    }

    /** One whole number, a range or a list, with none twice. */
    static List<Long> wholeNumbers(Node values) {
        return values.isMap()
                ? range(values).stream().map(value -> whole(values, value)).toList()
                : distinct(values, item -> whole(item, item.number()), String::valueOf);
    }

    /** Each combination so far with each value of one more name. */
    public static <V> List<Map<String, V>> extended(
            List<Map<String, V>> combinations, String name, List<? extends V> values) {
        List<Map<String, V>> longer = new ArrayList<>();
        for (Map<String, V> shorter : combinations) {
            for (V value : values) {
                longer.add(new LinkedHashMap<>(shorter));
                longer.get(longer.size() - 1).put(name, value);
            }
        }
        return longer;
    }

    /** Refuses more values than a config may have runs. */
    static void requireFew(Node place, String what, BigInteger count) {
        if (count.compareTo(BigInteger.valueOf(Config.MAX_RUNS)) > 0) {
            throw place.error(what + " has " + count + " values, past the limit of " + Config.MAX_RUNS
                    + " runs. Maybe take larger steps.");
        }
    }

    /** What a design chooses from: a range of any length, or a list of numbers or of texts. */
    public static List<?> choices(Node values) {
        if (values.isMap()) {
            return range(values, count -> {});
        }
        return distinct(values, Lists::numberOrText, Object::toString);
    }

    /** A parameter's value, which may be a text such as a file's name. */
    static Object numberOrText(Node item) {
        try {
            return Numbers.parse(item.text());
        } catch (InvalidGameException noNumber) {
            return item.text();
        }
    }

    private static List<BigFraction> range(Node range) {
        return range(range, count -> requireFew(range, "the range of " + Numbers.quote(range.key()), count));
    }

    private static List<BigFraction> range(Node range, Consumer<BigInteger> check) {
        range.allowKeys("from", "to", "step");
        BigFraction from = range.get("from").number();
        BigFraction to = range.get("to").number();
        BigFraction step = range.find("step").map(Node::number).orElse(BigFraction.ONE);
        String what = "the range of " + Numbers.quote(range.key());
        try {
            check.accept(Progression.count(what, from, to, step));
            return new Progression(what, from, to, step);
        } catch (InvalidGameException fault) {
            throw range.error(String.valueOf(fault.getMessage()));
        }
    }

    private static long whole(Node place, BigFraction value) {
        if (!value.getDenominator().equals(ONE) || value.getNumerator().bitLength() >= Long.SIZE) {
            throw place.error("in " + Numbers.quote(place.key()) + ", " + Numbers.brief(value)
                    + " is not a whole number of up to 18 digits.");
        }
        return value.getNumerator().longValueExact();
    }
}
