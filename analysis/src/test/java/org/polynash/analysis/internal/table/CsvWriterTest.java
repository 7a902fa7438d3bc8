package org.polynash.analysis.internal.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import org.apache.commons.math3.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CsvWriterTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '#',
            quoteCharacter = '"',
            value = {"x;=1+1;#x;'=1+1;", "x;'=1#x;''=1", "x;y#x;y"})
    void aFormulaAfterAnotherSeparatorIsGuardedToo(String text, String written) {
        StringBuilder out = new StringBuilder();
        new CsvWriter(out, text);
        assertThat(out).hasToString(written + "\n");
        assertThat(CsvWriter.original(written)).isEqualTo(text);
    }

    @Test
    void numbersStayNumbersAndTextIsQuotedWhereItMustBe() {
        StringBuilder out = new StringBuilder();
        new CsvWriter(out, "a", "b", "c")
                .row("x,y", -2.5, 1200.0)
                .row("say \"hi\"", null, new BigFraction(-1, 4))
                .row("z", Double.NaN, BigInteger.TEN.pow(20));
        assertThat(out).hasToString("a,b,c\n\"x,y\",-2.5,1200\n\"say \"\"hi\"\"\",,-0.25\nz,,100000000000000000000\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"=1+1", "+A1", "-2+3", "@SUM(A1)", "\tx", " =1", "'=1", "''-x"})
    void textThatLooksLikeAFormulaIsGuardedAndReadsBack(String text) {
        StringBuilder out = new StringBuilder();
        new CsvWriter(out, "id").row(text);
        assertThat(out).hasToString("id\n'" + text + "\n");
        assertThat(CsvWriter.original("'" + text)).isEqualTo(text);
    }

    @Test
    void otherApostrophesAreLeftAlone() {
        assertThat(CsvWriter.original("'s-Hertogenbosch")).isEqualTo("'s-Hertogenbosch");
    }
}
