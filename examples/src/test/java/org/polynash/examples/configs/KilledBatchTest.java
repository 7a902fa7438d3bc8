package org.polynash.examples.configs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.polynash.cli.Main;

class KilledBatchTest {
    private static final int RUNS = 36;
    private static final String CONFIG = """
            games: [{family: quartic, players: 4, resources: 4}]
            solvers: [tabu, late-acceptance, simulated-annealing]
            seeds: {from: 1, to: 12}
            stepLimit: 40
            """;

    @Test
    void aBatchKilledMidwayAndStartedAgainGivesWhatAnUnbrokenOneDoes(@TempDir Path folder) throws Exception {
        Path config = Files.writeString(folder.resolve("config.yaml"), CONFIG);
        Path broken = folder.resolve("broken");
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        System.getProperty("java.class.path"),
                        Main.class.getName(),
                        "run",
                        config.toString(),
                        "--output-dir",
                        broken.toString())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("log").toFile())
                .start();
        try {
            while (process.isAlive() && finished(broken) < 4) {
                Thread.sleep(2);
            }
        } finally {
            process.destroyForcibly().waitFor();
        }
        long kept = finished(broken);
        assertThat(kept).as(Files.readString(folder.resolve("log"))).isBetween(4L, RUNS - 1L);
        assertThat(broken.resolve("results.csv")).doesNotExist();

        Experiment resumed = Experiment.of("run", config, broken);
        Experiment unbroken = Experiment.of("run", config, folder.resolve("unbroken"));

        assertThat(resumed.printed()).contains(kept + " finished earlier, " + (RUNS - kept) + " to make");
        assertThat(withoutTimes(resumed)).isNotEmpty().isEqualTo(withoutTimes(unbroken));
    }

    private static long finished(Path output) {
        String[] names = output.resolve("runs").toFile().list((parent, name) -> name.endsWith(".summary.json"));
        return names == null ? 0 : names.length;
    }

    private static List<Map<String, String>> withoutTimes(Experiment experiment) throws IOException {
        return experiment.rows().stream()
                .filter(row -> !row.get("measure").endsWith("_seconds"))
                .toList();
    }
}
