package org.polynash.analysis.internal.text;

import static java.math.BigInteger.ONE;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.model.InvalidGameException;
import org.polynash.model.PacketRule;
import org.polynash.model.Problem;
import org.polynash.model.internal.document.Node;
import org.polynash.model.internal.file.ProblemReader;
import org.polynash.model.internal.lattice.Lattice;
import org.polynash.model.internal.number.Numbers;
import org.polynash.plugin.Polynash;

/** Reads the settings of a search, as options and config files give them. A fault is an {@link InvalidGameException}. */
public final class Settings {
    private static final Pattern PART =
            Pattern.compile("\\s*+(\\d{1,12}+(?:\\.\\d{1,9}+)?|\\.\\d{1,9}+)\\s*+(ms|s|min|m|h|d|$)");
    private static final Map<String, Long> MILLISECONDS =
            Map.of("ms", 1L, "s", 1000L, "", 1000L, "m", 60_000L, "min", 60_000L, "h", 3_600_000L, "d", 86_400_000L);
    private static final Duration LONGEST = Duration.ofDays(3650);

    private Settings() {}

    /** A time such as {@code 500ms}, {@code 1.5h} or {@code 2m30s}; a bare number is seconds. */
    public static Duration duration(String text) {
        String plain = text.strip().toLowerCase(Locale.ROOT);
        Matcher part = PART.matcher(plain);
        BigDecimal milliseconds = BigDecimal.ZERO;
        int end = 0;
        while (part.region(end, plain.length()).lookingAt()
                && (end == 0 || !part.group(2).isEmpty())) {
            milliseconds = milliseconds.add(new BigDecimal(part.group(1))
                    .multiply(BigDecimal.valueOf(MILLISECONDS.getOrDefault(part.group(2), 0L))));
            end = part.end();
        }
        if (end == 0 || end < plain.length()) {
            throw new InvalidGameException(
                    Numbers.quote(text) + " is not a time. Maybe write it like 500ms, 30s, 5m or 1h.");
        }
        if (milliseconds.compareTo(BigDecimal.valueOf(LONGEST.toMillis())) > 0) {
            throw new InvalidGameException(
                    Numbers.quote(text) + " is past the limit of " + LONGEST.toDays() + " days.");
        }
        return Duration.ofMillis(milliseconds.setScale(0, RoundingMode.CEILING).longValueExact());
    }

    /** An epsilon within the limits of {@link PacketRule}. */
    public static BigFraction epsilon(String text) {
        return PacketRule.paper(Numbers.parse(text)).epsilon();
    }

    /** The rule {@code paper}, {@code auto}, {@code exact} or a number, at the default epsilon. */
    public static PacketRule packetRule(String text) {
        String word = text.strip().toLowerCase(Locale.ROOT);
        if (word.equals("paper")) {
            return PacketRule.paper();
        }
        if (word.equals("auto")) {
            return PacketRule.auto(PacketRule.paper().epsilon());
        }
        if (word.equals("exact")) {
            return PacketRule.exact();
        }
        if (word.chars().noneMatch(Character::isDigit)) {
            throw new InvalidGameException(Numbers.quote(text) + " is not paper, auto, exact or a number.");
        }
        return PacketRule.given(Numbers.parse(text, Numbers.MAX_PACKET_DIGITS));
    }

    /** A whole number that is not negative, such as {@code 5000} or {@code 1e6}. */
    public static long count(String text) {
        BigFraction value = Numbers.parse(text);
        if (!value.getDenominator().equals(ONE)
                || Numbers.signum(value) < 0
                || value.getNumerator().bitLength() > 62) {
            throw new InvalidGameException(Numbers.quote(text) + " is not a whole number from 0 to 4e18.");
        }
        return value.getNumerator().longValueExact();
    }

    /** With the solver that a {@link SolverName} stands for. */
    public static Polynash withSolver(Polynash polynash, String solver) {
        return SolverName.parse(solver).applyTo(polynash);
    }

    /** Refuses a game that the packet rule does not fit, while the lines of its file are still at hand. */
    public static void requireFit(PacketRule rule, Problem problem, Node document) {
        try {
            Lattice.requireFit(problem, rule.packetSize(problem));
        } catch (InvalidGameException fault) {
            throw ProblemReader.locate(fault, document);
        }
    }
}
