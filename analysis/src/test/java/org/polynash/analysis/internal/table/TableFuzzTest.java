package org.polynash.analysis.internal.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.polynash.model.InvalidFileException;

/** What the JDK formats must read back, and whatever else comes must give a value or a message. */
class TableFuzzTest {
    private static final List<String> PIECES = List.of(
            "0",
            "1",
            "12",
            "31",
            "99",
            "2024",
            "0014",
            "-",
            "/",
            ".",
            ",",
            ":",
            " ",
            "T",
            "Z",
            "+",
            "e",
            "pm",
            "jan",
            "UTC",
            "'",
            "\u0663",
            "\uFF11",
            "999999999999",
            "\"",
            ";",
            "\n",
            "\t",
            "\0",
            "name",
            "kwh",
            "Total");

    private final Random random = new Random(7);

    private String noise(int most) {
        return random.ints(1 + random.nextInt(most), 0, PIECES.size())
                .mapToObj(PIECES::get)
                .collect(Collectors.joining());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "uuuu-MM-dd'T'HH:mm:ss",
                "d.M.uuuu H:mm:ss",
                "dd/MM/uu HH:mm:ss",
                "M/d/uuuu h:mm:ss a",
                "EEE, d MMM uuuu HH:mm:ss",
                "MMMM d, uuuu hh:mm:ss a"
            })
    void formattedDatesReadBack(String pattern) {
        List<LocalDateTime> moments = random.longs(200, 1_000_000_000L, 4_000_000_000L)
                .mapToObj(second -> LocalDateTime.ofEpochSecond(second, 0, ZoneOffset.UTC))
                .toList();
        String[] cells = moments.stream()
                .map(DateTimeFormatter.ofPattern(pattern, Locale.US)::format)
                .toArray(String[]::new);
        assertThat(Tables.stamps(null, cells)).extracting(Stamp::local).isEqualTo(moments);
    }

    @ParameterizedTest
    @ValueSource(strings = {"en-US", "de-DE", "fr-FR", "de-CH", "sv-SE"})
    void formattedNumbersReadBack(String locale) {
        DecimalFormat format =
                new DecimalFormat("#,##0.###", DecimalFormatSymbols.getInstance(Locale.forLanguageTag(locale)));
        List<Double> values = random.ints(200)
                .mapToObj(n -> (n >> random.nextInt(30)) / 1000.0)
                .toList();
        assertThat(Tables.numbers(';', null, values.stream().map(format::format).toArray(String[]::new)))
                .isEqualTo(values);
    }

    @Test
    void anyCellGivesAValueOrAMessage() {
        int dates = 0;
        int numbers = 0;
        for (int run = 0; run < 1000; run++) {
            String date = mutated("2024-01-31 17:05:00+01:00");
            String number = mutated("1,234.5e2");
            dates += reads(() -> Tables.stamps(null, date));
            numbers += reads(() -> Tables.numbers(';', null, number));
        }
        assertThat(List.of(dates, numbers)).allMatch(read -> read > 30 && read < 970);
    }

    @Test
    void anyBytesGiveATableOrAMessage() {
        int tables = 0;
        for (int run = 0; run < 1000; run++) {
            byte[] bytes = mutated("name;kwh\n" + noise(30)).getBytes(java.nio.charset.StandardCharsets.UTF_8);
            bytes[random.nextInt(bytes.length)] ^= (byte) (random.nextBoolean() ? 0 : random.nextInt());
            tables += reads(() -> Tables.of(bytes, new ArrayList<>()).columns().forEach(Column::holdsNumbers));
        }
        assertThat(tables).isBetween(30, 970);
    }

    private String mutated(String text) {
        int from = random.nextInt(text.length());
        return text.substring(0, from) + noise(2) + text.substring(Math.min(text.length(), from + random.nextInt(4)));
    }

    private static int reads(Runnable reader) {
        try {
            reader.run();
            return 1;
        } catch (InvalidFileException refusal) {
            return 0;
        }
    }
}
