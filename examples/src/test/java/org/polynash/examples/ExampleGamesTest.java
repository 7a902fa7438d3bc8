package org.polynash.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.polynash.model.Constraint;
import org.polynash.model.Game;
import org.polynash.model.GameFiles;
import org.polynash.model.Player;
import org.polynash.model.Result;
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
        assertThat(result.warnings()).isEmpty();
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
