package org.polynash.analysis.internal.importer;

import java.util.stream.Collectors;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.analysis.internal.option.Option;
import org.polynash.analysis.internal.option.Options;
import org.polynash.model.InvalidGameException;
import org.polynash.model.Player;
import org.polynash.model.Storage;
import org.polynash.model.internal.number.Numbers;

/** A site's battery, and its cars that feed back. */
public final class StorageOptions extends Options {
    public final Option<BigFraction> battery = number("battery", "KWH")
            .help("A battery at each site, half full at the start and at the end.")
            .check(kwh -> Numbers.nonNegative(kwh, "the battery"))
            .byDefault(BigFraction.ZERO);
    public final Option<BigFraction> batteryPower = number("battery-power", "KW")
            .help("What the battery can charge or discharge.")
            .check(kilowatts -> Numbers.positive(kilowatts, "the battery's power"));
    public final Option<BigFraction> v2g = number("v2g", "KWH")
            .help("Each car may feed back, to this much below what it came with.")
            .check(kwh -> Numbers.nonNegative(kwh, "the depth of --v2g"));
    public final Option<BigFraction> efficiency = number("efficiency", "SHARE")
            .help("The share of what is discharged that reaches the site. Default: 0.9.")
            .check(StorageOptions::requireShare)
            .byDefault(new BigFraction(9, 10));
    public final Option<BigFraction> wear = number("wear", "PRICE")
            .help("The cost of discharging a kWh. Default: 0.")
            .check(price -> Numbers.nonNegative(price, "the wear"))
            .byDefault(BigFraction.ZERO);

    private static BigFraction requireShare(BigFraction share) {
        if (Numbers.signum(share) <= 0 || share.compareTo(BigFraction.ONE) > 0) {
            throw new InvalidGameException("the efficiency is " + Numbers.brief(share)
                    + ", but must be above 0 and at most 1. Maybe write 90% as 0.9.");
        }
        return share;
    }

    /** Whether a battery or cars that feed back were asked about, be it a battery of no size. */
    public boolean isAsked() {
        return battery.isGiven() || v2g.isGiven();
    }

    public boolean hasBattery() {
        return Numbers.signum(battery.get()) > 0;
    }

    /** Whether anything can discharge. */
    public boolean isPresent() {
        return hasBattery() || v2g.isGiven();
    }

    /** Refuses settings that do not go together. */
    void check() {
        if (battery.isGiven() != batteryPower.isGiven()) {
            throw new InvalidGameException("--battery KWH and --battery-power KW need each other.");
        }
        if (!isAsked() && (efficiency.isGiven() || wear.isGiven())) {
            throw new InvalidGameException("--efficiency and --wear need --battery or --v2g.");
        }
    }

    /** A battery that must end as it starts. */
    Player battery(String id, BigFraction slotHours) {
        BigFraction most = batteryPower.get().multiply(slotHours);
        return Player.builder(id, 0)
                .cap(most)
                .storage(lossy(Storage.of(battery.get(), most)
                        .withInitial(battery.get().divide(2))))
                .build();
    }

    /** A car that discharges at the power that it charges at, and never holds more than it leaves with. */
    Player feedingBack(Player car) {
        BigFraction capacity = v2g.get().add(car.demand());
        Storage storage = car.caps().isEmpty()
                ? Storage.of(capacity, car.cap().orElseThrow())
                : Storage.of(
                        capacity,
                        car.resources().orElseThrow().stream()
                                .collect(Collectors.toMap(
                                        slot -> slot, slot -> car.cap(slot).orElseThrow())));
        return car.toBuilder().storage(lossy(storage.withInitial(v2g.get()))).build();
    }

    private Storage lossy(Storage storage) {
        return storage.withEfficiency(efficiency.get()).withWear(wear.get());
    }
}
