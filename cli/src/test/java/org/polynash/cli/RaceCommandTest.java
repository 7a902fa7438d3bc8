package org.polynash.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.polynash.plugin.Polynash;

class RaceCommandTest {

    private static final String OWN = """
            import org.polynash.plugin.heuristic.*;
            public class Mine implements Heuristic {
                double share;
                public void setShare(double share) { this.share = share; }
                public void step(Play play) {
                    for (int i = 0; i < play.players() && share > 0; i++) play.setLoads(i, play.bestResponse(i));
                }
            }
            """;

    @TempDir
    Path folder;

    private final ByteArrayOutputStream screen = new ByteArrayOutputStream();

    private int run(String config) throws IOException {
        Files.writeString(
                folder.resolve("a_&b.yaml"),
                "{resources: [{id: a, cost: x}, {id: b, cost: 2 + x}], players: [{id: p, demand: 4}, {id: q, demand: 4}]}");
        Path file = Files.writeString(folder.resolve("race.yaml"), config);
        PrintStream out = new PrintStream(screen, true, StandardCharsets.UTF_8);
        return Main.run(new String[] {"run", file.toString()}, InputStream.nullInputStream(), out, out);
    }

    private Path written(String name) {
        return folder.resolve("out/race").resolve(name);
    }

    private Map<String, String> row(String solver) throws IOException {
        List<String> lines = Files.readAllLines(written("summary.csv"));
        String[] headings = lines.get(0).split(",");
        String[] cells = lines.stream()
                .filter(line -> line.contains("," + solver + ","))
                .findFirst()
                .orElseThrow()
                .split(",", -1);
        return IntStream.range(0, cells.length).boxed().collect(Collectors.toMap(k -> headings[k], k -> cells[k]));
    }

    @Test
    void aUsersClassIsSweptAndRankedByEpsilon() throws Exception {
        Path source = Files.writeString(
                Files.createDirectory(folder.resolve("classes")).resolve("Mine.java"), OWN);
        assertThat(javax.tools.ToolProvider.getSystemJavaCompiler()
                        .run(
                                null,
                                null,
                                null,
                                "-proc:none",
                                "-cp",
                                System.getProperty("java.class.path"),
                                source.toString()))
                .isZero();
        assertThat(
                        run(
                                "{games: [a_&b.yaml], classpath: classes, stepLimit: 200, optimum: true, solvers: [{name: Mine, parameters: {share: [0, 1]}}, reference]}"))
                .isZero();
        assertThat(row("Mine(share=1)"))
                .containsEntry("epsilon_met", "1")
                .containsEntry("whole_packets", "0")
                .containsEntry("stopped", "0");
        assertThat(row("Mine(share=0)")).containsEntry("epsilon_met", "0").containsEntry("stopped", "1");
        assertThat(row("reference")).containsEntry("refused", "1");
        String printed = screen.toString(StandardCharsets.UTF_8);
        assertThat(printed).containsSubsequence("Mine(share=1)", "Mine(share=0)", "reference", "refused");
        // The optimum puts 4.5 on a, for 4.5 × 4.5 + 3.5 × 5.5.
        assertThat(written("results.csv"))
                .content()
                .containsPattern(",optimum,39\\.5(0*\\d)?,")
                .contains(",cost_ratio,1.001");
        assertThat(written("summary.tex"))
                .content()
                .contains("{}a\\_\\&b.yaml & Mine(share=1) &", "$\\varepsilon$ met");
        assertThat(written("report.html"))
                .content()
                .contains("Performance profile", "classpath: classes", System.getProperty("java.vm.name"));
        assertThat(javax.xml.parsers.DocumentBuilderFactory.newInstance()
                        .newDocumentBuilder()
                        .parse(written("charts/performance-profile.svg").toFile())
                        .getDocumentElement()
                        .getTextContent())
                .contains("Mine(share=1)", "Runs solved");
    }

    @Test
    void anXmlConfigTakesParametersAndAFamilyItsDemand() throws IOException {
        try (InputStream tabu = Polynash.class.getResourceAsStream("tabu.xml")) {
            Files.writeString(
                    folder.resolve("t.xml"),
                    new String(tabu.readAllBytes(), StandardCharsets.UTF_8).replace("Size>20<", "Size>${size}<"));
        }
        assertThat(
                        run(
                                "{games: {family: queues, players: 2, resources: 2}, sweep: {demand: [0.5, 1]}, stepLimit: 5, solvers: {name: t.xml, parameters: {size: [1, 2]}}}"))
                .isZero();
        assertThat(Files.readAllLines(written("summary.csv"))).hasSize(5);
        assertThat(row("t.xml(size=2)")).containsEntry("demand", "0.5").containsEntry("failed", "0");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "Nowhere | there is no class Nowhere",
                "java.lang.String | does not implement",
                "extragradient(lenght=1) | lenght",
                "damped-best-response(share=2) | must be above 0 and at most 1",
                "tabu(size=2) | has no parameters"
            })
    void aBadSolverIsRefusedAtItsLine(String solver, String message) throws IOException {
        assertThat(run("games: [a_&b.yaml]\nsolvers: " + solver)).isEqualTo(2);
        assertThat(screen.toString(StandardCharsets.UTF_8)).contains("race.yaml:2: ", message);
    }
}
