package org.polynash.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.polynash.model.GameFiles;
import org.polynash.model.Problem;
import org.polynash.plugin.Polynash;

class ReportTest {
    /** Two equal players on the links 1 and x put a third each on x. They pay 7/9, and could pay 3/4. */
    private static final String PIGOU = """
            resources: [{id: wide, cost: 1}, {id: narrow, cost: x}]
            players: [{id: ann, demand: 0.5}, {id: bob, demand: 0.5}]
            """;

    @Test
    void aFileTakesTheFormOfItsExtension(@TempDir Path folder) throws IOException {
        Problem game = GameFiles.read(Files.writeString(folder.resolve("game.yaml"), PIGOU));
        Report report = Report.of(Polynash.defaults().solve(game)).withOptimum();
        for (String name : List.of("r.HTML", "r.csv", "r.json", "r.txt")) {
            report.write(folder.resolve(name));
        }

        assertThat(folder.resolve("r.HTML"))
                .content(StandardCharsets.UTF_8)
                .isEqualTo(report.html())
                .contains("<figure>", "1.03704");
        assertThat(folder.resolve("r.csv"))
                .content()
                .isEqualTo(report.csv())
                .startsWith("player,resource,load\nann,wide,0.16666");
        assertThat(folder.resolve("r.txt"))
                .content()
                .isEqualTo(report.text())
                .contains("Total cost 0.777778", "Least total cost: 0.75");
        assertThat(folder.resolve("r.json")).content().contains("polynash-result/1", "\"optimum\"");
    }
}
