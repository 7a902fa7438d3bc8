package org.polynash.cli.internal.compare;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.polynash.analysis.internal.batch.OutputFolder;
import org.polynash.analysis.internal.compare.Standings;
import org.polynash.analysis.internal.output.AtomicFile;
import org.polynash.analysis.internal.report.OptimumSummary;
import org.polynash.analysis.internal.text.ComparisonText;
import org.polynash.cli.internal.console.Console;
import org.polynash.cli.internal.console.ExitCode;
import org.polynash.cli.internal.solve.AgainstOption;
import org.polynash.cli.internal.solve.Destinations;
import org.polynash.cli.internal.solve.OutputOptions;
import org.polynash.cli.internal.solve.SolverOptions;
import org.polynash.cli.internal.solve.TraceFile;
import org.polynash.model.InvalidFileException;
import org.polynash.model.InvalidGameException;
import org.polynash.model.Problem;
import org.polynash.model.Result;
import org.polynash.model.internal.document.Node;
import org.polynash.model.internal.document.Spelling;
import org.polynash.model.internal.file.ProblemReader;
import org.polynash.model.internal.file.ResultReader;
import org.polynash.model.internal.number.Numbers;
import org.polynash.plugin.Polynash;
import org.polynash.plugin.compare.SolverComparison;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code polynash compare}. */
@Command(
        name = "compare",
        description = "Run solvers side by side, at the same packet size and limits, and validate every answer.",
        sortOptions = false,
        footer = {"", "Without a limit, each run gets 30 seconds."})
public final class CompareCommand implements Callable<Integer> {
    private static final int MAX_SEEDS = 10_000;

    private final Console console;

    @Parameters(paramLabel = "GAME", arity = "1..*", description = "Game files, in JSON or YAML.")
    private List<Path> files = new ArrayList<>();

    @Option(
            names = {"--solvers", "--solver"},
            paramLabel = "NAME",
            split = ",",
            description =
                    "Solver names, or OptaPlanner configs in XML. Default: default, best-response, reference, tabu,"
                            + " late-acceptance and simulated-annealing.")
    private List<String> solvers = new ArrayList<>();

    @Option(names = "--seeds", paramLabel = "N", description = "How many seeds, counting up from --seed. Default: 1.")
    private int seeds = 1;

    @Option(
            names = "--output-dir",
            paramLabel = "DIR",
            description = "Where results.csv and report.html go. Default: ${DEFAULT-VALUE}.")
    private Path folder = Path.of("out", "compare");

    @Option(names = "--no-warm-up", description = "Skip the second for which each solver first runs unmeasured.")
    private boolean cold;

    @Mixin
    private SolverOptions options = new SolverOptions();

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

    private Optional<BigFraction> slotHours = Optional.empty();

    public CompareCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() {
        SolverComparison comparison = comparison();
        Map<String, Problem> games = games();
        Problem first = games.values().iterator().next();
        against.read(console, first);
        if (start != null) {
            comparison = comparison.withStart(new ResultReader(console.document(start), first).start());
        }
        checkFiles();
        OutputFolder destination = OutputFolder.prepare(folder);
        console.finishOnInterrupt();
        try (TraceFile exchanges = trace == null ? null : new TraceFile(trace, "game", "solver", "seed")) {
            Standings standings = new Standings(options.packetRule().epsilon());
            for (Map.Entry<String, Problem> game : games.entrySet()) {
                if (!Thread.currentThread().isInterrupted()) {
                    String name = game.getKey();
                    run(
                            exchanges == null
                                    ? comparison
                                    : comparison.withTrace((solver, seed) -> exchanges.listener(name, solver, seed)),
                            name,
                            game.getValue(),
                            standings);
                }
            }
            boolean interrupted = Thread.interrupted();
            if (interrupted) {
                console.warn("interrupted; runs that had not finished are left out.");
            }
            if (!standings.games().isEmpty()) {
                write(standings, destination);
                if (exchanges != null) {
                    exchanges.commit();
                }
            }
            return interrupted ? ExitCode.NO_EQUILIBRIUM : ExitCode.OK;
        }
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

    private void write(Standings standings, OutputFolder destination) {
        Path page = report == null ? destination.report() : report;
        AtomicFile.write(destination.table(), standings::writeCsv);
        AtomicFile.write(page, out -> out.write(standings.html(options.timeLimit(), options.stepLimit())));
        if (!output.isRead()) {
            console.write(output.file(), out -> {
                switch (output.format()) {
                    case CSV -> standings.writeCsv(out);
                    case JSON -> standings.writeJson(out);
                    case TEXT ->
                        out.write(
                                standings.games().stream().map(standings::text).collect(Collectors.joining("\n")));
                }
            });
        }
        console.note("Wrote " + destination.table() + " and " + page + ".");
    }

    private List<String> solverNames() {
        return solvers.isEmpty()
                ? Polynash.solverNames()
                : solvers.stream().map(String::strip).toList();
    }

    private SolverComparison comparison() {
        if (seeds < 1 || seeds > MAX_SEEDS) {
            throw new InvalidGameException("--seeds is " + seeds + ", but must be from 1 to " + MAX_SEEDS + ".");
        }
        SolverComparison comparison = SolverComparison.of()
                .withPacketRule(options.packetRule())
                .withSeeds(LongStream.range(0, seeds)
                        .map(offset -> options.seed() + offset)
                        .toArray());
        for (String name : solverNames()) {
            comparison = name.toLowerCase(Locale.ROOT).endsWith(".xml")
                    ? comparison.plusSolverConfig(Path.of(name))
                    : comparison.plusSolver(name);
        }
        comparison = options.timeLimit().map(comparison::withTimeLimit).orElse(comparison);
        if (options.stepLimit().isPresent()) {
            comparison = comparison.withStepLimit(options.stepLimit().getAsLong());
        }
        return cold ? comparison.withWarmUp(Duration.ZERO) : comparison;
    }

    /** Reads and checks every game before any runs. Each takes those values of {@code --set} that it declares. */
    private Map<String, Problem> games() {
        Map<String, Problem> games = new LinkedHashMap<>();
        Set<String> declared = new TreeSet<>();
        if (files.size() > 1 && (start != null || against.file() != null)) {
            throw new InvalidGameException(
                    "--start and --against belong to one game, but " + files.size() + " are listed.");
        }
        for (Path file : files) {
            if (games.containsKey(Console.name(file))) {
                throw new InvalidFileException(Console.name(file), 0, "this game is listed twice.");
            }
            Node document = console.document(file);
            Set<String> own = ProblemReader.parameters(document).keySet();
            declared.addAll(own);
            slotHours = options.slotHours(document);
            Map<String, BigFraction> values = new HashMap<>(options.parameters());
            values.keySet().retainAll(own);
            Problem problem = ProblemReader.read(document, values);
            options.requireFit(problem, document);
            games.put(Console.name(file), problem);
        }
        for (String name : options.parameters().keySet()) {
            if (!declared.contains(name)) {
                throw new InvalidGameException("--set: no game declares the parameter " + Numbers.quote(name) + "."
                        + Spelling.hint(name, declared));
            }
        }
        return games;
    }

    /** Runs the solvers on one game. A reader sees its table at once. */
    private void run(SolverComparison comparison, String game, Problem problem, Standings standings) {
        int planned = solverNames().size() * seeds;
        List<Result> firstEquilibrium = new ArrayList<>();
        console.progress(game + ": warming up");
        comparison.run(problem, trial -> {
            if (firstEquilibrium.isEmpty()) {
                trial.result().filter(Result::isEquilibrium).ifPresent(firstEquilibrium::add);
            }
            console.progress(standings.add(game, trial) + " of " + planned + " runs done on " + game);
        });
        if (firstEquilibrium.isEmpty() && (optimum || against.file() != null)) {
            console.warn(game + ": no run found an equilibrium for --optimum or --against.");
        }
        for (Result result : firstEquilibrium) {
            against.compare(result, slotHours).ifPresent(both -> console.note(ComparisonText.headline(both, true)));
            if (optimum) {
                OptimumSummary.of(result).lines().forEach(line -> console.note(game + ": " + line));
            }
        }
        if (output.isRead() && standings.games().contains(game)) {
            console.write(null, out -> out.write((standings.games().size() == 1 ? "" : "\n") + standings.text(game)));
        }
    }
}
