package org.polynash.analysis.internal.report;

import java.nio.file.Path;
import java.util.Optional;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.polynash.analysis.internal.output.AtomicFile;
import org.polynash.analysis.internal.profile.Comparison;
import org.polynash.cli.internal.console.Console;
import org.polynash.model.InvalidGameException;
import org.polynash.model.Result;
import picocli.CommandLine.Option;

/** The options {@code --optimum} and {@code --report} of {@code solve}. */
public final class ReportOptions {
    @Option(
            names = "--optimum",
            description =
                    "Also find the least total cost that a central planner could reach, and the price of anarchy.")
    private boolean optimum;

    @Option(
            names = "--report",
            paramLabel = "FILE.html",
            description = "Also write one page with the verdict, charts and tables, which works offline.")
    private @Nullable Path report;

    /** Where the report goes, if one was asked for. */
    public @Nullable Path file() {
        if (report != null && Console.isStandard(report)) {
            throw new InvalidGameException("--report needs a file, since standard output is for the result.");
        }
        return report;
    }

    /** Searches for the optimum, if it was asked for. */
    public Optional<OptimumSummary> optimum(Result result) {
        return optimum ? Optional.of(OptimumSummary.of(result)) : Optional.empty();
    }

    /** Writes the report, if one was asked for. */
    public void write(
            Result result,
            Path game,
            Optional<BigFraction> slotHours,
            Optional<Comparison> comparison,
            Optional<OptimumSummary> summary) {
        if (report != null) {
            String source = Console.isStandard(game) ? "Result" : game.toString();
            String html = new SolveReport(result, source, slotHours, comparison, summary).html();
            AtomicFile.write(report, out -> out.write(html));
        }
    }
}
