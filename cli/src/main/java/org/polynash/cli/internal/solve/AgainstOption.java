package org.polynash.cli.internal.solve;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.polynash.analysis.internal.profile.Comparison;
import org.polynash.analysis.internal.profile.LoadProfile;
import org.polynash.cli.internal.console.Console;
import org.polynash.model.InvalidFileException;
import org.polynash.model.Problem;
import org.polynash.model.Result;
import picocli.CommandLine.Option;

/** The option {@code --against}, which sets a table of loads beside the result. */
public final class AgainstOption {
    @Option(
            names = "--against",
            paramLabel = "PROFILE.csv",
            description = "Show this profile beside the equilibrium: both curves, peaks and total costs.")
    private @Nullable Path file;

    private Optional<LoadProfile> profile = Optional.empty();

    public @Nullable Path file() {
        return file;
    }

    /** Reads the profile before the search, so that a fault in it costs no work. */
    public void read(Console console, Problem problem) {
        if (file != null) {
            try (InputStream in = console.open(file)) {
                profile = Optional.of(LoadProfile.read(
                        problem,
                        Console.name(file),
                        in,
                        console.encodings().table.orNull(),
                        console::note));
            } catch (IOException fault) {
                throw new InvalidFileException(Console.name(file), "cannot be read", fault);
            }
        }
    }

    public Optional<Comparison> compare(Result result) {
        return profile.map(given -> Comparison.of(given, result));
    }
}
