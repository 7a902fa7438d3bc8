package org.polynash.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** The resources, players or limits of a builder. A part replaces an inherited one of its id, and is otherwise added at the end. */
final class PartList<T> {

    final List<T> all = new ArrayList<>();

    private final Function<T, String> id;
    private final Map<String, Integer> inherited = new HashMap<>();

    PartList(Function<T, String> id) {
        this.id = id;
    }

    void inherit(List<T> parts) {
        for (T part : parts) {
            inherited.put(id.apply(part), all.size());
            all.add(part);
        }
    }

    void add(T part) {
        Integer place = inherited.get(id.apply(part));
        if (place == null) {
            all.add(part);
        } else {
            all.set(place, part);
        }
    }
}
