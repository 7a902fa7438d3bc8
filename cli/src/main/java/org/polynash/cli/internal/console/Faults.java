package org.polynash.cli.internal.console;

import java.util.function.IntSupplier;
import org.polynash.model.InvalidFileException;
import org.polynash.model.InvalidGameException;

/** Turns whatever stops a command into one message and an exit code. */
public final class Faults {
    private static final int MAX_CAUSES = 20;

    private Faults() {}

    /** Runs a command and returns its exit code, which is 0 or 1 only if all of its output was written. */
    public static int guard(Console console, IntSupplier command) {
        try {
            int code = command.getAsInt();
            if (code <= ExitCode.NO_EQUILIBRIUM) {
                console.requireOutputWritten();
            }
            return code;
        } catch (RuntimeException | Error fault) {
            return report(console, fault);
        } finally {
            console.out().flush();
        }
    }

    /** Prints a fault and returns its exit code. The solver's threads wrap faults, so their causes count too. */
    public static int report(Console console, Throwable fault) {
        Throwable cause = fault;
        for (int depth = 0; cause != null && depth < MAX_CAUSES; depth++, cause = cause.getCause()) {
            if (cause instanceof InvalidFileException || cause instanceof InvalidGameException) {
                console.note(String.valueOf(cause.getMessage()));
                return ExitCode.BAD_INPUT;
            }
            if (cause instanceof OutOfMemoryError) {
                long megabytes = Runtime.getRuntime().maxMemory() >> 20;
                console.note(
                        "polynash ran out of memory at its limit of " + megabytes + " MB. Maybe raise the limit, as in"
                                + " POLYNASH_OPTS=-Xmx" + (megabytes / 512 + 1) + "g, or with java -Xmx.");
                return ExitCode.BAD_INPUT;
            }
        }
        console.note("polynash met an internal fault. Please report it with the input and what follows.");
        fault.printStackTrace(console.err());
        return ExitCode.INTERNAL_FAULT;
    }
}
