package org.polynash.cli.internal.solve;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.polynash.analysis.internal.report.CategoryChart;
import org.polynash.analysis.internal.report.DataTable;
import org.polynash.analysis.internal.report.LineChart;
import org.polynash.analysis.internal.report.Page;

@Tag("browser")
class PageBrowserTest {
    @TempDir
    Path folder;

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
                        .points("points", new double[] {1, 1}, new double[] {1, 2}))
                .chart(new CategoryChart(name, name, name, List.of(name, "b"))
                        .base(name, new double[] {-0.5, 1})
                        .stack("stack", new double[] {1, 2})
                        .level("level", new double[] {1, 2}));
    }

    private Chromium.Visit open(String html) throws Exception {
        return Chromium.open(Files.writeString(folder.resolve("page.html"), html), folder);
    }

    @Test
    void namesStayTextInLegendsAndTooltips() throws Exception {
        Chromium.Visit visit = open(everything(Desk.HOSTILE).html());

        assertThat(visit.faults()).isEmpty();
        assertThat(visit.all("zoomed")).containsExactly(Desk.HOSTILE, Desk.HOSTILE);
        assertThat(visit.all("legend")).contains(Desk.HOSTILE);
        assertThat(visit.all("tooltip"))
                .contains(Desk.HOSTILE + " | " + Desk.HOSTILE + ": -0.5 | stack: 1 | Total: 0.5 | level: 1");
    }

    private static List<String> tables(Chromium.Visit visit) {
        return visit.all("csv").stream()
                .map(text -> URLDecoder.decode(text, StandardCharsets.UTF_8))
                .toList();
    }

    @Test
    void aChartIsSavedAsAPictureAndAsATableInWhichNamesStayText() throws Exception {
        double six = LineChart.seconds(LocalDateTime.of(2020, 1, 31, 18, 0));
        double[] times = {six, six + 900};
        Chromium.Visit visit = open(new Page("", "")
                .colours(List.of("absent", "=cars"))
                .chart(LineChart.overTime("Größe: ../Bl2", "kW")
                        .fromZero()
                        .steps("=cars", times, new double[] {3, -1.5})
                        .limit("Limit", 2.5))
                .details(
                        "More",
                        page -> page.chart(new LineChart("Range", "k", "Regret")
                                .band("a", new double[] {1, 2}, new double[] {0, 1}, new double[] {4, 5})
                                .line("a", new double[] {1}, new double[] {2})))
                .chart(new CategoryChart("Bills", "User", "Cost", List.of("x;=1+1;", "a \"b\", c"))
                        .beside("@home", new double[] {1, Double.NaN})
                        .beside("away", new double[] {2, 3})
                        .limit("Cap", new double[] {4, 4}))
                .chart(new CategoryChart("Stack", "Slot", "Load (kW)", List.of("a"))
                        .base("b", new double[] {0.1})
                        .stack("c", new double[] {0.2}))
                .html());

        assertThat(visit.faults()).isEmpty();
        assertThat(visit.all("file")).startsWith("größe-bl2.png größe-bl2.csv");
        assertThat(visit.all("tooltip")).contains("2020-01-31 18:15 | =cars: -1.5 | Limit: 2.5");
        assertThat(tables(visit))
                .containsExactly(
                        "\ufeffSeries,Time,kW\n'=cars,2020-01-31 18:00,3\n'=cars,2020-01-31 18:15,-1.5\nLimit,,2.5\n",
                        "\ufeffSeries,k,Regret,Low,High\na,1,,0,4\na,2,,1,5\na,1,2,,\n",
                        "\ufeffUser,'@home,away,Cap\n\"x;'=1+1;\",1,2,4\n\"a \"\"b\"\", c\",,3,4\n",
                        "\ufeffSlot,b (kW),c (kW),Total (kW)\na,0.1,0.2,0.3\n");
        BufferedImage picture = ImageIO.read(new ByteArrayInputStream(
                Base64.getDecoder().decode(visit.all("png").get(0))));
        int width = picture.getWidth();
        // The rows of the plot, below the legend: white paper, the page's second colour, and the red of a limit.
        assertThat(IntStream.of(picture.getRGB(0, 200, width, 400, null, 0, width))
                        .distinct())
                .contains(0xffffffff, 0xffd55e00, 0xffb3261e);
        assertThat(width).isGreaterThan(1800);
    }

    @Test
    void oddValuesAreStillDrawn() throws Exception {
        Page page = new Page("Odd values", "");
        for (double[] values : new double[][] {{5}, {0, 0}, {7, 7, 7}, {-3, -1}, {1e-60, 3e-60}, {1e60, 3e60}}) {
            String title = Arrays.toString(values);
            page.chart(new LineChart(title, "x", "y").line("a", values, values))
                    .chart(new LineChart(title, "x", "y").logX().logY().line("a", values, values))
                    .chart(new CategoryChart(title, "x", "y", Collections.nCopies(values.length, "r"))
                            .stack("a", values));
        }

        Chromium.Visit visit = open(page.html());

        assertThat(visit.faults()).isEmpty();
        assertThat(visit.all("chart")).hasSize(18);
    }

    @Test
    void aDenseChartShowsTheHighestOfItsNeighbours() throws Exception {
        List<String> names = IntStream.range(0, 39_000).mapToObj(slot -> "slot").toList();
        double[] values = IntStream.range(0, 39_000)
                .mapToDouble(slot -> slot % 50 == 7 ? 9 : 1)
                .toArray();

        Chromium.Visit visit = open(new Page("", "")
                .chart(new CategoryChart("Year", "", "", names).stack("a", values))
                .html());

        assertThat(visit.faults()).isEmpty();
        assertThat(visit.all("tooltip")).containsOnly("slot | a: 9");
    }

    @Test
    void theProbeSeesABrokenPage() throws Exception {
        String broken =
                everything("plain").html().replace("new uPlot(", "new Missing(").replace("<main>", "<main><img>");

        assertThat(String.join("\n", open(broken).faults()))
                .contains("undrawn chart: plain", "a name became markup", "Missing is not defined");
    }
}
