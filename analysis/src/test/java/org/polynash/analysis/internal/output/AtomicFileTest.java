package org.polynash.analysis.internal.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.polynash.model.InvalidFileException;

class AtomicFileTest {
    @TempDir
    Path folder;

    @Test
    void aWriteThatFailsLeavesTheOldFileAndNothingElse() throws IOException {
        Path file = Files.writeString(folder.resolve("result.json"), "old");
        assertThatThrownBy(() -> AtomicFile.write(file, out -> {
                    out.write("x".repeat(1_000_000));
                    throw new IOException("No space left on device");
                }))
                .isInstanceOf(InvalidFileException.class)
                .hasMessageEndingWith("result.json: cannot be written: no space left on device.");
        assertThat(file).hasContent("old");
        assertThat(folder.toFile().list()).containsExactly("result.json");
    }

    @Test
    void anInterruptedThreadStillWrites() throws IOException {
        Path file = folder.resolve("result.json");
        Thread.currentThread().interrupt();
        try {
            AtomicFile.write(file, out -> out.write("é"));
        } finally {
            assertThat(Thread.interrupted()).isTrue();
        }
        assertThat(Files.readString(file)).isEqualTo("é");
    }

    @Test
    void checkingOrEndingLeavesNoDraft() {
        AtomicFile.requireWritable(folder.resolve("a"));
        assertThat(folder).isEmptyDirectory();
        try (AtomicFile unfinished = AtomicFile.open(folder.resolve("a"))) {
            assertThat(folder).isNotEmptyDirectory();
            AtomicFile.discardDrafts();
            assertThat(folder).isEmptyDirectory();
            assertThatThrownBy(unfinished::commit).isInstanceOf(InvalidFileException.class);
        }
        assertThatThrownBy(() -> AtomicFile.requireWritable(folder)).hasMessageContaining("it is a folder");
    }

    @Test
    @EnabledOnOs({OS.LINUX, OS.MAC})
    void aLinkAndThePermissionsAreKept() throws IOException {
        Path file = Files.writeString(folder.resolve("file"), "old");
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-------"));
        Path link = Files.createSymbolicLink(folder.resolve("link"), Path.of("file"));
        AtomicFile.write(link, out -> out.write("new"));
        assertThat(link).isSymbolicLink();
        assertThat(file).hasContent("new");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                .isEqualTo("rw-------");
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aFullDeviceIsReported() {
        assertThatThrownBy(() -> AtomicFile.write(Path.of("/dev/full"), out -> out.write("x")))
                .hasMessageStartingWith("/dev/full: cannot be written");
    }
}
