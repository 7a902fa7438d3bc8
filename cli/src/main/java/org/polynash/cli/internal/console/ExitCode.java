package org.polynash.cli.internal.console;

/** What the process tells its caller. */
public final class ExitCode {
    /** A certified equilibrium, or a command that finished. */
    public static final int OK = 0;

    /** The search was stopped, or a profile was rejected. */
    public static final int NO_EQUILIBRIUM = 1;

    /** Bad input or usage, shared limits that leave no room, or output that could not be written. */
    public static final int BAD_INPUT = 2;

    /** A fault of polynash itself. */
    public static final int INTERNAL_FAULT = 3;

    private ExitCode() {}
}
