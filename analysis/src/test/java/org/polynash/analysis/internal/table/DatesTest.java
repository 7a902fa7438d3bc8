package org.polynash.analysis.internal.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.LocalDateTime;
import java.time.ZoneOffset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DatesTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "2024-01-31 17:05",
                "2024-01-31T17:05:00.000",
                "0024-01-31 17:05:00",
                "2024/1/31 17:05",
                "31.01.2024 17.05",
                "31.1.24, 17:05",
                "31/01/2024 17:05",
                "1/31/24 5:05 PM",
                "31-Jan-24 17:05",
                "Wed, 31 January 2024 17:05",
                "Jan 31, 2024 at 5:05\u202Fp.m.",
                "20240131T170500",
                "45322.7118055556"
            })
    void everySpellingGivesTheSameMoment(String cell) {
        assertThat(Tables.stamps(null, cell)).containsExactly(new Stamp(LocalDateTime.of(2024, 1, 31, 17, 5), null));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2001-09-09T01:46:40Z",
                "2001-09-09 03:46:40+02:00",
                "2001-09-08 20:46:40 -0500",
                "Sun, 09 Sep 2001 01:46:40 GMT",
                "2001-09-09 07:16:40 UTC+5:30",
                "1000000000",
                "1000000000000"
            })
    void offsetsLeadToTheBillionthSecond(String cell) {
        assertThat(Tables.stamps(null, cell).get(0).secondsOn(ZoneOffset.UTC)).isEqualTo(1_000_000_000L);
    }

    @Test
    void midnightAndNoonHaveTheirOddSpellings() {
        assertThat(Tables.stamps(null, "2024-02-28 24:00", "2024-02-29 12:00 AM", "2024-02-29", "2024-02-29 12 pm"))
                .extracting(stamp -> stamp.local().toString())
                .containsExactly("2024-02-29T00:00", "2024-02-29T00:00", "2024-02-29T00:00", "2024-02-29T12:00");
    }

    @Test
    void oneDateSettlesTheOrderOfAll() {
        assertThat(Tables.stamps(null, "01/02/2024", "13/02/2024").get(0).local())
                .hasToString("2024-02-01T00:00");
        assertThat(Tables.stamps(null, "01/02/2024", "01/13/2024").get(0).local())
                .hasToString("2024-01-02T00:00");
    }

    @Test
    void anOrderThatNothingSettlesNeedsTheFlag() {
        assertThatThrownBy(() -> Tables.stamps(null, "02/02/2024", "01/02/2024"))
                .hasMessageContainingAll("t.csv:3", "--date-order dmy or --date-order mdy");
        assertThatThrownBy(() -> Tables.stamps(null, "24-01-31")).hasMessageContaining("--date-order ymd");
        assertThat(Tables.stamps(DateOrder.MDY, "01/02/2024").get(0).local()).hasToString("2024-01-02T00:00");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"2023-02-29 10:00", "2024-01-31 25:00", "2024-01-31 13:00 pm", "2024-01-31 10:00+19:00", "soon"})
    void whatNoCalendarHasIsRefused(String cell) {
        assertThatThrownBy(() -> Tables.stamps(null, "2024-01-01 10:00", cell))
                .hasMessageContainingAll("t.csv:3", "is not a date");
    }
}
