package org.polynash.cli.internal.solve;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.polynash.analysis.internal.output.AtomicFile;
import org.polynash.cli.internal.console.Console;
import org.polynash.model.InvalidFileException;

/** The files that one command will write, checked before its search so that no work and no input is lost. */
public final class Destinations {
    private final Map<Object, String> uses = new HashMap<>();

    /** Names an input that no output may replace. */
    public Destinations keep(String what, @Nullable Path file) {
        if (file != null && Files.isRegularFile(file)) {
            uses.put(identity(file), what);
        }
        return this;
    }

    /** Refuses an output that cannot be written, or that has another use already. */
    public Destinations write(String option, @Nullable Path file) {
        if (file != null && !Console.isStandard(file) && AtomicFile.requireWritable(file)) {
            String other = uses.put(identity(file), "the file of " + option);
            if (other != null) {
                throw new InvalidFileException(
                        file.toString(), 0, option + " would overwrite " + other + ". Maybe choose another name.");
            }
        }
        return this;
    }

    /** What all the names of one file share, hard links included. */
    private static Object identity(Path file) {
        try {
            Object key = Files.exists(file)
                    ? Files.readAttributes(file, BasicFileAttributes.class).fileKey()
                    : null;
            return key == null ? file.toFile().getCanonicalFile().toPath() : key;
        } catch (IOException unresolved) {
            return file.toAbsolutePath().normalize();
        }
    }
}
