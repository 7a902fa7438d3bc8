package org.polynash.analysis.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringWriter;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.Test;

class DataTableTest {
    private record Van(String id, double load, long trips) {}

    private static DataTable<Van> vans() {
        return DataTable.of(List.of(new Van("=<b>", 1234.56789, 2000), new Van("東\n", Double.NaN, 3)))
                .text("van", Van::id)
                .number("load", Van::load)
                .value("remark", van -> null)
                .count("trips", Van::trips);
    }

    private static DataTable<Integer> upTo(int last) {
        return DataTable.of(IntStream.rangeClosed(1, last).boxed().toList()).count("n", n -> n);
    }

    @Test
    void textIsRoundedAlignedAndPrintableWithoutItsEmptyColumns() {
        assertThat(TextRenderer.render(vans()).lines())
                .containsExactly("van           load  trips", "=<b>      1,234.57  2,000", "東\\u000a         –      3");
    }

    @Test
    void htmlKeepsMarkupAsText() {
        assertThat(Jsoup.parse(HtmlRenderer.render(vans())).select("th, td").eachText())
                .containsExactly("van", "load", "trips", "=<b>", "1,234.57", "2,000", "東", "–", "3");
    }

    @Test
    void csvHasEveryColumnAndEveryDigitAndNoFormula() {
        StringBuilder csv = new StringBuilder();

        CsvRenderer.render(vans(), csv);

        assertThat(csv).hasToString("van,load,remark,trips\n'=<b>,1234.56789,,2000\n\"東\n\",,,3\n");
    }

    @Test
    void streamedRowsAreWrittenAsTheyCome() {
        StringBuilder csv = new StringBuilder();
        Consumer<Van> rows = CsvRenderer.open(DataTable.<Van>streamed().text("van", Van::id), csv);
        assertThat(csv).hasToString("van\n");

        rows.accept(new Van("a", 0, 0));

        assertThat(csv).hasToString("van\na\n");
    }

    @Test
    void jsonKeepsFractionsExactAndLeavesOutWhatIsMissing() throws IOException {
        StringWriter json = new StringWriter();

        JsonRenderer.render(
                upTo(1).value("third", n -> new BigFraction(n, 3))
                        .value("none", n -> null)
                        .value("met", n -> true),
                json);

        assertThat(json.toString()).isEqualToIgnoringWhitespace("[{\"n\": 1, \"third\": \"1/3\", \"met\": true}]");
    }

    @Test
    void aRankedTableKeepsItsOrderUntilItIsCutToItsHighestRows() {
        assertThat(TextRenderer.render(upTo(30).rankedBy("n", n -> n)))
                .startsWith(" n\n 1\n")
                .endsWith("30\n");
        assertThat(TextRenderer.render(upTo(31).rankedBy("n", n -> n)))
                .startsWith(" n\n31\n")
                .endsWith("22\n... and 21 more, of no higher n\n");
        assertThat(Jsoup.parse(HtmlRenderer.render(upTo(101).rankedBy("n", n -> n)))
                        .text())
                .startsWith("n 101 100 ")
                .contains(" 3 2 The 100 with the highest n, of 101.");
    }

    @Test
    void readersSeeNothingOfATableWithoutRows() {
        assertThat(TextRenderer.render(upTo(0)) + HtmlRenderer.render(upTo(0))).isEmpty();
    }
}
