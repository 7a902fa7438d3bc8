package org.polynash.analysis.internal.charging;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.polynash.analysis.internal.batch.Status;
import org.polynash.analysis.internal.importer.ChargingGame;
import org.polynash.analysis.internal.report.CategoryChart;
import org.polynash.analysis.internal.report.DataTable;
import org.polynash.analysis.internal.report.Figures;
import org.polynash.analysis.internal.report.Page;
import org.polynash.analysis.internal.report.TextRenderer;
import org.polynash.analysis.internal.table.Table;

/** The page of a charging study: the finding, the sites worst first, each site's worst day, and the bills. */
final class ChargingReport {
    private static final int OPEN_SITES = 3;
    private static final int MOST_SITES = 100;
    private static final int MOST_DAYS = 10;
    private static final int MOST_USERS = 12;
    static final String NO_ROOM = "no room";

    private final List<SiteSummary> sites;
    private final Wording words;

    private record User(String site, String name, Map<Scenario, Bill> bills) {
        double energy() {
            return bills.getOrDefault(Scenario.ON_ARRIVAL, Bill.NONE).energy();
        }

        /** NaN where the user's site has no room. */
        double pays(Scenario scenario) {
            return Optional.ofNullable(bills.get(scenario)).map(Bill::total).orElse(Double.NaN);
        }
    }

    /** A row of a table whose rows are of different kinds. */
    private record ScenarioRow(String label, Function<Scenario, String> cell) {}

    /** The sites come worst first. */
    ChargingReport(List<SiteSummary> sites, Wording words) {
        this.sites = sites;
        this.words = words;
    }

    /**
     * All but the verdict on the games.
     *
     * @param notes what the import said of its tables
     */
    Page page(String title, List<String> notes) {
        Conclusions conclusions = new Conclusions(sites, words);
        Page page = new Page(title, subtitle())
                .colours(Stream.concat(
                                Arrays.stream(Scenario.values()).map(scenario -> scenario.title),
                                Stream.of(Wording.baseLoad(words.options())))
                        .toList());
        page.callout(
                        conclusions.isOverloaded() ? Page.Tone.WARNING : Page.Tone.GOOD,
                        conclusions.headline(),
                        conclusions.detail())
                .list(conclusions.others())
                .paragraph("Assumed: " + String.join(" ", words.assumptions()));
        notes.stream()
                .filter(note -> note.startsWith(Table.WARNING))
                .forEach(note -> page.note("Caution, on "
                        + note.substring(Table.WARNING.length())
                                .replaceFirst("^[^ ]*[/\\\\]", "")
                                .replaceFirst(" Maybe [^\"]*$", "")));
        page.heading(words.hasSites() ? "Peaks by site, worst first" : "Peaks");
        page.table(withScenarios(
                DataTable.of(sites).text("Site", site -> site.name),
                (site, scenario) ->
                        peak(site.whole(scenario)) + (site.isUncertified(scenario) ? ", not certified" : "")));
        page.note("Each figure is the highest mean load over " + words.options().slotSeconds / 60 + " minutes"
                + (words.options().baseLoad != null
                        ? ", base load included"
                        : words.options().solar.isGiven()
                                        || words.options().storage.hasBattery()
                                ? ""
                                : ", of the cars alone")
                + (words.options().solar.isGiven() || words.options().storage.isPresent()
                        ? ", whether drawn or exported"
                        : "")
                + (words.options().hasLimits() ? ". In brackets are the hours over " + words.limits() + "." : ".")
                + (words.hasSites() && words.options().hasLimits()
                        ? " Sites are ranked by their most such hours in any scenario."
                        : ""));
        page.list(words.scenarios().stream()
                .map(scenario -> scenario.title + ": " + scenario.meaning)
                .toList());
        new StorageEffects(sites, words).addTo(page);
        addSites(page);
        addBills(page);
        return page.heading("How this was worked out")
                .paragraph(
                        "Every scenario gives each car its recorded energy within its recorded stay, apart from any records that were skipped or trimmed, as listed below."
                                + " The equilibria take all arrivals and departures as known in advance, so a real controller would achieve less.")
                .details("What was read from the tables", read -> read.list(notes));
    }

    private String subtitle() {
        String period = words.options().overlay
                ? "stacked on one day"
                : "from "
                        + Wording.day(Collections.min(
                                sites.stream().map(site -> site.firstDay).toList())) + " to "
                        + Wording.day(Collections.max(
                                sites.stream().map(site -> site.lastDay).toList()));
        return Figures.count(sites.stream().mapToLong(site -> site.records).sum(), "record") + " with "
                + Wording.energy(bill(Scenario.ON_ARRIVAL).energy())
                + (words.hasSites() ? " at " + Figures.count(sites.size(), "site") : "") + ", " + period;
    }

    /** Adds a column for each scenario. */
    private <R> DataTable<R> withScenarios(DataTable<R> table, BiFunction<R, Scenario, String> cell) {
        words.scenarios().forEach(scenario -> table.figure(scenario.title, row -> cell.apply(row, scenario)));
        return table;
    }

    private DataTable<ScenarioRow> table(String heading, List<ScenarioRow> rows) {
        return withScenarios(
                DataTable.of(rows).text(heading, ScenarioRow::label),
                (row, scenario) -> row.cell().apply(scenario));
    }

    private static String peak(Optional<Period> period) {
        return period.map(known -> load(known.peak(), known.hoursOver())).orElse(NO_ROOM);
    }

    private static String peak(Accounts.@Nullable FeederLoad feeder) {
        return feeder == null ? NO_ROOM : load(feeder.peak(), feeder.hoursOver());
    }

    private static String load(double peak, double hoursOver) {
        return Wording.kilowatts(peak) + inBrackets(hoursOver);
    }

    private static String inBrackets(double hoursOver) {
        return hoursOver > 0 ? " (" + Wording.hours(hoursOver) + ")" : "";
    }

    private void addSites(Page page) {
        for (int i = 0; i < Math.min(sites.size(), MOST_SITES); i++) {
            SiteSummary site = sites.get(i);
            if (i < OPEN_SITES) {
                addSite(page.heading(words.hasSites() ? "Site " + site.name : "The load over time"), site);
            } else {
                (i == OPEN_SITES ? page.heading("The other sites") : page)
                        .details(
                                site.name + ": " + peak(site.whole(Scenario.ON_ARRIVAL)) + " on arrival",
                                inner -> addSite(inner, site));
            }
        }
        if (sites.size() > MOST_SITES) {
            page.note("These are the worst " + MOST_SITES + " sites. The tables beside this page hold them all.");
        }
    }

    private void addSite(Page page, SiteSummary site) {
        page.chart(site.dayChart);
        if (!site.coincidingCurves.isEmpty()) {
            page.note("On this day " + String.join(", and ", site.coincidingCurves) + ", so one line hides the other.");
        }
        if (words.options().storage.hasBattery()) {
            page.chart(site.batteryChart);
        }
        page.chart(site.durationChart);
        if (!site.daysOver.isEmpty() && !words.options().overlay) {
            addDaysOver(page, site);
        }
        if (!site.feeders.isEmpty()) {
            page.table(withScenarios(
                    DataTable.of(List.copyOf(site.feeders.entrySet()))
                            .text("Feeder", Map.Entry::getKey)
                            .figure("Limit", feeder -> limit(feeder.getValue())),
                    (feeder, scenario) -> peak(feeder.getValue().get(scenario))));
            page.note("Flattest ignores the feeders, and its split of the load between them is one of many.");
        }
    }

    /** A feeder's limit, which is the same in every scenario. */
    private static String limit(Map<Scenario, Accounts.FeederLoad> feeder) {
        return Figures.of(feeder.values().iterator().next().limit()) + " kW";
    }

    private void addDaysOver(Page page, SiteSummary site) {
        List<ScenarioRow> rows = new ArrayList<>();
        rows.add(new ScenarioRow(
                "All",
                scenario ->
                        site.whole(scenario).isEmpty() ? NO_ROOM : Figures.count(site.countDaysOver(scenario), "day")));
        for (LocalDate day : site.highestDaysOver(MOST_DAYS)) {
            rows.add(new ScenarioRow(Wording.day(day), scenario -> peak(site.dayOver(day, scenario))));
        }
        page.table(table("Days over the limit", rows));
        if (site.daysOver.size() > MOST_DAYS) {
            page.note("The " + MOST_DAYS + " days with the highest peaks. summary.csv holds every day.");
        }
    }

    private Bill bill(Scenario scenario) {
        return sites.stream()
                .flatMap(site -> site.whole(scenario).stream())
                .map(Period::bill)
                .reduce(Bill.NONE, Bill::plus);
    }

    private void addBills(Page page) {
        page.heading("Bills");
        if (!words.hasPrices()) {
            page.paragraph("No tariff or price was given. These bills use the made-up price of "
                    + words.options().price() + " for a kWh at a load of x kW, so they only compare the scenarios.");
        }
        List<ScenarioRow> rows = new ArrayList<>();
        rows.add(total("Energy cost", bill -> Wording.money(bill.cost())));
        if (words.options().hasLimits()) {
            rows.add(total("Tolls", bill -> Wording.money(bill.tolls())));
        }
        rows.add(total(
                "Mean price of a kWh",
                bill -> bill.energy() > 0 ? Wording.rounded(bill.total() / bill.energy(), 4) : Figures.NONE));
        if (words.options().demandCharge.isGiven()) {
            rows.add(new ScenarioRow(
                    words.inMoney("Demand charge"),
                    scenario -> StorageEffects.over(
                            sites,
                            scenario,
                            (site, own) -> site.demandCharges.getOrDefault(own, 0.0),
                            Double::sum,
                            Wording::money)));
        }
        page.table(table(words.options().storage.hasBattery() ? "All cars and batteries" : "All cars", rows));
        if (words.options().demandCharge.isGiven()) {
            page.note(
                    "The demand charge is "
                            + Figures.of(words.options().demandCharge.get())
                            + " for each kW of the most that a site draws in a month, even one that the records only touch. It comes on top, and no car reacts to it.");
        }
        if (words.hasUsers()) {
            addUsers(page);
        }
    }

    /** A figure of all sites' bills together. It needs room at every site, or the sum would look like a saving. */
    private ScenarioRow total(String name, Function<Bill, String> figure) {
        return new ScenarioRow(
                words.inMoney(name),
                scenario -> sites.stream().allMatch(site -> site.whole(scenario).isPresent())
                        ? figure.apply(bill(scenario))
                        : NO_ROOM);
    }

    private void addUsers(Page page) {
        List<User> users = sites.stream()
                .flatMap(site ->
                        site.users.entrySet().stream().map(user -> new User(site.name, user.getKey(), user.getValue())))
                .sorted(Comparator.comparingDouble(user -> -user.energy()))
                .toList();
        List<User> most = users.subList(0, Math.min(users.size(), MOST_USERS));
        CategoryChart chart = new CategoryChart(
                most.size() < users.size()
                        ? "Bills of the " + most.size() + " users who take the most energy"
                        : "Each user's bill",
                "User",
                words.inMoney("Bill"),
                most.stream().map(this::name).toList());
        words.scenarios().stream()
                .filter(scenario -> most.stream().anyMatch(user -> user.bills().containsKey(scenario)))
                .forEach(scenario -> chart.beside(
                        scenario.title,
                        most.stream().mapToDouble(user -> user.pays(scenario)).toArray()));
        page.chart(chart);
        addUserTable(page, most);
        page.note(
                words.inMoney("Bills")
                        + " are for the whole period, tolls included; bills.csv has them by month. Under Flattest, cars can swap hours without changing the load, so each bill is one of many.");
        if (most.size() < users.size()) {
            page.details(
                    "The other " + Figures.count(users.size() - most.size(), "user"),
                    rest -> addUserTable(rest, users.subList(most.size(), users.size())));
        }
    }

    private String name(User user) {
        return user.name() + (words.hasSites() && !user.name().startsWith(user.site()) ? " at " + user.site() : "");
    }

    private void addUserTable(Page page, List<User> users) {
        page.table(withScenarios(
                DataTable.of(users).text("User", this::name).number("Energy", User::energy, Wording::energy),
                (user, scenario) -> user.bills().containsKey(scenario)
                        ? Wording.money(user.pays(scenario))
                        : user.name().equals(ChargingGame.BATTERY) && scenario != Scenario.LIMITED ? "idle" : NO_ROOM));
    }

    /** The finding and the headline table, for a terminal. */
    String text() {
        Conclusions conclusions = new Conclusions(sites, words);
        DataTable<SiteSummary> table = DataTable.of(sites).text("site", site -> site.name);
        words.scenarios().forEach(scenario -> table.figure(scenario.toString(), site -> peakInText(site, scenario)));
        return Figures.printable(conclusions.headline()) + "\n" + Figures.printable(conclusions.detail())
                + "\n\nPeaks in kW"
                + (words.options().hasLimits() ? ", with the hours over the limit" : "") + ":\n"
                + TextRenderer.render(table)
                + (words.options().tariff == null
                        ? ""
                        : "Selfish is what coordination could reach. What the tariff alone does is timer.\n");
    }

    private static String peakInText(SiteSummary site, Scenario scenario) {
        return site.whole(scenario)
                .map(period -> Wording.rounded(period.peak(), 3)
                        + inBrackets(period.hoursOver())
                        + (site.isUncertified(scenario) ? " not certified" : ""))
                .orElse(Status.INFEASIBLE.toString());
    }
}
