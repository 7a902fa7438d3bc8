package org.polynash.cli.internal.importer;

import org.polynash.analysis.TableSource;
import picocli.CommandLine.Model.CommandSpec;
import org.polynash.analysis.SeriesFormat;
import java.util.function.Consumer;
import org.polynash.model.internal.number.Numbers;
import org.polynash.model.InvalidGameException;
import java.util.function.UnaryOperator;
import java.nio.file.Path;
import picocli.CommandLine.TypeConversionException;
import picocli.CommandLine;
import java.util.List;
import java.util.ArrayList;
import org.polynash.analysis.GeneratorImport;
import picocli.CommandLine.Model.OptionSpec;
import org.polynash.cli.internal.console.Console;
/** The flags that say how to read tables. Each hands its value to an importer as it is parsed. */
public final class ImportFlags {
 private final CommandSpec command = CommandSpec.create();
 private final Console console;
 private final List<UnaryOperator<TableSource>> dialect = new ArrayList<>();

 /** Starts with the flags that hold for every table of a command. */
 public ImportFlags(Console console) {
  this.console = console;
  value("--decimal", "point|comma", "The decimal mark, where the numbers leave it in doubt.", mark -> dialect.add(table -> table.withDecimal(mark)));
  value("--date-order", "dmy|mdy|ymd", "The order of day and month, where the dates leave it in doubt.", order -> dialect.add(table -> table.withDateOrder(order)));
 }

/** An annotated command with these flags added. */
public CommandLine addTo(Object annotated) { return new CommandLine(annotated).addMixin("tables", command); }

 /** A file, or standard input for {@code -}. */
 public TableSource source(Path file) {
  TableSource table = Console.isStandard(file) ? TableSource.of(console.open(file), Console.name(file)) : TableSource.of(file);
  for (UnaryOperator<TableSource> setting : dialect) { table = setting.apply(table); }
  return table;
 }

 /** Adds the flags of a series, whose names start with a prefix such as {@code --base}. */
 public void series(String prefix, SeriesFormat format) {
  value(prefix + "-column", "COL", "The series' column of values.", format::column);
  value(prefix + "-time", "COL[,COL]", "Its column of times, each the start of a reading.", format::time);
  value(prefix + "-unit", "UNIT", "W, kW, MW or GW; or Wh to GWh for each reading. Default: as named.", format::unit);
  number(prefix + "-scale", "S", "Multiply its values by this, after converting the unit.", format::scale);
  number(prefix + "-shift", "HOURS", "Add this many hours to its times, as in -6.", format::shift);
 }

 public void generatorColumns(GeneratorImport units) {
  units.notes(console::note);
  value("--owner", "COL", "Group the units into firms by this column. Default: each is a firm.", units::owner);
  value("--id", "COL", "The column of the units' names, by name or number.", units::id);
  value("--capacity", "COL", "The column of capacities.", units::capacity);
  value("--quadratic", "COL", "The column of c in the cost f + a x + c x^2.", units::quadratic);
  value("--linear", "COL", "The column of a.", units::linear);
  value("--fixed", "COL", "The column of f.", units::fixed);
  value("--minimum", "COL", "The column of minimum outputs, which must all be 0.", units::minimum);
 }

boolean anyGiven(String prefix) { return command.options().stream().anyMatch(option -> option.longestName().startsWith(prefix) && !option.stringValues().isEmpty()); }

 /** A flag that may be given once. A value that is refused is a fault of usage, which picocli reports by name. */
 void value(String name, String label, String help, Consumer<String> use) { add(OptionSpec.builder(name).type(String.class).paramLabel(label), help, use); }

 void repeated(String name, String label, String help, Consumer<String> use) { add(OptionSpec.builder(name).type(String[].class).paramLabel(label), help, use); }

 /** A number that is short enough for whatever is made of it to fit a game file. */
 void number(String name, String label, String help, Consumer<Number> use) { value(name, label, help, text -> use.accept(Numbers.parse(text, 20))); }

 void toggle(String name, String help, Runnable use) {
  add(OptionSpec.builder(name).type(boolean.class), help, text -> { if (Boolean.parseBoolean(text)) { use.run(); } });
 }

 private void add(OptionSpec.Builder option, String help, Consumer<String> use) {
  option.description(help).converters(text -> {
   try { use.accept(text); return text; } catch (InvalidGameException fault) { throw new TypeConversionException(fault.getMessage()); }
  });
  command.addOption(option.build());
 }
}