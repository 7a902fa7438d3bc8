package org.polynash.benchmarks;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** A Markdown table whose rows are measured as they are printed. The table and each row have a name to choose them by. */
final class BenchmarkTable {
    private record PendingRow(String name, String label, Supplier<List<String>> cells) {}

    private final String name;
    private final String title;
    private final List<String> columns;
    private final List<PendingRow> rows = new ArrayList<>();

    BenchmarkTable(String name, String title, String... columns) {
        this.name = name;
        this.title = title;
        this.columns = List.of(columns);
    }

    /** Adds a row: its label is the first cell, and {@code cells} measures the others. */
    void add(String rowName, String label, Supplier<List<String>> cells) {
        rows.add(new PendingRow(rowName, label, cells));
    }

    /** Adds a row for a game, named like {@code loop/charging-200x24}. */
    void add(Size size, Supplier<List<String>> cells) {
        add(name + "/" + size.slug(), size.toString(), cells);
    }

    /** The table's own name, and then those of its rows. */
    List<String> names() {
        return Stream.concat(Stream.of(name), rows.stream().map(PendingRow::name))
                .toList();
    }

    /** Prints the chosen rows, or all if none is chosen, and returns the names of those that failed. */
    List<String> print(Set<String> chosen) {
        List<PendingRow> wanted = rows.stream()
                .filter(row -> chosen.isEmpty() || chosen.contains(name) || chosen.contains(row.name()))
                .toList();
        if (!wanted.isEmpty()) {
            System.out.println("\n### " + title + "\n");
            line(columns);
            line(Collections.nCopies(columns.size(), "---"));
        }
        List<String> failed = new ArrayList<>();
        for (PendingRow row : wanted) {
            List<String> cells = new ArrayList<>(List.of(row.label()));
            try {
                cells.addAll(row.cells().get());
            } catch (Child.Failure failure) {
                System.err.println(row.name() + ": " + failure.getMessage());
                cells.add(failure.cell());
                failed.add(row.name());
            }
            cells.addAll(Collections.nCopies(columns.size() - cells.size(), ""));
            line(cells);
        }
        return failed;
    }

    private static void line(List<String> cells) {
        System.out.println("| " + String.join(" | ", cells) + " |");
    }
}
