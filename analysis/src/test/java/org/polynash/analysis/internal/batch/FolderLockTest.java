package org.polynash.analysis.internal.batch;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What another process sees of this one's claims. */
class FolderLockTest {
    /** Exits with 0 if it can claim a folder for the second of two shards. */
    static final class Rival {
        public static void main(String[] arguments) throws IOException {
            System.exit(
                    FolderLock.claim(Path.of(arguments[0]), Optional.of(new Shard(2, 2)))
                                    .isPresent()
                            ? 0
                            : 3);
        }
    }

    private static int rival(Path folder) throws IOException, InterruptedException {
        return new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        System.getProperty("java.class.path"),
                        Rival.class.getName(),
                        folder.toString())
                .start()
                .waitFor();
    }

    @Test
    void aShardKeepsItsLockWhenAnotherEndsOrIsRefused(@TempDir Path folder) throws IOException, InterruptedException {
        FolderLock second =
                FolderLock.claim(folder, Optional.of(new Shard(2, 2))).orElseThrow();
        FolderLock.claim(folder, Optional.of(new Shard(1, 2))).orElseThrow().close();
        assertThat(FolderLock.claim(folder, Optional.empty())).isEmpty();
        assertThat(rival(folder)).isEqualTo(3);
        second.close();
        assertThat(rival(folder)).isZero();
    }
}
