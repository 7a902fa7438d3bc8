package org.polynash.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the launcher in a bare copy of the tree, with scripts in place of Maven and Java. */
@DisabledOnOs(OS.WINDOWS)
@Timeout(120)
class LauncherTest {
    /** Refuses what a JVM refuses, notes its archives, and otherwise prints its locale, arguments and input. */
    private static final String JAVA = """
            #!/bin/sh
            case "$* ${_JAVA_OPTIONS:-} " in
                *'-Xmx16 '*) echo 'Too small maximum heap'; exit 1 ;;
                *UseParallelGC*UseSerialGC*) echo 'Multiple garbage collectors selected'; exit 1 ;;
                *-Xmx64g*PrintFlagsFinal*) echo '  bool UseCompressedOops   = false   {product}'; exit ;;
                *-Xshare:dump*) echo "$*" >>dumps.txt ;;
            esac
            locale charmap; printf '<%s>' "$@"; cat
            """;

    private final Map<String, String> environment = new HashMap<>();

    @TempDir
    Path folder;

    private Path root;

    @BeforeEach
    void layOutATree() throws IOException {
        root = Files.createDirectories(folder.resolve("a clone"));
        for (String module : List.of("model", "reference-solver", "plugin", "analysis", "cli")) {
            Files.createDirectories(root.resolve(module + "/src/main"));
            Files.writeString(root.resolve(module + "/pom.xml"), module);
        }
        Files.writeString(root.resolve("pom.xml"), "parent");
        script(root.resolve("polynash"), Files.readString(Path.of("../polynash")));
        script(folder.resolve("bin/java"), JAVA);
        script(folder.resolve("bin/mvn"), """
                #!/bin/sh
                echo build >>builds.txt; echo chatter; cat >/dev/null
                [ ! -f broken ] || exit 1
                [ ! -f slow ] || sleep 1
                mkdir -p cli/target/quick; : >cli/target/quick/polynash.jar
                """);
    }

    private static void script(Path file, String text) throws IOException {
        Files.createDirectories(file.getParent());
        assertThat(Files.writeString(file, text).toFile().setExecutable(true)).isTrue();
    }

    private Process start(Path launcher, String options) throws IOException {
        ProcessBuilder builder =
                new ProcessBuilder(launcher.toString(), "solve", "my game.yaml", "*").directory(folder.toFile());
        builder.environment()
                .keySet()
                .removeAll(List.of("JAVA_OPTS", "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS", "LC_ALL"));
        builder.environment().putAll(environment);
        builder.environment().put("PATH", folder.resolve("bin") + File.pathSeparator + System.getenv("PATH"));
        builder.environment().put("JAVA_HOME", folder.toString());
        builder.environment().put("POLYNASH_OPTS", options);
        Process process = builder.start();
        try (var in = process.outputWriter(UTF_8)) {
            in.write("input");
        }
        return process;
    }

    private static Invocation finish(Process process) throws Exception {
        String out = new String(process.getInputStream().readAllBytes(), UTF_8);
        String err = new String(process.getErrorStream().readAllBytes(), UTF_8);
        return new Invocation(process.waitFor(), out, err);
    }

    private Invocation run() throws Exception {
        return finish(start(root.resolve("polynash"), ""));
    }

    private int builds() throws IOException {
        return Files.readAllLines(root.resolve("builds.txt")).size();
    }

    @Test
    void itBuildsOnlyWhenTheSourcesHaveChanged() throws Exception {
        assertThat(run().exitedWith(0).out())
                .endsWith("polynash.jar><solve><my game.yaml><*>input")
                .doesNotContain("chatter");
        assertThat(run().exitedWith(0).err()).isEmpty();
        assertThat(builds()).isEqualTo(1);
        Path source = Files.writeString(root.resolve("plugin/src/main/A.java"), "class A {}");
        run().exitedWith(0);
        Files.delete(source);
        run().exitedWith(0);
        assertThat(builds()).isEqualTo(3);
        assertThat(root.resolve("cli/target/launcher").toFile().list())
                .filteredOn(name -> name.startsWith("build-"))
                .hasSize(1);
    }

    @Test
    void twoStartsAtOnceShareOneBuild() throws Exception {
        Files.createFile(root.resolve("slow"));
        Process first = start(root.resolve("polynash"), "");
        run().exitedWith(0);
        finish(first).exitedWith(0);
        assertThat(builds()).isEqualTo(1);
    }

    @Test
    void aFailedOrKilledBuildDoesNotBlockTheNext() throws Exception {
        Path broken = Files.createFile(root.resolve("broken"));
        Process failing = start(root.resolve("polynash"), "");
        assertThat(finish(failing).exitedWith(3).err()).contains("chatter", "the build failed");
        Files.delete(broken);
        Files.createSymbolicLink(root.resolve("cli/target/launcher/lock"), Path.of(Long.toString(failing.pid())));
        run().exitedWith(0);
    }

    @Test
    void itFollowsLinksAndLetsTheUserChooseTheCollector() throws Exception {
        Path link = Files.createSymbolicLink(folder.resolve("bin/link"), Path.of("../a clone/polynash"));
        assertThat(finish(start(link, "-Xmx1g")).exitedWith(0).out()).contains("<-Xmx1g>", "UseParallelGC");
        environment.put("_JAVA_OPTIONS", "-XX:+UseSerialGC");
        assertThat(finish(start(link, "")).exitedWith(0).out()).doesNotContain("UseParallelGC");
    }

    @Test
    void aJvmThatCannotStartIsBadUsageAndNoVerdict() throws Exception {
        finish(start(root.resolve("polynash"), "-Xmx16")).wasRefusedWith("cannot start", "Too small maximum heap");
        run().exitedWith(0);
        finish(start(root.resolve("polynash"), "-Xmx16")).wasRefusedWith("cannot start");
    }

    @Test
    void eachJdkAndEachWidthOfReferencesGetsItsOwnArchive() throws Exception {
        assertThat(run().out()).contains("<-XX:+UseCompressedOops>");
        finish(start(root.resolve("polynash"), "-Xmx1g"));
        assertThat(Files.readAllLines(folder.resolve("dumps.txt"))).hasSize(1);

        assertThat(finish(start(root.resolve("polynash"), "-Xmx64g")).out()).doesNotContain("UseCompressedOops>");
        script(folder.resolve("bin/java"), JAVA + "# the next release\n");
        run();

        assertThat(Files.readAllLines(folder.resolve("dumps.txt")))
                .extracting(dump -> dump.contains("-XX:-UseCompressedOops"))
                .containsExactly(false, true, false);
        assertThat(builds()).isEqualTo(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"LC_ALL=C", "LC_ALL=xx_XX.UTF-8", "LC_TIME=xx_XX"})
    @EnabledOnOs(OS.LINUX)
    void aLocaleWithoutAccentsGivesWayToUtf8(String setting) throws Exception {
        environment.put("LANG", "C.UTF-8");
        environment.put(setting.split("=")[0], setting.split("=")[1]);

        assertThat(run().exitedWith(0).out()).startsWith("UTF-8\n");
    }
}
