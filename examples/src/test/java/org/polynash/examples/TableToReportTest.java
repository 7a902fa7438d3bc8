package org.polynash.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import org.apache.commons.math3.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.polynash.model.Game;
import org.polynash.model.GameFiles;
import org.polynash.model.Result;

class TableToReportTest {
    @Test
    void aTableBecomesAnEquilibriumASavedGameAndAReport(@TempDir Path folder) throws IOException {
        Result result = TableToReport.run(Path.of("tables/charging.csv"), folder);
        assertThat(result.isEquilibrium()).isTrue();
        // The sum of the table's column of energy.
        assertThat(result.resources().stream()
                        .mapToDouble(Result.ResourceOutcome::load)
                        .sum())
                .isCloseTo(198.65, within(1e-9));
        assertThat(((Game) GameFiles.read(folder.resolve("game.json")))
                        .player("s04")
                        .demand())
                .isEqualTo(new BigFraction(342, 10));
        assertThat(folder.resolve("report.html")).content().contains("Charging from charging.csv");
    }
}
