package org.polynash.analysis.internal.table;

import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;

/**
 * Which character separates a table's cells, and on which line its header stands. Every separator is tried on the
 * first rows. The header is the row with the most names that the reader knows, and then with the most names at all.
 */
record HeaderGuess(char separator, int headerLine, int known, int names, int rowsAsWide) {
    static final int SAMPLE_ROWS = 100;
    private static final String SEPARATORS = "\t;|,";
    private static final int SAMPLE_LENGTH = 500_000;
    private static final Comparator<HeaderGuess> FIT = Comparator.comparingInt(HeaderGuess::known)
            .thenComparingInt(HeaderGuess::names)
            .thenComparingInt(HeaderGuess::rowsAsWide);
    private static final Pattern UNIT = Pattern.compile(
            "(?i)[(\\[].*[)\\]]|(?:.{0,4}/)?(?:[kmg]?wh?|mvar)(?:\\^?2h?)?|.{1,4}/h|[-%$\u20AC\u00A3#hsm]|hours?|min|km|kg|eur|usd|utc|gmt|ces?t|cet/cest|[dmyhs]++(?:[-/.: ][dmyhs]++)++");

    static Optional<HeaderGuess> of(String text, Predicate<String> knownName) {
        String sample = text.substring(0, Math.min(text.length(), SAMPLE_LENGTH));
        return best(SEPARATORS.chars().boxed().flatMap(separator -> {
            List<Row> rows = new ArrayList<>();
            scan(sample, (char) separator.intValue(), SAMPLE_ROWS, rows::add);
            return of(rows, (char) separator.intValue(), knownName).stream();
        }));
    }

    /** A first line that is one known name, so that the reader can say which column it misses. */
    static Optional<HeaderGuess> ofOneColumn(String text, Predicate<String> knownName) {
        return text.lines()
                .findFirst()
                .filter(line -> line.matches("\\w+") && knownName.test(Cells.key(line)))
                .map(line -> new HeaderGuess(',', 1, 1, 1, 1));
    }

    /** The layout of rows that are already split into cells. */
    static Optional<HeaderGuess> of(List<Row> rows, char separator, Predicate<String> knownName) {
        return best(rows.stream().flatMap(row -> Stream.ofNullable(withHeader(separator, row, rows, knownName))));
    }

    /** Of those that fit equally well, the first. */
    private static Optional<HeaderGuess> best(Stream<HeaderGuess> layouts) {
        return layouts.reduce((first, later) -> FIT.compare(later, first) > 0 ? later : first);
    }

    private static @Nullable HeaderGuess withHeader(
            char separator, Row row, List<Row> rows, Predicate<String> knownName) {
        List<String> names = row.filled().stream().distinct().toList();
        long values = names.stream().filter(Cells::isValue).count();
        if (names.size() < 2 || 2 * values > names.size()) {
            return null;
        }
        int known = (int) names.stream().map(Cells::key).filter(knownName).count();
        if ((values > 0 && known < 3) || (isUnits(row) && !row.equals(rows.get(0)))) {
            return null;
        }
        long asWide = rows.stream()
                .filter(other -> other.cells().size() == row.cells().size())
                .count();
        return new HeaderGuess(separator, row.line(), known, names.size(), (int) asWide);
    }

    /** Whether a row holds nothing but units, as some exports put under the header. */
    static boolean isUnits(Row row) {
        return row.filled().stream().allMatch(cell -> UNIT.matcher(cell).matches());
    }

    /**
     * Hands over the rows that are not blank.
     *
     * @return the line of a row whose quotes never close, where the scan ended
     */
    static OptionalInt scan(String text, char separator, int most, Consumer<Row> rows) {
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(separator)
                .setIgnoreEmptyLines(false)
                .setIgnoreSurroundingSpaces(true)
                .setTrailingData(true)
                .get();
        int line = 1;
        try (CSVParser parser = format.parse(new StringReader(text))) {
            int count = 0;
            for (CSVRecord record : parser) {
                if (record.stream().anyMatch(cell -> !Cells.plain(cell).isEmpty())) {
                    rows.accept(new Row(line, Arrays.asList(record.values())));
                    if (++count >= most) {
                        break;
                    }
                }
                line = (int) parser.getCurrentLineNumber() + 1;
            }
            return OptionalInt.empty();
        } catch (IOException | UncheckedIOException openQuote) {
            return OptionalInt.of(line);
        }
    }
}
