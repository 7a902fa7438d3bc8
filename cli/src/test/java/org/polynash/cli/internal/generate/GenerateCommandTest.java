package org.polynash.cli.internal.generate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.polynash.analysis.GameFamily;
import org.polynash.cli.Invocation;
import org.polynash.model.GameFiles;
import org.polynash.model.Problem;
import org.polynash.model.Result;
import org.polynash.plugin.Polynash;

class GenerateCommandTest {
    /** Seeds are published with results, so what one means must never drift. The totals are those of release 0.1.0. */
    @ParameterizedTest
    @CsvSource(textBlock = """
            charging, 11899.79209
            quartic, 6559.688091
            queues, 7.424180845
            markets, 9514.263131
            capped, 30497.871
            identical, 6490.341707
            flat, 4213.410879
            """)
    void aSeedKeepsItsMeaningInAFileAndInMemory(String family, double total, @TempDir Path folder) {
        Path file = folder.resolve("game.json");
        Invocation.of("generate", family, "--players", 40, "--resources", 7, "--seed", 7, "--output", file)
                .exitedWith(0);

        for (Problem problem :
                List.of(GameFiles.read(file), GameFamily.named(family).problem(40, 7, 7))) {
            Result result = Polynash.defaults().solve(problem);
            assertThat(result.players().stream()
                                    .mapToDouble(Result.PlayerOutcome::cost)
                                    .sum()
                            + result.firms().stream()
                                    .mapToDouble(Result.FirmOutcome::profit)
                                    .sum())
                    .isCloseTo(total, withinPercentage(1e-6));
        }
    }

    @Test
    void theFileHasOneEntryOnEachLine() {
        assertThat(Invocation.of("generate", "charging", "--players", 1, "--resources", 2)
                        .exitedWith(0)
                        .out()
                        .lines()
                        .map(String::strip))
                .contains(
                        "{\"id\": \"t1\", \"cost\": \"9.72 + 0.18x\"}",
                        "{\"id\": \"v0\", \"demand\": 3.02, \"resources\": [\"t0\"], \"caps\": 5.1}");
    }

    /** The same vehicle as above, whose cap of 5.1 and demand of 3.02 are rounded. */
    @Test
    void roundingAndConductReachTheFile() {
        String file = Invocation.of(
                        "generate", "charging", "--players", 1, "--resources", 2, "--round", 0.5, "--conduct", "1/4")
                .exitedWith(0)
                .out();
        assertThat(file)
                .contains(
                        "charging 1x2 seed 1 round 0.5 conduct 0.25",
                        "\"demand\": 3,",
                        "\"caps\": 5",
                        "\"conduct\": 0.25",
                        "9.72 + 0.18x")
                .doesNotContain("5.1");
    }

    @Test
    void badInputGetsOneLineAndNoOutput() {
        Invocation.of("generate", "queues", "--round", 0).wasRefusedWith("must be positive");
        Invocation.of("generate", "queues", "--conduct", 2).wasRefusedWith("from 0 to 1");
        Invocation launch = Invocation.of("generate", "queues", "--players", -1);

        launch.wasRefusedWith("players is -1");
    }
}
