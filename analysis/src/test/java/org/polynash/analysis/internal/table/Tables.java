package org.polynash.analysis.internal.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Reads tables from text, for tests. */
final class Tables {
    private Tables() {}

    static Table of(String text) {
        return of(text.getBytes(UTF_8), new ArrayList<>());
    }

    static Table of(byte[] bytes, List<String> notes) {
        try {
            Table table = Table.read(
                    "t.csv", new ByteArrayInputStream(bytes), null, Set.of("name", "kwh")::contains, notes::add);
            table.dropTotals();
            return table;
        } catch (IOException fault) {
            throw new UncheckedIOException(fault);
        }
    }

    /** A table whose second column has these cells. */
    static Column column(char separator, String... cells) {
        return of(Arrays.stream(cells)
                        .map(cell -> "x" + separator + '"' + cell.replace("\"", "\"\"") + "\"\n")
                        .collect(Collectors.joining("", "name" + separator + "kwh\n", "")))
                .columns()
                .get(1);
    }

    static List<Stamp> stamps(DateOrder given, String... cells) {
        TimeColumn times = new TimeColumn("time", column(',', cells), null);
        return times.date().table().rows().stream()
                .map(times.reader(Dates.order(List.of(times), given)))
                .toList();
    }

    static List<Double> numbers(char separator, DecimalMark given, String... cells) {
        NumberColumn numbers = NumberColumn.of(column(separator, cells), "energy", given);
        return numbers.column().table().rows().stream()
                .map(row -> numbers.amount(row).doubleValue())
                .toList();
    }
}
