package org.polynash.analysis.internal.table;

import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.polynash.analysis.internal.report.Figures;
import org.polynash.model.InvalidFileException;

/** A table from CSV or from a workbook, without the title, blank rows and units around its data. Whatever it sets aside, it notes. */
public final class Table {
    /** What a note starts with if the result may mislead. */
    public static final String WARNING = "warning: ";

    static final int MAX_ROWS = 2_000_000;
    static final int MAX_COLUMNS = 1000;
    private static final Pattern TOTAL =
            Pattern.compile("(?i)(?:grand )?totals?:?|sum:?|summe:?|gesamt:?|totalt:?|totaal:?");

    private static final Pattern FOOTNOTE =
            Pattern.compile("(?isU)(?:[*#\u2020]|notes?:|sources?:).*|(?:\\S++ ){3}.*\\p{L}{3}.*");

    private final String file;
    private final Consumer<String> notes;
    private final List<Row> rows = new ArrayList<>();
    private final List<Column> columns = new ArrayList<>();
    private final HeaderGuess layout;
    private final boolean workbook;
    private final BitSet used = new BitSet();
    private String title = "";
    private @Nullable List<Column> timeColumns;

    Table(String file, InputStream bytes, @Nullable Charset encoding, SheetChoice sheet, Consumer<String> notes)
            throws IOException {
        this.file = file;
        this.notes = notes;
        // Not a BufferedInputStream, which asks a pipe how much is available and fails on its answer.
        PushbackInputStream in = new PushbackInputStream(bytes, Workbook.SIGNATURE_LENGTH);
        workbook = Workbook.isNext(in);
        if (workbook) {
            Workbook.read(file, in, sheet, this::add, this::note);
            layout = HeaderGuess.of(
                            rows.subList(0, Math.min(rows.size(), HeaderGuess.SAMPLE_ROWS)), ',', sheet.knownName())
                    .orElseThrow(() -> noHeader(""));
        } else {
            String text = TableText.read(file, in, encoding, this::note);
            if (text.isBlank()) {
                throw fault(0, "the file is empty.");
            }
            layout = HeaderGuess.of(text, sheet.knownName())
                    .or(() -> HeaderGuess.ofOneColumn(text, sheet.knownName()))
                    .orElseThrow(() -> noHeader(", with commas, semicolons or tabs between them"));
            HeaderGuess.scan(text, layout.separator(), Integer.MAX_VALUE, this::add)
                    .ifPresent(line -> {
                        throw fault(line, "a quote opens in this row and never closes. Maybe the file was cut short.");
                    });
        }
        takeHeader();
        rows.forEach(this::requireOneRow);
    }

    private Table(Table whole, Predicate<Row> kept, Consumer<String> notes) {
        file = whole.file;
        this.notes = notes;
        layout = whole.layout;
        workbook = whole.workbook;
        title = whole.title;
        used.or(whole.used);
        whole.rows.stream().filter(kept).forEach(rows::add);
        whole.columns.forEach(column -> columns.add(column.in(this)));
    }

    /** The table with only some of its rows. */
    public Table only(Predicate<Row> kept, Consumer<String> notes) {
        return new Table(this, kept, notes);
    }

    /** Two stray quotes, such as ditto marks, make one cell of all the rows between them. */
    private void requireOneRow(Row row) {
        for (int index = 0; index < row.cells().size() && columns.size() > 2 && !workbook; index++) {
            if (row.raw(index).indexOf('\n') >= 0 || row.raw(index).indexOf('\r') >= 0) {
                long[] separators = row.raw(index)
                        .lines()
                        .mapToLong(line ->
                                line.chars().filter(c -> c == separator()).count())
                        .toArray();
                if (separators.length > 1
                        && separators[0] == columns.size() - 1 - index
                        && separators[separators.length - 1] == index) {
                    throw fault(
                            row.line(),
                            "a quote opens in this row and closes " + Figures.count(separators.length - 1, "line")
                                    + " later, so whole rows would vanish into one cell. Maybe remove the stray quotes.");
                }
            }
        }
    }

    /** Takes away columns that the user wants passed over, as far as the table has them. */
    void ignore(List<String> names) {
        for (String name : names) {
            columns.replaceAll(column -> {
                boolean named = Cells.key(name).equals(column.key());
                if (named) {
                    note("ignored the column " + column);
                }
                return named ? new Column(this, column.index(), "", "").view(cell -> "") : column;
            });
        }
    }

    /** Notes that a column is read. */
    public void use(Column column) {
        column.parts().forEach(used::set);
    }

    /** The columns with a name and cells that nobody has read. */
    public List<Column> unused() {
        return columns.stream()
                .filter(column ->
                        !used.get(column.index()) && !column.name().isEmpty() && column.isMostly(cell -> true))
                .toList();
    }

    /** Tells the user what was left out. */
    public void noteUnused() {
        if (!unused().isEmpty()) {
            note("not used: " + Cells.list(unused()));
        }
    }

    /** The fault of a column that nobody reads, although it could change the answer. */
    public InvalidFileException overlooked(Column column, String because, String remedy) {
        return fault("column " + column + " is not used, but " + because + ". Maybe " + remedy + ", or give --ignore "
                + column + ".");
    }

    boolean isWorkbook() {
        return workbook;
    }

    private InvalidFileException noHeader(String how) {
        return fault(
                0,
                "no header is among the first " + HeaderGuess.SAMPLE_ROWS
                        + " rows. Maybe add a row that names the columns" + how + ".");
    }

    /**
     * Reads a table.
     *
     * @param file what messages call the table
     * @param encoding that of a table in text, or null to detect it
     * @param knownName tells the header from a title: whether a {@link Column#key} is one that the caller looks for
     * @param notes hears of every choice that was made, and of all that was set aside
     */
    public static Table read(
            String file,
            InputStream in,
            @Nullable Charset encoding,
            Predicate<String> knownName,
            Consumer<String> notes)
            throws IOException {
        return new Table(file, in, encoding, new SheetChoice(null, "a workbook of its own", knownName), notes);
    }

    private void add(Row row) {
        if (rows.size() > MAX_ROWS) {
            throw fault(row.line(), "the table is past the limit of " + MAX_ROWS + " rows.");
        }
        if (row.cells().size() > MAX_COLUMNS) {
            throw fault(row.line(), "the row is past the limit of " + MAX_COLUMNS + " columns.");
        }
        rows.add(row);
    }

    private void takeHeader() {
        int above =
                (int) rows.stream().takeWhile(row -> row.line() < headerLine()).count();
        if (above > 0) {
            note("the header is on line " + headerLine() + "; skipped what stands above it");
        }
        title = rows.subList(0, above).stream()
                .map(row -> String.join(" ", row.filled()))
                .collect(Collectors.joining("\n"));
        Row header = rows.get(above);
        rows.subList(0, above + 1).clear();
        // A name that is merged over two rows stands in both.
        Row below = rows.isEmpty() ? header : rows.get(0);
        List<String> rest = IntStream.range(0, below.cells().size())
                .mapToObj(j -> workbook && below.raw(j).equals(header.raw(j)) ? "" : below.raw(j))
                .toList();
        Row units = !rows.isEmpty() && HeaderGuess.isUnits(new Row(below.line(), rest))
                ? new Row(rows.remove(0).line(), rest)
                : new Row(0, List.of());
        if (units.line() > 0) {
            note("line " + units.line() + " gives units");
        }
        for (int index = 0; index < header.cells().size(); index++) {
            columns.add(new Column(this, index, Cells.name(header.raw(index)), units.raw(index)));
        }
        int all = rows.size();
        rows.removeIf(row -> row.cells().equals(header.cells()) || row.raw(0).equals("```"));
        if (rows.size() < all) {
            note("skipped rows that repeat the header or close a code fence: " + (all - rows.size()));
        }
    }

    /** Sets aside last rows that hold nothing but a sentence. */
    void dropFootnotes() {
        while (rows.size() > 1 && columns.size() > 1) {
            Row last = rows.get(rows.size() - 1);
            if (last.filled().size() > 1
                    || !FOOTNOTE.matcher(last.raw(0)).matches()
                    || Cells.isValue(Cells.plain(last.raw(0)))) {
                return;
            }
            rows.remove(rows.size() - 1);
            note("skipped the footnote on line " + last.line());
        }
    }

    /** Sets aside a last row that calls itself a total, if its numbers are indeed sums of the rows above. */
    public void dropTotals() {
        Row last = rows.size() < 2 ? null : rows.get(rows.size() - 1);
        List<String> words = last == null
                ? List.of()
                : last.filled().stream()
                        .filter(cell -> !DecimalMark.isNumber(cell))
                        .toList();
        if (last == null || words.size() != 1 || !TOTAL.matcher(words.get(0)).matches()) {
            return;
        }
        for (DecimalMark mark : DecimalMark.values()) {
            int sums = 0;
            int others = 0;
            for (int column = 0; column < columns.size(); column++) {
                double total = value(last, column, mark);
                double sum = -total;
                for (int i = 0; total != 0 && i < rows.size(); i++) {
                    sum += value(rows.get(i), column, mark);
                }
                boolean adds = Math.abs(sum - total) <= 1e-3 * Math.abs(total);
                sums += total != 0 && adds ? 1 : 0;
                others += adds ? 0 : 1;
            }
            if (sums > 0 && sums >= others) {
                rows.remove(rows.size() - 1);
                note("skipped the totals on line " + last.line());
                return;
            }
        }
    }

    private double value(Row row, int column, DecimalMark mark) {
        return mark.parse(LabelledNumber.of(Cells.plain(row.raw(column))).digits())
                .map(BigDecimal::doubleValue)
                .orElse(0.0);
    }

    /** Refuses a table with nothing under its header. */
    public void requireRows() {
        if (rows.isEmpty()) {
            throw fault(headerLine(), "the table has no rows below its header.");
        }
    }

    /** Refuses a row with cells beyond the header, since its other cells may have slipped too. */
    void requireAligned(Row row) {
        for (int index = columns.size(); index < row.cells().size(); index++) {
            if (!row.raw(index).isBlank()) {
                throw fault(
                        row.line(),
                        "the row has " + row.cells().size() + " cells, but the header has " + columns.size()
                                + ". Maybe put quotes around a value that holds the separator.");
            }
        }
    }

    public String file() {
        return file;
    }

    public int headerLine() {
        return layout.headerLine();
    }

    char separator() {
        return layout.separator();
    }

    public List<Row> rows() {
        return Collections.unmodifiableList(rows);
    }

    public List<Column> columns() {
        return Collections.unmodifiableList(columns);
    }

    /** The columns in which to look for times: a column of ranges counts as two, its starts and its ends. */
    public List<Column> timeColumns() {
        if (timeColumns == null) {
            Optional<Column> joined = joinedDate();
            timeColumns = Stream.concat(
                            joined.stream(),
                            columns.stream()
                                    .filter(column -> joined.stream()
                                            .noneMatch(date -> date.parts().contains(column.index())))
                                    .flatMap(column ->
                                            Ranges.areIn(column) ? column.halves().stream() : Stream.of(column)))
                    .toList();
        }
        return timeColumns;
    }

    /** A year, a month and a day, and with a column of minutes also the hour, where no column holds whole dates. */
    private Optional<Column> joinedDate() {
        List<Column> pieces = Stream.of("year|yr|jahr", "month|mo|monat", "day|dy|tag", "hour|hr|stunde", "minute|min")
                .map(names -> columns.stream()
                        .filter(column -> column.key().matches(names) && column.holdsNumbers())
                        .findFirst())
                .takeWhile(Optional::isPresent)
                .map(Optional::orElseThrow)
                .toList();
        if (pieces.size() < 3 || columns.stream().anyMatch(TimeColumn::holdsDates)) {
            return Optional.empty();
        }
        return Optional.of(
                pieces.size() == 5
                        ? new Column(pieces, "%s-%s-%s %s:%s")
                        : new Column(pieces.subList(0, 3), "%s-%s-%s"));
    }

    /** What the rows above the header say after some words, given as a pattern, up to the end of their line. */
    Optional<String> stated(String words) {
        return Pattern.compile("(?i)\\b(?:" + words + ")\\b[ :=]*+(.++)")
                .matcher(title)
                .results()
                .map(found -> found.group(1))
                .findFirst();
    }

    /** Whether the rows above the header hold some words. */
    public boolean titleSays(Pattern words) {
        return words.matcher(title).find();
    }

    /** Tells the user that the result may mislead. */
    public void warn(String text) {
        notes.accept(WARNING + file + ": " + text);
    }

    /** Tells the user something about this table. */
    public void note(String text) {
        notes.accept(file + ": " + text);
    }

    /** A fault of the header, or of a whole column. */
    public InvalidFileException fault(String cause) {
        return fault(headerLine(), cause);
    }

    /** A fault on a line of this table, or in the whole of it for line 0. */
    public InvalidFileException fault(int line, String cause) {
        return new InvalidFileException(file, line, cause);
    }
}
