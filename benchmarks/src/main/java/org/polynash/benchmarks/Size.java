package org.polynash.benchmarks;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.polynash.model.Problem;

/** A game of the benchmark, by name and size. */
record Size(String name, int players, int resources) {
    static Size parse(String[] arguments) {
        return new Size(arguments[0], Integer.parseInt(arguments[1]), Integer.parseInt(arguments[2]));
    }

    Problem make() {
        return Games.make(name, players, resources);
    }

    List<String> arguments(String... more) {
        return Stream.concat(Stream.of(name, "" + players, "" + resources), Stream.of(more))
                .toList();
    }

    @Override
    public String toString() {
        return String.format(Locale.ROOT, "`%s` %,d × %,d", name, players, resources);
    }
}
