package org.polynash.cli.internal.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.polynash.cli.Invocation;

/** What a table says is used, or stops the study. */
class TableRulesTest {

    private static final List<String> RECORDS = List.of(
            "a,north,2024-01-15 17:00,2024-01-15 21:00,8",
            "b,north,2024-01-15 18:00,2024-01-15 22:00,6",
            "c,south,2024-01-20 17:00,2024-01-20 21:00,8");

    @TempDir
    Path folder;

    private Path file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    private Invocation study(String table, Object... arguments) {
        return Invocation.withInput(
                table,
                Stream.of(new Object[] {"study"}, arguments, new Object[] {"-", "--output-dir", folder.resolve("out")})
                        .flatMap(Stream::of)
                        .toArray());
    }

    private Invocation charging(List<String> records, Object... flags) {
        return study(
                "id,site,arrival,departure,kwh\n" + String.join("\n", records),
                Stream.concat(Stream.of("charging", "--site", "site", "--power", 4), Stream.of(flags))
                        .toArray());
    }

    private List<String> summary() throws IOException {
        return Files.readAllLines(folder.resolve("out/summary.csv"));
    }

    private double figure(String rowStart, String column) throws IOException {
        int index = List.of(summary().get(0).split(",")).indexOf(column);
        return Double.parseDouble(summary().stream()
                .filter(line -> line.startsWith(rowStart))
                .findFirst()
                .orElseThrow()
                .split(",", -1)[index]);
    }

    @Test
    void aDesignAmongTariffsCountsEachKilowattHourOnce() throws IOException {
        file("records.csv", "id,site,arrival,departure,kwh\n" + String.join("\n", RECORDS));
        file("dear.csv", "from,to,price\n00:00,12:00,0.1\n12:00,24:00,0.3\n");
        file("cheap.csv", "from,to,price\n00:00,12:00,0.4\n12:00,24:00,0.25\n");
        Path config = file("design.yaml", """
study: {kind: charging, table: records.csv, site: site, power: 4, tariff: "${t}"}
choose: {t: [dear.csv, cheap.csv]}
minimize: {scope: scenario, id: timer, measure: cost, over: sum}
output: out
""");
        Invocation.of("design", config).exitedWith(0);
        // The cars take 22 kWh, all in the evening.
        assertThat(folder.resolve("out/design.json")).content().contains("cheap.csv", "\"goal\" : 5.5,");
    }

    @Test
    void costsInCentsAreConvertedAndRetiredUnitsMakeNothing() throws IOException {
        Path load = file("load.csv", "time,load_mw\n2024-01-15 00:00,50\n2024-01-15 01:00,50\n");
        study(
                        "unit,capacity_mw,marginal cost (ct/kWh),status\na,100,1,retired\nb,100,3,operating\n",
                        "market",
                        "--demand",
                        load,
                        "--elasticity",
                        0.5)
                .exitedWith(0);
        assertThat(figure("competitive", "mean_price")).isCloseTo(30, within(1e-6));
        Invocation unknown = study(
                        "unit,capacity_mw,marginal cost (USD/barrel)\na,100,1\nb,100,3\n",
                        "market",
                        "--demand",
                        load,
                        "--elasticity",
                        0.5)
                .exitedWith(2);
        assertThat(unknown.err()).contains("USD/barrel", "not understood");
    }

    @Test
    void eachSiteHasItsOwnLimit() throws IOException {
        charging(RECORDS, "--limit", file("limits.csv", "site,limit\nsouth,3\nnorth,9\n"))
                .exitedWith(0);
        // On arrival, the car in the south draws 4 kW for two hours, and those in the north 8 kW at most.
        assertThat(figure("south,2024-01-20,on-arrival", "hours_over_limit")).isEqualTo(2);
        assertThat(figure("north,2024-01-15,on-arrival", "hours_over_limit")).isZero();
    }

    @Test
    void aTariffFollowsTheDayOfTheWeek() throws IOException {
        Path tariff = file(
                "tariff.csv",
                "days,from,to,price\nMon-Fri,00:00,12:00,0.3\nMon-Fri,12:00,24:00,0.3\nweekend,00:00,12:00,0.1\nweekend,12:00,24:00,0.1\n");
        charging(RECORDS, "--tariff", tariff, "--price", "1e-9x").exitedWith(0);
        assertThat(figure("north,2024-01-15,on-arrival", "cost")).isCloseTo(14 * 0.3, within(1e-4));
        assertThat(figure("south,2024-01-20,on-arrival", "cost")).isCloseTo(8 * 0.1, within(1e-4));
    }

    @Test
    void theOrderOfTheRecordsChangesNoFigure() throws IOException {
        charging(RECORDS, "--limit", 3).exitedWith(0);
        List<String> forwards = summary();
        charging(List.of(RECORDS.get(2), RECORDS.get(1), RECORDS.get(0)), "--limit", 3)
                .exitedWith(0);
        assertThat(summary()).containsExactlyInAnyOrderElementsOf(forwards);
    }
}
