package org.polynash.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DesignCommandTest {

    /** One van of 10 puts (18 - t) / 4 on a, beside 2 there already, so the loads are level at 6 under a toll t of 2. */
    private static final String GAME = """
            parameters: {t: 0, d: 10}
            resources: [{id: a, cost: "${t} + x", background: 2}, {id: b, cost: x}]
            players: [{id: van, demand: "${d}", caps: 7}]
            """;

    private static final String PEAK = "minimize: {scope: resource, measure: load, over: max}\n";

    @TempDir
    Path folder;

    private final ByteArrayOutputStream screen = new ByteArrayOutputStream();

    private int polynash(String... arguments) {
        PrintStream out = new PrintStream(screen, true, StandardCharsets.UTF_8);
        return Main.run(arguments, InputStream.nullInputStream(), out, out);
    }

    private int design(String config) throws IOException {
        Files.writeString(folder.resolve("van.yaml"), GAME);
        Path file = Files.writeString(folder.resolve("d.yaml"), "games: [van.yaml]\n" + config);
        return polynash("design", file.toString());
    }

    private Path written(String name) {
        return folder.resolve("out/d").resolve(name);
    }

    @Test
    void theChosenGameIsWrittenWithItsProof() throws IOException {
        assertThat(design("choose: {t: {from: 0, to: 4, step: 0.5}}\n" + PEAK)).isZero();
        assertThat(written("design.json"))
                .content()
                .contains("\"t\" : 2", "\"goal\" : 6.0", "\"evaluations\" : 9", "\"exhaustive\" : true");
        assertThat(Files.readAllLines(written("tried.csv"))).hasSize(10).contains("0,equilibrium,6.5,,");
        assertThat(written("report.html"))
                .content()
                .contains("against 6.5 at the game's own parameters", "none is better");
        assertThat(polynash(
                        "verify",
                        written("game.json").toString(),
                        written("result.json").toString()))
                .isZero();
    }

    @Test
    void aChoiceWithoutRoomIsListedWithItsShortfall() throws IOException {
        assertThat(design("choose: {d: [8, 14, 17]}\nmaximize: {parameter: d}")).isZero();
        assertThat(written("design.json")).content().contains("\"d\" : 14");
        assertThat(written("tried.csv")).content().contains("17,infeasible,,3,");
    }

    @Test
    void anUnmetRequirementLeavesNoEarlierAnswerBehind() throws IOException {
        design("choose: {t: [0, 2]}\n" + PEAK);
        assertThat(design(
                        "choose: {t: [0, 2]}\n" + PEAK + "require: {scope: resource, id: a, measure: load, atMost: 5}"))
                .isEqualTo(1);
        assertThat(screen.toString(StandardCharsets.UTF_8))
                .contains("has the load of resource \"a\" at most 5. The nearest, t = 2,");
        assertThat(written("game.json")).doesNotExist();
        assertThat(written("design.json")).content().contains("\"choices\" : null");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "{u: [1]} | {parameter: u} | d.yaml:2: no game declares the parameter \"u\"",
                "{t: [a]} | {scope: run, measure: total_cost} | d.yaml:2:",
                "{t: [1]} | {parameter: d} | d.yaml:3: no number is chosen under the name \"d\"",
                "{t: [1]} | {scope: resource, measure: laod, over: max} | d.yaml:3: the results have no measure \"laod\"",
                "{t: [1]} | {scope: resource, measure: load, id: c} | d.yaml:3: the results have no id \"c\"",
                "{t: [1]} | {scope: firm, measure: profit, over: sum} | d.yaml:3: the results have no scope \"firm\"",
                "{t: [1]} | {scope: resource, measure: load} | d.yaml:3: the term stands for 2 values",
                "{t: {from: 0, to: 1e12}} | {parameter: t} | past the limit of 1000000000"
            })
    void aFaultIsNamedAtItsLine(String choose, String goal, String message) throws IOException {
        assertThat(design("choose: " + choose + "\nminimize: " + goal)).isEqualTo(2);
        assertThat(screen.toString(StandardCharsets.UTF_8)).contains(message);
    }
}
