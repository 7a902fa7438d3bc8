package org.polynash.analysis.internal.market;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** The assumptions of a market study, as the user gave them. */
public final class MarketOptions {
    public final List<String> mergers = new ArrayList<>();

    /** The buyer of each divested unit. */
    public final Map<String, String> buyers = new LinkedHashMap<>();

    public final Set<String> fringe = new LinkedHashSet<>();
    public BigFraction conduct = BigFraction.ONE;
    public BigFraction contracts = BigFraction.ZERO;
    public BigFraction elasticity = BigFraction.ZERO;
    public @Nullable BigFraction referencePrice;
    public @Nullable BigFraction priceCap;
}
