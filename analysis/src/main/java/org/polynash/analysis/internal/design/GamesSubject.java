package org.polynash.analysis.internal.design;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.analysis.Findings;
import org.polynash.analysis.internal.batch.GameSource;
import org.polynash.analysis.internal.batch.Measurement;
import org.polynash.analysis.internal.batch.Measures;
import org.polynash.analysis.internal.batch.OutputFolder;
import org.polynash.analysis.internal.output.AtomicFile;
import org.polynash.analysis.internal.report.CategoryChart;
import org.polynash.analysis.internal.report.Chart;
import org.polynash.analysis.internal.report.Figures;
import org.polynash.analysis.internal.report.Page;
import org.polynash.model.GameFiles;
import org.polynash.model.InvalidFileException;
import org.polynash.model.InvalidGameException;
import org.polynash.model.Oligopoly;
import org.polynash.model.Problem;
import org.polynash.model.Result;
import org.polynash.model.ResultFiles;
import org.polynash.plugin.Polynash;
import org.polynash.plugin.design.Choice;
import org.polynash.plugin.internal.design.Rating;

/**
 * The games of a design, each of which takes the chosen parameters that it declares.
 *
 * @param withMarkups whether the measures need each oligopoly's competitive benchmark
 */
record GamesSubject(List<GameSource> games, Polynash solver, boolean withMarkups) implements Subject {

    @Override
    public Set<String> parameters() {
        return ownValues().keySet();
    }

    @Override
    public Map<String, BigFraction> ownValues() {
        Map<String, BigFraction> values = new LinkedHashMap<>();
        games.forEach(game -> game.parameters().forEach(values::putIfAbsent));
        return values;
    }

    private Result solve(GameSource game, Choice choice) {
        Map<String, BigFraction> values = choice.numbers();
        values.keySet().retainAll(game.parameters().keySet());
        return solver.solve(game.maker().apply(values));
    }

    @Override
    public Optional<List<Measurement>> measure(Choice choice) {
        List<Measurement> all = new ArrayList<>();
        for (GameSource game : games) {
            Result result = solve(game, choice);
            if (!result.isEquilibrium()) {
                return Optional.empty();
            }
            all.addAll(Measures.of(
                    result, withMarkups ? Measures.competitive(result.profile().problem()) : Optional.empty()));
        }
        return Optional.of(all);
    }

    @Override
    public Findings present(Choice chosen, Path folder, Page page) {
        List<Path> files = new ArrayList<>();
        List<String> warnings = new ArrayList<>();
        for (int number = 0; number < games.size(); number++) {
            GameSource game = games.get(number);
            Result result = solve(game, chosen);
            String suffix = games.size() == 1 ? ".json" : "-" + (number + 1) + ".json";
            Path gameFile = folder.resolve("game" + suffix);
            Path resultFile = folder.resolve("result" + suffix);
            // An earlier answer must not stand beside another game.
            OutputFolder.delete(resultFile);
            AtomicFile.write(gameFile, out -> GameFiles.write(result.profile().problem(), out));
            AtomicFile.write(resultFile, out -> ResultFiles.write(result, out));
            files.addAll(List.of(gameFile, resultFile));
            Rating.warnings(result)
                    .forEach(warning -> warnings.add((games.size() == 1 ? "" : game.name() + ": ") + warning));
            page.heading(games.size() == 1 ? "The chosen game" : "The chosen game: " + game.name())
                    .paragraph("Nobody gains more than "
                            + Figures.bound(result.verdict().gainBound()) + " by any change, which polynash verify "
                            + gameFile.getFileName() + " " + resultFile.getFileName() + " checks again.")
                    .chart(besideOwn(game, result));
        }
        return new Findings("", warnings, files, 0);
    }

    /** The chosen loads, or firms' outputs, beside those at the game's own parameters. */
    private Chart besideOwn(GameSource game, Result chosen) {
        Problem problem = chosen.profile().problem();
        boolean firms = problem instanceof Oligopoly;
        Function<Result, double[]> amounts = result -> firms
                ? result.firms().stream()
                        .mapToDouble(Result.FirmOutcome::output)
                        .toArray()
                : result.resources().stream()
                        .mapToDouble(Result.ResourceOutcome::load)
                        .toArray();
        String unit = problem.units().amount();
        CategoryChart chart = new CategoryChart(
                firms ? "Outputs" : "Loads, background included",
                firms ? "Firm" : "Resource",
                (firms ? "Output" : "Load") + (unit.isEmpty() ? "" : " (" + unit + ")"),
                firms
                        ? chosen.firms().stream().map(Result.FirmOutcome::id).toList()
                        : chosen.resources().stream()
                                .map(Result.ResourceOutcome::id)
                                .toList());
        try {
            Result own = solve(game, new Choice(Map.of()));
            chart = own.isEquilibrium() ? chart.beside("the game's own parameters", amounts.apply(own)) : chart;
        } catch (InvalidGameException | InvalidFileException noRoom) {
            // The report says above that the game's own parameters have no equilibrium.
        }
        return chart.beside("chosen", amounts.apply(chosen));
    }
}
