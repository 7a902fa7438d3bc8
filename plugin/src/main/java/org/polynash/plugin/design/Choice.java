package org.polynash.plugin.design;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.StringJoiner;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.model.internal.document.Spelling;
import org.polynash.model.internal.number.Numbers;

/**
 * A value for each thing that a {@link Design} chooses.
 *
 * @param values by name, in the order in which they were declared; numbers are exact {@link BigFraction}s
 */
public record Choice(Map<String, Object> values) {

    public Choice {
        values = Collections.unmodifiableMap(new LinkedHashMap<>(values));
    }

    /** The value of a name, which must have been declared with values of this type. */
    public <T> T get(String name, Class<T> type) {
        Object value = values.get(name);
        if (!type.isInstance(value)) {
            throw new IllegalArgumentException(
                    value == null
                            ? "Nothing is chosen under the name " + Numbers.quote(name) + "."
                                    + Spelling.hint(name, values.keySet())
                            : "The choice " + Numbers.quote(name) + " (" + value + ") is no " + type.getSimpleName()
                                    + ".");
        }
        return type.cast(value);
    }

    public BigFraction number(String name) {
        return get(name, BigFraction.class);
    }

    /** The values that are numbers, as for the parameters of {@link org.polynash.model.GameFiles#read(java.nio.file.Path, Map)}. */
    public Map<String, BigFraction> numbers() {
        Map<String, BigFraction> numbers = new LinkedHashMap<>();
        values.forEach((name, value) -> {
            if (value instanceof BigFraction number) {
                numbers.put(name, number);
            }
        });
        return numbers;
    }

    @Override
    public String toString() {
        StringJoiner text = new StringJoiner(", ");
        values.forEach((name, value) ->
                text.add(name + " = " + (value instanceof BigFraction number ? Numbers.brief(number) : value)));
        return text.toString();
    }
}
