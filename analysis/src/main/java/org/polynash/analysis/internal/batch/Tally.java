package org.polynash.analysis.internal.batch;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.polynash.analysis.internal.report.Figures;
import org.polynash.analysis.internal.report.Page;

/** Counts how the runs of a batch ended, and keeps the first warning of each kind. */
final class Tally {
    private static final int MAX_KINDS = 8;

    private final Map<Status, Integer> counts = new EnumMap<>(Status.class);
    private final Map<String, Warning> kinds = new LinkedHashMap<>();
    private int leftOut;

    private record Warning(String text, int others) {}

    void add(Status status) {
        counts.merge(status, 1, Integer::sum);
    }

    /** Warnings that differ only in their figures and quoted ids are of one kind. */
    void warn(String place, String text) {
        String kind = text.replaceAll("\"[^\"]*+\"|\\d[\\d.,/e-]*+", "");
        if (kinds.size() == MAX_KINDS && !kinds.containsKey(kind)) {
            leftOut++;
            return;
        }
        kinds.merge(
                kind,
                new Warning(place + ": " + text, 0),
                (first, next) -> new Warning(first.text(), first.others() + 1));
    }

    int count(Status status) {
        return counts.getOrDefault(status, 0);
    }

    int total() {
        return counts.values().stream().mapToInt(Integer::intValue).sum();
    }

    int unsettled() {
        return count(Status.NOT_EQUILIBRIUM) + count(Status.FAILED);
    }

    List<String> warnings() {
        List<String> lines = new ArrayList<>();
        for (Warning first : kinds.values()) {
            lines.add(first.text()
                    + (first.others() == 0 ? "" : " (And " + Figures.count(first.others()) + " more like it.)"));
        }
        if (leftOut > 0) {
            lines.add(Figures.count(leftOut, "other warning") + " left out.");
        }
        return lines;
    }

    Page drawOn(Page page, String noun) {
        int certified = count(Status.EQUILIBRIUM);
        StringJoiner rest = new StringJoiner(" ");
        tell(rest, Status.NOT_EQUILIBRIUM, " stopped short of one.");
        tell(rest, Status.INFEASIBLE, " had no room: the limits cannot all hold.");
        tell(rest, Status.FAILED, " failed, for the causes listed below.");
        page.callout(
                certified == total() ? Page.Tone.GOOD : certified == 0 ? Page.Tone.BAD : Page.Tone.WARNING,
                Figures.count(certified) + " of " + Figures.count(total(), noun) + " ended in a certified equilibrium.",
                rest.toString());
        warnings().forEach(warning -> page.callout(Page.Tone.WARNING, "Warning", warning));
        return page;
    }

    private void tell(StringJoiner text, Status status, String predicate) {
        if (count(status) > 0) {
            text.add(Figures.count(count(status)) + predicate);
        }
    }
}
