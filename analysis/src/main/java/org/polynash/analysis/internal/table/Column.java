package org.polynash.analysis.internal.table;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.polynash.model.InvalidFileException;
import org.polynash.model.internal.number.Numbers;

/** A column of a table: its name, and the text in each row. */
public final class Column {
    private static final int SAMPLE = 200;

    private final Table table;
    private final int index;
    private final String name;
    private final String units;

    private final String title;
    private final String key;
    private final List<Integer> parts;
    private final Function<Row, String> saved;
    private final UnaryOperator<String> view;
    private @Nullable List<String> sample;
    private @Nullable Label label;

    Column(Table table, int index, String name, String units) {
        this.table = table;
        this.index = index;
        this.name = name;
        this.units = units;
        title = name.isEmpty() ? "number " + (index + 1) : Numbers.quote(name);
        key = Cells.key(name);
        parts = List.of(index);
        saved = row -> row.raw(index);
        view = UnaryOperator.identity();
    }

    /** A date that stands in several columns, which a format joins. */
    Column(List<Column> pieces, String format) {
        table = pieces.get(0).table;
        index = pieces.get(0).index;
        name = "date";
        units = "";
        title = Cells.list(pieces);
        key = name;
        parts = pieces.stream().map(Column::index).toList();
        saved = row -> String.format(
                Locale.ROOT,
                format,
                pieces.stream()
                        .map(piece -> piece.plain(row).replaceFirst("^\\d$", "0$0"))
                        .toArray());
        view = UnaryOperator.identity();
    }

    private Column(Column whole, String title, String key, UnaryOperator<String> view) {
        table = whole.table;
        index = whole.index;
        name = whole.name;
        units = whole.units;
        this.title = title;
        this.key = key;
        parts = whole.parts;
        saved = whole.saved;
        this.view = view;
    }

    /** The same column of another table. */
    Column in(Table other) {
        return new Column(other, index, name, units).view(view);
    }

    /** The same cells, each read through a function. Messages still quote them as they were saved. */
    public Column view(UnaryOperator<String> reading) {
        return new Column(this, title, key, cell -> reading.apply(view.apply(cell)));
    }

    /** The starts and the ends of a column of ranges, as columns that are known by those two words. */
    List<Column> halves() {
        return List.of(
                new Column(this, title, "start", cell -> Ranges.part(cell, 0)),
                new Column(this, title + " (its end)", "end", cell -> Ranges.part(cell, 1)));
    }

    /** The place in the table, from 0, which the views of a column share. */
    public int index() {
        return index;
    }

    /** The places of the table's columns that this one is read from. */
    public List<Integer> parts() {
        return parts;
    }

    /** The name, and what the row of units adds to it. */
    public String header() {
        return Cells.plain(units + " " + name);
    }

    /** Whether the name holds one of some words, given as a pattern in small letters. */
    public boolean says(String words) {
        return Pattern.compile("\\b(?:" + words + ")\\b")
                .matcher(key.equals(Cells.key(name)) ? Cells.words(header()) : key)
                .find();
    }

    public Table table() {
        return table;
    }

    public String name() {
        return name;
    }

    /** The name in small letters and digits alone, with {@code per} for a slash. */
    public String key() {
        return key;
    }

    /** The unit of power or energy that the name or the row of units gives, in small letters. */
    public Optional<String> unit() {
        return Optional.ofNullable(label().unit());
    }

    public Label label() {
        if (label == null) {
            label = Label.in(header());
        }
        return label;
    }

    /** A cell exactly as it was saved. */
    public String raw(Row row) {
        table.requireAligned(row);
        return saved.apply(row);
    }

    /** Whether a cell is empty, or says that it is, as {@code NA} does. */
    public boolean isMissing(Row row) {
        return Cells.isMissing(plain(row));
    }

    /** A cell in plain characters. */
    public String plain(Row row) {
        return view.apply(Cells.plain(saved.apply(row)));
    }

    /** A cell in plain characters, which must hold {@code what}. */
    String require(Row row, String what) {
        table.requireAligned(row);
        String text = plain(row);
        if (Cells.isMissing(text)) {
            throw table.fault(
                    row.line(),
                    "the " + what + " is missing: column " + this + " is "
                            + (text.isEmpty() ? "empty." : Numbers.quote(text) + "."));
        }
        return text;
    }

    /** The fault of a cell, whose text the message quotes before the predicate. */
    public InvalidFileException fault(Row row, String predicate) {
        return table.fault(row.line(), Numbers.quote(saved.apply(row)) + " in column " + this + " " + predicate);
    }

    /** The first cells that are not missing. */
    List<String> sample() {
        if (sample == null) {
            sample = table.rows().stream()
                    .map(this::plain)
                    .filter(cell -> !Cells.isMissing(cell))
                    .limit(SAMPLE)
                    .toList();
        }
        return sample;
    }

    /** Whether the column has cells, and at least half of the first ones pass a test. */
    public boolean isMostly(Predicate<String> test) {
        return !sample().isEmpty() && 2 * sample().stream().filter(test).count() >= sample().size();
    }

    public boolean holdsNumbers() {
        return isMostly(cell -> DecimalMark.isNumber(LabelledNumber.of(cell).digits()));
    }

    @Override
    public String toString() {
        return title;
    }
}
