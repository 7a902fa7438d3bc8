package org.polynash.analysis.internal.charging;

import java.math.RoundingMode;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.polynash.analysis.internal.batch.Status;
import org.polynash.analysis.internal.report.CategoryChart;
import org.polynash.analysis.internal.report.Figures;
import org.polynash.analysis.internal.report.Page;
import org.polynash.analysis.internal.table.Table;
import org.polynash.analysis.internal.text.TextTable;

/** The page of a charging study: the finding, the sites worst first, each site's worst day, and the bills. */
final class ChargingReport {
    private static final int OPEN_SITES = 3;
    private static final int MOST_SITES = 100;
    private static final int MOST_DAYS = 10;
    private static final int MOST_USERS = 12;
    private static final String NO_ROOM = "no room";

    private final List<SiteSummary> sites;
    private final Wording words;

    private record User(String site, String name, Map<Scenario, Bill> bills) {
        double energy() {
            return bills.getOrDefault(Scenario.ON_ARRIVAL, Bill.NONE).energy();
        }
    }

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
        Finding finding = new Finding(sites, words);
        Page page = new Page(title, subtitle())
                .colours(Stream.concat(
                                Arrays.stream(Scenario.values()).map(scenario -> scenario.title),
                                Stream.of(Wording.BASE_LOAD))
                        .toList());
        page.callout(finding.isOverloaded() ? Page.Tone.WARNING : Page.Tone.GOOD, finding.headline(), finding.detail())
                .list(finding.others());
        notes.stream()
                .filter(note -> note.startsWith(Table.WARNING))
                .forEach(note -> page.note("Caution, on "
                        + note.substring(Table.WARNING.length())
                                .replaceFirst("^[^ ]*[/\\\\]", "")
                                .replaceFirst(" Maybe [^\"]*$", "")));
        page.heading(words.hasSites() ? "Peaks by site, worst first" : "Peaks");
        page.table(
                header("Site"),
                sites.stream()
                        .map(site -> row(
                                scenario -> peak(site.whole(scenario))
                                        + (site.isUncertified(scenario) ? ", not certified" : ""),
                                site.name))
                        .toList());
        page.note("Each figure is the highest mean load over " + words.options().slotSeconds / 60 + " minutes"
                + (words.options().baseLoad == null ? ", of the cars alone" : ", base load included")
                + (words.options().hasLimits() ? ". In brackets are the hours over " + words.limits() + "." : ".")
                + (words.hasSites() && words.options().hasLimits()
                        ? " Sites are ranked by their most such hours in any scenario."
                        : ""));
        page.list(words.scenarios().stream()
                .map(scenario -> scenario.title + ": " + scenario.meaning)
                .toList());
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

    private List<String> header(String... first) {
        return row(scenario -> scenario.title, first);
    }

    private List<String> row(Function<Scenario, String> cell, String... first) {
        return Stream.concat(Stream.of(first), words.scenarios().stream().map(cell))
                .toList();
    }

    private static String peak(Optional<Period> period) {
        return period.map(known -> load(known.peak(), known.hoursOver())).orElse(NO_ROOM);
    }

    private static String load(double peak, double hoursOver) {
        return Wording.kilowatts(peak) + (hoursOver > 0 ? " (" + Wording.hours(hoursOver) + ")" : "");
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
        if (!site.twins.isEmpty()) {
            page.note("On this day " + String.join(", and ", site.twins) + ", so one line hides the other.");
        }
        page.chart(site.durationChart);
        if (!site.daysOver.isEmpty() && !words.options().overlay) {
            Comparator<Map.Entry<LocalDate, Map<Scenario, Period>>> highest =
                    Comparator.comparingDouble(day -> -day.getValue().values().stream()
                            .mapToDouble(Period::peak)
                            .max()
                            .orElse(0));
            List<List<String>> rows = new ArrayList<>();
            rows.add(row(
                    scenario -> site.whole(scenario).isEmpty()
                            ? NO_ROOM
                            : Figures.count(
                                    site.daysOver.values().stream()
                                            .filter(day -> Objects.requireNonNull(day.get(scenario))
                                                            .hoursOver()
                                                    > 0)
                                            .count(),
                                    "day"),
                    "All"));
            site.daysOver.entrySet().stream()
                    .sorted(highest)
                    .limit(MOST_DAYS)
                    .forEach(day -> rows.add(row(
                            scenario -> peak(Optional.ofNullable(day.getValue().get(scenario))),
                            Wording.day(day.getKey()))));
            page.table(header("Days over the limit"), rows);
            if (site.daysOver.size() > MOST_DAYS) {
                page.note("The " + MOST_DAYS + " days with the highest peaks. summary.csv holds every day.");
            }
        }
        if (!site.feeders.isEmpty()) {
            page.table(
                    header("Feeder", "Limit"),
                    site.feeders.entrySet().stream()
                            .map(feeder -> row(
                                    scenario -> Optional.ofNullable(
                                                    feeder.getValue().get(scenario))
                                            .map(load -> load(load.peak(), load.hoursOver()))
                                            .orElse(NO_ROOM),
                                    feeder.getKey(),
                                    Figures.of(feeder.getValue()
                                                    .values()
                                                    .iterator()
                                                    .next()
                                                    .limit()) + " kW"))
                            .toList());
            page.note("Flattest ignores the feeders, and its split of the load between them is one of many.");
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
        // A sum over the sites that have room would look like a saving.
        Function<Function<Bill, String>, Function<Scenario, String>> total = figure ->
                scenario -> sites.stream().allMatch(site -> site.whole(scenario).isPresent())
                        ? figure.apply(bill(scenario))
                        : NO_ROOM;
        List<List<String>> rows = new ArrayList<>();
        rows.add(row(total.apply(bill -> Wording.money(bill.cost())), words.inMoney("Energy cost")));
        if (words.options().hasLimits()) {
            rows.add(row(total.apply(bill -> Wording.money(bill.tolls())), words.inMoney("Tolls")));
        }
        rows.add(row(
                total.apply(bill -> bill.energy() > 0
                        ? Wording.rounded(bill.total() / bill.energy(), 4, RoundingMode.HALF_UP)
                        : Figures.NONE),
                words.inMoney("Mean price of a kWh")));
        page.table(header("All cars"), rows);
        if (words.hasUsers()) {
            addUsers(page);
        }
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
                        most.stream()
                                .mapToDouble(
                                        user -> Optional.ofNullable(user.bills().get(scenario))
                                                .map(Bill::total)
                                                .orElse(Double.NaN))
                                .toArray()));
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

        page.table(
                header("User", "Energy"),
                users.stream()
                        .map(user -> row(
                                scenario -> Optional.ofNullable(user.bills().get(scenario))
                                        .map(bill -> Wording.money(bill.total()))
                                        .orElse(NO_ROOM),
                                name(user),
                                Wording.energy(user.energy())))
                        .toList());
    }

    /** The finding and the headline table, for a terminal. */
    String text() {
        Finding finding = new Finding(sites, words);
        TextTable table = new TextTable(
                "l" + "r".repeat(words.scenarios().size()),
                row(Scenario::toString, "site").toArray(String[]::new));
        sites.forEach(site -> table.row(row(
                        scenario -> site.whole(scenario)
                                .map(period -> Wording.rounded(period.peak(), 3, RoundingMode.HALF_UP)
                                        + (period.hoursOver() > 0 ? " (" + Wording.hours(period.hoursOver()) + ")" : "")
                                        + (site.isUncertified(scenario) ? " not certified" : ""))
                                .orElse(Status.INFEASIBLE.toString()),
                        site.name)
                .toArray(String[]::new)));
        return Figures.printable(finding.headline()) + "\n" + Figures.printable(finding.detail()) + "\n\nPeaks in kW"
                + (words.options().hasLimits() ? ", with the hours over the limit" : "") + ":\n" + table;
    }
}
