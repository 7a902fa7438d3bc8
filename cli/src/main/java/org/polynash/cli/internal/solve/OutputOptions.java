package org.polynash.cli.internal.solve;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.polynash.analysis.internal.text.OutputFormat;
import org.polynash.cli.internal.console.Console;
import picocli.CommandLine.Option;

/** The options {@code --format} and {@code --output}, as a picocli mixin. */
public final class OutputOptions {
    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description = "text, json or csv. Default: by the extension of --output, or else text.")
    private @Nullable OutputFormat format;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "Write the result here, and not to standard output.")
    private @Nullable Path file;

    public OutputFormat format() {
        return format == null ? OutputFormat.of(file) : format;
    }

    public @Nullable Path file() {
        return file;
    }

    /** Whether the result goes to standard output as text, for a person to read. */
    public boolean isRead() {
        return format() == OutputFormat.TEXT && Console.isStandardOutput(file);
    }
}
