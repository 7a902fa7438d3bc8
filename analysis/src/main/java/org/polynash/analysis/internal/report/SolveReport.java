package org.polynash.analysis.internal.report;

import java.io.File;
import java.util.Optional;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.analysis.internal.profile.Comparison;
import org.polynash.model.Oligopoly;
import org.polynash.model.Problem;
import org.polynash.model.Result;

/**
 * The page of {@code solve --report}: the verdict first, then the pictures and figures, then how they were found.
 *
 * @param file the game's file, which gives the title of a problem that has no name
 * @param slotHours the length of a slot, if a game's loads are kWh and should be shown in kW
 */
record SolveReport(
        Result result,
        String file,
        Optional<BigFraction> slotHours,
        Optional<Comparison> comparison,
        Optional<OptimumSummary> optimum) {
    /** A file's name without its folders, which are no business of those to whom a report is sent. */
    static String shortName(String file) {
        return new File(file).getName();
    }

    String html() {
        Problem problem = result.profile().problem();
        Page page = new Page(problem.name().filter(name -> !name.isBlank()).orElse(shortName(file)), size());
        VerdictSection verdict = new VerdictSection(result);
        verdict.addVerdict(page);
        comparison
                .flatMap(other ->
                        other.warning().map(warning -> warning.replace(other.name(), shortName(other.name()))))
                .ifPresent(warning -> page.callout(Page.Tone.WARNING, "The compared profile is not feasible", warning));
        if (problem instanceof Oligopoly) {
            new OligopolySection(result, comparison).addTo(page);
            optimum.ifPresent(summary -> summary.addTo(page));
        } else {
            new GameSection(result, slotHours, comparison, optimum).addTo(page);
        }
        verdict.addMethod(page);
        return page.html();
    }

    private String size() {
        return result.profile().problem() instanceof Oligopoly
                ? "A Cournot oligopoly of " + Figures.count(result.firms().size(), "firm") + " in "
                        + Figures.count(result.markets().size(), "market")
                : "A congestion game of " + Figures.count(result.players().size(), "player") + " on "
                        + Figures.count(result.resources().size(), "resource");
    }
}
