package org.polynash.analysis.internal.compare;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.analysis.internal.batch.Batch;
import org.polynash.analysis.internal.batch.Budget;
import org.polynash.analysis.internal.batch.Ending;
import org.polynash.analysis.internal.batch.RunLog;
import org.polynash.analysis.internal.batch.RunOutcome;
import org.polynash.analysis.internal.text.Settings;
import org.polynash.model.InvalidFileException;
import org.polynash.model.InvalidGameException;
import org.polynash.model.NoRoomException;
import org.polynash.model.PacketRule;
import org.polynash.model.Problem;
import org.polynash.model.Result;
import org.polynash.model.internal.document.Node;
import org.polynash.model.internal.document.Spelling;
import org.polynash.model.internal.file.ProblemReader;
import org.polynash.model.internal.number.Numbers;
import org.polynash.plugin.Polynash;
import org.polynash.plugin.compare.SolverComparison;

/**
 * A comparison of solvers as the source of a {@link Batch}, with an item for each game file. All files are read and
 * checked before any is solved.
 */
public final class Contest {
    private static final int MAX_SEEDS = 10_000;

    private final List<String> solvers;
    private final long[] seeds;
    private final PacketRule rule;
    private final SolverComparison comparison;
    private final Standings standings;
    private final Map<String, Problem> games = new LinkedHashMap<>();
    private final Set<String> declared = new TreeSet<>();

    /**
     * Names that end in {@code .xml} are solver configs.
     *
     * @param own the limits that some solvers have in place of the common budget's
     */
    public Contest(
            List<String> solvers,
            long firstSeed,
            int seedCount,
            PacketRule rule,
            Budget budget,
            Map<String, Budget> own) {
        if (seedCount < 1 || seedCount > MAX_SEEDS) {
            throw new InvalidGameException("--seeds is " + seedCount + ", but must be from 1 to " + MAX_SEEDS + ".");
        }
        this.solvers = solvers;
        this.rule = rule;
        seeds = LongStream.range(0, seedCount).map(offset -> firstSeed + offset).toArray();
        standings = new Standings(rule, budget, own);
        SolverComparison all = SolverComparison.of().withPacketRule(rule).withSeeds(seeds);
        for (String name : solvers) {
            all = all.plusSolver(name, Settings.withSolver(Polynash.defaults(), name));
        }
        for (Map.Entry<String, Budget> solver : own.entrySet()) {
            Budget limits = solver.getValue();
            all = limits.time().isEmpty()
                    ? all
                    : all.withTimeLimit(solver.getKey(), limits.time().get());
            all = limits.steps().isEmpty()
                    ? all
                    : all.withStepLimit(solver.getKey(), limits.steps().get());
        }
        all = budget.time().map(all::withTimeLimit).orElse(all);
        comparison = budget.steps().map(all::withStepLimit).orElse(all);
    }

    /** Adds a game, at those of the values that it declares as parameters. */
    public Problem add(String name, Node document, Map<String, BigFraction> values) {
        if (games.containsKey(name)) {
            throw new InvalidFileException(name, 0, "this game is listed twice.");
        }
        Set<String> own = ProblemReader.parameters(document).keySet();
        declared.addAll(own);
        Map<String, BigFraction> taken = new HashMap<>(values);
        taken.keySet().retainAll(own);
        Problem problem = ProblemReader.read(document, taken);
        Settings.requireFit(rule, problem, document);
        games.put(name, problem);
        return problem;
    }

    /** Refuses a parameter that none of the games has. */
    public void requireDeclared(Set<String> parameters) {
        for (String name : parameters) {
            if (!declared.contains(name)) {
                throw new InvalidGameException("--set: no game declares the parameter " + Numbers.quote(name) + "."
                        + Spelling.hint(name, declared));
            }
        }
    }

    public Standings standings() {
        return standings;
    }

    /**
     * Runs every solver and seed on each game, one run at a time so that their times compare. Each run enters the
     * standings as it ends, so an interrupt keeps the finished ones.
     *
     * @param adapt adds what belongs to the named game, such as a start or a trace
     * @param progress is told in words how far the runs have come
     * @param afterGame is given each game's name and the first equilibrium found for it
     */
    public void run(
            BiFunction<String, SolverComparison, SolverComparison> adapt,
            Consumer<String> progress,
            BiConsumer<String, Optional<Result>> afterGame)
            throws InterruptedException {
        Batch oneAtATime = new Batch(1, 1, now -> {});
        oneAtATime.forEach(
                List.copyOf(games.keySet()),
                "game",
                (game, log) -> Map.entry(game, race(game, adapt.apply(game, comparison), log, progress)),
                done -> afterGame.accept(done.getKey(), done.getValue()));
    }

    /** Returns the first equilibrium found. A game without room gives each run an outcome that says so. */
    private Optional<Result> race(String game, SolverComparison race, RunLog log, Consumer<String> progress) {
        Problem problem = Objects.requireNonNull(games.get(game));
        String packetRule = rule.forProblem(problem).toString();
        int runs = solvers.size() * seeds.length;
        List<Result> first = new ArrayList<>();
        progress.accept(game + ": warming up");
        try {
            race.run(problem, trial -> {
                RunOutcome outcome = ComparedRun.outcomeOf(trial);
                outcome.equilibrium().filter(result -> first.isEmpty()).ifPresent(first::add);
                RunOutcome brief = log.add(List.of(game, trial.solver()), outcome);
                standings.add(new ComparedRun(game, packetRule, trial.solver(), trial.seed(), brief, trial.progress()));
                progress.accept(standings.count(game) + " of " + runs + " runs done on " + game);
            });
        } catch (NoRoomException noRoom) {
            for (int run = standings.count(game); run < runs; run++) {
                String solver = solvers.get(run / seeds.length);
                RunOutcome outcome = RunOutcome.withoutAnswer(Ending.NO_ROOM, packetRule, noRoom.getMessage());
                log.add(List.of(game, solver), outcome);
                standings.add(new ComparedRun(game, packetRule, solver, seeds[run % seeds.length], outcome, List.of()));
            }
        }
        return first.stream().findFirst();
    }
}
