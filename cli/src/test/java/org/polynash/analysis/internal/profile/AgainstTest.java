package org.polynash.analysis.internal.profile;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.polynash.cli.internal.importer.Session;

class AgainstTest {
    @TempDir
    Path folder;

    @Test
    void bothCurvesPeaksAndCostsAreShownInKw() {
        // On arrival 4 kWh take half an hour at 8 kW and cost 8 each; spread over the hour they cost 4 each.
        Path baseline = folder.resolve("baseline.csv");
        String game = Session.run(
                        "arrival,departure,kWh\n2024-03-04 08:00,2024-03-04 09:00,4\n",
                        "import",
                        "charging",
                        "-",
                        "--power",
                        "8",
                        "--slot",
                        "30m",
                        "--price",
                        "x",
                        "--baseline",
                        baseline)
                .out();
        assertThat(Session.run(game, "solve", "-", "--against", baseline).out())
                .containsPattern("peak \\(kW\\) +8 +4 +-50%")
                .containsPattern("total cost +32 +16 +-50%")
                .containsPattern("08:00 +8 +4\n2024-03-04 08:30 +0 +4\n");
        Session json = Session.run(game, "solve", "-", "--against", baseline, "--format", "json");
        assertThat(json.out()).doesNotContain("Against");
        assertThat(json.err()).contains("peak 8 kW and total cost 32", "peak 4 kW and total cost 16");
    }

    @Test
    void anOligopolyIsComparedByProfitAndAnInfeasibleProfileIsFlagged() throws IOException {
        Path profile = Files.writeString(folder.resolve("p.csv"), "firm,market,quantity\nf,m,7\n");
        Session session = Session.run(
                "kind: oligopoly\nmarkets: [{id: m, price: 12 - x}]\nfirms: [{id: f, cost: 1 + 2x, capacity: 6}]",
                "solve",
                "-",
                "--against",
                profile);
        assertThat(session.out()).containsPattern("total profit +20 +24 +\\+20%");
        assertThat(session.err()).contains("infeasible by 1", "above its capacity");
    }

    @Test
    void theShippedTablesShowALowerPeak() {
        Path baseline = folder.resolve("baseline.csv");
        String game = Session.run(
                        "",
                        "import",
                        "charging",
                        "../examples/tables/charging.csv",
                        "--power",
                        "7.4",
                        "--overlay",
                        "--base-load",
                        "../examples/tables/base-load.csv",
                        "--baseline",
                        baseline)
                .out();
        Session session = Session.run(game, "solve", "-", "--against", baseline);
        assertThat(session.code()).isZero();
        assertThat(session.out()).containsPattern("peak \\(kW\\) +\\S+ +\\S+ +-\\d");
        assertThat(session.err()).doesNotContain("infeasible");
    }
}
