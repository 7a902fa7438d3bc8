package org.polynash.analysis.internal.report;

import java.math.MathContext;
import java.util.Locale;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.model.Oligopoly;
import org.polynash.model.PacketRule;
import org.polynash.model.Result;
import org.polynash.model.internal.number.Numbers;
import org.polynash.model.internal.number.Ratio;

/** What was proven about a result, in plain words, and how the result was found. */
final class VerdictSection {
    private final Result result;
    private final String actor;

    VerdictSection(Result result) {
        this.result = result;
        actor = result.profile().problem() instanceof Oligopoly ? "firm" : "player";
    }

    /** What to call a result's profile. */
    static String profileName(Result result) {
        return result.isEquilibrium() ? "Equilibrium" : "Best profile found";
    }

    void addVerdict(Page page) {
        String bound = "No " + actor + " can gain more than "
                + Figures.bound(result.verdict().maxRegret()) + " by changing its own plan";
        if (!result.isEquilibrium()) {
            page.callout(
                    Page.Tone.BAD,
                    "Not an equilibrium",
                    stop() + counterexample() + " " + bound + ". The figures below are for the best profile found.");
        } else if (result.packetRule().kind() == PacketRule.Kind.GIVEN) {
            page.callout(
                    Page.Tone.GOOD,
                    "A certified equilibrium in whole packets of "
                            + figure(result.profile().packetSize()),
                    "Exact arithmetic shows that no " + actor + " gains by moving packets. " + bound
                            + ", even if it splits them.");
        } else {
            page.callout(
                    Page.Tone.GOOD,
                    "A certified equilibrium",
                    bound + ", which is within the tolerance of " + epsilon() + ". Exact arithmetic proves it.");
        }
        result.warnings().forEach(warning -> page.callout(Page.Tone.WARNING, "Warning", capitalised(warning)));
    }

    private static String capitalised(String sentence) {
        return sentence.substring(0, 1).toUpperCase(Locale.ROOT) + sentence.substring(1);
    }

    private String stop() {
        return switch (result.run().stop()) {
            case FINISHED -> "";
            case TIME_LIMIT -> "The time limit stopped the search. ";
            case STEP_LIMIT -> "The step limit stopped the search. ";
            case INTERRUPTED -> "The search was interrupted. ";
        };
    }

    private String counterexample() {
        return result.verdict()
                .deviation()
                .map(move -> "The " + actor + " " + Numbers.quote(move.player()) + " gains " + figure(move.gain())
                        + " by moving one packet from " + Numbers.quote(move.from()) + " to "
                        + Numbers.quote(move.to()) + ".")
                .orElse("No move of one packet gains, but the tolerance of " + epsilon() + " is not proven.");
    }

    void addMethod(Page page) {
        Result.Run run = result.run();
        String rule =
                switch (result.packetRule().kind()) {
                    case PAPER -> "the size at which Harks and Timmermans' theorem guarantees the tolerance";
                    case AUTO -> "a size chosen automatically for the tolerance";
                    case GIVEN -> "the size that was asked for";
                };
        page.heading("Method")
                .paragraph("The solver " + Numbers.quote(run.solver()) + " took " + Figures.count(run.steps(), "step")
                        + " with seed " + run.seed() + ". Loads move in packets of "
                        + figure(result.profile().packetSize()) + ", " + rule + ". A regret bound is a proven limit"
                        + " on what a " + actor + " could gain by acting alone. Figures are rounded to six digits.")
                .note("Point at a chart to read its values. Drag across it to zoom in, and double-click to zoom out.");
    }

    private String epsilon() {
        return figure(result.packetRule().epsilon());
    }

    /** A packet size can be too small for a double. */
    private static String figure(BigFraction value) {
        return Figures.exact(Ratio.of(value).toDecimal(new MathContext(6)));
    }
}
