package org.polynash.analysis.internal.generate;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.polynash.cli.Invocation;
import org.polynash.model.GameFiles;
import org.polynash.model.Result;
import org.polynash.plugin.Polynash;

class GenerateCommandTest {
    @ParameterizedTest
    @EnumSource
    void theFileAndTheGameInMemoryHaveTheSameAnswer(Family family, @TempDir Path folder) {
        Path file = folder.resolve("game.json");
        Invocation.of("generate", family, "--players", 12, "--resources", 4, "--seed", 7, "--output", file)
                .exitedWith(0);
        Result read = Polynash.defaults().solve(GameFiles.read(file));
        Result built = Polynash.defaults().solve(family.problem(12, 4, 7));

        assertThat(read.profile()).isEqualTo(built.profile());
        assertThat(read.players()).isEqualTo(built.players());
        assertThat(read.firms()).isEqualTo(built.firms());
    }

    /** Seeds are published with results, so what one means must never drift. */
    @Test
    void aSeedKeepsItsMeaning() {
        assertThat(Invocation.of("generate", "charging", "--players", 1, "--resources", 2)
                        .exitedWith(0)
                        .out())
                .isEqualTo("""
                {"format":"polynash-game/1","name":"charging 1x2 seed 1","resources":[
                {"id":"t0","cost":"7.04 + 0.6x"},
                {"id":"t1","cost":"9.72 + 0.18x"}],"players":[
                {"id":"v0","demand":3.02,"resources":["t0"],"caps":5.1}]}
                """);
    }

    @Test
    void badInputGetsOneLineAndNoOutput() {
        Invocation launch = Invocation.of("generate", "queues", "--players", -1);

        launch.wasRefusedWith("players is -1");
    }
}
