package org.polynash.analysis.internal.compare;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.LongStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.analysis.internal.batch.Budget;
import org.polynash.analysis.internal.batch.Status;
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
import org.polynash.plugin.compare.SolverComparison;

/** A comparison of solvers on several game files, all of which are read and checked before any is solved. */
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
        standings = new Standings(rule.epsilon(), budget, own);
        SolverComparison all = SolverComparison.of().withPacketRule(rule).withSeeds(seeds);
        for (String name : solvers) {
            all = name.toLowerCase(Locale.ROOT).endsWith(".xml")
                    ? all.plusSolverConfig(Path.of(name))
                    : all.plusSolver(name);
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
        standings.enter(name, rule.forProblem(problem));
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

    public Set<String> games() {
        return games.keySet();
    }

    public Standings standings() {
        return standings;
    }

    /**
     * Runs every solver and seed on one game, and returns the first equilibrium found. A game without room gives each
     * run a row that says so.
     *
     * @param adapt adds what belongs to this game, such as a start or a trace
     * @param progress is told in words how far the runs have come
     */
    public Optional<Result> run(String game, UnaryOperator<SolverComparison> adapt, Consumer<String> progress) {
        List<Result> first = new ArrayList<>();
        progress.accept(game + ": warming up");
        try {
            adapt.apply(comparison).run(Objects.requireNonNull(games.get(game)), trial -> {
                trial.result()
                        .filter(result -> first.isEmpty() && result.isEquilibrium())
                        .ifPresent(first::add);
                progress.accept(standings.add(Row.of(game, trial)) + " of " + solvers.size() * seeds.length
                        + " runs done on " + game);
            });
        } catch (NoRoomException noRoom) {
            for (int run = standings.count(game); run < solvers.size() * seeds.length; run++) {
                standings.add(new Row(
                        game,
                        solvers.get(run / seeds.length),
                        seeds[run % seeds.length],
                        Status.INFEASIBLE,
                        null,
                        String.valueOf(noRoom.getMessage())));
            }
        }
        return first.stream().findFirst();
    }
}
