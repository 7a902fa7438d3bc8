package org.polynash.model;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.Locale;

/** A file that cannot be read, understood or written. The message reads {@code file:line: cause}. */
public final class InvalidFileException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    private final String file;
    private final int line;
    private final String reason;

    /**
     * Describes a fault.
     *
     * @param line the line, from 1, or 0 if the fault has no one line
     */
    public InvalidFileException(String file, int line, String reason) {
        super((file.isEmpty() ? "\"\"" : file) + (line > 0 ? ":" + line : "") + ": " + reason);
        this.file = file;
        this.line = line;
        this.reason = reason;
    }

    /**
     * Describes a fault of the file system.
     *
     * @param failure what went wrong, as in {@code cannot be read}
     */
    public InvalidFileException(String file, String failure, IOException cause) {
        this(file, 0, failure + ": " + explain(cause) + ".");
        initCause(cause);
    }

    private static String explain(IOException cause) {
        if (cause instanceof NoSuchFileException) {
            return "no such file or folder";
        }
        if (cause instanceof AccessDeniedException) {
            return "permission denied";
        }
        String detail = cause instanceof FileSystemException fault ? fault.getReason() : cause.getMessage();
        return detail == null ? cause.getClass().getSimpleName() : detail.toLowerCase(Locale.ROOT);
    }

    public String file() {
        return file;
    }

    /** The line, from 1, or 0 if the fault has no one line. */
    public int line() {
        return line;
    }

    /** The message without the file and the line. */
    public String reason() {
        return reason;
    }
}
