package org.polynash.examples.configs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.polynash.cli.Main;

class KilledShardTest {
    private static final int RUNS_OF_A_SHARD = 15;
    private static final String CONFIG = """
            games: [{family: quartic, players: 4, resources: 4, seed: [1, 2, 3]}]
            solvers: [default, {name: tabu, stepLimit: 5}, late-acceptance]
            seeds: {from: 1, to: 5}
            stepLimit: 20
            """;

    @TempDir
    Path folder;

    @Test
    void threeShardsOfWhichOneIsKilledAndStartedAgainGiveWhatAnUnbrokenBatchDoes() throws Exception {
        Path config = Files.writeString(folder.resolve("config.yaml"), CONFIG);
        Path shared = folder.resolve("shared");
        CompletableFuture<Void> killed = new CompletableFuture<>();
        List<CompletableFuture<Void>> others = new ArrayList<>();
        try {
            // The other two hold the folder from before the third starts, but wait, so that its runs can be counted.
            for (int number : List.of(1, 3)) {
                others.add(startWaiting(config, shared, number, killed));
            }
            killMidway(config, shared);
            assertThat(finished(shared))
                    .as(Files.readString(folder.resolve("log")))
                    .isBetween(2L, RUNS_OF_A_SHARD - 1L);
        } finally {
            killed.complete(null);
        }
        assertThat(Experiment.of("run", config, shared, "--shard", "2/3").printed())
                .doesNotContain(" 0 finished earlier");
        others.forEach(CompletableFuture::join);
        assertThat(shared.resolve("results.csv")).doesNotExist();

        Experiment gathered = Experiment.of("run", config, shared);
        Experiment unbroken = Experiment.of("run", config, folder.resolve("unbroken"));

        assertThat(gathered.printed()).contains(3 * RUNS_OF_A_SHARD + " finished earlier, 0 to make");
        for (String table : List.of("results.csv", "summary.csv")) {
            assertThat(withoutTimes(gathered.rows(table))).isNotEmpty().isEqualTo(withoutTimes(unbroken.rows(table)));
        }
    }

    private static CompletableFuture<Void> startWaiting(
            Path config, Path output, int number, CompletableFuture<Void> gate) {
        CompletableFuture<Void> holding = new CompletableFuture<>();

        CompletableFuture<Void> shard = CompletableFuture.runAsync(
                () -> {
                    try {
                        org.polynash.analysis.Experiment.read(config)
                                .withOutput(output)
                                .withProgress(now -> {
                                    holding.complete(null);
                                    gate.join();
                                })
                                .runShard(number, 3);
                    } catch (InterruptedException fault) {
                        throw new AssertionError(fault);
                    }
                },
                task -> new Thread(task).start());
        CompletableFuture.anyOf(holding, shard).join();
        return shard;
    }

    private void killMidway(Path config, Path output) throws IOException, InterruptedException {
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-XX:+UseSerialGC",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Main.class.getName(),
                        "run",
                        config.toString(),
                        "--output-dir",
                        output.toString(),
                        "--shard",
                        "2/3",
                        "--threads",
                        "1")
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("log").toFile())
                .start();
        try {
            while (process.isAlive() && finished(output) < 2) {
                Thread.sleep(2);
            }
        } finally {
            process.destroyForcibly().waitFor();
        }
    }

    private static long finished(Path output) {
        String[] names = output.resolve("runs").toFile().list((parent, name) -> name.endsWith(".summary.json"));
        return names == null ? 0 : names.length;
    }

    private static List<Map<String, String>> withoutTimes(List<Map<String, String>> rows) {
        rows.forEach(row -> row.keySet().removeIf(column -> column.startsWith("seconds_")));
        return rows.stream()
                .filter(row -> !row.getOrDefault("measure", "").endsWith("_seconds"))
                .toList();
    }
}
