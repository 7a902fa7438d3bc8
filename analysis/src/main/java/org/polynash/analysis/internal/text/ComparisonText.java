package org.polynash.analysis.internal.text;

import java.util.Collections;
import java.util.List;
import org.polynash.analysis.internal.profile.Comparison;
import org.polynash.analysis.internal.report.Figures;

/** A profile beside a result, for people: both peaks, both totals and both curves. */
public final class ComparisonText {
    /** A day of quarter hours. A longer curve is shown by the highest load in each stretch. */
    private static final int MOST_ROWS = 96;

    private static final String GIVEN = "given";

    private ComparisonText() {}

    /** The two peaks and totals in one line. */
    public static String headline(Comparison comparison, boolean isEquilibrium) {
        return "Against " + comparison.name() + ": " + side(comparison, comparison.given()) + " there; "
                + side(comparison, comparison.equilibrium()) + " in the " + label(isEquilibrium) + ".";
    }

    public static String of(Comparison comparison, boolean isEquilibrium) {
        Comparison.Side given = comparison.given();
        Comparison.Side solved = comparison.equilibrium();
        String unit = comparison.unit().isEmpty() ? "" : " (" + comparison.unit() + ")";
        double givenTotal = total(comparison, given);
        double solvedTotal = total(comparison, solved);
        TextTable summary = new TextTable("lrrr", "", GIVEN, label(isEquilibrium), "change")
                .row(
                        "peak" + unit,
                        Figures.of(given.peak()),
                        Figures.of(solved.peak()),
                        change(given.peak(), solved.peak()))
                .row("peak at", given.peakAt(), solved.peakAt(), "")
                .row(
                        totalName(comparison),
                        Figures.of(givenTotal),
                        Figures.of(solvedTotal),
                        change(givenTotal, solvedTotal));
        return "\nAgainst " + Figures.printable(comparison.name()) + ":\n" + summary + "\n"
                + curves(comparison, GIVEN + unit, label(isEquilibrium) + unit);
    }

    private static String curves(Comparison comparison, String givenName, String solvedName) {
        List<String> ids = comparison.resources();
        int stretch = Math.max(1, (ids.size() + MOST_ROWS - 1) / MOST_ROWS);
        String site = comparison.oligopoly() ? "market" : "resource";
        TextTable table = new TextTable("lrr", site, givenName, solvedName);
        for (int from = 0; from < ids.size(); from += stretch) {
            int to = Math.min(ids.size(), from + stretch);
            table.row(
                    ids.get(from),
                    Figures.of(Collections.max(comparison.given().loads().subList(from, to))),
                    Figures.of(Collections.max(comparison.equilibrium().loads().subList(from, to))));
        }
        return table
                + (stretch == 1
                        ? ""
                        : "Each row is the highest of " + Figures.count(stretch, site)
                                + ", from the one named; --report draws them all.\n");
    }

    private static String side(Comparison comparison, Comparison.Side side) {
        return ("peak " + Figures.of(side.peak()) + " " + comparison.unit()).strip() + " and " + totalName(comparison)
                + " " + Figures.of(total(comparison, side));
    }

    private static String label(boolean isEquilibrium) {
        return isEquilibrium ? "equilibrium" : "best profile found";
    }

    private static String totalName(Comparison comparison) {
        return (comparison.oligopoly() ? "total profit" : "total cost")
                + (comparison.money().isEmpty() ? "" : " (" + comparison.money() + ")");
    }

    private static double total(Comparison comparison, Comparison.Side side) {
        return comparison.oligopoly() ? -side.totalCost() : side.totalCost();
    }

    /** The share by which a figure changes, to a hundredth of a percent. */
    private static String change(double from, double to) {
        double share = Math.rint(1e4 * (to - from) / Math.abs(from)) / 1e4;
        return Double.isFinite(share) ? (share > 0 ? "+" : "") + Figures.percent(share) : "";
    }
}
