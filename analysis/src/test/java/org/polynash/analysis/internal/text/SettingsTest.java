package org.polynash.analysis.internal.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.polynash.model.InvalidGameException;

class SettingsTest {
    @ParameterizedTest
    @CsvSource({
        "30, 30000",
        "30s, 30000",
        "500ms, 500",
        "1.5h, 5400000",
        "2m30s, 150000",
        "2 MIN, 120000",
        ".0001s, 1",
        "0, 0"
    })
    void timesReadAsPeopleWriteThem(String text, long milliseconds) {
        assertThat(Settings.duration(text)).isEqualTo(Duration.ofMillis(milliseconds));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "s", "-1s", "2m30", "1e3", "5 weeks", "999999999999d", "99999999999999999999"})
    void anythingElseIsNoTime(String text) {
        assertThatThrownBy(() -> Settings.duration(text)).isInstanceOf(InvalidGameException.class);
    }

    @Test
    void aCountIsWhole() {
        assertThat(Settings.count("1e6")).isEqualTo(1_000_000);
        for (String text : List.of("1.5", "-1", "1e19")) {
            assertThatThrownBy(() -> Settings.count(text)).isInstanceOf(InvalidGameException.class);
        }
    }
}
