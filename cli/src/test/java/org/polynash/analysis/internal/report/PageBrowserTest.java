package org.polynash.analysis.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("browser")
class PageBrowserTest {
    @TempDir
    Path folder;

    private Chromium.Visit open(String html) throws Exception {
        return Chromium.open(Files.writeString(folder.resolve("page.html"), html), folder);
    }

    @Test
    void namesStayTextInLegendsAndTooltips() throws Exception {
        Chromium.Visit visit = open(PageTest.everything(PageTest.HOSTILE).html());

        assertThat(visit.faults()).isEmpty();
        assertThat(visit.all("zoomed")).containsExactly(PageTest.HOSTILE, PageTest.HOSTILE);
        assertThat(visit.all("legend")).contains(PageTest.HOSTILE);
        assertThat(visit.all("tooltip"))
                .contains(PageTest.HOSTILE + " | " + PageTest.HOSTILE + ": -0.5 | stack: 1 | Total: 0.5 | level: 1");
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
        String broken = PageTest.everything("plain")
                .html()
                .replace("new uPlot(", "new Missing(")
                .replace("<main>", "<main><img>");

        assertThat(String.join("\n", open(broken).faults()))
                .contains("undrawn chart: plain", "a name became markup", "Missing is not defined");
    }
}
