package org.polynash.analysis.internal.design;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.polynash.analysis.internal.report.Chart;
import org.polynash.analysis.internal.report.DataTable;
import org.polynash.analysis.internal.report.Figures;
import org.polynash.analysis.internal.report.LineChart;
import org.polynash.analysis.internal.report.Page;
import org.polynash.analysis.internal.report.TextRenderer;
import org.polynash.model.internal.number.Numbers;
import org.polynash.plugin.design.Choice;
import org.polynash.plugin.internal.design.Ledger;
import org.polynash.plugin.internal.design.Rating;
import org.polynash.plugin.internal.design.Requirement;
import org.polynash.plugin.internal.design.SearchPlan;

/** What a design found, as text and as a page: the choice, what is proven of it, and the goal around it. */
final class DesignReport {

    private static final int MOST_CHARTS = 6;
    private static final int LEAST_POINTS = 3;
    private static final int MOST_POINTS = 2000;

    private final DesignConfig config;
    private final SearchPlan plan;
    private final Ledger ledger;
    private final boolean interrupted;
    private final Optional<Ledger.Entry> best;

    /** The rating at the games' own parameters, if they have a value for each choice. */
    private final Optional<Rating> own;

    DesignReport(DesignConfig config, Ledger ledger, boolean interrupted) {
        this.config = config;
        this.ledger = ledger;
        this.interrupted = interrupted;
        plan = config.plan();
        best = ledger.best().filter(entry -> entry.rating().isAllowed());
        Map<String, Object> values = new LinkedHashMap<>(plan.start);
        own = values.keySet().containsAll(plan.names()) && best.isPresent()
                ? Optional.of(config.rate(new Choice(values)))
                : Optional.empty();
    }

    String text() {
        if (best.isEmpty()) {
            return "No choice is allowed: " + ledger.whyNoneIsAllowed() + "\n";
        }
        return "To " + Figures.printable(config.aim()) + ": " + headline(best.get()) + "\n" + proof() + "\n\n"
                + TextRenderer.render(choices(best.get()));
    }

    private String headline(Ledger.Entry chosen) {
        return "the " + (ledger.isExhaustive() ? "best choice" : "best choice found") + " gives "
                + Figures.of(config.goalOf(chosen.rating()))
                + own.map(rating -> rating.kind() == Rating.Kind.CERTIFIED
                                ? ", against " + Figures.of(config.goalOf(rating)) + " at the game's own parameters"
                                        + (rating.isAllowed() ? "" : ", which miss a requirement")
                                : ", where the game's own parameters give no equilibrium")
                        .orElse("")
                + ".";
    }

    private String proof() {
        BigInteger all = plan.combinations();
        return (interrupted ? "The search was interrupted. " : "") + "Its equilibrium is certified. "
                + (ledger.isExhaustive()
                        ? "All " + Figures.count(ledger.size(), "choice") + " were tried, so none is better."
                        : Figures.count(ledger.size()) + " of " + Figures.of(new BigDecimal(all))
                                + " choices were tried"
                                + (all.equals(BigInteger.valueOf(ledger.size())) ? ", but not all were certified" : "")
                                + ", so a better one may exist.");
    }

    private DataTable<Integer> choices(Ledger.Entry chosen) {
        return DataTable.of(IntStream.range(0, plan.names().size()).boxed().toList())
                .text("parameter", plan.names()::get)
                .figure("chosen", j -> value(plan.values(j).get(chosen.point().get(j))))
                .figure("own", j -> value(plan.start.get(plan.names().get(j))))
                .text("among", j -> among(plan.values(j)))
                .figure("goal a step before", j -> neighbour(chosen, j, -1))
                .figure("a step after", j -> neighbour(chosen, j, 1));
    }

    private static String value(@Nullable Object value) {
        return value instanceof BigFraction number ? Numbers.brief(number) : value == null ? "" : value.toString();
    }

    private static String among(List<?> values) {
        return values.size() <= 4
                ? values.stream().map(DesignReport::value).collect(Collectors.joining(", "))
                : Figures.count(values.size()) + " from " + value(values.get(0)) + " to "
                        + value(values.get(values.size() - 1));
    }

    private String neighbour(Ledger.Entry chosen, int choice, int step) {
        return along(chosen, choice)
                .filter(entry -> entry.point().get(choice) == chosen.point().get(choice) + step)
                .map(Ledger.Entry::rating)
                .map(rating -> rating.isAllowed()
                        ? Figures.of(config.goalOf(rating))
                        : rating.kind() == Rating.Kind.NO_ROOM ? "no room" : "not allowed")
                .findAny()
                .orElse("");
    }

    /** What was tried with all other choices as they were chosen. */
    private Stream<Ledger.Entry> along(Ledger.Entry chosen, int choice) {
        return ledger.entries().stream()
                .filter(entry -> IntStream.range(0, chosen.point().size())
                        .allMatch(j -> j == choice
                                || entry.point().get(j).equals(chosen.point().get(j))));
    }

    Page page(List<String> warnings) {
        Page page = new Page("Design: " + config.title(), "The aim is to " + config.aim() + ".");
        if (best.isEmpty()) {
            page.callout(Page.Tone.BAD, "No choice is allowed.", Figures.capitalised(ledger.whyNoneIsAllowed()));
            return page;
        }
        Ledger.Entry chosen = best.get();
        page.callout(
                Page.Tone.GOOD, Figures.capitalised(headline(chosen)), "It has " + chosen.choice() + ". " + proof());
        warnings.forEach(warning -> page.callout(Page.Tone.WARNING, "Warning", Figures.capitalised(warning)));
        page.heading("The choice")
                .table(choices(chosen).capitalised())
                .table(DataTable.of(chosen.rating().readings())
                        .text("Requirement", reading -> reading.requirement().toString())
                        .number("At the choice", Requirement.Reading::value));
        IntStream.range(0, plan.names().size())
                .boxed()
                .flatMap(j -> around(chosen, j).stream())
                .limit(MOST_CHARTS)
                .forEach(page::chart);
        return page.heading("The search")
                .chart(course())
                .note(tally() + " tried.csv lists them all.")
                .details("The config", part -> part.paragraph(config.text()));
    }

    private Optional<Chart> around(Ledger.Entry chosen, int choice) {
        String name = plan.names().get(choice);
        List<Ledger.Entry> line = along(chosen, choice)
                .filter(entry -> entry.rating().kind() == Rating.Kind.CERTIFIED)
                .toList();
        if (line.size() < LEAST_POINTS || !(plan.values(choice).get(0) instanceof BigFraction)) {
            return Optional.empty();
        }
        Function<List<Ledger.Entry>, double[]> x = entries -> entries.stream()
                .mapToDouble(entry -> Numbers.toDouble(entry.choice().number(name)))
                .toArray();
        List<Ledger.Entry> barred =
                line.stream().filter(entry -> !entry.rating().isAllowed()).toList();
        LineChart chart = new LineChart("The goal as " + name + " alone changes", name, "Goal")
                .line("tried", x.apply(line), goals(line));
        return Optional.of(
                (barred.isEmpty() ? chart : chart.points("misses a requirement", x.apply(barred), goals(barred)))
                        .points("chosen", x.apply(List.of(chosen)), goals(List.of(chosen))));
    }

    private double[] goals(List<Ledger.Entry> entries) {
        return entries.stream()
                .mapToDouble(entry -> config.goalOf(entry.rating()))
                .toArray();
    }

    private Chart course() {
        double[] goals = ledger.entries().stream()
                .mapToDouble(entry -> entry.rating().isAllowed() ? config.goalOf(entry.rating()) : Double.NaN)
                .toArray();
        double[] record = goals.clone();
        for (int k = 1; k < record.length; k++) {
            record[k] = Double.isNaN(goals[k]) || config.sign() * record[k - 1] < config.sign() * goals[k]
                    ? record[k - 1]
                    : goals[k];
        }
        double[] numbers =
                IntStream.rangeClosed(1, goals.length).asDoubleStream().toArray();
        LineChart chart = new LineChart("The goal over the search", "Choices tried", "Goal")
                .steps("best so far", numbers, record);
        return goals.length > MOST_POINTS ? chart : chart.points("each allowed choice", numbers, goals);
    }

    private String tally() {
        List<Rating> ratings =
                ledger.entries().stream().map(Ledger.Entry::rating).toList();
        long allowed = ratings.stream().filter(Rating::isAllowed).count();
        long full = ratings.stream()
                .filter(rating -> rating.kind() == Rating.Kind.NO_ROOM)
                .count();
        long certified = ratings.stream()
                .filter(rating -> rating.kind() == Rating.Kind.CERTIFIED)
                .count();
        return "Of the choices that were tried, " + Figures.count(allowed) + " were allowed, "
                + Figures.count(certified - allowed) + " missed a requirement, " + Figures.count(full)
                + " left no room, and " + Figures.count(ratings.size() - certified - full)
                + " were refused or not certified.";
    }
}
