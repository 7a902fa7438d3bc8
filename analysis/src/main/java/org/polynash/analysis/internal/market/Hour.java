package org.polynash.analysis.internal.market;

import java.time.LocalDateTime;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.math3.fraction.BigFraction;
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
 */
record Hour(String time, LocalDateTime start, double length, BigFraction load, BigFraction referencePrice) {
    /** Refuses a series with an hour that has no demand curve, before any game is solved. */
    static List<Hour> of(String file, List<TimeSeries.Reading> readings, MeritOrder supply, MarketOptions options) {
        BigFraction given = options.referencePrice;
        if (given == null) {
            readings.stream()
                    .max(Comparator.comparing(TimeSeries.Reading::value))
                    .ifPresent(peak -> requireCapacity(file, peak, supply));
        }
        return readings.stream()
                .map(reading -> {
                    if (Numbers.signum(reading.value()) <= 0) {
                        throw fault(
                                file, reading, "but a demand curve needs a positive one. Maybe leave that row out.");
                    }
                    BigFraction price = given != null ? given : competitivePrice(file, reading, supply);
                    return new Hour(
                            reading.label(),
                            reading.start().local(),
                            reading.seconds() / 3600.0,
                            reading.value(),
                            price);
                })
                .toList();
    }

    private static void requireCapacity(String file, TimeSeries.Reading peak, MeritOrder supply) {
        if (peak.value().compareTo(supply.most()) > 0) {
            BigFraction fit = supply.most().divide(peak.value());
            throw fault(
                    file,
                    peak,
                    "above the units' capacity of " + Numbers.brief(supply.most())
                            + ", so it has no competitive price. Maybe multiply the loads by "
                            + Figures.exact(Rounding.DOWN.toDigits(fit, 3))
                            + " or less with --demand-scale, or give --reference-price.");
        }
    }

    private static BigFraction competitivePrice(String file, TimeSeries.Reading reading, MeritOrder supply) {
        if (reading.value().compareTo(supply.least()) < 0 || supply.corners().isEmpty()) {
            throw fault(
                    file,
                    reading,
                    "but the units must make " + Numbers.brief(supply.least())
                            + " at their minimum outputs, so it has no competitive price. Maybe lower the minimums, or give --demand-scale or --reference-price.");
        }
        BigFraction price = supply.priceAt(reading.value());
        if (Numbers.signum(price) <= 0) {
            throw fault(
                    file,
                    reading,
                    "which the units meet at a marginal cost of " + Numbers.brief(price)
                            + ", but an elasticity fixes a demand curve only at a positive price. Maybe give --reference-price.");
        }
        return price;
    }

    private static InvalidFileException fault(String file, TimeSeries.Reading reading, String cause) {
        return new InvalidFileException(
                file,
                reading.line(),
                "the load at " + reading.label() + " is " + Numbers.brief(reading.value()) + ", " + cause);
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
