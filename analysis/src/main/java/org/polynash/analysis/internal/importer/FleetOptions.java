package org.polynash.analysis.internal.importer;

import org.jspecify.annotations.Nullable;

/** Which columns of a table of generators hold what, as the user named them. */
public final class FleetOptions {
    public @Nullable String owner;
    public @Nullable String id;
    public @Nullable String capacity;
    public @Nullable String quadratic;
    public @Nullable String linear;
    public @Nullable String fixed;
    public @Nullable String minimum;
    public @Nullable String heatRate;
    public @Nullable String fuelPrice;
    public @Nullable String variableCost;
    public @Nullable String emissionRate;

    /** Whether emission rates are needed. Otherwise no column is looked at for them. */
    public boolean emissions;

    @Nullable
    String[] given() {
        return new String[] {
            owner, id, capacity, quadratic, linear, fixed, minimum, heatRate, fuelPrice, variableCost, emissionRate
        };
    }
}
