package org.polynash.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A site with solar and storage. Expected values are closed forms. */
class StorageStudyTest {
    @TempDir
    Path folder;

    /** One car draws 10 kW in the first of three hours, and another stays for the last and takes 1 kWh. */
    private Invocation study(String flags, String series) throws IOException {
        Path records = Files.writeString(
                folder.resolve("r.csv"),
                "id,arrival,departure,kWh\na,2024-06-03 10:00,2024-06-03 11:00,10\nb,2024-06-03 12:00,2024-06-03 13:00,1\n");
        Path table = Files.writeString(folder.resolve("s.csv"), series);
        return Invocation.of(Stream.concat(
                        Stream.of("study", "charging", records, "--power", 10, "--slot", "1h", "--output-dir", folder),
                        Arrays.stream(flags.split(" ", -1)).map(word -> word.equals("TABLE") ? table : word))
                .toArray());
    }

    private static String series(String header, int middle) {
        return "time," + header + "\n2024-06-03 10:00,0\n2024-06-03 11:00," + middle + "\n2024-06-03 12:00,0\n";
    }

    private String cell(String scenario, String column) throws IOException {
        List<String> lines = Files.readAllLines(folder.resolve("summary.csv"));
        int index = List.of(lines.get(0).split(",", -1)).indexOf(column);
        return lines.stream()
                .filter(line -> line.startsWith("all,all," + scenario + ","))
                .findFirst()
                .orElseThrow()
                .split(",", -1)[index];
    }

    /** To shave 10 - p, the battery must take back (10 - p) / 0.5 in the room p + (p - 1), so p = 5.25. Filling valleys gives more. */
    @Test
    void theFlattestPeakIsTheLeastLimitDespiteLosses() throws IOException {
        study("--battery 40 --battery-power 10 --efficiency 0.5 --demand-charge 2", "")
                .exitedWith(0);
        assertThat(Double.parseDouble(cell("flattest", "peak_kw"))).isCloseTo(5.25, within(1e-5));
        assertThat(Double.parseDouble(cell("flattest", "lost_kwh"))).isCloseTo(4.75, within(1e-4));
        assertThat(Double.parseDouble(cell("flattest", "demand_charge"))).isCloseTo(10.5, within(1e-4));
        assertThat(Files.readString(folder.resolve("report.html")))
                .contains("What the storage changes", "10 kW → 5.25 kW");
    }

    /** The least limit leaves the valleys almost no room here. The peak is Clarabel's. */
    @Test
    void theValleysAreFilledUnderALimitThatBarelyHolds() throws IOException {
        Invocation.of(
                        "study",
                        "charging",
                        "../examples/tables/charging.csv",
                        "--power",
                        7.4,
                        "--battery",
                        35,
                        "--battery-power",
                        10,
                        "--step-limit",
                        1,
                        "--output-dir",
                        folder)
                .exitedWith(0);
        assertThat(Double.parseDouble(cell("flattest", "peak_kw"))).isCloseTo(6.888518, within(1e-5));
    }

    @ParameterizedTest
    @CsvSource({"--solar, solar (kW), 30", "--base-load, load (kW), -30"})
    void anExportCountsAgainstTheLimit(String flag, String header, int kilowatts) throws IOException {
        assertThat(study(flag + " TABLE --limit 15", series(header, kilowatts))
                        .exitedWith(0)
                        .out())
                .contains("goes over the limit", "30.0 kW of exports");
        assertThat(cell("limited", "status")).isEqualTo("infeasible");
        study(flag + " TABLE --limit 15 --battery 40 --battery-power 20 --v2g 5", series(header, kilowatts))
                .exitedWith(0);
        assertThat(cell("limited", "status")).isEqualTo("equilibrium");
        assertThat(cell("limited", "hours_over_limit")).isEqualTo("0");
    }

    @Test
    void generationIsNeverAddedAsLoadInSilence() throws IOException {
        assertThat(study("--base-load TABLE", series("PV generation (kW)", 30))
                        .exitedWith(0)
                        .err())
                .contains("is added as consumption", "--solar");
        assertThat(study("--solar TABLE", series("solar (kW)", -30))
                        .exitedWith(2)
                        .err())
                .contains("negative in sum");
    }

    @ParameterizedTest
    @CsvSource({
        "--battery 5, need each other",
        "--wear 1, need --battery or --v2g",
        "--v2g 5 --efficiency 90, at most 1"
    })
    void flagsThatDoNotFitAreRefused(String flags, String cause) throws IOException {
        assertThat(study(flags, "").exitedWith(2).err()).contains(cause);
    }

    @ParameterizedTest
    @CsvSource({"result.json", "result.csv"})
    void aScheduleThatBurnsEnergyVerifiesFromEitherFile(String name) throws IOException {
        Path game = Files.writeString(folder.resolve("g.yaml"), """
            resources: [{id: noon, cost: -20 + x}, {id: night, cost: 9 + x}]
            players: [{id: b, demand: 0, caps: 10, storage: {capacity: 1, discharge: 10, efficiency: 0.7}}]
            """);
        Invocation.of("solve", game, "--output", folder.resolve(name)).exitedWith(0);
        assertThat(Invocation.of("verify", game, folder.resolve(name))
                        .exitedWith(0)
                        .out())
                .containsIgnoringCase("equilibrium");
    }
}
