package org.polynash.cli.internal.console;

import java.io.BufferedWriter;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;
import org.polynash.analysis.internal.output.Content;
import org.polynash.model.InvalidFileException;

/**
 * A UTF-8 file that appears whole or not at all: it is written beside its place and then moved there. A device or a
 * named pipe is written directly. Every fault is an {@link InvalidFileException}.
 */
public final class AtomicFile implements AutoCloseable {
    private static final int MAX_LINKS = 40;
    private static final Set<Path> DRAFTS = ConcurrentHashMap.newKeySet();

    private final Path named;
    private final Path target;
    private final @Nullable Path draft;
    private final FileOutputStream stream;
    private final Writer writer;

    private AtomicFile(Path named) throws IOException {
        this.named = named;
        boolean direct = isStream(named);
        target = direct ? named : linkTarget(named);
        draft = direct ? null : createDraft(target);
        // Unlike a channel, this stream still writes after Ctrl-C has interrupted the thread.
        stream = new FileOutputStream((draft == null ? target : draft).toFile(), true);
        writer = new BufferedWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8), 1 << 16) {
            @Override
            public void close() throws IOException {
                flush();
            }
        };
    }

    /** Replaces a file with this content, or else leaves it as it was. */
    public static void write(Path file, Content content) {
        try (AtomicFile output = open(file)) {
            content.writeTo(output.writer);
            output.commit();
        } catch (IOException fault) {
            throw unwritable(file, fault);
        } catch (UncheckedIOException fault) {
            throw unwritable(file, Objects.requireNonNull(fault.getCause()));
        }
    }

    /** Refuses now a file that could not be written later, after a long search. */
    public static void requireWritable(Path file) {
        if (!isStream(file)) {
            open(file).close();
        }
    }

    /** Starts a file that is written bit by bit. Closing it without {@link #commit} discards it. */
    public static AtomicFile open(Path file) {
        try {
            return new AtomicFile(file);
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
            if (draft != null) {
                stream.getFD().sync();
                stream.close();
                Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
            }
        } catch (IOException fault) {
            throw unwritable(named, fault);
        }
    }

    @Override
    public void close() {
        try {
            stream.close();
        } catch (IOException fault) {
            throw unwritable(named, fault);
        } finally {
            if (draft != null) {
                discard(draft);
            }
        }
    }

    /** Removes every unfinished file, as the process ends. */
    static void discardDrafts() {
        DRAFTS.forEach(AtomicFile::discard);
    }

    private static void discard(Path draft) {
        if (draft.toFile().delete() || !Files.exists(draft)) {
            DRAFTS.remove(draft);
        }
    }

    private static boolean isStream(Path file) {
        String name = file.toString();
        return name.equals("/dev/stdout")
                || name.equals("/dev/stderr")
                || name.startsWith("/dev/fd/")
                || (Files.exists(file) && !Files.isRegularFile(file) && !Files.isDirectory(file));
    }

    private static Path linkTarget(Path file) throws IOException {
        Path target = file.toAbsolutePath();
        for (int links = 0; Files.isSymbolicLink(target); links++) {
            if (links == MAX_LINKS) {
                throw new FileSystemException(file.toString(), null, "its links form a loop");
            }
            target = target.resolveSibling(Files.readSymbolicLink(target));
        }
        return target;
    }

    private static Path createDraft(Path target) throws IOException {
        boolean exists = Files.exists(target);
        if (Files.isDirectory(target)) {
            throw new FileSystemException(target.toString(), null, "it is a folder");
        }
        if (exists && !Files.isWritable(target)) {
            throw new AccessDeniedException(target.toString());
        }
        Path draft = target.resolveSibling(
                ".polynash-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".tmp");
        DRAFTS.add(Files.createFile(draft));
        if (exists && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
            Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
        }
        return draft;
    }
}
