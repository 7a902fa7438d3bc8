package org.polynash.analysis.internal.report;

import java.io.File;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.polynash.analysis.internal.profile.Comparison;
import org.polynash.model.Result;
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

    /** A file's name without its folders, which are no business of those to whom a report is sent. */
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
    public static Listing owners(Result result) {
        ResultUnits amounts = new ResultUnits(result);
        List<Result.OwnerOutcome> owners = result.owners();
        Map<String, Long> sizes = IndexedGame.of(result.profile().problem()).players().stream()
                .filter(player -> player.pinnedLoads().isEmpty())
                .flatMap(player -> player.owner().stream())
                .collect(Collectors.groupingBy(id -> id, Collectors.counting()));
        return new Listing(
                "lrrr",
                List.of("owner", "players", amounts.moneyName("cost"), "regret"),
                owners.stream().mapToDouble(Result.OwnerOutcome::cost).toArray(),
                "cost",
                index -> {
                    Result.OwnerOutcome owner = owners.get(index);
                    return List.of(
                            owner.id(),
                            Figures.count(sizes.getOrDefault(owner.id(), 0L)),
                            amounts.of(owner.cost()),
                            Figures.bound(owner.regret()));
                });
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
