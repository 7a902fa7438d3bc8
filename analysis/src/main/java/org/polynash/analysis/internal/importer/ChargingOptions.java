package org.polynash.analysis.internal.importer;

import org.polynash.model.internal.cost.PolynomialParser;
import java.time.ZoneId;
import org.polynash.analysis.internal.table.Stamp;
import org.jspecify.annotations.Nullable;
import java.util.function.Consumer;
import org.polynash.analysis.internal.table.Source;
import org.apache.commons.math3.fraction.BigFraction;
import java.time.LocalDate;
import org.polynash.model.internal.cost.Polynomial;
/** How to read charging records, which to keep, and what game to make of them. Columns are named as the user did. */
public final class ChargingOptions {
 public BigFraction power = BigFraction.ZERO;
 public int slotSeconds = 900;

 /** With any rising line the equilibrium is the same, so these two numbers only set the scale of the costs. */
 public Polynomial price = PolynomialParser.parse("0.1 + 0.0001x");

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
 public Consumer<String> notes = note -> {};

 boolean selects(LocalDate day) { return !day.isBefore(from) && !day.isAfter(to); }

 /** A stamp on the site's clock, if the user said which that is. */
 Stamp onSite(Stamp stamp) { return zone == null ? stamp : stamp.in(zone); }
}
