package org.polynash.analysis.internal.market;

import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.polynash.analysis.internal.importer.Availability;
import org.polynash.analysis.internal.importer.Generator;
import org.polynash.analysis.internal.importer.TimeSeries;
import org.polynash.analysis.internal.report.Figures;
import org.polynash.model.Cost;
import org.polynash.model.InvalidFileException;
import org.polynash.model.Oligopoly;
import org.polynash.model.internal.number.Numbers;
import org.polynash.model.internal.number.Rounding;

/**
 * One reading of the load series, whatever its length, with the price at which buyers want exactly that load.
 *
 * @param length in hours
 * @param available cuts a unit to what it can make then
 */
record Hour(
        String time,
        LocalDateTime start,
        double length,
        BigFraction load,
        BigFraction referencePrice,
        UnaryOperator<Generator> available) {

    /** Refuses a series with hours that have no demand curve, before any game is solved, unless they are to be skipped. */
    static List<Hour> of(
            String file,
            List<TimeSeries.Reading> readings,
            List<Generator> units,
            @Nullable Availability availability,
            MarketOptions options) {
        MeritOrder whole = new MeritOrder(units);
        BigFraction given = options.referencePrice;
        List<Hour> hours = new ArrayList<>();
        Unpriced worst = null;
        for (TimeSeries.Reading reading : readings) {
            UnaryOperator<Generator> available =
                    availability == null ? UnaryOperator.identity() : availability.at(reading);
            try {
                if (Numbers.signum(reading.value()) <= 0) {
                    throw new Unpriced(
                            reading, 0, "but a demand curve needs a positive one. Maybe leave that row out.");
                }
                BigFraction price = given != null
                        ? given
                        : competitivePrice(
                                reading,
                                availability == null
                                        ? whole
                                        : new MeritOrder(
                                                units.stream().map(available).toList()));
                hours.add(new Hour(
                        reading.label(),
                        reading.start().local(),
                        reading.seconds() / 3600.0,
                        reading.value(),
                        price,
                        available));
            } catch (Unpriced unpriced) {
                worst = worst == null || unpriced.excess > worst.excess ? unpriced : worst;
            }
        }
        if (worst != null && (hours.isEmpty() || !options.skipUnpriced.get())) {
            throw new InvalidFileException(
                    file,
                    worst.line,
                    worst.getMessage()
                            + (hours.isEmpty()
                                    ? ""
                                    : " In all, " + Figures.count(readings.size() - hours.size()) + " of "
                                            + Figures.count(readings.size(), "reading")
                                            + " lack a demand curve; --skip-unpriced leaves those out."));
        }
        return hours;
    }

    /** Why a reading has no demand curve. */
    private static final class Unpriced extends RuntimeException {
        private static final long serialVersionUID = 1L;
        private final int line;

        /** The load over the capacity, or 0 if it fits. The scale that mends the largest mends all. */
        private final double excess;

        Unpriced(TimeSeries.Reading reading, double excess, String cause) {
            super("the load at " + reading.label() + " is " + Numbers.brief(reading.value()) + ", " + cause);
            line = reading.line();
            this.excess = excess;
        }
    }

    private static void requireCapacity(TimeSeries.Reading peak, MeritOrder supply) {
        if (peak.value().compareTo(supply.most()) > 0) {
            BigFraction fit = supply.most().divide(peak.value());
            throw new Unpriced(
                    peak,
                    1 / Numbers.toDouble(fit),
                    "above the units' capacity of " + Numbers.brief(supply.most())
                            + ", so it has no competitive price. Maybe multiply the loads by "
                            + Figures.exact(Rounding.DOWN.toDigits(fit, 3))
                            + " or less with --demand-scale, or give --reference-price.");
        }
    }

    private static BigFraction competitivePrice(TimeSeries.Reading reading, MeritOrder supply) {
        requireCapacity(reading, supply);
        if (reading.value().compareTo(supply.least()) < 0 || supply.corners().isEmpty()) {
            throw new Unpriced(
                    reading,
                    0,
                    "but the units must make " + Numbers.brief(supply.least())
                            + " at their minimum outputs, so it has no competitive price. Maybe lower the minimums, or give --demand-scale or --reference-price.");
        }
        BigFraction price = supply.priceAt(reading.value());
        if (Numbers.signum(price) <= 0) {
            throw new Unpriced(
                    reading,
                    0,
                    "which the units meet at a marginal cost of " + Numbers.brief(price)
                            + ", but an elasticity fixes a demand curve only at a positive price. Maybe give --reference-price.");
        }
        return price;
    }

    /** The straight line through the load L and the reference price P with the elasticity -E there: P (1 + (L - x) / (E L)). */
    Oligopoly.Market market(MarketOptions options) {
        BigFraction premium = referencePrice.divide(options.elasticity);
        Oligopoly.Market market = Oligopoly.Market.of(
                "market",
                Cost.polynomial(
                        referencePrice.add(premium), premium.divide(load).negate()));
        return options.priceCap == null ? market : market.withPriceCap(options.priceCap);
    }
}
