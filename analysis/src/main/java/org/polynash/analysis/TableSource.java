package org.polynash.analysis;

import java.io.InputStream;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.apache.commons.io.input.CloseShieldInputStream;
import org.apache.commons.io.input.ReaderInputStream;
import org.polynash.analysis.internal.option.Options;
import org.polynash.analysis.internal.table.DateOrder;
import org.polynash.analysis.internal.table.DecimalMark;
import org.polynash.analysis.internal.table.Source;
import org.polynash.model.InvalidFileException;

/**
 * A table to import, as people save it: as an .xlsx workbook or as CSV with any separator, with a title, or a row of
 * totals. Where it leaves something in doubt, the import stops with an {@link InvalidFileException}, and the methods
 * here settle it. Immutable.
 */
public final class TableSource {
    final Source source;

    private TableSource(Source source) {
        this.source = source;
    }

    public static TableSource of(Path file) {
        return new TableSource(Source.of(file));
    }

    /** A stream, which is read once and left open, with the name that messages call it. */
    public static TableSource of(InputStream in, String name) {
        return new TableSource(Source.of(name, () -> CloseShieldInputStream.wrap(in)));
    }

    /** Text, which is read once and left open, with the name that messages call it. */
    public static TableSource of(Reader in, String name) {
        Source.Opener bytes = () -> CloseShieldInputStream.wrap(ReaderInputStream.builder()
                .setReader(in)
                .setCharset(StandardCharsets.UTF_8)
                .get());
        return new TableSource(Source.of(name, bytes).withEncoding(StandardCharsets.UTF_8));
    }

    /** With the encoding of a file or a stream, where the detected one is wrong. A workbook states its own. */
    public TableSource withEncoding(Charset encoding) {
        return new TableSource(source.withEncoding(encoding));
    }

    /** With the decimal mark {@code point} or {@code comma}. */
    public TableSource withDecimal(String mark) {
        return new TableSource(source.withMark(Options.constant(DecimalMark.class, mark)));
    }

    /** With dates in the order {@code dmy}, {@code mdy} or {@code ymd}. */
    public TableSource withDateOrder(String order) {
        return new TableSource(source.withOrder(Options.constant(DateOrder.class, order)));
    }

    /** With this sheet of a workbook, by name or by number from 1. Text has no sheets, and stays as it is. */
    public TableSource withSheet(String sheet) {
        return new TableSource(source.withSheet(sheet));
    }
}
