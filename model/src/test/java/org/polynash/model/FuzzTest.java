package org.polynash.model;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.math3.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.polynash.model.internal.number.Numbers;

/** Damaged input gives a value or the parser's own exception, and never any other. Set -Dfuzz.rounds for a long run. */
class FuzzTest {
    private static final int ROUNDS = Integer.getInteger("fuzz.rounds", 500);
    private static final Pattern WORD = Pattern.compile("[\\w./]+|\\[[^\\[\\]]*]|\\{[^{}]*}");
    private static final List<String> WORDS = List.of(
            "0",
            "-1",
            "1",
            "0.5",
            "7",
            "33",
            "1/0",
            "1e100",
            "-1e100",
            "1e-100",
            "1e999999999",
            "99999999999999999999",
            "x",
            "-x",
            "x^32",
            "x^1000000",
            "NaN",
            "null",
            "[]",
            "{}",
            "[[]]",
            "[a, a]",
            "\"\"",
            "a",
            "s",
            "id",
            "type",
            "${a}",
            "*three",
            "&three",
            "<<",
            "!!binary");
    private static final String SYMBOLS = "{}[]:,\"'#&*!|>%?-+^/()$\\.ex019 \t\r\n\0\u00e9\u00ff";

    /** One to three changes: mostly a value for another, which reaches the model, and else a byte, which hits syntax. */
    private static String damage(String text, Random random) {
        for (int changes = 1 + random.nextInt(3); changes > 0 && !text.isEmpty(); changes--) {
            int at = random.nextInt(text.length());
            Matcher word = WORD.matcher(text);
            String symbol = String.valueOf(SYMBOLS.charAt(random.nextInt(SYMBOLS.length())));
            text = switch (random.nextInt(12)) {
                case 0 -> text.substring(0, at) + symbol + text.substring(at);
                case 1 -> text.substring(0, at) + symbol + text.substring(at + 1);
                case 2 -> text.substring(0, at) + text.substring(Math.min(text.length(), at + 1 + random.nextInt(40)));
                default ->
                    word.find(at)
                            ? text.substring(0, word.start())
                                    + WORDS.get(random.nextInt(WORDS.size()))
                                    + text.substring(word.end())
                            : text.substring(0, at);
            };
        }
        return text;
    }

    private static void fuzz(String sample, Class<? extends RuntimeException> refusal, Consumer<String> parser) {
        Random random = new Random(sample.hashCode());
        int accepted = 0;
        for (int round = 0; round < ROUNDS; round++) {
            String input = damage(sample, random);
            try {
                parser.accept(input);
                accepted++;
            } catch (RuntimeException fault) {
                if (!refusal.isInstance(fault) || !fault.getMessage().endsWith(".")) {
                    throw new AssertionError("on this input:\n" + input, fault);
                }
            }
        }
        assertThat(accepted).as("inputs accepted").isBetween(1, ROUNDS - 1);
    }

    private static InputStream bytes(String text) {
        return new ByteArrayInputStream(text.getBytes(ISO_8859_1));
    }

    @Test
    void games() {
        fuzz(SampleFiles.GAME, InvalidFileException.class, text -> GameFiles.read(bytes(text), "game.yaml", Map.of()));
    }

    @Test
    void oligopolies() {
        for (String name : List.of("game.json", "-")) {
            fuzz(
                    SampleFiles.OLIGOPOLY,
                    InvalidFileException.class,
                    text -> GameFiles.read(bytes(text), name, Map.of()));
        }
    }

    @Test
    void results() {
        Problem problem = SampleFiles.problem(SampleFiles.OLIGOPOLY);
        fuzz(SampleFiles.RESULT, InvalidFileException.class, text -> ResultFiles.read(bytes(text), "-", problem));
    }

    @Test
    void numbers() {
        fuzz("-12.5e-3 / 7", InvalidGameException.class, text -> {
            BigFraction value = Numbers.parse(text);
            assertThat(Numbers.parse(Numbers.text(value), Numbers.MAX_PACKET_DIGITS))
                    .isEqualTo(value);
        });
    }

    @Test
    void polynomials() {
        fuzz("1 + 2/3x - (0.5x + 2e-1)^3 * 4", InvalidGameException.class, Cost::parse);
    }
}
