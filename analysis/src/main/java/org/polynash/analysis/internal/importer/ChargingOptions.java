package org.polynash.analysis.internal.importer;

import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.polynash.analysis.internal.table.Source;
import org.polynash.model.InvalidGameException;
import org.polynash.model.internal.cost.Polynomial;
import org.polynash.model.internal.cost.PolynomialParser;
import org.polynash.model.internal.number.Numbers;

/** How to read charging records, which to keep, and what game to make of them. Columns are named as the user did. */
public final class ChargingOptions {
    public BigFraction power = BigFraction.ZERO;
    public int slotSeconds = 900;

    /** What the user gave; see {@link #price()}. */
    public @Nullable Polynomial price;

    public boolean overlay;
    public boolean skipBadRows;
    public boolean trimDemand;
    public @Nullable String id;
    public @Nullable String arrival;
    public @Nullable String departure;
    public @Nullable String energy;
    public @Nullable Unit energyUnit;
    public @Nullable ZoneId zone;
    public LocalDate from = LocalDate.MIN;
    public LocalDate to = LocalDate.MAX;
    public @Nullable Source baseLoad;
    public SeriesOptions base = new SeriesOptions();
    public @Nullable Source tariff;
    public SeriesOptions prices = new SeriesOptions();
    public final List<Map.Entry<String, String>> where = new ArrayList<>();
    public @Nullable String powerColumn;
    public @Nullable Unit powerUnit;
    public @Nullable BigFraction limit;
    public @Nullable BigFraction feederLimit;
    public @Nullable Source feederLimits;
    public final Map<Grouping, String> groupings = new EnumMap<>(Grouping.class);
    public BigFraction conduct = BigFraction.ONE;
    public Consumer<String> notes = note -> {};

    boolean selects(LocalDate day) {
        return !day.isBefore(from) && !day.isAfter(to);
    }

    /**
     * The part of a kWh's price that depends on the load in kW. Every rising line gives the same equilibrium, so the
     * default only sets the scale of the costs; beside a tariff it only breaks ties.
     */
    public Polynomial price() {
        return price != null ? price : PolynomialParser.parse(tariff == null ? "0.1 + 0.0001x" : "0.0001x");
    }

    public boolean hasLimits() {
        return limit != null || groupings.containsKey(Grouping.FEEDER);
    }

    /** Refuses settings that do not go together. */
    void check() {
        if (powerColumn == null && Numbers.signum(power) == 0) {
            throw new InvalidGameException(
                    "the chargers' power is missing. Maybe give --power KW, or --power-column COL.");
        }
        if (from.isAfter(to)) {
            throw new InvalidGameException("--from " + from + " is after --to " + to + ".");
        }
        if (groupings.containsKey(Grouping.FEEDER) != (feederLimit != null || feederLimits != null)) {
            throw new InvalidGameException("--feeder COL and --feeder-limit need each other.");
        }
    }
}
