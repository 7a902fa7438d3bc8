package org.polynash.analysis.internal.report;

import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.polynash.analysis.internal.profile.Comparison;
import org.polynash.model.Firm;
import org.polynash.model.Oligopoly;
import org.polynash.model.Result;
import org.polynash.model.Result.OwnerOutcome;
import org.polynash.model.internal.game.IndexedGame;
import org.polynash.model.internal.game.Role;
import org.polynash.model.internal.number.Numbers;

/**
 * The page of {@code solve --report}: the verdict first, then the pictures and figures, then how they were found.
 *
 * @param file the game's file, which gives the title of a problem that has no name
 */
public record SolveReport(
        Result result, String file, Optional<Comparison> comparison, Optional<OptimumSummary> optimum) {

    /** A file's name without its folders, so that a forwarded report reveals no local paths. */
    static String shortName(String file) {
        return new File(file).getName();
    }

    /** What to call a result's profile. */
    static String profileName(Result result) {
        return result.isEquilibrium() ? "Equilibrium" : "Best profile found";
    }

    public boolean isOligopoly() {
        return IndexedGame.of(result.profile().problem()).role() == Role.FIRM;
    }

    /** The owners that players name, with their players' bills together. */
    public static DataTable<?> owners(Result result) {
        ResultUnits units = new ResultUnits(result);
        Map<String, Long> sizes = IndexedGame.of(result.profile().problem()).players().stream()
                .filter(player -> player.pinnedLoads().isEmpty())
                .flatMap(player -> player.owner().stream())
                .collect(Collectors.groupingBy(id -> id, Collectors.counting()));
        return DataTable.of(result.owners())
                .text("owner", OwnerOutcome::id)
                .count("players", owner -> sizes.getOrDefault(owner.id(), 0L))
                .number(units.moneyName("cost"), OwnerOutcome::cost, units::format)
                .figure("regret", owner -> Figures.bound(owner.regret()))
                .rankedBy("cost", OwnerOutcome::cost);
    }

    /** A firm's plant, with its output in a result. */
    public record Dispatch(String firm, Firm.Plant plant, double output) {}

    /** The plants of an oligopoly, with their firms and outputs. */
    public static DataTable<Dispatch> plants(Result result) {
        ResultUnits units = new ResultUnits(result);
        List<Firm> firms = ((Oligopoly) result.profile().problem()).firms();
        List<Result.FirmOutcome> outcomes = result.firms();
        List<Dispatch> rows = new ArrayList<>();
        for (int i = 0; i < firms.size(); i++) {
            Result.FirmOutcome firm = outcomes.get(i);
            for (int j = 0; j < firm.plants().size(); j++) {
                rows.add(new Dispatch(
                        firm.id(),
                        firms.get(i).plants().get(j),
                        firm.plants().get(j).output()));
            }
        }
        return DataTable.of(rows)
                .text("plant", row -> row.plant().id())
                .text("firm", Dispatch::firm)
                .number(units.amountName("output"), Dispatch::output, units::format)
                .rankedBy("output", Dispatch::output);
    }

    public String html() {
        VerdictWords words = new VerdictWords(result);
        Page page = new Page(
                result.profile()
                        .problem()
                        .name()
                        .filter(name -> !name.isBlank())
                        .orElse(shortName(file)),
                (isOligopoly() ? "A Cournot oligopoly of " : "A congestion game of ") + words.size());
        page.callout(
                result.isEquilibrium() ? Page.Tone.GOOD : Page.Tone.BAD,
                words.claim(),
                Figures.capitalised(words.evidence())
                        + (result.isEquilibrium()
                                ? " " + words.packets()
                                : " The figures below are for the best profile found.")
                        + words.conduct().map(line -> " " + line).orElse(""));
        result.warnings().forEach(warning -> page.callout(Page.Tone.WARNING, "Warning", Figures.capitalised(warning)));
        comparison
                .flatMap(other ->
                        other.warning().map(warning -> warning.replace(other.name(), shortName(other.name()))))
                .ifPresent(warning -> page.callout(Page.Tone.WARNING, "The compared profile is not feasible", warning));
        if (isOligopoly()) {
            new OligopolySection(result, comparison).addTo(page);
            new LimitSection(result).addTo(page);
            optimum.ifPresent(summary -> summary.addTo(page));
        } else {
            new GameSection(result, comparison, optimum).addTo(page);
        }
        Result.Run run = result.run();
        return page.heading("Method")
                .paragraph("The solver " + Numbers.quote(run.solver()) + " took " + Figures.count(run.steps(), "step")
                        + " with seed " + run.seed() + ". Loads move in packets of " + packetRule()
                        + ". Regret is what one could gain by acting alone. Figures are rounded to six digits.")
                .note("Point at a chart to read its values. Drag across it to zoom in, and double-click to zoom out.")
                .html();
    }

    private String packetRule() {
        return switch (result.packetRule().kind()) {
            case EXACT -> "the common denominator of the exact equilibrium";
            case PAPER -> "the size at which Harks and Timmermans' theorem guarantees epsilon";
            case AUTO -> "a size chosen automatically for epsilon";
            case GIVEN -> "the size that was asked for";
        };
    }
}
