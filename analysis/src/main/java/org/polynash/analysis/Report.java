package org.polynash.analysis;

import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Optional;
import org.polynash.analysis.internal.output.AtomicFile;
import org.polynash.analysis.internal.report.OptimumSummary;
import org.polynash.analysis.internal.report.SolveReport;
import org.polynash.analysis.internal.text.OutputFormat;
import org.polynash.analysis.internal.text.ResultText;
import org.polynash.model.Result;

/**
 * A result as people read it: a page with charts, a screen of text, or a table. Each is what {@code polynash solve}
 * writes. Immutable.
 *
 * <pre>{@code
 * Report.of(result).withOptimum().write(Path.of("report.html"));
 * }</pre>
 */
public final class Report {
    private final SolveReport content;

    private Report(Result result, Optional<OptimumSummary> optimum) {
        content = new SolveReport(result, "Result", Optional.empty(), optimum);
    }

    public static Report of(Result result) {
        return new Report(result, Optional.empty());
    }

    /** With the least total cost and the price of anarchy, which this call searches for, or the reason for none. */
    public Report withOptimum() {
        return new Report(content.result(), Optional.of(OptimumSummary.of(content.result())));
    }

    /** One page that needs no other file and no network, to be saved as UTF-8. */
    public String html() {
        return content.html();
    }

    /** The verdict, a summary, and tables that are cut short for a large game. */
    public String text() {
        return ResultText.of(content);
    }

    /** Every load that is not zero, as {@code player,resource,load} or {@code firm,market,quantity}. */
    public String csv() {
        StringWriter table = new StringWriter();
        OutputFormat.csv(content, table);
        return table.toString();
    }

    /**
     * Writes a file, whole or not at all: the page for a name that ends in {@code .html}, the table for {@code .csv},
     * a result file for {@code .json}, and otherwise the text.
     *
     * @throws org.polynash.model.InvalidFileException if it cannot be written
     */
    public void write(Path file) {
        boolean page = file.toString().matches("(?is).*\\.html?");
        AtomicFile.write(
                file,
                page ? out -> out.write(html()) : out -> OutputFormat.of(file).write(content, out));
    }
}
