package org.polynash.cli.internal.console;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.Charset;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.polynash.analysis.internal.output.AtomicFile;
import org.polynash.analysis.internal.output.Content;
import org.polynash.analysis.internal.report.Figures;
import org.polynash.analysis.internal.table.Source;
import org.polynash.model.InvalidFileException;
import org.polynash.model.internal.document.Documents;
import org.polynash.model.internal.document.Node;

/** The streams of one command. Results go to standard output; notes, warnings and progress to standard error. */
public final class Console {
    private static final String STANDARD_INPUT = "standard input";
    private static final int PROGRESS_WIDTH = 79;

    private final InputStream in;
    private final PrintStream out;
    private final PrintStream err;
    private final boolean terminal;
    private final EncodingOptions encodings = new EncodingOptions();
    private int progressLength;
    private boolean inputTaken;
    private volatile boolean finishesOnInterrupt;

    /**
     * Wraps the streams.
     *
     * @param terminal whether a person watches standard error
     */
    public Console(InputStream in, PrintStream out, PrintStream err, boolean terminal) {
        this.in = in;
        this.out = out;
        this.err = err;
        this.terminal = terminal;
    }

    /** Whether a file argument is {@code -}, the standard stream. */
    public static boolean isStandard(Path file) {
        return file.toString().equals("-");
    }

    /** What messages call an input file. */
    public static String name(Path file) {
        return isStandard(file) ? STANDARD_INPUT : file.toString();
    }

    public static String printable(String text) {
        return Figures.printable(text);
    }

    /** Opens a file, or standard input for {@code -}. The caller closes it. */
    public InputStream open(Path file) {
        if (!isStandard(file)) {
            try {
                return Documents.open(file);
            } catch (IOException fault) {
                throw new InvalidFileException(file.toString(), "cannot be read", fault);
            }
        }
        if (inputTaken) {
            throw new InvalidFileException(STANDARD_INPUT, 0, "only one file can be read from -.");
        }
        inputTaken = true;
        return Documents.leftOpen(in);
    }

    /** The table in a file, or in standard input for {@code -}. It is opened when it is read. */
    public Source table(Path file) {
        return Source.of(name(file), () -> open(file));
    }

    /** Reads a JSON or YAML file, or standard input for {@code -}. */
    public Node document(Path file) {
        return isStandard(file) ? Documents.read(open(file), STANDARD_INPUT) : Documents.read(file);
    }

    /** Reads a game file likewise, in the encoding that {@code --game-encoding} may name. */
    public Node game(Path file) {
        Charset encoding = encodings.game.encoding.orNull();
        return isStandard(file) ? Documents.read(open(file), STANDARD_INPUT, encoding) : Documents.read(file, encoding);
    }

    public EncodingOptions encodings() {
        return encodings;
    }

    /** Whether an output goes to standard output: it has no name, or {@code -}, or one like {@code /dev/stdout}. */
    public static boolean isStandardOutput(@Nullable Path file) {
        return file == null || isStandard(file) || AtomicFile.isStandardOutput(file);
    }

    /**
     * Writes a result to a file, whole or not at all, or to standard output. If the reader closes the pipe, the rest of
     * the result is dropped and the command goes on to its other files and its exit code.
     */
    public void write(@Nullable Path file, Content content) {
        if (file != null && !isStandardOutput(file)) {
            AtomicFile.write(file, content);
            return;
        }
        clearProgress();
        Writer writer = AtomicFile.writerTo(new CheckedOutput());
        try {
            content.writeTo(writer);
            writer.flush();
        } catch (IOException | UncheckedIOException fault) {
            if (!out.checkError()) {
                throw new IllegalStateException(fault);
            }
            requireOutputWritten();
        }
    }

    /** Standard output. A failed write ends the command with exit code 2. */
    public PrintStream out() {
        clearProgress();
        return out;
    }

    /** Standard error, for text that holds nothing of the user's; see {@link #note}. */
    public PrintStream err() {
        clearProgress();
        return err;
    }

    /** Prints one line on standard error. */
    public synchronized void note(String line) {
        err().print(printable(line) + "\n");
    }

    public void warn(String line) {
        note("warning: " + line);
    }

    /** Whether standard error is a terminal. */
    public boolean isTerminal() {
        return terminal;
    }

    /** On a terminal, shows a line that the next one, or any other output, replaces. */
    public synchronized void progress(String line) {
        if (terminal) {
            String safe = printable(line);
            String shown = safe.substring(0, Math.min(safe.length(), PROGRESS_WIDTH));
            err.print("\r" + shown + " ".repeat(Math.max(0, progressLength - shown.length())));
            err.flush();
            progressLength = shown.length();
        }
    }

    public synchronized void clearProgress() {
        if (progressLength > 0) {
            err.print("\r" + " ".repeat(progressLength) + "\r");
            err.flush();
            progressLength = 0;
        }
    }

    /** From now on Ctrl-C interrupts the command's thread and lets it write what it has, instead of ending it. */
    public void finishOnInterrupt() {
        finishesOnInterrupt = true;
    }

    boolean finishesOnInterrupt() {
        return finishesOnInterrupt;
    }

    /** Flushes standard output, and refuses to go on if any of it was lost that its reader still wanted. */
    void requireOutputWritten() {
        if (out.checkError() && !(out instanceof StandardOutput standard && standard.isClosedByReader())) {
            throw new InvalidFileException("standard output", 0, "cannot be written. Maybe the disk is full.");
        }
    }

    /** A print stream hides its faults; this stops a long result at the first one. */
    private final class CheckedOutput extends OutputStream {
        @Override
        public void write(int value) throws IOException {
            write(new byte[] {(byte) value}, 0, 1);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) throws IOException {
            out.write(bytes, offset, length);
            if (out.checkError()) {
                throw new IOException("standard output is closed or full");
            }
        }
    }
}
