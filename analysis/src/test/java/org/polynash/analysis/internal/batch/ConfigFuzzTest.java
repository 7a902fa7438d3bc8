package org.polynash.analysis.internal.batch;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.polynash.model.InvalidFileException;
import org.polynash.model.internal.document.Documents;

class ConfigFuzzTest {
    private static final List<String> SAMPLES = List.of("""
            format: polynash-config/1
            games:
              - g.yaml
              - {family: charging, players: 2, resources: [3, 4], seed: {from: 1, to: 2}, round: 0.5}
            sweep: {a: [1, 2], b: {from: 1, to: 2, step: 0.25}}
            solvers: [default, {name: reference, timeLimit: none, stepLimit: 5}]
            seeds: {from: 0, to: 1}
            epsilon: [1e-3, 1e-6]
            packetSize: [paper, 1/2]
            timeLimit: 10s
            stepLimit: 100
            output: out
            """, """
            {"games": ["g.yaml", {"family": "markets"}], "sweep": {"a": {"from": 3, "to": 1, "step": -1}}, "seeds": [1, 2],
             "solvers": "tabu", "epsilon": 0.1, "packetSize": "auto", "timeLimit": 5, "output": "o"}
            """);
    private static final List<String> WORDS = List.of(
            "0",
            "-1",
            "1/0",
            "1e99",
            "1e-99",
            "1e999999999",
            "9999999999999999999",
            "null",
            "~",
            "[]",
            "{}",
            "[[1]]",
            "\"\"",
            "\"\\0\"",
            "..",
            "/",
            "x.xml",
            "*a",
            "&a",
            "é",
            "\uFEFF",
            "\t",
            "\n",
            ":",
            ",",
            "games",
            "from",
            "family",
            "{from: 1, to: 1e5}");
    private static final Pattern WORD = Pattern.compile("[\\w./-]+|\\[[^\\[\\]]*]|\\{[^{}]*}");

    @Test
    void everyMutationIsReadOrRefusedByFileAndCause(@TempDir Path folder) throws IOException {
        Files.writeString(
                folder.resolve("g.yaml"),
                "{parameters: {a: 1, b: 1}, resources: [{id: r, cost: x}], players: [{id: p, demand: 1}]}");
        Random random = new Random(1);
        int read = 0;
        int refused = 0;
        for (int round = 0; round < 1500; round++) {
            String text = SAMPLES.get(round % 2);
            for (int edits = 1 + random.nextInt(4) / 3; edits > 0; edits--) {
                text = mutate(text, random);
            }
            try {
                Config config = ConfigReader.read(
                        Documents.read(new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)), "c"),
                        folder.resolve("c"));
                assertThat(config.runCount().longValueExact()).as(text).isBetween(1L, (long) Config.MAX_RUNS);
                read++;
            } catch (InvalidFileException refusal) {
                assertThat(refusal.reason()).as(text).isNotBlank();
                refused++;
            } catch (RuntimeException crash) {
                throw new AssertionError(text, crash);
            }
        }
        assertThat(List.of(read, refused)).allMatch(count -> count > 50);
    }

    private static String mutate(String text, Random random) {
        int at = random.nextInt(text.length());
        String word = WORDS.get(random.nextInt(WORDS.size()));
        Matcher next = WORD.matcher(text);
        return switch (random.nextInt(4)) {
            case 0 -> text.substring(0, at) + text.substring(Math.min(text.length(), at + 1 + random.nextInt(8)));
            case 1 -> text.substring(0, at) + word + text.substring(at);
            default -> next.find(at) ? text.substring(0, next.start()) + word + text.substring(next.end()) : text;
        };
    }
}
