package org.polynash.analysis.internal.batch;

import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.polynash.analysis.Findings;
import org.polynash.analysis.internal.report.Figures;
import org.polynash.analysis.internal.report.Page;

/** Counts the outcomes of a batch by their status, and digests their remarks. */
final class RunTally {
    private final Map<Status, Integer> counts = new EnumMap<>(Status.class);
    private final Warnings warnings = new Warnings();

    /** Apart from the warnings, so that neither crowds out the other. */
    private final Warnings failures = new Warnings();

    private int metEpsilon;

    void add(String place, RunOutcome outcome) {
        counts.merge(outcome.status(), 1, Integer::sum);
        metEpsilon += outcome.status() == Status.NOT_EQUILIBRIUM && outcome.isSolved() ? 1 : 0;
        Warnings digest = outcome.status() == Status.FAILED ? failures : warnings;
        outcome.remarks().forEach(remark -> digest.add(place, remark));
    }

    int count(Status status) {
        return counts.getOrDefault(status, 0);
    }

    int total() {
        return counts.values().stream().mapToInt(Integer::intValue).sum();
    }

    Findings findings(String headline, List<Path> files) {
        return new Findings(
                headline,
                Stream.concat(warnings.lines().stream(), failures.lines().stream())
                        .toList(),
                files,
                count(Status.NOT_EQUILIBRIUM) + count(Status.FAILED));
    }

    Page drawOn(Page page, String noun) {
        int certified = count(Status.EQUILIBRIUM);
        StringJoiner rest = new StringJoiner(" ");
        tell(rest, metEpsilon, " more met ε, although a packet can still move.");
        tell(rest, count(Status.NOT_EQUILIBRIUM) - metEpsilon, " stopped short of one.");
        tell(rest, count(Status.INFEASIBLE), " had no room: the limits cannot all hold.");
        tell(rest, count(Status.FAILED), " failed, for the causes listed below.");
        page.callout(
                certified + metEpsilon == total()
                        ? Page.Tone.GOOD
                        : certified + metEpsilon == 0 ? Page.Tone.BAD : Page.Tone.WARNING,
                Figures.count(certified) + " of " + Figures.count(total(), noun) + " ended in a certified equilibrium.",
                rest.toString());
        warnings.lines().forEach(warning -> page.callout(Page.Tone.WARNING, "Warning", warning));
        return page;
    }

    private static void tell(StringJoiner text, int count, String predicate) {
        if (count > 0) {
            text.add(Figures.count(count) + predicate);
        }
    }
}
