package org.polynash.analysis.internal.table;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.polynash.model.InvalidFileException;
import org.polynash.model.internal.number.Numbers;

/**
 * Something that a reader looks for among a table's columns.
 *
 * @param what what messages call it
 * @param remedy what settles the choice of its column, as the rest of a sentence that starts with "Maybe"
 * @param names patterns that are looked for in each {@link Column#key}, the most telling first
 */
public record Field(String what, String remedy, List<Pattern> names) {
    /** A field whose column a flag can name. */
    public static Field of(String what, String flag, String... names) {
        return new Field(
                what,
                "name the right one with " + flag,
                Arrays.stream(names).map(Pattern::compile).toList());
    }

    /** Whether a key could name one of some fields, or is one of the columns that the user named. */
    public static Predicate<String> vocabulary(List<Field> fields, @Nullable String... given) {
        Set<String> keys = Arrays.stream(given)
                .filter(Objects::nonNull)
                .flatMap(names -> Stream.concat(Stream.of(names), Arrays.stream(names.split(",", -1))))
                .map(Cells::key)
                .collect(Collectors.toSet());
        return key -> keys.contains(key) || fields.stream().anyMatch(field -> field.knows(key));
    }

    public boolean knows(String key) {
        return names.stream().anyMatch(name -> name.matcher(key).find());
    }

    /** The columns with suitable content that the most telling pattern finds. */
    public List<Column> matches(Table table, Predicate<Column> content) {
        return matches(table.columns(), content);
    }

    List<Column> matches(List<Column> columns, Predicate<Column> content) {
        for (Pattern name : names) {
            List<Column> found = columns.stream()
                    .filter(column -> name.matcher(column.key()).find() && content.test(column))
                    .toList();
            if (!found.isEmpty()) {
                return found;
            }
        }
        return List.of();
    }

    /** The column that the user named or, failing that, the one that matches. Several that match are an error. */
    public Optional<Column> find(Table table, @Nullable String given, Predicate<Column> content) {
        return given != null ? Optional.of(named(table, given)) : single(table, matches(table, content));
    }

    /** As {@link #find}, for a field that must be there. A column of numbers is preferred to one of text. */
    public Column requireNumbers(Table table, @Nullable String given) {
        return findNumbers(table, given).orElseThrow(() -> missing(table));
    }

    /** A column that has the name but not the content is still found, so that its cells get the blame. */
    public Optional<Column> findNumbers(Table table, @Nullable String given) {
        return find(table, given, Column::holdsNumbers).or(() -> find(table, null, column -> true));
    }

    public Optional<Column> single(Table table, List<Column> found) {
        if (found.size() > 1) {
            throw table.fault(
                    "the " + what + " could be in any of the columns " + Cells.list(found) + ". Maybe " + remedy + ".");
        }
        return found.stream().findFirst();
    }

    /** The column with a name, in any letter case, or with a number, counted from 1. */
    public Column named(Table table, String given) {
        Column column = single(table, called(table, given))
                .orElseThrow(() -> table.fault("there is no column " + Numbers.quote(given) + " for the " + what
                        + ". The columns are " + Cells.list(table.columns()) + "."));
        table.use(column);
        return column;
    }

    /** The column that the user named as {@code COL}, or the two named as {@code COL,COL}. */
    public List<Column> oneOrTwo(Table table, String given) {
        int comma = called(table, given).isEmpty() ? given.indexOf(',') : -1;
        return comma < 0
                ? List.of(named(table, given))
                : List.of(named(table, given.substring(0, comma)), named(table, given.substring(comma + 1)));
    }

    private static List<Column> called(Table table, String given) {
        List<Column> columns = table.columns();
        List<Predicate<Column>> tests = List.of(
                column -> column.name().equals(Cells.name(given)),
                column -> !column.key().isEmpty() && column.key().equals(Cells.key(given)),
                column -> String.valueOf(columns.indexOf(column) + 1).equals(given.strip()));
        return tests.stream()
                .map(test -> columns.stream().filter(test).toList())
                .filter(found -> !found.isEmpty())
                .findFirst()
                .orElse(List.of());
    }

    public InvalidFileException missing(Table table) {
        return table.fault("no column looks like the " + what + ". The columns are " + Cells.list(table.columns())
                + ". Maybe " + remedy + ".");
    }
}
