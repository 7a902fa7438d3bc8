package org.polynash.analysis.internal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * A table for output: rows of any type, and columns that each read one thing off a row. A cell has a value, which
 * {@link CsvRenderer} and {@link JsonRenderer} write in full, and a text, which {@link TextRenderer} and
 * {@link Page#table(DataTable)} show. Cells are worked out only for the rows that are rendered.
 *
 * <pre>{@code
 * DataTable<FirmOutcome> table = DataTable.of(result.firms())
 *         .text("Firm", FirmOutcome::id)
 *         .number("Profit", FirmOutcome::profit)
 *         .figure("Regret bound", firm -> Figures.bound(firm.regret()))
 *         .rankedBy("profit", FirmOutcome::profit);
 * String text = TextRenderer.render(table);
 * }</pre>
 *
 * <p>Readers see no column whose texts are all empty, and nothing of a table without rows. Files have every column.
 * Headings and cells are plain text, which each renderer escapes.
 *
 * @param <R> the type of a row
 */
public final class DataTable<R> {
    private final List<R> rows;
    private final List<TableColumn<R>> columns = new ArrayList<>();
    private @Nullable Rank<R> rank;

    /** Reads a cell off a row: a {@link Number}, a {@link Boolean}, null for none, or any other object for its text. */
    @FunctionalInterface
    public interface CellValue<R> {
        @Nullable
        Object of(R row);
    }

    /** A numeric column is set flush right. */
    record TableColumn<R>(String heading, boolean numeric, CellValue<R> value, Function<R, String> text) {}

    /** What decides which rows of a long table are shown. */
    record Rank<R>(String name, ToDoubleFunction<R> measure) {}

    private DataTable(List<R> rows) {
        this.rows = rows;
    }

    /** Starts a table of these rows, without columns. */
    public static <R> DataTable<R> of(List<R> rows) {
        return new DataTable<>(rows);
    }

    /** Starts a table whose rows come one by one, through {@link CsvRenderer#open}. */
    public static <R> DataTable<R> streamed() {
        return of(List.of());
    }

    /** Adds a column of words. */
    public DataTable<R> text(String heading, Function<R, String> text) {
        return add(new TableColumn<>(heading, false, text::apply, text));
    }

    /** Adds a column of figures that are already worded, such as {@code 12 kW (3 h)} or {@code no room}. */
    public DataTable<R> figure(String heading, Function<R, String> text) {
        return add(new TableColumn<>(heading, true, text::apply, text));
    }

    /** Adds a column of numbers, which readers see to six digits. NaN stands for none. */
    public DataTable<R> number(String heading, ToDoubleFunction<R> number) {
        return number(heading, number, Figures::of);
    }

    /** Adds a column of numbers, which readers see in a format such as {@link Figures#percent}. */
    public DataTable<R> number(String heading, ToDoubleFunction<R> number, DoubleFunction<String> format) {
        return add(new TableColumn<>(
                heading, true, number::applyAsDouble, row -> format.apply(number.applyAsDouble(row))));
    }

    /** Adds a column of whole numbers, which readers see with their thousands marked. */
    public DataTable<R> count(String heading, ToLongFunction<R> count) {
        return add(new TableColumn<>(heading, true, count::applyAsLong, row -> Figures.count(count.applyAsLong(row))));
    }

    /** Adds a column for files, whose values may be exact, missing or of mixed types. */
    public DataTable<R> value(String heading, CellValue<R> value) {
        return add(new TableColumn<>(
                heading,
                false,
                value,
                row -> Optional.ofNullable(value.of(row)).map(Object::toString).orElse("")));
    }

    /** If there are too many rows, shows readers those with the highest measure. A short table keeps its order. */
    public DataTable<R> rankedBy(String name, ToDoubleFunction<R> measure) {
        rank = new Rank<>(name, measure);
        return this;
    }

    /** Starts each heading with a capital, as pages do. */
    public DataTable<R> capitalised() {
        columns.replaceAll(column -> new TableColumn<>(
                Figures.capitalised(column.heading()), column.numeric(), column.value(), column.text()));
        return this;
    }

    private DataTable<R> add(TableColumn<R> column) {
        columns.add(column);
        return this;
    }

    public List<R> rows() {
        return rows;
    }

    public List<String> headings() {
        return columns.stream().map(TableColumn::heading).toList();
    }

    List<TableColumn<R>> columns() {
        return columns;
    }

    Optional<String> rankName() {
        return Optional.ofNullable(rank).map(Rank::name);
    }

    /** A column as readers see it. */
    record ShownColumn(String heading, boolean numeric, List<String> cells) {}

    /** What readers see of at most so many rows: the highest if the table is ranked, and otherwise the first. */
    List<ShownColumn> shown(int most) {
        List<R> chosen = rank == null
                ? rows.subList(0, Math.min(most, rows.size()))
                : Ranking.top(rows.stream().mapToDouble(rank.measure()).toArray(), most).stream()
                        .map(rows::get)
                        .toList();
        return columns.stream()
                .map(column -> new ShownColumn(
                        column.heading(),
                        column.numeric(),
                        chosen.stream().map(column.text()).toList()))
                .filter(column -> !column.cells().stream().allMatch(String::isEmpty))
                .toList();
    }
}
