package org.polynash.analysis.internal.report;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Renders a table as a LaTeX {@code tabular}, for the package {@code booktabs}. All text stays text. */
public final class LatexRenderer {

    private static final Map<Character, String> COMMANDS = Map.of(
            '\\',
            "\\textbackslash{}",
            '~',
            "\\textasciitilde{}",
            '^',
            "\\textasciicircum{}",
            '<',
            "\\textless{}",
            '>',
            "\\textgreater{}",
            '|',
            "\\textbar{}",
            'ε',
            "$\\varepsilon$",
            '≥',
            "$\\geq$",
            '×',
            "$\\times$",
            '–',
            "--");

    private LatexRenderer() {}

    public static String render(DataTable<?> table) {
        List<DataTable.ShownColumn> columns = table.shown(table.rows().size());
        StringBuilder latex = new StringBuilder("\\begin{tabular}{");
        columns.forEach(column -> latex.append(column.numeric() ? 'r' : 'l'));
        latex.append("}\n\\toprule\n")
                .append(row(columns.stream().map(DataTable.ShownColumn::heading)))
                .append("\\midrule\n");
        IntStream.range(0, table.rows().size())
                .forEach(row -> latex.append(
                        row(columns.stream().map(column -> column.cells().get(row)))));
        return latex.append("\\bottomrule\n\\end{tabular}\n").toString();
    }

    /** The braces keep a first cell that starts with [ or * from being an argument of the line break before it. */
    private static String row(Stream<String> cells) {
        return cells.map(LatexRenderer::escaped).collect(Collectors.joining(" & ", "{}", " \\\\\n"));
    }

    private static String escaped(String text) {
        StringBuilder latex = new StringBuilder();
        Figures.printable(text)
                .chars()
                .mapToObj(c -> (char) c)
                .forEach(c -> latex.append(COMMANDS.getOrDefault(c, ("&%$#_{}".indexOf(c) >= 0 ? "\\" : "") + c)));
        return latex.toString();
    }
}
