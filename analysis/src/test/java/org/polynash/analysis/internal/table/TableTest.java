package org.polynash.analysis.internal.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.polynash.model.InvalidFileException;

class TableTest {
    private static List<String> content(Table table) {
        Column name = Field.of("name", "--name").named(table, "name");
        NumberColumn energy = NumberColumn.of(Field.of("energy", "--energy").named(table, "kwh"), "energy", null);
        return table.rows().stream()
                .map(row -> name.raw(row) + "=" + energy.amount(row))
                .toList();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "name,kwh\nZoë,1.5\nb,2\n",
                "\uFEFFname,kwh\r\nZoë,1.5\r\nb,2",
                "name,kwh\rZoë,1.5\rb,2\r",
                "sep=;\nname;kwh\nZoë;1,5\nb;2\n;\n;\n",
                "name\tkwh\nZoë\t1,5\n   \nb\t2\n",
                "kWh|NAME\n1.5|Zoë\n2|b\n",
                "Report for A, B, C, D\nExported by,admin\n\nname,kwh\nZoë,1.5\n\nb,2\n",
                "\"name\", \"kwh\",\n\"Zoë\", \"1,5\",\n\"b\", \"2\",\n",
                "name,kwh\n-,(kWh)\nZoë,1.5 kWh\nb,2\nTotal,3.5\n",
                "```csv\nname,kwh\nZoë,1.5\nname,kwh\nb,2\n```\n"
            })
    void everySavingOfATableReadsTheSame(String text) {
        assertThat(content(Tables.of(text))).containsExactly("Zoë=1.5", "b=2");
    }

    @ParameterizedTest
    @ValueSource(strings = {"windows-1252", "UTF-16", "x-UTF-16LE-BOM", "X-UTF-32BE-BOM", "X-UTF-32LE-BOM"})
    void soDoesEveryEncoding(String encoding) {
        byte[] bytes = "name;kwh\nZoë €;1,5\n".getBytes(Charset.forName(encoding));
        assertThat(content(Tables.of(bytes, new ArrayList<>()))).containsExactly("Zoë €=1.5");
    }

    @ParameterizedTest
    @CsvSource({
        "El K Wh,kwh",
        "Energy (kW·h),kwh",
        "KWHTOTAL,kwh",
        "SumWh,wh",
        "loadMWh,mwh",
        "demand (MW),mw",
        "loadKw,kw",
        "power_W,w",
        "growth,"
    })
    void aUnitIsReadFromTheName(String name, String unit) {
        assertThat(Tables.of("name," + name + "\na,1").columns().get(1).unit()).isEqualTo(Optional.ofNullable(unit));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-16LE", "UTF-16BE", "UTF-32LE", "windows-1250"})
    void anEncodingThatCannotBeDetectedIsNamed(String name) {
        Charset encoding = Charset.forName(name);
        assertThat(content(read("name;kwh\nŁódź €;1,5\n".getBytes(encoding), encoding)))
                .containsExactly("Łódź €=1.5");
    }

    @Test
    void aGuessedEncodingIsNotedAndAWrongOneIsRefused() {
        byte[] bytes = "name,kwh\ncafe,1\nZoë,2\n".getBytes(Charset.forName("windows-1252"));
        List<String> notes = new ArrayList<>();
        Tables.of(bytes, notes);
        assertThat(notes).singleElement().asString().contains("read as windows-1252", "--encoding");
        assertThatThrownBy(() -> read(bytes, UTF_8)).hasMessageContainingAll("t.csv:3:", "not UTF-8", "--encoding");
    }

    private static Table read(byte[] bytes, Charset encoding) {
        return Source.of("t.csv", () -> new ByteArrayInputStream(bytes))
                .withEncoding(encoding)
                .read(Set.of("name", "kwh")::contains, note -> {});
    }

    @Test
    void currencySignsAreNoPartOfANumber() {
        assertThat(Tables.numbers(';', null, "$1.5", "2.5 €")).containsExactly(1.5, 2.5);
    }

    @Test
    void whatIsSetAsideIsNoted() {
        List<String> notes = new ArrayList<>();
        Tables.of("Title\nname,kwh\n-,kWh\na,1\nb,2\nSum,3\n".getBytes(UTF_8), notes);
        assertThat(notes)
                .containsExactly(
                        "t.csv: the header is on line 2; skipped what stands above it",
                        "t.csv: line 3 gives units",
                        "t.csv: skipped the totals on line 6");
    }

    @Test
    void aRowCalledTotalStaysUnlessItIsOne() {
        assertThat(content(Tables.of("name,kwh\na,1\nb,2\nTotal,7\n"))).endsWith("Total=7");
    }

    @Test
    void linesCountBlankRowsAndBreaksInsideQuotes() {
        assertThat(Tables.of("name,kwh\r\n\r\n\"a\r\nb\",1\r\nc,2").rows())
                .extracting(Row::line)
                .containsExactly(3, 5);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "\\n|t.csv: the file is empty",
                "1,2\\n3,4|t.csv: no header",
                "name,kwh\\na,1\\n\"b,2\\nc,3|t.csv:3: a quote opens",
                "name,kwh\\na,1\\nb,2,5|t.csv:3: the row has 3 cells, but the header has 2",
                "name,kwh\\na,NA|t.csv:2: the energy is missing",
                "name,kwh\\na,#DIV/0!|t.csv:2: \"#DIV/0!\" in column \"kwh\" is not a number",
                "name,kwh\\na,1e999999999|is not a number",
                "name,kwh\\na,1e999|past the limit of 40 digits",
                "name,kwh,kwh\\na,1,2|could be in any of the columns"
            })
    void aFaultNamesItsPlaceAndCause(String text, String message) {
        assertThatThrownBy(() -> content(Tables.of(text.replace("\\n", "\n"))))
                .isInstanceOf(InvalidFileException.class)
                .hasMessageContaining(message);
    }

    @Test
    void workbooksAndInputPastTheLimitsAreRefused() {
        assertThatThrownBy(() -> Tables.of("PK\3\4rest")).hasMessageContaining("save it as CSV");
        assertThatThrownBy(() -> Tables.of("name,kwh\n" + "x".repeat(100_001)))
                .hasMessageContaining(":2: the line is past");
        assertThatThrownBy(() -> Tables.of("name,kwh\na" + ",".repeat(1000))).hasMessageContaining("1000 columns");
    }

    @Test
    void theNumbersAroundSettleWhatAMarkMeans() {
        assertThat(Tables.numbers(';', null, "1,234", "0,5")).containsExactly(1.234, 0.5);
        assertThat(Tables.numbers(';', null, "1,234", "2,000.5")).containsExactly(1234.0, 2000.5);
        assertThat(Tables.numbers(';', null, "1.234", "1\u00A0234,5", "1'000")).containsExactly(1234.0, 1234.5, 1000.0);
        assertThat(Tables.numbers(',', null, "1.234", "\u22122E-1", "\uFF17")).containsExactly(1.234, -0.2, 7.0);
    }

    @Test
    void aMarkThatNothingSettlesNeedsTheFlag() {
        assertThatThrownBy(() -> Tables.numbers(';', null, "7", "1,234"))
                .hasMessageContainingAll("t.csv:3", "--decimal");
        assertThat(Tables.numbers(';', DecimalMark.POINT, "1,234")).containsExactly(1234.0);
        assertThat(Tables.numbers(';', DecimalMark.COMMA, "1,234")).containsExactly(1.234);
    }
}
