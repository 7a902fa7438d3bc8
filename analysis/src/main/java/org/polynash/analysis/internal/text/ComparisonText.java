package org.polynash.analysis.internal.text;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.polynash.analysis.internal.profile.Comparison;
import org.polynash.analysis.internal.report.DataTable;
import org.polynash.analysis.internal.report.Figures;
import org.polynash.analysis.internal.report.TextRenderer;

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
        record ComparedFigure(String name, String given, String solved, String change) {
            ComparedFigure(String name, double given, double solved) {
                this(name, Figures.of(given), Figures.of(solved), relativeChange(given, solved));
            }
        }
        String summary = TextRenderer.render(DataTable.of(List.of(
                        new ComparedFigure("peak" + unit, given.peak(), solved.peak()),
                        new ComparedFigure("peak at", given.peakAt(), solved.peakAt(), ""),
                        new ComparedFigure(totalName(comparison), total(comparison, given), total(comparison, solved))))
                .text("", ComparedFigure::name)
                .figure(GIVEN, ComparedFigure::given)
                .figure(label(isEquilibrium), ComparedFigure::solved)
                .figure("change", ComparedFigure::change));
        return "\nAgainst " + Figures.printable(comparison.name()) + ":\n" + summary + "\n"
                + curves(comparison, GIVEN + unit, label(isEquilibrium) + unit);
    }

    private static String curves(Comparison comparison, String givenName, String solvedName) {
        List<String> ids = comparison.resources();
        int stretch = Math.max(1, (ids.size() + MOST_ROWS - 1) / MOST_ROWS);
        String site = comparison.oligopoly() ? "market" : "resource";
        List<Integer> starts = IntStream.iterate(0, from -> from < ids.size(), from -> from + stretch)
                .boxed()
                .toList();
        return TextRenderer.render(DataTable.of(starts)
                        .text(site, ids::get)
                        .number(givenName, from -> highest(comparison.given().loads(), from, stretch))
                        .number(
                                solvedName,
                                from -> highest(comparison.equilibrium().loads(), from, stretch)))
                + (stretch == 1
                        ? ""
                        : "Each row is the highest of " + Figures.count(stretch, site)
                                + ", from the one named; --report draws them all.\n");
    }

    private static double highest(List<Double> loads, int from, int count) {
        return Collections.max(loads.subList(from, Math.min(loads.size(), from + count)));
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
    private static String relativeChange(double from, double to) {
        double share = Math.rint(1e4 * (to - from) / Math.abs(from)) / 1e4;
        return Double.isFinite(share) ? (share > 0 ? "+" : "") + Figures.percent(share) : "";
    }
}
