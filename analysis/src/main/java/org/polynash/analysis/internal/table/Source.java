package org.polynash.analysis.internal.table;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.polynash.model.InvalidFileException;
import org.polynash.model.internal.document.Documents;

/**
 * Where a table's bytes come from, and what the user said about how it is written. Each {@code with} method keeps what
 * was said before if it is given null.
 */
public record Source(
        String name,
        Opener bytes,
        @Nullable Charset encoding,
        @Nullable DecimalMark mark,
        @Nullable DateOrder order,
        @Nullable String sheet,
        List<String> ignored) {
    public static Source of(String name, Opener bytes) {
        return new Source(name, bytes, null, null, null, null, List.of());
    }

    public static Source of(Path file) {
        return of(file.toString(), () -> Documents.open(file));
    }

    /** The table without a row of totals. It has at least one row. */
    public Table read(Predicate<String> knownName, Consumer<String> notes) {
        return read(knownName, "--sheet", notes);
    }

    /** The same, for a table whose sheet another flag names. */
    public Table read(Predicate<String> knownName, String sheetFlag, Consumer<String> notes) {
        try (InputStream in = bytes.open()) {
            Table table = new Table(name, in, encoding, new SheetChoice(sheet, sheetFlag, knownName), notes);
            table.ignore(ignored);
            table.dropFootnotes();
            table.dropTotals();
            table.requireRows();
            return table;
        } catch (IOException fault) {
            throw new InvalidFileException(name, "cannot be read", fault);
        }
    }

    /** The name of a game or a report made from this table. */
    public String title(String subject) {
        return subject + " from " + name.replaceFirst("(?s).*[/\\\\]", "");
    }

    public Source withEncoding(@Nullable Charset other) {
        return other == null ? this : new Source(name, bytes, other, mark, order, sheet, ignored);
    }

    public Source withMark(@Nullable DecimalMark other) {
        return other == null ? this : new Source(name, bytes, encoding, other, order, sheet, ignored);
    }

    public Source withOrder(@Nullable DateOrder other) {
        return other == null ? this : new Source(name, bytes, encoding, mark, other, sheet, ignored);
    }

    public Source withSheet(@Nullable String other) {
        return other == null ? this : new Source(name, bytes, encoding, mark, order, other, ignored);
    }

    /** Without the columns of these names. */
    public Source ignoring(List<String> columns) {
        return new Source(
                name,
                bytes,
                encoding,
                mark,
                order,
                sheet,
                Stream.concat(ignored.stream(), columns.stream()).toList());
    }

    /** Opens a stream, which the reader closes. */
    public interface Opener {
        InputStream open() throws IOException;
    }
}
