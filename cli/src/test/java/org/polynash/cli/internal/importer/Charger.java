package org.polynash.cli.internal.importer;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.polynash.model.Game;
import org.polynash.model.Resource;
import org.polynash.model.internal.number.Numbers;

/** Imports small tables at 7 kW into slots of an hour. In a table, a bar ends a row; flags have spaces between them. */
record Charger(Path folder) {
    static final String HEADER = "id,arrival,departure,kwh|";

    Path file(String name, String table) {
        try {
            return Files.writeString(folder.resolve(name), table.replace('|', '\n'));
        } catch (IOException fault) {
            throw new UncheckedIOException(fault);
        }
    }

    Session run(String records, @Nullable String flags, Object... more) {
        List<Object> args = new ArrayList<>(List.of("import", "charging", "-"));
        args.addAll(
                flags == null || flags.isBlank()
                        ? List.of()
                        : List.of(flags.strip().split(" ")));
        args.addAll(List.of(more));
        args.addAll(args.contains("--power") || args.contains("--power-column") ? List.of() : List.of("--power", "7"));
        args.addAll(args.contains("--slot") ? List.of() : List.of("--slot", "1h"));
        return Session.run(records.replace('|', '\n'), args.toArray());
    }

    Game game(String records, @Nullable String flags, Object... more) {
        return (Game) run(records, flags, more).problem();
    }

    /** Something of each slot, with spaces between. */
    static String slots(Game game, Function<Resource, BigFraction> value) {
        return game.resources().stream().map(value).map(Numbers::text).collect(Collectors.joining(" "));
    }
}
