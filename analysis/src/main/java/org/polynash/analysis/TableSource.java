package org.polynash.analysis;

import org.polynash.analysis.internal.table.Cells;
import java.nio.charset.StandardCharsets;
import java.io.InputStream;
import org.polynash.analysis.internal.table.DecimalMark;
import org.polynash.analysis.internal.table.Source;
import org.polynash.analysis.internal.table.DateOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.io.Reader;
import org.apache.commons.io.input.CloseShieldInputStream;
import org.apache.commons.io.input.ReaderInputStream;

/**
 * A table to import, as people save it: with any separator, a title, or a row of totals. Where it leaves something in
 * doubt, the import stops with an {@link InvalidFileException}, and the methods here settle it. Immutable.
 */
public final class TableSource {
 final Source source;

 private TableSource(Source source) { this.source = source; }

 public static TableSource of(Path file) {
  return new TableSource(new Source(file.toString(), () -> Files.newInputStream(file), null, null));
 }

 /** A stream, which is read once and left open, with the name that messages call it. */
 public static TableSource of(InputStream in, String name) {
  return new TableSource(new Source(name, () -> CloseShieldInputStream.wrap(in), null, null));
 }

 /** Text, which is read once and left open, with the name that messages call it. */
 public static TableSource of(Reader in, String name) {
  Source.Opener bytes = () -> CloseShieldInputStream.wrap(ReaderInputStream.builder().setReader(in).setCharset(StandardCharsets.UTF_8).get());
  return new TableSource(new Source(name, bytes, null, null));
 }

 /** With the decimal mark {@code point} or {@code comma}. */
 public TableSource withDecimal(String mark) {
  return new TableSource(new Source(source.name(), source.bytes(), Cells.choice(DecimalMark.class, mark), source.order()));
 }

 /** With dates in the order {@code dmy}, {@code mdy} or {@code ymd}. */
 public TableSource withDateOrder(String order) {
  return new TableSource(new Source(source.name(), source.bytes(), source.mark(), Cells.choice(DateOrder.class, order)));
 }

 /** The name of a game made from this table. */
 String title(String subject) {
  return subject + " from " + source.name().replaceFirst("(?s).*[/\\\\]", "");
 }
}
