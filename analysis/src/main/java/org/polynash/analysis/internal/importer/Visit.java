package org.polynash.analysis.internal.importer;

import java.math.BigDecimal;
import org.polynash.analysis.internal.table.Stamp;

/** A car's stay at a charger, and the kWh that it takes. */
record Visit(String id, int line, Stamp arrival, long seconds, BigDecimal energy) {}
