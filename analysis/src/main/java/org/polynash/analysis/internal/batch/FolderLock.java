package org.polynash.analysis.internal.batch;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The claim of a batch or a shard on a folder. A batch locks all of a lock file and a shard one byte of its own, so shards exclude
 * only a batch and their own doubles. Closing any channel to a file drops all of a process's locks on it, so the claims of one JVM
 * share a channel, which stays open for as long as any of them does.
 */
final class FolderLock implements Closeable {
    private static final Map<Path, Shared> OPEN = new HashMap<>();

    private static final class Shared {
        final FileChannel channel;
        int users;

        Shared(FileChannel channel) {
            this.channel = channel;
        }
    }

    private final Path file;
    private final Shared shared;
    private @Nullable FileLock lock;

    private FolderLock(Path file, Shared shared) {
        this.file = file;
        this.shared = shared;
        shared.users++;
    }

    /** Claims a folder that exists, unless another has. */
    static Optional<FolderLock> claim(Path folder, Optional<Shard> shard) throws IOException {
        Path file = folder.toRealPath().resolve(".lock");
        synchronized (OPEN) {
            Shared shared = OPEN.get(file);
            if (shared == null) {
                shared = new Shared(FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE));
                OPEN.put(file, shared);
            }
            FolderLock claim = new FolderLock(file, shared);
            if (claim.isGranted(shard)) {
                return Optional.of(claim);
            }
            claim.close();
            return Optional.empty();
        }
    }

    private boolean isGranted(Optional<Shard> shard) {
        try {
            lock = shard.isEmpty()
                    ? shared.channel.tryLock()
                    : shared.channel.tryLock(shard.get().position(), 1, false);
            return lock != null;
        } catch (OverlappingFileLockException heldInThisProcess) {
            return false;
        } catch (IOException unsupported) {
            // Some clusters' file systems have no locks. Files are still written whole, so at worst a run is repeated.
            return true;
        }
    }

    @Override
    public void close() throws IOException {
        synchronized (OPEN) {
            if (--shared.users == 0) {
                OPEN.remove(file);
                shared.channel.close();
            } else if (lock != null) {
                lock.release();
            }
        }
    }
}
