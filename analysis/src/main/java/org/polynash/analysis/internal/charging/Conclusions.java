package org.polynash.analysis.internal.charging;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.polynash.analysis.internal.report.Figures;

/** What a study found, in words: one sentence on charging on arrival, and one on each other scenario. */
final class Conclusions {
    private static final int MOST_NAMED = 5;

    private final List<SiteSummary> sites;
    private final Wording words;

    Conclusions(List<SiteSummary> sites, Wording words) {
        this.sites = sites;
        this.words = words;
    }

    /** Whether charging on arrival, or on timers that follow the tariff, breaks a limit anywhere. */
    boolean isOverloaded() {
        return !over(Scenario.ON_ARRIVAL).isEmpty() || !over(Scenario.TIMER).isEmpty();
    }

    String headline() {
        List<SiteSummary> timed = over(Scenario.TIMER);
        return onArrival()
                + (timed.isEmpty()
                        ? ""
                        : " With timers that follow the tariff, " + subject(timed) + " over " + words.limits()
                                + ", for " + hoursOver(Scenario.TIMER) + ".");
    }

    private String onArrival() {
        List<SiteSummary> over = over(Scenario.ON_ARRIVAL);
        if (!words.options().hasLimits()) {
            return "Charging on arrival peaks at " + peak(Scenario.ON_ARRIVAL) + ".";
        }
        if (over.isEmpty()) {
            return "When cars charge on arrival, " + (sites.size() > 1 ? "every site stays" : "the load stays")
                    + " within "
                    + (words.hasFeeders() ? "all limits" : words.limits())
                    + ".";
        }
        return "When cars charge on arrival, " + subject(over) + " over " + words.limits() + ", for "
                + hoursOver(Scenario.ON_ARRIVAL) + ".";
    }

    /** Where charging on arrival is worst, and how low the peak could be. */
    String detail() {
        List<SiteSummary> over = over(Scenario.ON_ARRIVAL);
        return (sites.size() > 1 && !over.isEmpty()
                        ? (over.size() > 1 ? "They are " : "It is ") + names(over) + ". "
                        : "")
                + (words.options().hasLimits() ? "The highest load is " + peak(Scenario.ON_ARRIVAL) + ". " : "")
                + "With the flattest schedule" + (words.hasFeeders() ? ", and no regard for feeders, " : ", ")
                + (sites.size() > 1 ? "no site would need" : "the same charging would need no") + " more than "
                + Wording.atLeast(highest(Scenario.FLATTEST)) + withoutStorage() + "." + caveat(Scenario.FLATTEST);
    }

    private String withoutStorage() {
        return sites.stream()
                .flatMap(site -> site.withoutStorage.stream())
                .flatMap(site -> site.whole(Scenario.FLATTEST).stream())
                .map(Period::peak)
                .reduce(Math::max)
                .map(least -> ", against " + Wording.atLeast(least) + " without storage")
                .orElse("");
    }

    /** A sentence or two for each scenario but On arrival and Flattest, which {@link #detail} covers. */
    List<String> others() {
        return words.scenarios().stream()
                .flatMap(scenario -> Stream.ofNullable(
                        switch (scenario) {
                            case TIMER ->
                                change(scenario, "If timers follow the tariff", Scenario.ON_ARRIVAL, "on arrival");
                            case SELFISH ->
                                change(
                                                scenario,
                                                "If each car keeps its own bill low, at a price that rises with the load",
                                                Scenario.ON_ARRIVAL,
                                                "on arrival")
                                        + (words.options().tariff == null
                                                ? ""
                                                : " That is what coordination could reach, and not what this tariff will do: any slope, however slight, spreads the cars over its cheap hours, but only if each sees the others' load.");
                            case OWNERS ->
                                change(
                                        scenario,
                                        "If aggregators do so for their cars",
                                        Scenario.SELFISH,
                                        "without them");
                            case LIMITED -> limited() + caveat(scenario);
                            default -> null;
                        }))
                .toList();
    }

    private String change(Scenario scenario, String condition, Scenario other, String otherwise) {
        double there = worst(scenario).whole(other).orElseThrow().peak();
        String before = Wording.kilowatts(there);
        String peak = Wording.kilowatts(highest(scenario)).equals(before)
                ? "stays at " + peak(scenario)
                : (highest(scenario) > there ? "rises" : "falls") + " to " + peak(scenario) + ", from " + before
                        + (sites.size() == 1 ? " " : " there ") + otherwise;
        List<SiteSummary> over = over(scenario);
        String overload = !words.options().hasLimits()
                ? ""
                : over.isEmpty()
                        ? " No limit is broken."
                        : " " + Figures.capitalised(subject(over))
                                + (words.hasFeeders() ? " over a limit, for " : " over the limit, for ")
                                + hoursOver(scenario) + ".";
        return condition + ", the highest load " + peak + "." + overload + cost(scenario, other, otherwise)
                + caveat(scenario);
    }

    private String cost(Scenario scenario, Scenario other, String otherwise) {
        double before = sum(other, period -> period.bill().cost());
        double share = sum(scenario, period -> period.bill().cost()) / before - 1;
        if (!words.hasPrices() || before <= 0) {
            return "";
        }
        return Math.abs(share) < 0.0005
                ? " The energy costs the same."
                : " The energy costs " + Wording.rounded(100 * Math.abs(share), 1) + "% "
                        + (share < 0 ? "less" : "more") + " than " + otherwise + ".";
    }

    private String limited() {
        List<SiteSummary> full = sites.stream()
                .filter(site -> site.whole(Scenario.LIMITED).isEmpty())
                .toList();
        if (full.isEmpty()) {
            double tolls = sum(Scenario.LIMITED, period -> period.bill().tolls());
            return "The limit can be kept" + (sites.size() > 1 ? " at every site" : "")
                    + ", and every car still gets its energy"
                    + (tolls == 0
                            ? ", with no toll."
                            : words.hasPrices()
                                    ? ", with tolls of " + (Wording.money(tolls) + " " + words.currency()).strip()
                                            + " in all."
                                    : ", with a toll in the busiest hours.");
        }
        double least = full.stream()
                .flatMap(site -> site.whole(Scenario.FLATTEST).stream())
                .mapToDouble(Period::peak)
                .max()
                .orElseThrow();
        return "No schedule keeps the limit and gives every car its energy"
                + (sites.size() > 1 ? " at " + names(full) : "") + "."
                + (words.hasFeeders() ? "" : " That takes a limit of at least " + Wording.atLeast(least) + ".")
                + (full.size() < sites.size() ? " Elsewhere it can be kept." : "");
    }

    private String caveat(Scenario scenario) {
        return sites.stream().anyMatch(site -> site.isUncertified(scenario))
                ? " These figures are not certified, since the search stopped short."
                : "";
    }

    /** The sites that break a limit, those that do so longest in this scenario first. */
    private List<SiteSummary> over(Scenario scenario) {
        return sites.stream()
                .filter(site -> site.isOver(scenario))
                .sorted(Comparator.comparingDouble(
                        site -> -site.whole(scenario).orElseThrow().hoursOver()))
                .toList();
    }

    private String subject(List<SiteSummary> over) {
        return sites.size() == 1
                ? "the load goes"
                : Figures.count(over.size()) + " of " + Figures.count(sites.size(), "site")
                        + (over.size() == 1 ? " goes" : " go");
    }

    private String hoursOver(Scenario scenario) {
        double hours = sum(scenario, Period::hoursOver);
        return Wording.rounded(hours, 2) + (hours == 1 ? " hour" : " hours") + " in all";
    }

    private static String names(List<SiteSummary> some) {
        List<String> names = some.stream()
                .limit(MOST_NAMED)
                .map(site -> Figures.clip(site.name, 40))
                .collect(Collectors.toCollection(ArrayList::new));
        String last = some.size() > MOST_NAMED ? (some.size() - MOST_NAMED) + " more" : names.remove(names.size() - 1);
        return names.isEmpty() ? last : String.join(", ", names) + " and " + last;
    }

    private double sum(Scenario scenario, ToDoubleFunction<Period> figure) {
        return periods(scenario).mapToDouble(figure).sum();
    }

    private double highest(Scenario scenario) {
        return periods(scenario).mapToDouble(Period::peak).max().orElseThrow();
    }

    private Stream<Period> periods(Scenario scenario) {
        return sites.stream().flatMap(site -> site.whole(scenario).stream());
    }

    private SiteSummary worst(Scenario scenario) {
        return Collections.max(
                sites,
                Comparator.comparingDouble(
                        site -> site.whole(scenario).orElseThrow().peak()));
    }

    private String peak(Scenario scenario) {
        Period worst = worst(scenario).whole(scenario).orElseThrow();
        return Wording.kilowatts(highest(scenario))
                + (worst.exported() > worst.drawn() + 0.05 ? " of exports" : "")
                + (sites.size() == 1 ? "" : " at " + names(List.of(worst(scenario))));
    }
}
