package org.polynash.cli.internal.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.polynash.cli.Invocation;

class MarketCommandTest {
    /** The generators of the IEEE 30-bus test system. */
    private static final String THIRTY_BUS = """
            unit,area,pmax_mw,cost_quadratic,cost_linear
            1,1,80,0.02,2
            2,1,80,0.0175,1.75
            3,3,50,0.0625,1
            4,3,55,0.00834,3.25
            5,2,30,0.025,3
            6,2,40,0.025,3
            """;

    /** At a load of 120 and an elasticity of 0.5, the price is 30 - x / 6, and n like firms sell 120 n / (n + 1). */
    private static final String ALIKE = "unit,area,capacity_mw,marginal cost\na,A,200,10\nb,B,200,10\nc,<b>C,200,10\n";

    @TempDir
    Path folder;

    private Invocation study(String units, List<Number> loads, Object... flags) throws IOException {
        StringBuilder series = new StringBuilder("time,load_mw\n");
        for (int hour = 0; hour < loads.size(); hour++) {
            series.append("2024-01-15 0")
                    .append(hour)
                    .append(":00,")
                    .append(loads.get(hour))
                    .append('\n');
        }
        Path load = Files.writeString(folder.resolve("load.csv"), series);
        return Invocation.withInput(
                units,
                Stream.concat(
                                Stream.of(
                                        "study",
                                        "market",
                                        "-",
                                        "--owner",
                                        "area",
                                        "--demand",
                                        load,
                                        "--output-dir",
                                        folder.resolve("out")),
                                Stream.of(flags))
                        .toArray());
    }

    private double[] column(String file, String name) throws IOException {
        List<String> lines = Files.readAllLines(folder.resolve("out").resolve(file));
        int index = List.of(lines.get(0).split(",")).indexOf(name);
        return lines.stream()
                .skip(1)
                .mapToDouble(line -> Double.parseDouble(line.split(",", -1)[index]))
                .toArray();
    }

    private void assertHours(String name, double... expected) throws IOException {
        assertThat(column("hours.csv", name)).as(name).containsExactly(expected, within(1e-4));
    }

    @Test
    void theThirtyBusFleetHasItsKnownPrices() throws IOException {
        Invocation run = study(THIRTY_BUS, List.of(240), "--elasticity", 0.35, "--merge", "2,3")
                .exitedWith(0);
        assertThat(column("hours.csv", "price"))
                .containsExactly(new double[] {4.103702, 6.804336, 7.680179}, within(1e-6));
        assertThat(run.out()).contains("The merger into \"2+3\" raises the mean price by 12.9%");
    }

    @Test
    void theCompetitiveQuantityIsTheLoadOnEveryPartOfTheMeritOrder() throws IOException {
        String units =
                "unit,area,pmin,pmax,linear,quadratic\na,A,10,50,5,0\nb,B,0,50,9,0.1\nc,B,0,30,12,0\nd,A,0,20,40,0\n";
        List<Number> loads = List.of(10, 30, 50, 60.5, 80, 110, 130, 150);
        study(units, loads, "--elasticity", 0.2).exitedWith(0);
        double[] prices = {5, 5, 5, 11.1, 12, 15, 19, 40};
        for (int hour = 0; hour < loads.size(); hour++) {
            assertThat(column("hours.csv", "quantity")[2 * hour])
                    .isCloseTo(loads.get(hour).doubleValue(), within(1e-6));
            assertThat(column("hours.csv", "price")[2 * hour]).isCloseTo(prices[hour], within(1e-6));
        }
    }

    @Test
    void likeFirmsHaveCournotsMarkupsAndLosses() throws IOException {
        Invocation run = study(
                        ALIKE, List.of(120), "--elasticity", 0.5, "--merge", "A,B", "--divest", "b=New", "--save-games")
                .exitedWith(0);
        assertHours("price", 10, 15, 50 / 3.0, 15);
        assertHours("markup", 0, 1 / 3.0, 0.4, 1 / 3.0);
        assertHours("consumer_surplus", 1200, 675, 1600 / 3.0, 675);
        assertHours("profit", 0, 450, 1600 / 3.0, 450);
        assertHours("deadweight_loss", 0, 75, 400 / 3.0, 75);
        assertThat(column("hours.csv", "hhi")[2]).isCloseTo(5000, within(1e-4));
        assertThat(column("firms.csv", "share")[3]).isCloseTo(1 / 3.0, within(1e-6));
        // Two of three like firms lose by merging: together they earned 300, and now 266.67.
        assertThat(run.out().replace('\n', ' '))
                .contains("their profit falls by 33.3,", "would raise it by 2,222", "undoes 100% of the merger's rise");
        assertThat(folder.resolve("out/report.html"))
                .content()
                .contains("Merit order", "&lt;b&gt;C")
                .doesNotContain("<b>C");
        try (Stream<Path> saved = Files.list(folder.resolve("out/games"))) {
            Path game = saved.filter(file -> file.toString().endsWith("merged.game.json"))
                    .findFirst()
                    .orElseThrow();
            Invocation.of("verify", game, game.toString().replace(".game.", ".result."))
                    .exitedWith(0);
        }
    }

    @Test
    void aFringeContractsAndACapEachLowerThePrice() throws IOException {
        String duopoly = "unit,area,capacity_mw,marginal cost\na,A,200,10\nb,B,30,4\n";
        // Alone against the residual price 25 - q / 6, A sells 45; with half of its 90 sold forward, 67.5.
        study(duopoly, List.of(120), "--elasticity", 0.5, "--fringe", "B").exitedWith(0);
        assertHours("quantity", 120, 75);
        study(duopoly, List.of(120), "--elasticity", 0.5, "--contracts", 0.5).exitedWith(0);
        assertHours("quantity", 120, 97.5);
        assertThat(study(duopoly, List.of(120), "--elasticity", 0.5, "--price-cap", 12)
                        .exitedWith(0)
                        .out()
                        .replace('\n', ' '))
                .contains("binds in 1 reading under cournot", "may not be unique");
        assertHours("price", 10, 12);
        study(duopoly, List.of(120), "--elasticity", 0.5, "--reference-price", 20)
                .exitedWith(0);
        assertHours("quantity", 150, 90);
    }

    @Test
    void aLongPeriodIsDrawnByTheDayAndCountedByItsHours() throws IOException {
        StringBuilder series = new StringBuilder("time,load_mw\n");
        for (int day = 10; day < 30; day++) {
            series.append("2024-01-").append(day).append(" 00:00,120\n");
        }
        Path load = Files.writeString(folder.resolve("load.csv"), series);
        Invocation.withInput(
                        ALIKE,
                        "study",
                        "market",
                        "-",
                        "--demand",
                        load,
                        "--elasticity",
                        0.5,
                        "--output-dir",
                        folder.resolve("out"))
                .exitedWith(0);
        assertThat(column("summary.csv", "deadweight_loss"))
                .containsExactly(new double[] {0, 75 * 24 * 20}, within(1e-2));
        assertThat(folder.resolve("out/report.html"))
                .content()
                .contains("Price, the mean of each day", "Price duration curve");
    }

    @Test
    void badInputGetsItsCauseAndWritesNothing() throws IOException {
        assertRefused(
                study(ALIKE, List.of(100, 6000), "--elasticity", 0.2),
                "load.csv:3",
                "capacity of 600",
                "by 0.1 or less with --demand-scale");
        assertRefused(study(ALIKE, List.of(100, 0), "--elasticity", 0.2), "load.csv:3", "positive");
        assertRefused(study(ALIKE.replace(",10", ",0"), List.of(100), "--elasticity", 0.2), "--reference-price");
        assertRefused(
                study("unit,area,pmin,pmax,linear\na,A,50,90,1\n", List.of(20), "--elasticity", 0.2), "must make 50");
        assertRefused(study(ALIKE, List.of(100)), "--elasticity");
        assertRefused(study(ALIKE, List.of(100), "--elasticity", 0), "must be positive");
        assertRefused(study(ALIKE, List.of(100), "--elasticity", 1, "--fringe", "Z"), "no firm \"Z\"");
        assertRefused(study(ALIKE, List.of(100), "--elasticity", 1, "--divest", "z=A"), "no unit \"z\"");
        assertRefused(study(ALIKE, List.of(100), "--elasticity", 1, "--divest", "a=A"), "owns that unit already");
        assertRefused(study(ALIKE, List.of(100), "--elasticity", 1, "--merge", "A,B", "--divest", "c=B"), "has merged");
        assertRefused(study(ALIKE, List.of(100), "--elasticity", 1, "--contracts", 80), "0.8 for 80%");
        assertRefused(
                study(ALIKE, List.of(100), "--elasticity", 1, "--contracts", 0.5, "--price-cap", 20), "straight-line");
    }

    private void assertRefused(Invocation run, String... parts) {
        assertThat(run.exitedWith(2).err()).contains(parts);
        assertThat(folder.resolve("out/hours.csv")).doesNotExist();
    }

    @Test
    void hoursThatAreNotCertifiedHaveNoFigures() throws IOException {
        Invocation run = study(THIRTY_BUS, List.of(240), "--elasticity", 0.35, "--solver", "tabu", "--step-limit", 0)
                .exitedWith(1);
        assertThat(run.out()).contains("nothing to compare");
        assertThat(folder.resolve("out/hours.csv")).content().contains("cournot,not-equilibrium,,,,,,,,240,");
    }

    @Test
    void tiedUnitsShareInProportionToCapacityInAnyOrderOfRows() throws IOException {
        List<String> rows = new ArrayList<>(List.of("a,A,100,10", "b,B,300,10", "c,C,400,10"));
        for (int turn = 0; turn < rows.size(); turn++) {
            Collections.rotate(rows, 1);
            study(
                            "unit,area,capacity_mw,marginal cost\n" + String.join("\n", rows),
                            List.of(160),
                            "--elasticity",
                            0.5,
                            "--contracts",
                            1)
                    .exitedWith(0);
            // The shares are 1/8, 3/8 and 1/2, and firms that have sold all forward make just that.
            assertHours("hhi", 4062.5, 4062.5);
        }
    }

    @Test
    void aCompetitivePriceOfZeroIsZeroAndItsHoursCanBeSkipped() throws IOException {
        String units = "unit,area,capacity_mw,marginal cost\nwind,A,100,0\ngas,B,100,30\n";
        Invocation refused =
                study(units, List.of(50, 150, 60), "--elasticity", 0.5).exitedWith(2);
        assertThat(refused.err()).contains("2 of 3 readings", "--skip-unpriced");
        Invocation skipped = study(units, List.of(50, 150, 60), "--elasticity", 0.5, "--skip-unpriced")
                .exitedWith(0);
        assertThat(skipped.out()).contains("Left out: 2 readings of 3");
        study(units, List.of(50), "--elasticity", 0.5, "--reference-price", 20).exitedWith(0);
        assertThat(column("hours.csv", "price")[0]).isZero();
    }

    @Test
    void availabilityMovesThePriceAndMakesAFirmPivotal() throws IOException {
        Path table =
                Files.writeString(folder.resolve("wind.csv"), "time,wind\n2024-01-15 01:00,20\n2024-01-15 00:00,100\n");
        study(
                        "unit,area,capacity_mw,marginal cost\nwind,A,100,5\ngas,B,200,30\n",
                        List.of(80, 80),
                        "--elasticity",
                        0.5,
                        "--availability",
                        table)
                .exitedWith(0);
        assertThat(column("hours.csv", "price")[0]).isCloseTo(5, within(1e-6));
        assertThat(column("hours.csv", "price")[2]).isCloseTo(30, within(1e-6));
        assertThat(column("firms.csv", "rsi")).containsExactly(2.5, 1.25, 2.5, 1.25, 2.5, 0.25, 2.5, 0.25);
    }

    @Test
    void theLeastDivestitureIsTheSmallestSaleThatLeavesThreeFreeFirms() throws IOException {
        // Three like firms sell 30 each at a price of 15, so the new firm needs a capacity of 30.
        String units =
                "unit,area,capacity_mw,marginal cost\na1,A,200,10\na2,A,18,10\nb1,B,200,10\nb2,B,14,10\nb3,B,9,10\nc,C,200,10\n";
        Invocation run = study(units, List.of(120), "--elasticity", 0.5, "--merge", "A,B", "--least-divestiture")
                .exitedWith(0);
        assertThat(run.out().replace('\n', ' ')).contains("a capacity of 32 MW", "All 32 sales were tried");
        assertHours("price", 10, 15, 50.0 / 3, 15);
    }

    @Test
    void aConfigSweepsAStudyAndADesignChoosesAmongStudies() throws IOException {
        Files.writeString(folder.resolve("units.csv"), ALIKE);
        Files.writeString(folder.resolve("load.csv"), "time,load_mw\n2024-01-15 00:00,120\n2024-01-15 01:00,120\n");
        String study =
                "study: {kind: market, table: units.csv, owner: area, demand: load.csv, elasticity: \"${e}\"}\noutput: out\n";
        Path config = Files.writeString(folder.resolve("study.yaml"), study + "sweep: {e: [0.25, 0.5]}");
        // Three like firms add a quarter of 10 / e to their cost of 10.
        assertThat(Invocation.of("run", config).exitedWith(0).out())
                .contains("Under cournot the mean price is from 15 to 20");
        assertThat(Files.readString(folder.resolve("out/results.csv")))
                .contains("studies/2,0.5,,,,scenario,cournot,hours,2");
        Files.writeString(
                config,
                study + "choose: {e: [0.25, 0.5]}\nmaximize: {scope: scenario, id: cournot, measure: mean_price}");
        Invocation.of("design", config).exitedWith(0);
        assertThat(Files.readString(folder.resolve("out/design.json"))).contains("\"e\" : 0.25");
        Files.writeString(config, study);
        assertThat(Invocation.of("run", config).exitedWith(2).err()).contains("\"e\" has no values");
    }
}
