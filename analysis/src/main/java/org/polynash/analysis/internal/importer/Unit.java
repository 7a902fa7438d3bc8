package org.polynash.analysis.internal.importer;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.Optional;
import org.polynash.analysis.internal.table.Label;

/** A unit of power or energy. */
public enum Unit {
    W("W", "0.001"),
    KW("kW", "1"),
    MW("MW", "1000"),
    GW("GW", "1000000"),
    WH("Wh", "0.001"),
    KWH("kWh", "1"),
    MWH("MWh", "1000"),
    GWH("GWh", "1000000");

    private final String symbol;
    private final BigDecimal factor;

    Unit(String symbol, String factor) {
        this.symbol = symbol;
        this.factor = new BigDecimal(factor);
    }

    /** The unit that a label gives. */
    static Optional<Unit> of(Label label) {
        return Optional.ofNullable(label.unit()).map(symbol -> valueOf(symbol.toUpperCase(Locale.ROOT)));
    }

    boolean isEnergy() {
        return symbol.endsWith("h");
    }

    /** The energy of this power in an hour. */
    Unit asEnergy() {
        return isEnergy() ? this : valueOf(name() + "H");
    }

    /** An amount in kW, or in kWh. */
    BigDecimal inKilo(BigDecimal amount) {
        return amount.multiply(factor);
    }

    @Override
    public String toString() {
        return symbol;
    }
}
