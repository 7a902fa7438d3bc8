package org.polynash.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.polynash.analysis.Experiment;
import org.polynash.model.GameFiles;
import org.polynash.model.PacketRule;
import org.polynash.model.Problem;
import org.polynash.model.Profile;
import org.polynash.model.ResultFiles;
import org.polynash.model.Units;
import org.polynash.model.Verdict;
import org.polynash.reference.Validator;

/** Files that release 0.1.0 read or wrote, which must never be edited. */
class ReleasedFilesTest {
    private static final Path RELEASE = Path.of("src/test/resources/released/0.1.0");

    static List<Path> games() throws IOException {
        try (Stream<Path> files = Files.list(RELEASE.resolve("games"))) {
            return files.sorted().toList();
        }
    }

    @ParameterizedTest
    @MethodSource("games")
    void aResultOfTheReleaseStillHoldsAtThePapersPacketSize(Path file) {
        Problem problem = GameFiles.read(file);
        String name = file.getFileName().toString().replaceFirst("\\.\\w+$", ".json");
        Profile profile = ResultFiles.read(RELEASE.resolve("results").resolve(name), problem);
        Verdict verdict = Validator.validate(profile);
        assertThat(verdict.isIntegralEquilibrium()).isTrue();
        assertThat(verdict.maxRegret()).isLessThanOrEqualTo(new BigDecimal("1e-6"));
        assertThat(PacketRule.paper().packetSize(problem)).isEqualTo(profile.packetSize());
    }

    @Test
    void anImportedGameKeepsTheLengthOfItsSlots() {
        assertThat(GameFiles.read(RELEASE.resolve("games/imported.json")).units())
                .isEqualTo(new Units("kWh", "kW", new BigFraction(2), ""));
    }

    @Test
    void aConfigOfTheReleaseHasAllOfItsRuns() {
        assertThat(Experiment.read(RELEASE.resolve("config.yaml")).runCount()).isEqualTo(64 - 46 + 1);
    }
}
