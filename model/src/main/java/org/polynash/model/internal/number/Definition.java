package org.polynash.model.internal.number;

import java.util.LinkedHashMap;
import java.util.Map;

/**
 * A built-in cost or constraint as a game file spells it, which also says when two are equal. A value is a text, a
 * fraction, or a list or map of values.
 */
public final class Definition {
    private Definition() {}

    /** A map of keys and values, given in turn, that keeps their order. */
    public static Map<String, Object> of(Object... keysAndValues) {
        Map<String, Object> map = new LinkedHashMap<>();
        for (int j = 0; j < keysAndValues.length; j += 2) {
            Object value = keysAndValues[j + 1];
            map.put((String) keysAndValues[j], value instanceof Ratio ratio ? ratio.toFraction() : value);
        }
        return map;
    }
}
