package org.polynash.analysis.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FiguresTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0 | 0
            -0.0 | 0
            1234.5678 | 1,234.57
            -0.00012345678 | -0.000123457
            0.000012 | 1.2e-5
            123456789.6 | 123,456,790
            1e12 | 1e12
            -2.5e300 | -2.5e300
            NaN | –
            """)
    void aFigureHasSixDigits(double value, String text) {
        assertThat(Figures.of(value)).isEqualTo(text);
    }

    @Test
    void aFractionIsShownOnlyIfItIsShortAndNoDecimalIs() {
        assertThat(DoubleStream.of(2 / 3.0, -1234 / 7.0, 2.5, 3, 0, 0.666667, 1 / 30_011.0, Math.PI)
                        .mapToObj(Figures::fraction))
                .containsExactly("2/3", "-1234/7", "2.5", "3", "0", "0.666667", "3.33211e-5", "3.14159");
    }

    @Test
    void aBoundIsRoundedUp() {
        assertThat(Figures.bound(new BigDecimal("1.2301e-9"))).isEqualTo("1.24e-9");
    }

    @Test
    void theLocaleChangesNothing() {
        Locale before = Locale.getDefault();
        try {
            Locale.setDefault(Locale.GERMANY);
            assertThat(List.of(Figures.of(1234.5), Figures.count(3340, "player"), Figures.percent(1 / 27.0)))
                    .containsExactly("1,234.5", "3,340 players", "3.7%");
        } finally {
            Locale.setDefault(before);
        }
    }

    @Test
    void clippingKeepsCharactersWhole() {
        assertThat(Figures.clip("🚗🚗🚗🚗", 3)).isEqualTo("🚗🚗…");
        assertThat(Figures.clip("🚗🚗🚗", 3)).isEqualTo("🚗🚗🚗");
    }
}
