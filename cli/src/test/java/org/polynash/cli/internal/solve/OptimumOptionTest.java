package org.polynash.cli.internal.solve;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.math3.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.polynash.model.internal.number.Numbers;

class OptimumOptionTest {
    private final Desk desk;

    OptimumOptionTest(@TempDir Path folder) {
        desk = new Desk(folder);
    }

    @Test
    void theTextGivesTwentyEightOverTwentySeven() throws IOException {
        assertThat(desk.solve(Desk.PIGOU, "--optimum").out())
                .contains(
                        "Least total cost: 0.75 (proven ",
                        "This profile's cost over the least: 1.03704 (proven between 1.037037");
    }

    @Test
    void theJsonEnclosesTheRatioAndStillVerifies() throws IOException {
        String json = desk.solve(Desk.PIGOU, "--optimum", "--packet-size", "1/6", "--format", "json")
                .out();
        Matcher ratio = Pattern.compile("\"ratio\": \\{\"lower\": ([\\d.]+), \"upper\": ([\\d.]+)}")
                .matcher(json);

        assertThat(ratio.find()).as(json).isTrue();
        assertThat(new BigFraction(28, 27)).isBetween(Numbers.parse(ratio.group(1)), Numbers.parse(ratio.group(2)));
        assertThat(Double.parseDouble(ratio.group(2)) - Double.parseDouble(ratio.group(1)))
                .isLessThan(1e-10);
        assertThat(json)
                .containsPattern("\"optimum\": .*\"resources\": \\[\\{\"id\": \"wide\", \"load\": 0\\.(5|49999)");
        assertThat(desk.run("verify", desk.save("game.yaml", Desk.PIGOU), desk.save("result.json", json))
                        .exitCode())
                .isZero();
    }

    @Test
    void csvStaysATableAndTheFiguresGoToStandardError() throws IOException {
        Desk.Outcome outcome = desk.solve(Desk.PIGOU, "--optimum", "--format", "csv");

        assertThat(outcome.out().lines()).hasSize(5);
        assertThat(outcome.err()).contains("This profile's cost over the least: 1.03704");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            cost: x   | cost: x - 9                | the least total cost is not positive
            id: ann,  | id: ann, costs: {wide: 2}, | costs are player-specific
            """)
    void aMissingRatioIsExplained(String from, String to, String reason) throws IOException {
        String game = Desk.PIGOU.replace(from, to);
        Desk.Outcome text = desk.solve(game, "--optimum");

        assertThat(text.exitCode()).isZero();
        assertThat(text.out()).contains("No price of anarchy: " + reason);
        assertThat(desk.solve(game, "--optimum", "--format", "json").out())
                .contains("\"optimum\": {\"reason\": \"" + reason)
                .doesNotContain("\"ratio\"");
    }
}
