package org.polynash.analysis.internal.table;

import java.util.function.Predicate;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;
import java.util.function.Consumer;
import org.polynash.model.InvalidFileException;
/** Where a table's bytes come from, and what the user said about how it is written. */
public record Source(String name, Opener bytes, @Nullable DecimalMark mark, @Nullable DateOrder order) {
 /** The table without a row of totals. It has at least one row. */
 public Table read(Predicate<String> knownName, Consumer<String> notes) {
  try (InputStream in = bytes.open()) {
   Table table = Table.read(name, in, knownName, notes);
   table.dropTotals();
   table.requireRows();
   return table;
  } catch (IOException fault) {
   throw new InvalidFileException(name, "cannot be read", fault);
  }
 }

 /** Opens a stream, which the reader closes. */
 public interface Opener { InputStream open() throws IOException; }
}
