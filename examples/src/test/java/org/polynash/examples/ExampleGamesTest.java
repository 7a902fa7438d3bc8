package org.polynash.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.optaplanner.core.api.solver.SolverFactory;
import org.polynash.model.Constraint;
import org.polynash.model.Game;
import org.polynash.model.GameFiles;
import org.polynash.model.PacketRule;
import org.polynash.model.Player;
import org.polynash.model.Problem;
import org.polynash.model.Profile;
import org.polynash.model.Result;
import org.polynash.plugin.PacketSolution;
import org.polynash.plugin.Polynash;

/** Every file in {@code examples/games}. */
class ExampleGamesTest {
    static List<Path> files() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("games"))) {
            return files.sorted().toList();
        }
    }

    @ParameterizedTest
    @MethodSource("files")
    void solvesToACertifiedEquilibrium(Path file) {
        Result result = Polynash.defaults().solve(GameFiles.read(file));
        assertThat(result.isEquilibrium()).as("%s", result).isTrue();
        assertThat(result.verdict().maxRegret()).isLessThanOrEqualTo(new BigDecimal("1e-6"));
        assertThat(result.warnings()).allMatch(warning -> warning.contains("can swap loads"));
    }

    @ParameterizedTest
    @MethodSource("files")
    void aConfigGivesTheFacadesAnswerUnderAnyName(Path file) {
        Problem problem = GameFiles.read(file);
        for (PacketRule rule : List.of(PacketRule.standard(), PacketRule.auto(1e-6))) {
            Polynash polynash = Polynash.defaults().withPacketRule(rule);
            Profile usual = polynash.solve(problem).profile();
            for (String name : List.of("mine", "default", "best-response", "tabu")) {
                assertThat(polynash.withSolverConfig(name, PacketSolution.solverConfig())
                                .solve(problem)
                                .profile())
                        .as(name)
                        .isEqualTo(usual);
            }
        }
    }

    @ParameterizedTest
    @MethodSource("files")
    void aPacketSolutionUnderAutoEndsInAnEquilibrium(Path file) {
        Result result = SolverFactory.<PacketSolution>create(PacketSolution.solverConfig())
                .buildSolver()
                .solve(PacketSolution.of(GameFiles.read(file), PacketRule.auto(1e-6)))
                .result();

        assertThat(result.isEquilibrium()).as("%s", result).isTrue();
        assertThat(result.verdict().isEquilibrium(1e-6)).isTrue();
        assertThat(result.verdict().toString()).doesNotContain("not an equilibrium");
    }

    /** The loads come from SciPy's SLSQP: in turns of best responses, or on the potential where there are owners or limits; with storage, from Clarabel. */
    @ParameterizedTest
    @CsvSource({
        "aggregators, 11.8667 20 34.1333",
        "backbone-trees, 2.835 2.835 2.5 4.5 4.33",
        "cement-markets, 64.4894 47.817 25",
        "charging-depot, 53.0278 42.6833 52.2972 50.2972 46.5972 48.0972",
        "failure-zones, 115.9539 78.0461 36 10",
        "feeder-limits, 106.6667 93.3333 108 72 40",
        "radio-rates, 1 2.6974 2.8026",
        "solar-battery, 5.5 -20 60 58.2353 60",
        "shared-uplinks, 60.4247 44.5753 45",
        "transformer-garages, 27 31.2 36 35.8",
        "two-tenants, 5.0944 11.9056"
    })
    void theLoadsAreThoseOfAnIndependentSolver(String name, String loads) {
        Result result = Polynash.defaults().solve(GameFiles.read(Path.of("games", name + ".yaml")));
        double[] found = DoubleStream.concat(
                        result.resources().stream().mapToDouble(Result.ResourceOutcome::load),
                        result.markets().stream().mapToDouble(Result.MarketOutcome::quantity))
                .toArray();
        assertThat(found)
                .containsExactly(
                        Arrays.stream(loads.split(" ", -1))
                                .mapToDouble(Double::parseDouble)
                                .toArray(),
                        within(2e-4));
    }

    @ParameterizedTest
    @MethodSource("files")
    void survivesWritingAndReading(Path file) throws IOException {
        Problem problem = GameFiles.read(file);
        StringWriter text = new StringWriter();
        GameFiles.write(problem, text);
        assertThat(GameFiles.read(
                        new ByteArrayInputStream(text.toString().getBytes(StandardCharsets.UTF_8)), "copy", Map.of()))
                .isEqualTo(problem);
    }

    /** An example of a constraint shows nothing if the answer is the same without it. */
    @ParameterizedTest
    @ValueSource(strings = {"feeder-limits", "failure-zones", "backbone-trees", "shared-uplinks", "radio-rates"})
    void theConstraintChangesTheAnswer(String name) {
        Game game = (Game) GameFiles.read(Path.of("games", name + ".yaml"));
        Player bound = game.players().get(0);
        Game loose = game.withPlayer(bound.toBuilder()
                .constraint(Constraint.cardinality(bound.demand()))
                .build());
        assertThat(Polynash.defaults().solve(loose).players().get(0).cost())
                .isLessThan(
                        0.995 * Polynash.defaults().solve(game).players().get(0).cost());
    }
}
