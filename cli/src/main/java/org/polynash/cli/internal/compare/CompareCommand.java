package org.polynash.cli.internal.compare;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.polynash.analysis.internal.batch.Budget;
import org.polynash.analysis.internal.batch.OutputFolder;
import org.polynash.analysis.internal.compare.Contest;
import org.polynash.analysis.internal.compare.Standings;
import org.polynash.analysis.internal.report.OptimumSummary;
import org.polynash.analysis.internal.text.ComparisonText;
import org.polynash.analysis.internal.text.Settings;
import org.polynash.cli.internal.console.Console;
import org.polynash.cli.internal.console.ExitCode;
import org.polynash.cli.internal.solve.AgainstOption;
import org.polynash.cli.internal.solve.Destinations;
import org.polynash.cli.internal.solve.OutputOptions;
import org.polynash.cli.internal.solve.SolverOptions;
import org.polynash.cli.internal.solve.TraceFile;
import org.polynash.model.InvalidGameException;
import org.polynash.model.Problem;
import org.polynash.model.Profile;
import org.polynash.model.Result;
import org.polynash.model.internal.document.Node;
import org.polynash.model.internal.file.ResultReader;
import org.polynash.plugin.compare.SolverComparison;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code polynash compare}. */
@Command(
        name = "compare",
        description = "Run solvers side by side, at the same packet size, and validate every answer.",
        sortOptions = false,
        footer = {"", "Without a limit, each run gets 30 seconds."})
public final class CompareCommand implements Callable<Integer> {
    private static final List<String> USUAL_SOLVERS =
            List.of("default", "best-response", "reference", "tabu", "late-acceptance", "simulated-annealing");

    private final Console console;

    @Parameters(paramLabel = "GAME", arity = "1..*", description = "Game files, in JSON or YAML.")
    private List<Path> files = new ArrayList<>();

    @Option(
            names = {"--solvers", "--solver"},
            paramLabel = "NAME",
            split = ",",
            description =
                    "Solver names, heuristics' classes, or OptaPlanner configs in XML. Default: default, best-response, reference, tabu,"
                            + " late-acceptance and simulated-annealing.")
    private List<String> solvers = new ArrayList<>();

    @Option(names = "--seeds", paramLabel = "N", description = "How many seeds, counting up from --seed. Default: 1.")
    private int seeds = 1;

    @Option(
            names = "--output-dir",
            paramLabel = "DIR",
            description = "Where results.csv, summary.csv and report.html go. Default: ${DEFAULT-VALUE}.")
    private Path folder = Path.of("out", "compare");

    @Option(names = "--no-warm-up", description = "Skip the second for which each solver first runs unmeasured.")
    private boolean cold;

    @Mixin
    private SolverOptions options = new SolverOptions();

    @Option(
            names = "--time-limit-for",
            paramLabel = "SOLVER=TIME",
            split = ",",
            description = "One solver's own time limit, such as tabu=5s; may be repeated.")
    private Map<String, String> ownTimes = new LinkedHashMap<>();

    @Option(
            names = "--step-limit-for",
            paramLabel = "SOLVER=N",
            split = ",",
            description = "One solver's own step limit, such as tabu=3000; may be repeated.")
    private Map<String, String> ownSteps = new LinkedHashMap<>();

    @Option(
            names = "--start",
            paramLabel = "RESULT",
            description = "Start every solver from this result; for one game.")
    private @Nullable Path start;

    @Mixin
    private OutputOptions output = new OutputOptions();

    @Option(
            names = "--report",
            paramLabel = "FILE.html",
            description = "Write the report here, and not into the folder.")
    private @Nullable Path report;

    @Option(names = "--trace", paramLabel = "FILE.csv", description = "Write every exchange of every run here.")
    private @Nullable Path trace;

    @Option(
            names = "--optimum",
            description = "Also tell each game's price of anarchy, at the first equilibrium found.")
    private boolean optimum;

    @Mixin
    private AgainstOption against = new AgainstOption();

    private @Nullable Profile startProfile;
    private int gamesPrinted;

    public CompareCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() {
        Contest contest = new Contest(
                solvers.isEmpty()
                        ? USUAL_SOLVERS
                        : solvers.stream().map(String::strip).toList(),
                options.seed(),
                seeds,
                options.packetRule(),
                new Budget(options.timeLimit(), options.stepLimit()),
                ownBudgets());
        readGames(contest);
        checkFiles();
        OutputFolder destination = OutputFolder.prepare(folder);
        console.finishOnInterrupt();
        try (TraceFile exchanges = trace == null ? null : new TraceFile(trace, "game", "solver", "seed")) {
            boolean interrupted = !runToEnd(contest, exchanges);
            if (!contest.standings().games().isEmpty()) {
                write(contest.standings(), destination);
                if (exchanges != null) {
                    exchanges.commit();
                }
            }
            return interrupted ? ExitCode.NO_EQUILIBRIUM : ExitCode.OK;
        }
    }

    private Map<String, Budget> ownBudgets() {
        Map<String, Budget> own = new LinkedHashMap<>();
        ownTimes.forEach((solver, time) ->
                own.put(solver.strip(), new Budget(Optional.of(Settings.duration(time)), Optional.empty())));
        ownSteps.forEach((solver, steps) -> own.merge(
                solver.strip(), new Budget(Optional.empty(), Optional.of(Settings.count(steps))), Budget::or));
        return own;
    }

    private void readGames(Contest contest) {
        if (files.size() > 1 && (start != null || against.file() != null)) {
            throw new InvalidGameException(
                    "--start and --against belong to one game, but " + files.size() + " are listed.");
        }
        for (Path file : files) {
            Node document = console.game(file);
            Problem problem = contest.add(Console.name(file), document, options.parameters());
            against.read(console, problem);
            startProfile = start == null ? null : new ResultReader(console.document(start), problem).start();
        }
        contest.requireDeclared(options.parameters().keySet());
    }

    private void checkFiles() {
        Destinations destinations =
                new Destinations().keep("the start", start).keep("the profile of --against", against.file());
        files.forEach(file -> destinations.keep("a game", file));
        destinations.write("--output", output.file()).write("--trace", trace).write("--report", report);
        if (report != null && Console.isStandard(report)) {
            throw new InvalidGameException("--report needs a file, since standard output is for the table.");
        }
    }

    /** Returns false after an interrupt. A reader sees each game's table as soon as its runs have ended. */
    private boolean runToEnd(Contest contest, @Nullable TraceFile exchanges) {
        try {
            contest.run((game, plain) -> adapted(plain, game, exchanges), console::progress, (game, equilibrium) -> {
                describe(game, equilibrium);
                printNewGames(contest.standings());
            });
            if (Thread.interrupted()) {
                throw new InterruptedException();
            }
            return true;
        } catch (InterruptedException stopped) {
            printNewGames(contest.standings());
            console.warn("interrupted; runs that had not finished are left out.");
            return false;
        }
    }

    private SolverComparison adapted(SolverComparison plain, String game, @Nullable TraceFile exchanges) {
        SolverComparison warmed = cold ? plain.withWarmUp(Duration.ZERO) : plain;
        SolverComparison started = startProfile == null ? warmed : warmed.withStart(startProfile);
        return exchanges == null
                ? started
                : started.withTrace((solver, seed) -> exchanges.listener(game, solver, seed));
    }

    /** Tells what {@code --against} and {@code --optimum} ask of a game's first equilibrium. */
    private void describe(String game, Optional<Result> equilibrium) {
        if (equilibrium.isEmpty() && (optimum || against.file() != null)) {
            console.warn(game + ": no run found an equilibrium for --optimum or --against.");
        }
        equilibrium
                .flatMap(result -> against.compare(result))
                .ifPresent(both -> console.note(ComparisonText.headline(both, true)));
        equilibrium
                .filter(result -> optimum)
                .ifPresent(
                        result -> OptimumSummary.of(result).lines().forEach(line -> console.note(game + ": " + line)));
    }

    private void printNewGames(Standings standings) {
        List<String> games = List.copyOf(standings.games());
        while (output.isRead() && gamesPrinted < games.size()) {
            String table = (gamesPrinted == 0 ? "" : "\n") + standings.text(games.get(gamesPrinted));
            console.write(null, out -> out.write(table));
            gamesPrinted++;
        }
    }

    private void write(Standings standings, OutputFolder destination) {
        Path page = report == null ? destination.report() : report;
        standings.save(destination, page);
        if (!output.isRead()) {
            console.write(output.file(), out -> standings.write(output.format(), out));
        }
        console.note("Wrote " + destination.table() + ", " + destination.summary() + " and " + page + ".");
    }
}
