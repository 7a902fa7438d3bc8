package org.polynash.benchmarks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.polynash.model.Problem;

/** A game of the benchmark, by name and size. */
record Size(String name, int players, int resources) {
    /** The game that others are measured against. */
    static final Size YARDSTICK = charging(10_000, 24);

    static final List<Size> CHARGING = List.of(charging(200, 24), charging(1000, 24), YARDSTICK, charging(10_000, 96));

    static Size charging(int players, int resources) {
        return new Size("charging", players, resources);
    }

    static Size parse(String[] arguments) {
        return new Size(arguments[0], Integer.parseInt(arguments[1]), Integer.parseInt(arguments[2]));
    }

    Problem make() {
        return Games.make(name, players, resources);
    }

    /** Writes the game to a file, in place of the last one. */
    String write() {
        Path file = Child.WORK.resolve("game.json");
        try (Writer out = Files.newBufferedWriter(file)) {
            Games.write(name, players, resources, out);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        return file.toString();
    }

    List<String> arguments(String... more) {
        return Stream.concat(Stream.of(name, "" + players, "" + resources), Stream.of(more))
                .toList();
    }

    /** The game as one word. */
    String slug() {
        return name + "-" + players + "x" + resources;
    }

    @Override
    public String toString() {
        return String.format(Locale.ROOT, "`%s` %,d × %,d", name, players, resources);
    }
}
