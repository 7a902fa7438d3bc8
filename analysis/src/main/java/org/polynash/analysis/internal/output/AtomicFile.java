package org.polynash.analysis.internal.output;

import java.io.BufferedWriter;
import java.io.Closeable;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.polynash.model.InvalidFileException;
import org.polynash.model.internal.document.SurrogateEscapes;

/**
 * A UTF-8 file that appears whole or not at all, by way of a {@link PendingFile}. A device, a named pipe or a descriptor such
 * as {@code /dev/stdout} is written directly. Every fault is an {@link InvalidFileException}.
 */
public final class AtomicFile implements AutoCloseable {
    private final Path named;
    private final @Nullable PendingFile draft;
    private final boolean standard;
    // Unlike a channel, this stream still writes after Ctrl-C has interrupted the thread.
    private final FileOutputStream stream;
    private final Writer writer;

    /** Reads back a draft that was unlinked from its folder while still open; see {@link #open}. */
    private final @Nullable Reader nameless;

    private AtomicFile(Path named, boolean unlinked) throws IOException {
        this.named = named;
        Path target = Links.follow(named);
        int descriptor = Links.descriptor(target).orElse(-1);
        standard = descriptor == 1 || descriptor == 2;
        draft = isDirect(target) ? null : PendingFile.of(target);
        // Opening a redirected stream anew would give it a second position, and the two would write over each other.
        stream = standard
                ? new FileOutputStream(descriptor == 1 ? FileDescriptor.out : FileDescriptor.err)
                : new FileOutputStream(draft == null ? target.toFile() : draft.file(), true);
        writer = writerTo(stream);
        nameless = unlinked && draft != null ? withoutName(draft) : null;
    }

    private static Reader withoutName(PendingFile draft) throws IOException {
        Reader content = new InputStreamReader(new FileInputStream(draft.file()), StandardCharsets.UTF_8);
        draft.discard();
        return content;
    }

    private static boolean isDirect(Path target) throws IOException {
        return Links.descriptor(target).isPresent()
                || (Files.exists(target) && !Files.isRegularFile(target) && !Files.isDirectory(target));
    }

    /** A buffered writer of UTF-8 that loses no character. Closing it only flushes. */
    public static Writer writerTo(OutputStream stream) {
        return new BufferedWriter(
                new SurrogateEscapes(new OutputStreamWriter(stream, StandardCharsets.UTF_8)), 1 << 16) {
            @Override
            public void close() throws IOException {
                flush();
            }
        };
    }

    /** Replaces a file with this content, or else leaves it as it was. */
    public static void write(Path file, Content content) {
        try (AtomicFile output = new AtomicFile(file, false)) {
            content.writeTo(output.writer);
            output.commit();
        } catch (IOException fault) {
            throw unwritable(file, fault);
        } catch (UncheckedIOException fault) {
            throw unwritable(file, Objects.requireNonNull(fault.getCause()));
        }
    }

    /** Refuses now a file that could not be written later, after a long search. Says whether it would be replaced. */
    public static boolean requireWritable(Path file) {
        try {
            Path target = Links.follow(file);
            if (isDirect(target)) {
                return false;
            }
            PendingFile.of(target).discard();
            return true;
        } catch (IOException fault) {
            throw unwritable(file, fault);
        }
    }

    /** Whether a name leads to the process's standard output. */
    public static boolean isStandardOutput(Path file) {
        try {
            return Links.descriptor(Links.follow(file)).orElse(-1) == 1;
        } catch (IOException leadsNowhere) {
            return false;
        }
    }

    /**
     * Starts a file that is written bit by bit over a long time. Until {@link #commit} its content has no name in any
     * folder, so even a process that is killed leaves nothing behind.
     */
    public static AtomicFile open(Path file) {
        try {
            return new AtomicFile(file, true);
        } catch (IOException fault) {
            throw unwritable(file, fault);
        }
    }

    /** The error for a file that could not be written. */
    public static InvalidFileException unwritable(Path file, IOException cause) {
        return new InvalidFileException(file.toString(), "cannot be written", cause);
    }

    public Writer writer() {
        return writer;
    }

    /** Puts the finished file in its place. */
    public void commit() {
        try {
            writer.flush();
            if (nameless != null) {
                write(named, nameless::transferTo);
            } else if (draft != null) {
                stream.getFD().sync();
                stream.close();
                draft.publish();
            }
        } catch (IOException fault) {
            throw unwritable(named, fault);
        }
    }

    @Override
    public void close() {
        try {
            for (Closeable open : new Closeable[] {nameless, standard ? null : stream}) {
                if (open != null) {
                    open.close();
                }
            }
        } catch (IOException fault) {
            throw unwritable(named, fault);
        } finally {
            if (draft != null) {
                draft.discard();
            }
        }
    }

    /** Removes every unfinished file, as the process ends. */
    public static void discardDrafts() {
        PendingFile.discardAll();
    }
}
