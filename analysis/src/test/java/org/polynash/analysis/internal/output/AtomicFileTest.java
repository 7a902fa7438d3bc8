package org.polynash.analysis.internal.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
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
        assertThatThrownBy(() -> AtomicFile.write(folder.resolve("a"), out -> {
                    assertThat(folder).isNotEmptyDirectory();
                    AtomicFile.discardDrafts();
                    assertThat(folder).isEmptyDirectory();
                }))
                .isInstanceOf(InvalidFileException.class);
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

    @Test
    @EnabledOnOs({OS.LINUX, OS.MAC})
    void aSlowFileHasNoNameUntilItIsCommitted() throws IOException {
        String text = "é🚐".repeat(100_000);
        try (AtomicFile slow = AtomicFile.open(folder.resolve("trace.csv"))) {
            slow.writer().write(text);
            assertThat(folder).isEmptyDirectory();
            slow.commit();
        }
        assertThat(folder.toFile().list()).containsExactly("trace.csv");
        assertThat(Files.readString(folder.resolve("trace.csv"))).isEqualTo(text);
    }

    @Test
    void onlyAnAbandonedDraftIsSweptAway() throws IOException {
        for (String name : List.of(".polynash-1f.tmp", "old.tmp")) {
            Files.setLastModifiedTime(
                    Files.createFile(folder.resolve(name)),
                    FileTime.from(Instant.now().minus(Duration.ofDays(2))));
        }
        Files.createFile(folder.resolve(".polynash-2e.tmp"));

        AtomicFile.requireWritable(folder.resolve("a"));

        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("old.tmp", ".polynash-2e.tmp");
    }

    @Test
    @EnabledOnOs({OS.LINUX, OS.MAC})
    void hardLinksStayOneFileEvenAfterCtrlC() throws IOException {
        Path file = Files.writeString(folder.resolve("file"), "old and longer");
        Path link = Files.createLink(folder.resolve("link"), file);
        Thread.currentThread().interrupt();
        try {
            AtomicFile.write(file, out -> out.write("new"));
        } finally {
            assertThat(Thread.interrupted()).isTrue();
        }

        assertThat(link).hasContent("new");
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("file", "link");
    }

    @Test
    @EnabledIfSystemProperty(named = "user.name", matches = "root")
    void theOwnerIsKept() throws IOException {
        Path file = Files.writeString(folder.resolve("file"), "old");
        Files.setAttribute(file, "unix:uid", 4321);
        Files.setAttribute(file, "unix:gid", 8765);

        AtomicFile.write(file, out -> out.write("new"));

        assertThat(Files.readAttributes(file, "unix:uid,gid")).isEqualTo(Map.of("uid", 4321, "gid", 8765));
    }
}
