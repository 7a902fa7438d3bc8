package org.polynash.analysis.internal.importer;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.polynash.analysis.internal.table.DecimalMark;
import org.polynash.analysis.internal.table.Table;
import org.polynash.cli.internal.console.AtomicFile;
import org.polynash.cli.internal.console.Console;
import org.polynash.model.InvalidFileException;
import org.polynash.model.InvalidGameException;
import org.polynash.model.internal.cost.Polynomial;
import org.polynash.model.internal.cost.PolynomialParser;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What both importers take: the table, how it writes decimals, and where the game goes. */
final class TableOptions {
    @Parameters(index = "0", paramLabel = "TABLE.csv", description = "The table, or - for standard input.")
    Path file = Path.of("-");

    @Option(
            names = "--decimal",
            paramLabel = "point|comma",
            description = "The decimal mark, where the numbers leave it in doubt.")
    @Nullable
    DecimalMark decimal;

    @Option(
            names = "--output",
            paramLabel = "FILE",
            description = "Write the game here, as YAML if the name ends in .yaml or .yml and otherwise as JSON.")
    @Nullable
    Path output;

    static Table read(Console console, Path file, Predicate<String> knownName) {
        try (InputStream in = console.open(file)) {
            Table table = Table.read(Console.name(file), in, knownName, console::note);
            table.dropTotals();
            table.requireRows();
            return table;
        } catch (IOException fault) {
            throw new InvalidFileException(Console.name(file), "cannot be read", fault);
        }
    }

    /** Refuses, before anything is written, an output that cannot be written or would replace one of the others. */
    static void requireWritable(@Nullable Path output, @Nullable Path... others) {
        if (output == null || Console.isStandard(output)) {
            return;
        }
        for (Path other : others) {
            if (other != null && isSame(output, other)) {
                throw new InvalidFileException(
                        output.toString(), 0, "the import also reads or writes this file. Maybe choose another name.");
            }
        }
        AtomicFile.requireWritable(output);
    }

    private static boolean isSame(Path one, Path other) {
        try {
            return Files.isSameFile(
                    one.toAbsolutePath().normalize(), other.toAbsolutePath().normalize());
        } catch (IOException oneIsNew) {
            return false;
        }
    }

    /** The name of a game made from the table. */
    String title(String subject) {
        return Console.isStandard(file) ? subject : subject + " from " + file.getFileName();
    }

    void write(Console console, Consumer<GameWriter> parts) {
        boolean yaml = String.valueOf(output).toLowerCase(Locale.ROOT).matches("(?s).*\\.ya?ml");
        console.write(output, out -> {
            GameWriter writer = new GameWriter(out, yaml);
            parts.accept(writer);
            writer.finish();
        });
    }

    /** The polynomial of the {@code --price} flag. */
    static Polynomial price(String text) {
        try {
            return PolynomialParser.parse(text);
        } catch (InvalidGameException fault) {
            throw new InvalidGameException("--price: " + fault.getMessage());
        }
    }
}
