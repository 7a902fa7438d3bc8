package org.polynash.analysis.internal.charging;

import java.time.LocalDate;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import org.polynash.analysis.internal.batch.StudyRun;
import org.polynash.analysis.internal.report.DataTable;

/** The CSV files of a charging study, each with a row for one observation. */
final class ChargingSheets {
    private static final double NINE_DECIMALS = 1e9;

    /** Stands for a scenario without a schedule, whose cells are empty. */
    private static final Period UNKNOWN =
            new Period(Double.NaN, Double.NaN, Double.NaN, new Bill(Double.NaN, Double.NaN, Double.NaN, Double.NaN));

    private record PeriodRow(SiteRun site, String day, Scenario scenario, Period period) {
        /** It belongs to months, so a single day has none. */
        double demandCharge() {
            Accounts accounts = site.accounts().get(scenario);
            return accounts == null || !day.equals(SlotCalendar.ALL) ? Double.NaN : accounts.demandCharge;
        }
    }

    private record SlotRow(String site, String time, Scenario scenario, double load, double toll) {}

    private record BillRow(String site, String user, String month, Scenario scenario, Bill bill) {}

    private record FeederRow(String site, String feeder, Scenario scenario, Accounts.FeederLoad load) {}

    private final Consumer<PeriodRow> summary;
    private final Consumer<SlotRow> loads;
    private final Consumer<BillRow> bills;
    private final Consumer<FeederRow> feeders;

    ChargingSheets(StudyRun run, Wording words) {
        DataTable<PeriodRow> periodTable = DataTable.<PeriodRow>streamed()
                .text("site", row -> row.site().name())
                .text("day", PeriodRow::day)
                .value("scenario", PeriodRow::scenario)
                .value("status", row -> row.site().statuses().get(row.scenario()))
                .number("peak_kw", row -> tidy(row.period().peak()))
                .number("hours_over_limit", row -> tidy(row.period().hoursOver()));
        DataTable<SlotRow> slotTable = DataTable.<SlotRow>streamed()
                .text("site", SlotRow::site)
                .text("time", SlotRow::time)
                .value("scenario", SlotRow::scenario)
                .number("load_kw", row -> tidy(row.load()))
                .number("toll", row -> tidy(row.toll()));
        DataTable<BillRow> billTable = DataTable.<BillRow>streamed()
                .text("site", BillRow::site)
                .text("user", BillRow::user)
                .text("month", BillRow::month)
                .value("scenario", BillRow::scenario);
        DataTable<FeederRow> feederTable = DataTable.<FeederRow>streamed()
                .text("site", FeederRow::site)
                .text("feeder", FeederRow::feeder)
                .value("scenario", FeederRow::scenario)
                .number("peak_kw", row -> tidy(row.load().peak()))
                .number("limit_kw", row -> row.load().limit())
                .number("hours_over_limit", row -> tidy(row.load().hoursOver()));
        withBill(periodTable, row -> row.period().bill());
        if (words.options().demandCharge.isGiven()) {
            periodTable.number("demand_charge", row -> tidy(row.demandCharge()));
        }
        if (words.options().solar.isGiven() || words.options().storage.isAsked()) {
            periodTable
                    .number("export_kw", row -> tidy(row.period().exported()))
                    .number("lost_kwh", row -> tidy(row.period().bill().lost()));
        }
        summary = run.table("summary.csv", periodTable);
        loads = run.table("loads.csv", slotTable);
        bills = words.hasUsers() ? run.table("bills.csv", withBill(billTable, BillRow::bill)) : row -> {};
        feeders = words.hasFeeders() ? run.table("feeders.csv", feederTable) : row -> {};
    }

    private static <R> DataTable<R> withBill(DataTable<R> table, Function<R, Bill> bill) {
        return table.number("energy_kwh", row -> tidy(bill.apply(row).energy()))
                .number("cost", row -> tidy(bill.apply(row).cost()))
                .number("tolls", row -> tidy(bill.apply(row).tolls()));
    }

    void add(SiteRun site) {
        addPeriods(site);
        for (int slot = 0; slot < site.calendar().count(); slot++) {
            addSlot(site, slot);
        }
        site.accounts().forEach((scenario, accounts) -> {
            accounts.billsByUserAndMonth.forEach((user, months) -> months.forEach(
                    (month, bill) -> bills.accept(new BillRow(site.name(), user, month, scenario, bill))));
            accounts.feeders.forEach(
                    (feeder, load) -> feeders.accept(new FeederRow(site.name(), feeder, scenario, load)));
        });
    }

    private void addSlot(SiteRun site, int slot) {
        String time = site.calendar().label(slot);
        site.accounts()
                .forEach((scenario, accounts) -> loads.accept(
                        new SlotRow(site.name(), time, scenario, accounts.kilowatts[slot], accounts.tolls[slot])));
    }

    /** The whole period first, and then each day. */
    private void addPeriods(SiteRun site) {
        for (Scenario scenario : site.statuses().keySet()) {
            Accounts accounts = site.accounts().get(scenario);
            summary.accept(
                    new PeriodRow(site, SlotCalendar.ALL, scenario, accounts == null ? UNKNOWN : accounts.whole));
        }
        if (!site.calendar().isOverlay()) {
            Accounts onArrival = Objects.requireNonNull(site.accounts().get(Scenario.ON_ARRIVAL));
            for (LocalDate day : onArrival.days.keySet()) {
                site.accounts()
                        .forEach((scenario, accounts) -> summary.accept(new PeriodRow(
                                site, day.toString(), scenario, Objects.requireNonNull(accounts.days.get(day)))));
            }
        }
    }

    /** Without the noise of sums of doubles, so that 29.6 is not 29.599999999999998. */
    private static double tidy(double value) {
        return Math.rint(value * NINE_DECIMALS) / NINE_DECIMALS;
    }
}
