package org.polynash.analysis.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;

class PageTest {
    /** A name that tries to leave each context that a page has. */
    static final String HOSTILE = "</script></title><!--<img src=x class=evil>&lt;\"'%s";

    private static final double[] ONE_TWO = {1, 2};

    /** A page with every kind of part, all named by one text. */
    static Page everything(String name) {
        return new Page(name, name)
                .heading(name)
                .paragraph(name)
                .note(name)
                .callout(Page.Tone.BAD, name, name)
                .tiles(List.of(new Page.Tile(name, name, name)))
                .table(DataTable.of(List.of(name)).text(name, row -> row))
                .chart(new LineChart(name, name, name)
                        .logX()
                        .logY()
                        .steps(name, new double[] {0, 0.01, 0.3, 2}, new double[] {50, 1e-3, 1e-21, 0})
                        .line("line", new double[] {0.002, 0.1, 5}, new double[] {100, 1, 1e-6})
                        .dashed("dashed", new double[] {0.001, 10}, new double[] {1e-6, 1e-6})
                        .points("points", new double[] {1, 1}, ONE_TWO))
                .chart(new CategoryChart(name, name, name, List.of(name, "b"))
                        .base(name, new double[] {-0.5, 1})
                        .stack("stack", ONE_TWO)
                        .level("level", ONE_TWO));
    }

    private static Document parse(Chart chart) {
        return Jsoup.parse(new Page("", "").chart(chart).html());
    }

    private static String data(Document page) {
        return page.select("figure script").get(0).data();
    }

    private static List<String> tags(Document page) {
        return page.getAllElements().stream().map(element -> element.tagName()).toList();
    }

    @Test
    void aHostileNameStaysText() {
        Document page = Jsoup.parse(everything(HOSTILE).html());

        assertThat(tags(page)).isEqualTo(tags(Jsoup.parse(everything("plain").html())));
        assertThat(page.select("title, h1, h2, th, td, figcaption, strong, .tiles span")
                        .eachText())
                .containsOnly(HOSTILE);
        assertThat(data(page)).doesNotContain("<").contains("\\u003c/script>");
    }

    @Test
    void aPageCarriesItsLibraryAndLicenceAndLinksToNothing() {
        Document page = Jsoup.parse(everything("plain").html());

        assertThat(page.select("[src], [href]")).isEmpty();
        assertThat(page.select("body > script").get(0).data()).contains("var uPlot=", "Permission is hereby granted");
    }

    @Test
    void columnsOfFiguresStandFlushRight() {
        Document page = Jsoup.parse(new Page("", "")
                .table(DataTable.of(List.of(
                                List.of("1", "1,200.5", "yes"),
                                List.of("2", "29.6 kW (6.5 h)", "3"),
                                List.of("3", "no room", "no")))
                        .text("Id", row -> row.get(0))
                        .figure("Load", row -> row.get(1))
                        .text("Verdict", row -> row.get(2)))
                .html());

        assertThat(page.select("th.n").eachText()).containsExactly("Load");
    }

    @Test
    void aLongTableSaysWhatItLeavesOut() {
        Document page = Jsoup.parse(new Page("", "")
                .table(DataTable.of(Collections.nCopies(1500, "a")).text("Id", row -> row))
                .html());

        assertThat(page.select("td")).hasSize(1000);
        assertThat(page.text()).contains("The first 1,000 of 1,500 rows.");
    }

    @Test
    void pointsAreSortedAndThoseThatAreNotFiniteLeftOut() {
        Document page = parse(new LineChart("", "", "")
                .logY()
                .line("a", new double[] {3, 1, 2, Double.NaN}, new double[] {0, 1 / 3.0, 1 / 0.0, 5}));

        assertThat(data(page)).contains("\"y\":[0.3333333,0],\"x\":[1,3]");
        assertThat(page.text()).contains("drawn at its low end");
    }

    @Test
    void thinningKeepsThePeakOfTheStackThoughNoLayerPeaksThere() {
        Random random = new Random(1);
        double[] lower = random.doubles(39_000).toArray();
        double[] upper = Arrays.stream(lower).map(value -> 1 - value).toArray();
        lower[20_001] = 0.6;
        upper[20_001] = 0.6;
        List<String> names =
                IntStream.range(0, 39_000).mapToObj(e -> "<é> slot " + e).toList();

        Document page =
                parse(new CategoryChart("", "", "", names).base("a", lower).stack("b", upper));

        assertThat(data(page).getBytes(StandardCharsets.UTF_8).length).isBetween(Chart.BUDGET / 4, Chart.BUDGET);
        assertThat(data(page)).contains("slot 20001\"", "slot 0\"", "slot 38999\"");
        assertThat(page.text()).contains("keeps only its highest and lowest points.");
    }

    @Test
    void aHistogramCountsEveryValueInRoundBins() {
        double[] values =
                IntStream.range(0, 48).mapToDouble(j -> j < 45 ? -1.5 : 40).toArray();

        assertThat(Ranking.chart("Firm", "Profit", "Profit", List.of(), values)
                        .draw(List.of())
                        .json())
                .contains("[\"-2 to 0\",\"0 to 2\",", "\"40 to 42\"]", "\"y\":[45,0,", ",0,3]");
        assertThat(Ranking.chart("Firm", "Profit", "Profit", List.of(), new double[50])
                        .draw(List.of())
                        .json())
                .contains("[\"0 to 1\"]", "\"y\":[50]");
    }

    @Test
    void aShortCurveKeepsItsPointsBesideALongOne() {
        double[] many = new Random(2).doubles(100_000).toArray();

        Document page = parse(new LineChart("", "", "")
                .line("long", many, many)
                .line("short", new double[] {1, 2, 3, 4, 5}, new double[] {5, 6, 7, 8, 9}));

        assertThat(data(page)).hasSizeLessThan(Chart.BUDGET).contains("\"y\":[5,6,7,8,9]");
    }
}
