package org.polynash.analysis.internal.charging;

import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.polynash.analysis.internal.importer.ChargingOptions;
import org.polynash.analysis.internal.importer.Grouping;
import org.polynash.analysis.internal.importer.StorageOptions;
import org.polynash.analysis.internal.report.Figures;
import org.polynash.model.internal.number.Numbers;
import org.polynash.model.internal.number.Rounding;

/** The options of a study that decide its wording, and the formats of its loads, times and money. */
record Wording(ChargingOptions options, boolean hasSites, boolean hasUsers, String currency) {

    private static final DateTimeFormatter DAY = DateTimeFormatter.ofPattern("EEE d MMM uuuu", Locale.US);

    /** What the background is called in a chart. */
    static String baseLoad(ChargingOptions options) {
        return !options.solar.isGiven() ? "Base load" : options.baseLoad == null ? "Solar" : "Base load less solar";
    }

    List<Scenario> scenarios() {
        return Scenario.of(options);
    }

    /** The limit of each site, in kW. */
    Optional<Double> limit() {
        return Optional.ofNullable(options.limit).map(Numbers::toDouble);
    }

    boolean hasFeeders() {
        return options.groupings.containsKey(Grouping.FEEDER);
    }

    /** Whether the costs are anybody's real ones. */
    boolean hasPrices() {
        return options.tariff != null || options.price != null;
    }

    /** The limits, as the object of "goes over". */
    String limits() {
        return limit().map(kilowatts ->
                        "the limit of " + Figures.of(kilowatts) + " kW" + (hasFeeders() ? " or a feeder's" : ""))
                .orElse(
                        options.siteLimits == null
                                ? "a feeder's limit"
                                : hasFeeders() ? "a site's or a feeder's limit" : "the site's limit");
    }

    /** What the figures rest on, beside the records. */
    List<String> assumptions() {
        String usual = options.power.isGiven() ? Figures.of(options.power.get()) + " kW" : "";
        String power = options.powerColumn.isGiven()
                ? "its record's power" + (usual.isEmpty() ? "" : ", or else " + usual)
                : usual;
        return List.of(
                "Each car can draw " + power + " throughout its recorded stay, and loads are means over "
                        + options.slotSeconds / 60 + " minutes.",
                "In the equilibria a kWh costs " + (options.tariff == null ? "" : "the tariff plus ") + options.price()
                        + " at a total load of x kW" + (options.price == null ? ", which is made up" : "")
                        + ", and all stays are known in advance.");
    }

    /** The storage, as a sentence. */
    String storage() {
        StorageOptions storage = options.storage;
        String battery = !storage.hasBattery()
                ? ""
                : (hasSites ? "Each site has" : "The site has") + " a battery of " + Figures.of(storage.battery.get())
                        + " kWh and " + Figures.of(storage.batteryPower.get())
                        + " kW, half full at the start and at the end. ";
        String cars = !storage.v2g.isGiven()
                ? ""
                : "Each car may feed back, to " + Figures.of(storage.v2g.get()) + " kWh below what it came with. ";
        return battery + cars + "Of what is discharged, "
                + Figures.of(storage.efficiency.get().multiply(100))
                + "% arrives, it earns the same price that charging pays, and its wear costs "
                + Figures.of(storage.wear.get()) + " a kWh.";
    }

    /** A column's name with the currency, if it is known. */
    String inMoney(String name) {
        return currency.isEmpty() ? name : name + " (" + currency + ")";
    }

    static String money(double amount) {
        return String.format(Locale.ROOT, "%,.2f", amount);
    }

    static String kilowatts(double load) {
        return String.format(Locale.ROOT, "%,.1f kW", load);
    }

    /** A least limit, rounded up so that it does hold. */
    static String atLeast(double load) {
        return Figures.exact(Rounding.UP.toPlaces(load - 1e-9, 2)) + " kW";
    }

    static String hours(double hours) {
        return rounded(hours, 2) + " h";
    }

    static String energy(double kwh) {
        return rounded(kwh, kwh < 1000 ? 1 : 0) + " kWh";
    }

    static String rounded(double value, int places) {
        return Figures.exact(Rounding.NEAREST.toPlaces(value, places));
    }

    static String day(LocalDate day) {
        return DAY.format(day);
    }
}
