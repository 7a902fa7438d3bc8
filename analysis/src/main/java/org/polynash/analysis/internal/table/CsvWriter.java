package org.polynash.analysis.internal.table;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.polynash.model.internal.number.Numbers;

/**
 * Writes CSV that a spreadsheet opens safely: text that it would take for a formula gets a leading apostrophe, which
 * {@link #original} removes again. The caller flushes and closes the output.
 */
public final class CsvWriter {
    private static final CSVFormat FORMAT = CSVFormat.DEFAULT;

    /** Apostrophes of the text's own count as part of the lead-in, so that the guard can always be undone. */
    private static final String LEAD_IN = "['\"\\s]*+[=+\\-@\uFF1D\uFF0B\uFF0D\uFF20]";

    /** Where a cell may start: a spreadsheet that splits on semicolons or tabs sees cells inside ours. */
    private static final String PLACE = "(?<![^;\\t\\r\\n])";

    private static final Pattern FORMULA = Pattern.compile(PLACE + "(?=" + LEAD_IN + ")|^(?='*+[\\t\\r\\n])");
    private static final Pattern GUARD = Pattern.compile(PLACE + "'(?=" + LEAD_IN + ")|^'(?='*+[\\t\\r\\n])");

    private final Appendable out;

    /** Starts a table with its header. */
    public CsvWriter(Appendable out, String... header) {
        this(out, List.of(header));
    }

    public CsvWriter(Appendable out, List<String> header) {
        this.out = out;
        row(header);
    }

    /** Writes a row. A {@link Number} stays a number, {@code null} is an empty cell, and all else is text. */
    public CsvWriter row(@Nullable Object... cells) {
        return row(Arrays.asList(cells));
    }

    public CsvWriter row(List<?> cells) {
        try {
            // The library appends bit by bit, and a writer locks for each bit.
            StringBuilder line = new StringBuilder();
            for (int i = 0; i < cells.size(); i++) {
                FORMAT.print(cell(cells.get(i)), line, i == 0);
            }
            out.append(line.append('\n'));
            return this;
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** The text that a cell stands for, if this class wrote it. */
    public static String original(String cell) {
        return cell.indexOf('\'') < 0 ? cell : GUARD.matcher(cell).replaceAll("");
    }

    private static String cell(@Nullable Object value) {
        if (value instanceof BigFraction fraction) {
            // A spreadsheet reads 1/3 as a date.
            return number(Numbers.toDouble(fraction));
        }
        if (value instanceof Double number) {
            return number(number);
        }
        String text = value == null ? "" : value.toString();
        return value instanceof Number || isHarmless(text)
                ? text
                : FORMULA.matcher(text).replaceAll("'");
    }

    /** Spares most cells of a long table the search for formulas. */
    private static boolean isHarmless(String text) {
        return text.isEmpty()
                || (Character.isLetterOrDigit(text.charAt(0))
                        && text.indexOf(';') < 0
                        && text.indexOf('\t') < 0
                        && text.indexOf('\n') < 0
                        && text.indexOf('\r') < 0);
    }

    /** Whole numbers lose their ".0", and a value that is not finite is an empty cell. */
    private static String number(double value) {
        if (!Double.isFinite(value)) {
            return "";
        }
        if (value == (int) value) {
            return Integer.toString((int) value);
        }
        BigDecimal digits = BigDecimal.valueOf(value).stripTrailingZeros();
        return digits.scale() < 0 && Math.abs(value) < 1e15 ? digits.toPlainString() : digits.toString();
    }
}
