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
    private static final CSVFormat FORMAT =
            CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get();

    /** Apostrophes of the text's own count as part of the lead-in, so that the guard can always be undone. */
    private static final Pattern FORMULA = Pattern.compile("['\\s]*+[=+\\-@\uFF1D\uFF0B\uFF0D\uFF20]|'*+[\\t\\r\\n]");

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
            FORMAT.printRecord(out, cells.stream().map(CsvWriter::cell).toArray());
            return this;
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** The text that a cell stands for, if this class wrote it. */
    public static String original(String cell) {
        return cell.startsWith("'") && FORMULA.matcher(cell.substring(1)).lookingAt() ? cell.substring(1) : cell;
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
        return !(value instanceof Number) && FORMULA.matcher(text).lookingAt() ? "'" + text : text;
    }

    /** Whole numbers lose their ".0", and a value that is not finite is an empty cell. */
    private static String number(double value) {
        if (!Double.isFinite(value)) {
            return "";
        }
        BigDecimal digits = BigDecimal.valueOf(value).stripTrailingZeros();
        return digits.scale() < 0 && Math.abs(value) < 1e15 ? digits.toPlainString() : digits.toString();
    }
}
