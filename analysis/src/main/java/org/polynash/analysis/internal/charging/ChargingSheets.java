package org.polynash.analysis.internal.charging;

import java.time.LocalDate;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.polynash.analysis.internal.batch.StudyRun;
import org.polynash.analysis.internal.table.CsvWriter;

/** The tidy tables of a charging study. */
final class ChargingSheets {
    private static final double NINE_DECIMALS = 1e9;

    private final CsvWriter summary;
    private final CsvWriter loads;
    private final @Nullable CsvWriter bills;
    private final @Nullable CsvWriter feeders;

    ChargingSheets(StudyRun run, boolean byUser, boolean byFeeder) {
        summary = run.table(
                "summary.csv",
                "site",
                "day",
                "scenario",
                "status",
                "peak_kw",
                "hours_over_limit",
                "energy_kwh",
                "cost",
                "tolls");
        loads = run.table("loads.csv", "site", "time", "scenario", "load_kw", "toll");
        bills = byUser
                ? run.table("bills.csv", "site", "user", "month", "scenario", "energy_kwh", "cost", "tolls")
                : null;
        feeders = byFeeder
                ? run.table("feeders.csv", "site", "feeder", "scenario", "peak_kw", "limit_kw", "hours_over_limit")
                : null;
    }

    void add(SiteRun site) {
        addSummary(site);
        for (int slot = 0; slot < site.calendar().count(); slot++) {
            String time = site.calendar().label(slot);
            for (Map.Entry<Scenario, Accounts> scenario : site.accounts().entrySet()) {
                loads.row(
                        site.name(),
                        time,
                        scenario.getKey(),
                        tidy(scenario.getValue().kilowatts[slot]),
                        tidy(scenario.getValue().tolls[slot]));
            }
        }
        site.accounts().forEach((scenario, accounts) -> addGroups(site.name(), scenario, accounts));
    }

    private void addSummary(SiteRun site) {
        site.statuses().forEach((scenario, status) -> {
            Accounts accounts = site.accounts().get(scenario);
            if (accounts == null) {
                summary.row(site.name(), SlotCalendar.ALL, scenario, status, null, null, null, null, null);
            } else {
                addPeriod(site, SlotCalendar.ALL, scenario, accounts.whole);
            }
        });
        if (!site.calendar().isOverlay()) {
            for (LocalDate day : Objects.requireNonNull(site.accounts().get(Scenario.ON_ARRIVAL))
                    .days
                    .keySet()) {
                site.accounts()
                        .forEach((scenario, accounts) -> addPeriod(
                                site, day.toString(), scenario, Objects.requireNonNull(accounts.days.get(day))));
            }
        }
    }

    private void addPeriod(SiteRun site, String day, Scenario scenario, Period period) {
        Bill bill = period.bill();
        summary.row(
                site.name(),
                day,
                scenario,
                site.statuses().get(scenario),
                tidy(period.peak()),
                tidy(period.hoursOver()),
                tidy(bill.energy()),
                tidy(bill.cost()),
                tidy(bill.tolls()));
    }

    private void addGroups(String site, Scenario scenario, Accounts accounts) {
        CsvWriter users = bills;
        if (users != null) {
            accounts.billsByUserAndMonth.forEach((user, months) -> months.forEach((month, bill) -> users.row(
                    site, user, month, scenario, tidy(bill.energy()), tidy(bill.cost()), tidy(bill.tolls()))));
        }
        CsvWriter lines = feeders;
        if (lines != null) {
            accounts.feeders.forEach((feeder, load) ->
                    lines.row(site, feeder, scenario, tidy(load.peak()), load.limit(), tidy(load.hoursOver())));
        }
    }

    /** Without the noise of sums of doubles, so that 29.6 is not 29.599999999999998. */
    private static double tidy(double value) {
        return Math.rint(value * NINE_DECIMALS) / NINE_DECIMALS;
    }
}
