package org.polynash.analysis.internal.batch;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.polynash.analysis.internal.report.Figures;

/** A digest of many warnings: the first of each kind, with a count of the others. */
final class Warnings {
    private static final int MAX_KINDS = 8;

    /** Quoted ids and numbers. Warnings that differ in nothing else are of one kind. */
    private static final String PARTICULARS = "\"[^\"]*+\"|\\d[\\d.,/e-]*+";

    private final Map<String, FirstOfKind> kinds = new LinkedHashMap<>();
    private int leftOut;

    private record FirstOfKind(String text, int others) {}

    void add(String place, String text) {
        String kind = text.replaceAll(PARTICULARS, "");
        if (kinds.size() == MAX_KINDS && !kinds.containsKey(kind)) {
            leftOut++;
            return;
        }
        kinds.merge(
                kind,
                new FirstOfKind(place + ": " + text, 0),
                (first, next) -> new FirstOfKind(first.text(), first.others() + 1));
    }

    List<String> lines() {
        List<String> lines = new ArrayList<>();
        for (FirstOfKind first : kinds.values()) {
            lines.add(first.text()
                    + (first.others() == 0 ? "" : " (And " + Figures.count(first.others()) + " more like it.)"));
        }
        if (leftOut > 0) {
            lines.add(Figures.count(leftOut, "other warning") + " left out.");
        }
        return lines;
    }
}
