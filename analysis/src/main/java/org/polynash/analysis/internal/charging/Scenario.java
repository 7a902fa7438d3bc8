package org.polynash.analysis.internal.charging;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.polynash.analysis.internal.importer.ChargingOptions;
import org.polynash.analysis.internal.importer.Grouping;

/** A way in which the cars of a site may charge. Its {@link #toString} is the word in the tables. */
enum Scenario {
    ON_ARRIVAL("On arrival", "Each car charges at full power as soon as it is plugged in."),
    TIMER("Timer", "Each car charges at full power in the tariff's cheapest hours, the earliest first."),
    SELFISH("Selfish", "The price rises with the load, and each car keeps its own bill as low as it can."),
    OWNERS("Owners", "As Selfish, but each aggregator keeps the sum of its cars' bills as low as it can."),
    LIMITED(
            "Limited",
            "The cars, or their aggregators, keep their bills low, and a toll holds the load within the limits."),
    FLATTEST("Flattest", "The cars fill the valleys of the load, whatever the price. No schedule has a lower peak.");

    final String title;
    final String meaning;

    Scenario(String title, String meaning) {
        this.title = title;
        this.meaning = meaning;
    }

    /** Those that the flags call for. */
    static List<Scenario> of(ChargingOptions options) {
        return Arrays.stream(values())
                .filter(scenario -> switch (scenario) {
                    case TIMER -> options.tariff != null;
                    case OWNERS -> options.groupings.containsKey(Grouping.OWNER);
                    case LIMITED -> options.hasLimits();
                    default -> true;
                })
                .toList();
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
