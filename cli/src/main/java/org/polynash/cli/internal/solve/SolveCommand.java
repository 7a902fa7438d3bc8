package org.polynash.cli.internal.solve;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.polynash.analysis.internal.profile.Comparison;
import org.polynash.analysis.internal.report.Figures;
import org.polynash.analysis.internal.report.OptimumSummary;
import org.polynash.analysis.internal.report.ResultUnits;
import org.polynash.analysis.internal.report.SolveReport;
import org.polynash.analysis.internal.report.VerdictWords;
import org.polynash.analysis.internal.text.ComparisonText;
import org.polynash.analysis.internal.text.Settings;
import org.polynash.cli.internal.console.Console;
import org.polynash.cli.internal.console.ExitCode;
import org.polynash.model.InvalidFileException;
import org.polynash.model.InvalidGameException;
import org.polynash.model.NoRoomException;
import org.polynash.model.Problem;
import org.polynash.model.Profile;
import org.polynash.model.Result;
import org.polynash.model.internal.document.Node;
import org.polynash.model.internal.file.ProblemReader;
import org.polynash.model.internal.file.ResultReader;
import org.polynash.plugin.Polynash;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code polynash solve}: from a game file to a validated result. */
@Command(
        name = "solve",
        description = "Find an equilibrium of a game or an oligopoly, and prove it exactly.",
        sortOptions = false,
        abbreviateSynopsis = true,
        footer = {
            "",
            "Examples:",
            "  polynash solve game.yaml",
            "  polynash solve game.yaml --epsilon 1e-9 --output result.json",
            "  polynash solve markets.yaml --set a=190 --format csv"
        })
public final class SolveCommand implements Callable<Integer> {
    private final Console console;

    @Parameters(paramLabel = "GAME", description = "A game or oligopoly file in JSON or YAML, or - for standard input.")
    private Path game = Path.of("-");

    @Option(
            names = "--solver",
            paramLabel = "NAME|FILE.xml",
            description =
                    "default, best-response, reference, tabu, late-acceptance, simulated-annealing, or an OptaPlanner solver config.")
    private String solver = "default";

    @Mixin
    private SolverOptions options = new SolverOptions();

    @Option(
            names = "--start",
            paramLabel = "RESULT",
            description = "Start from the packets and tolls of a result file.")
    private @Nullable Path start;

    @Mixin
    private OutputOptions output = new OutputOptions();

    @Option(names = "--trace", paramLabel = "FILE.csv", description = "Write every exchange of the search here.")
    private @Nullable Path trace;

    @Mixin
    private AgainstOption against = new AgainstOption();

    @Option(
            names = "--optimum",
            description =
                    "Also find the least total cost that the players could reach together, and the price of anarchy.")
    private boolean optimum;

    @Option(
            names = "--report",
            paramLabel = "FILE.html",
            description = "Also write one page with the verdict, charts and tables, which works offline.")
    private @Nullable Path page;

    public SolveCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() {
        checkFiles();
        Polynash polynash = Settings.withSolver(options.polynash(), solver);
        Problem problem = readGame();
        against.read(console, problem);
        Profile from = start == null ? null : new ResultReader(console.document(start), problem).start();
        try (TraceFile exchanges = trace == null ? null : new TraceFile(trace)) {
            Result result =
                    search(exchanges == null ? polynash : polynash.withTrace(exchanges.listener()), problem, from);
            write(result);
            if (exchanges != null) {
                exchanges.commit();
            }
            return result.isEquilibrium() ? ExitCode.OK : ExitCode.NO_EQUILIBRIUM;
        }
    }

    private void checkFiles() {
        if (page != null && Console.isStandard(page)) {
            throw new InvalidGameException("--report needs a file, since standard output is for the result.");
        }
        // A result may replace the one that it started from.
        new Destinations()
                .keep("the game", game)
                .keep("the profile of --against", against.file())
                .write("--output", output.file())
                .keep("the start", start)
                .write("--trace", trace)
                .write("--report", page);
    }

    private Problem readGame() {
        Node document = console.game(game);
        Problem problem = ProblemReader.read(document, options.parameters());

        options.requireFit(problem, document);
        return problem;
    }

    private Result search(Polynash polynash, Problem problem, @Nullable Profile from) {
        console.finishOnInterrupt();
        try (ProgressLine progress = console.isTerminal() ? ProgressLine.start(console) : null) {
            Polynash watched = progress == null ? polynash : polynash.withProgress(progress);
            return from == null ? watched.solve(problem) : watched.solve(problem, from);
        } catch (NoRoomException fault) {
            throw new InvalidFileException(Console.name(game), 0, fault.getMessage() + ResultUnits.remark(problem));
        } catch (InvalidGameException fault) {
            throw fault.place().isEmpty()
                    ? fault
                    : new InvalidFileException(Console.name(game), 0, String.valueOf(fault.getMessage()));
        }
    }

    private void write(Result result) {
        Optional<Comparison> comparison = against.compare(result);
        SolveReport report = new SolveReport(
                result,
                Console.isStandard(game) ? "Result" : game.toString(),
                comparison,
                optimum ? Optional.of(OptimumSummary.of(result)) : Optional.empty());
        console.write(output.file(), out -> output.format().write(report, out));
        if (!output.isRead()) {
            console.note(new VerdictWords(result).headline());
            comparison.ifPresent(both -> console.note(ComparisonText.headline(both, result.isEquilibrium())));
            report.optimum().ifPresent(summary -> summary.lines().forEach(console::note));
        }
        if (page != null) {
            console.write(page, out -> out.write(report.html()));
        }
        comparison.flatMap(Comparison::warning).ifPresent(console::warn);
        // The text has the warnings too, and one screen need not show them twice.
        if (!output.isRead() || !console.isTerminal()) {
            result.warnings().forEach(console::warn);
        }
        Result.Run run = result.run();
        console.note("Solver " + run.solver() + ": " + Figures.count(run.steps(), "step") + " in "
                + seconds(run.solveTime()) + "; validated in " + seconds(run.verifyTime()) + ".");
    }

    private static String seconds(Duration time) {
        return BigDecimal.valueOf(time.toMillis(), 3) + " s";
    }
}
