package org.polynash.cli.internal.importer;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.polynash.analysis.SeriesFormat;
import org.polynash.analysis.TableSource;
import org.polynash.analysis.internal.table.Dates;
import org.polynash.cli.internal.console.Console;
import org.polynash.model.InvalidGameException;
import org.polynash.model.internal.number.Numbers;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.TypeConversionException;

/** The flags that say how to read tables. Each hands its value to an importer as it is parsed. */
public final class ImportFlags {
    private final CommandSpec command = CommandSpec.create();
    private final Console console;
    private @Nullable String sheet;
    private final List<UnaryOperator<TableSource>> dialect = new ArrayList<>();

    /** Starts with the flags that hold for every table of a command. */
    public ImportFlags(Console console) {
        this.console = console;
        value(
                "--decimal",
                "point|comma",
                "The decimal mark, where the numbers leave it in doubt.",
                mark -> dialect.add(table -> table.withDecimal(mark)));
        value(
                "--date-order",
                "dmy|mdy|ymd",
                "The order of day and month, where the dates leave it in doubt.",
                order -> dialect.add(table -> table.withDateOrder(order)));
        value(
                "--sheet",
                "SHEET",
                "The sheet of a workbook, by name or number, where several could hold the table.",
                name -> sheet = name);
    }

    /** An annotated command with these flags added. */
    public CommandLine addTo(Object annotated) {
        return new CommandLine(annotated).addMixin("tables", command);
    }

    /** A file, or standard input for {@code -}. */
    public TableSource source(Path file) {
        return sheet == null ? anySheet(file) : anySheet(file).withSheet(sheet);
    }

    /** A further table of a command. {@code --sheet} is for it only if the main table is no workbook. */
    public TableSource beside(Path main, Path file) {
        return main.toString().toLowerCase(Locale.ROOT).matches("(?s).*\\.xls[xm]") ? anySheet(file) : source(file);
    }

    private TableSource anySheet(Path file) {
        TableSource table = Console.isStandard(file)
                ? TableSource.of(console.open(file), Console.name(file))
                : TableSource.of(file);
        for (UnaryOperator<TableSource> setting : dialect) {
            table = setting.apply(table);
        }
        return table;
    }

    /** Adds the flags of a series of loads, whose names start with a prefix such as {@code --base}. */
    public void series(String prefix, SeriesFormat format) {
        anySeries(prefix, format, "W, kW, MW or GW; or Wh to GWh for each reading. Default: as named.");
        add(
                OptionSpec.builder(prefix + "-cumulative").type(boolean.class),
                "Its values are a meter's running total; with =false they are not.",
                text -> format.cumulative(Boolean.parseBoolean(text)));
    }

    /** The same for a series of prices. */
    void prices(String prefix, SeriesFormat format) {
        anySeries(prefix, format, "kWh or MWh: what a price is for. Default: as named, or kWh.");
    }

    private void anySeries(String prefix, SeriesFormat format, String units) {
        value(prefix + "-column", "COL", "The series' column of values.", format::column);
        value(prefix + "-time", "COL[,COL]", "Its column of times, or of dates and times.", format::time);
        value(prefix + "-unit", "UNIT", units, format::unit);
        number(prefix + "-scale", "S", "Multiply its values by this, after converting the unit.", format::scale);
        number(prefix + "-shift", "HOURS", "Add this many hours to its times, as in -6.", format::shift);
        value(
                prefix + "-stamps",
                "start|end",
                "Which end of a reading its time marks. Default: as named, or start.",
                format::stamps);
        value(
                prefix + "-zone",
                "ZONE",
                "The zone of its times. Default: as named, or the site's.",
                text -> format.zone(Dates.zone(text)));
        toggle(prefix + "-hold", "Each reading lasts until the next, however far.", format::hold);
        value(prefix + "-sheet", "SHEET", "Its sheet, if it is a workbook.", format::sheet);
    }

    public boolean anyGiven(String prefix) {
        return command.options().stream()
                .anyMatch(option -> option.longestName().startsWith(prefix)
                        && !option.stringValues().isEmpty());
    }

    /** A flag that may be given once. A value that is refused is a fault of usage, which picocli reports by name. */
    public void value(String name, String label, String help, Consumer<String> use) {
        add(OptionSpec.builder(name).type(String.class).paramLabel(label), help, use);
    }

    public void repeated(String name, String label, String help, Consumer<String> use) {
        add(OptionSpec.builder(name).type(String[].class).paramLabel(label), help, use);
    }

    /** A number that is short enough for whatever is made of it to fit a game file. */
    public void number(String name, String label, String help, Consumer<Number> use) {
        value(name, label, help, text -> use.accept(Numbers.parse(text, 20)));
    }

    public void toggle(String name, String help, Runnable use) {
        add(OptionSpec.builder(name).type(boolean.class), help, text -> {
            if (Boolean.parseBoolean(text)) {
                use.run();
            }
        });
    }

    private void add(OptionSpec.Builder option, String help, Consumer<String> use) {
        option.description(help).converters(text -> {
            try {
                use.accept(text);
                return option.type() == boolean.class ? Boolean.valueOf(text) : text;
            } catch (InvalidGameException fault) {
                throw new TypeConversionException(fault.getMessage());
            }
        });
        command.addOption(option.build());
    }
}
