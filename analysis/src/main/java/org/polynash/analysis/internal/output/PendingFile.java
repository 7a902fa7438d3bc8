package org.polynash.analysis.internal.output;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Pattern;

/**
 * A draft: the next content of a file, kept beside it until it is complete. It then takes the file's place in one step, unless
 * that would change the file's owner or break its hard links, or is not allowed; then it is copied into the file.
 */
final class PendingFile {
    private static final Pattern NAME = Pattern.compile("\\.polynash-\\p{XDigit}+\\.tmp");

    /** A draft that nobody has written to for so long was left by a process that was killed, on whichever machine. */
    private static final Duration ABANDONED = Duration.ofDays(1);

    private static final Set<PendingFile> OPEN = ConcurrentHashMap.newKeySet();
    private static final Set<Path> SWEPT = ConcurrentHashMap.newKeySet();

    private final Path target;
    private final Path path;

    private PendingFile(Path target, Path path) {
        this.target = target;
        this.path = path;
    }

    /** Creates an empty draft for a file that is no link, or refuses now what could not be published later. */
    static PendingFile of(Path target) throws IOException {
        if (Files.isDirectory(target)) {
            throw new FileSystemException(target.toString(), null, "it is a folder");
        }
        boolean exists = Files.exists(target);
        if (exists && !Files.isWritable(target)) {
            throw new AccessDeniedException(target.toString());
        }
        Path folder = Objects.requireNonNull(target.getParent());
        if (exists && !Files.isWritable(folder)) {
            folder = Path.of(System.getProperty("java.io.tmpdir"));
        }
        sweep(folder);
        Path path = folder.resolve(
                ".polynash-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".tmp");
        // The file that it replaces may be private.
        PendingFile draft = new PendingFile(
                target,
                exists && isUnix(path)
                        ? Files.createFile(
                                path,
                                PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")))
                        : Files.createFile(path));
        OPEN.add(draft);
        return draft;
    }

    private static void sweep(Path folder) {
        File[] drafts = SWEPT.add(folder)
                ? folder.toFile().listFiles((parent, name) -> NAME.matcher(name).matches())
                : null;
        for (File draft : drafts == null ? new File[0] : drafts) {
            long written = draft.lastModified();
            if (written > 0 && System.currentTimeMillis() - written > ABANDONED.toMillis()) {
                draft.delete();
            }
        }
    }

    private static boolean isUnix(Path file) {
        return file.getFileSystem().supportedFileAttributeViews().contains("unix");
    }

    File file() {
        return path.toFile();
    }

    /** Makes the draft the file's content. The end of the process waits for this. */
    synchronized void publish() throws IOException {
        if (!Files.exists(target)) {
            Files.move(path, target, StandardCopyOption.ATOMIC_MOVE);
        } else if (!takesItsPlace()) {
            overwrite();
        }
    }

    private boolean takesItsPlace() {
        try {
            if (isUnix(target)) {
                Map<String, Object> old = Files.readAttributes(target, "unix:nlink,uid,gid,mode");
                if (!Objects.equals(old.get("nlink"), 1)) {
                    return false;
                }
                for (String key : new String[] {"uid", "gid", "mode"}) {
                    Files.setAttribute(path, "unix:" + key, old.get(key));
                }
            }
            Files.move(path, target, StandardCopyOption.ATOMIC_MOVE);
            return true;
        } catch (IOException refused) {
            return false;
        }
    }

    /** Linux refuses to open another user's file in a sticky folder with the option to create it. */
    private void overwrite() throws IOException {
        try (InputStream in = new FileInputStream(file())) {
            try (OutputStream out = Files.newOutputStream(target, StandardOpenOption.TRUNCATE_EXISTING)) {
                in.transferTo(out);
            } catch (IOException fault) {
                OPEN.remove(this);
                throw new IOException(fault.getMessage() + "; its new content is kept in " + path.getFileName(), fault);
            }
        }
    }

    /** Removes the draft, if it is still there and not the only whole copy. */
    synchronized void discard() {
        if (OPEN.contains(this) && (file().delete() || !Files.exists(path))) {
            OPEN.remove(this);
        }
    }

    static void discardAll() {
        OPEN.forEach(PendingFile::discard);
    }
}
