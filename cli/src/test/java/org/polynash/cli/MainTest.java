package org.polynash.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MainTest {
    private static final String GAME = "{resources: [{id: a, cost: x}], players: [{id: p, demand: 1}]}";

    @Test
    void helpListsCommandsAndOptions() {
        assertThat(Invocation.of("--help").exitedWith(0).out()).contains("solve", "verify", "Exit codes");
        assertThat(Invocation.of("solve", "--help").exitedWith(0).out()).contains("--epsilon", "--set", "--trace");
        assertThat(Invocation.of("help", "verify").exitedWith(0).out()).startsWith("Usage: polynash verify");
        assertThat(Invocation.of("--version").exitedWith(0).out()).startsWith("polynash ");
        assertThat(Invocation.of().exitedWith(2).err()).contains("Usage: polynash");
    }

    @Test
    void misuseIsOneLineWithASuggestion() {
        Invocation.of("slove", "game.yaml").wasRefusedWith("unknown command \"slove\"", "\"solve\"");
        Invocation.of("solve", "game.yaml", "--epsilom=1").wasRefusedWith("Maybe you meant \"--epsilon\"");
        Invocation.of("solve", "a.yaml", "b.yaml").wasRefusedWith("unexpected argument \"b.yaml\"");
        Invocation.of("solve").wasRefusedWith("GAME");
    }

    @Test
    void anOptionIsSuggestedOnlyIfItIsLikeTheWord() {
        Invocation.of("solve", "game.yaml", "--time").wasRefusedWith("Maybe you meant \"--time-limit\"");
        Invocation.of("solve", "game.yaml", "--solvers=a").wasRefusedWith("Maybe you meant \"--solver\"");
        Invocation.of("solve", "game.yaml", "--tolerance=1").wasRefusedWith("It belongs to polynash verify.");
        for (String option : List.of("--velocity", "--speed-of-light", "-x")) {
            Invocation.of("import", "generators", "a.csv", "--price=1", option)
                    .wasRefusedWith(option + "\". See polynash");
        }
    }

    @Test
    void anIdThatIsHalfAnEmojiSurvivesItsResult(@TempDir Path folder) throws IOException {
        Path game = Files.writeString(folder.resolve("game.yaml"), GAME.replace("id: p", "id: \"p\\ud83d\""));
        for (Path result : List.of(folder.resolve("result.json"), folder.resolve("loads.csv"))) {
            Invocation.of("solve", game, "-o", result).exitedWith(0);
            Invocation.of("verify", game, result).exitedWith(0);
        }
    }

    /** Runs a script in which {@code polynash} is a process of its own, and returns what the script prints. */
    private static String shell(Path folder, String script) throws Exception {
        Files.writeString(folder.resolve("game.yaml"), GAME);
        ProcessBuilder shell = new ProcessBuilder(
                "sh",
                "-c",
                "polynash() { \"$JAVA\" -XX:TieredStopAtLevel=1 " + Main.class.getName() + " \"$@\"; }\n" + script);
        shell.environment()
                .put(
                        "JAVA",
                        Path.of(System.getProperty("java.home"), "bin", "java").toString());
        shell.environment().put("CLASSPATH", System.getProperty("java.class.path"));
        return new String(
                shell.directory(folder.toFile())
                        .redirectErrorStream(true)
                        .start()
                        .getInputStream()
                        .readAllBytes(),
                UTF_8);
    }

    @Test
    @Timeout(120)
    @DisabledOnOs(OS.WINDOWS)
    void aLinkToARedirectedStreamSharesItWithTheMessages(@TempDir Path folder) throws Exception {
        assertThat(shell(folder, """
   ln -s /dev/stdout link
   { echo before; polynash solve game.yaml --format csv -o link --trace /dev/stderr; echo after; } >log 2>&1
   cat log
   """))
                .startsWith("before\nplayer,resource,load\np,a,1\nEquilibrium")
                .endsWith("step,player,from,to,packets\nafter\n");
    }

    @Test
    @Timeout(120)
    @DisabledOnOs(OS.WINDOWS)
    void aReaderThatHasSeenEnoughEndsTheOutputQuietly(@TempDir Path folder) throws Exception {
        assertThat(shell(
                        folder,
                        "{ polynash generate charging --players 20000; echo \"exit $?\" >&2; } | head -c 1 >/dev/null"))
                .isEqualTo("exit 0\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"solve - --format text", "solve - --format json", "solve - --format csv", "--help"})
    void outputThatIsLostIsNoVerdict(String command) {
        OutputStream full = new OutputStream() {
            @Override
            public void write(int value) throws IOException {
                throw new IOException("No space left on device");
            }
        };
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int code = Main.run(
                command.split(" "),
                new ByteArrayInputStream(GAME.getBytes(UTF_8)),
                new PrintStream(full),
                new PrintStream(err, true, UTF_8));
        assertThat(code).isEqualTo(2);
        assertThat(err.toString(UTF_8)).hasLineCount(1).startsWith("standard output: cannot be written");
    }

    @Test
    @Timeout(120)
    @DisabledOnOs(OS.WINDOWS)
    void aSignalDuringTheSearchWritesTheBestProfile(@TempDir Path folder) throws Exception {
        // Random exchanges do not reach an equilibrium of this game, so the search is still on when the signal comes.
        Path game = Files.writeString(
                folder.resolve("game.yaml"),
                "resources:\n"
                        + IntStream.range(0, 20)
                                .mapToObj(e -> "- {id: " + e + ", cost: " + e + " + x^4}\n")
                                .collect(Collectors.joining())
                        + "players:\n"
                        + IntStream.range(0, 100)
                                .mapToObj(i -> "- {id: " + i + ", demand: " + (i + 1) + "}\n")
                                .collect(Collectors.joining()));
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-Dpolynash.terminal=true",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Main.class.getName(),
                        "solve",
                        "game.yaml",
                        "--solver",
                        "tabu",
                        "--time-limit",
                        "100s",
                        "--epsilon",
                        "1e-50",
                        "--output",
                        "result.json")
                .directory(folder.toFile())
                .start();
        try (BufferedReader err = process.errorReader(UTF_8)) {
            assertThat(err.lines().filter(line -> line.startsWith("Solving: ")).findFirst())
                    .isPresent();
            process.toHandle().destroy();
            assertThat(process.waitFor()).isEqualTo(1);
        } finally {
            process.destroyForcibly();
        }
        Path result = folder.resolve("result.json");
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("game.yaml", "result.json");
        assertThat(Files.readString(result)).contains("\"status\": \"not-equilibrium\"", "\"stop\": \"interrupted\"");
        assertThat(Invocation.of("verify", game, result).exitedWith(1).out())
                .contains("gains")
                .doesNotContain("infeasible");
    }
}
