package org.polynash.model;

import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.model.internal.number.Numbers;

/**
 * What a game's numbers measure. Units label text and reports, and change no answer. An unknown unit is empty.
 *
 * @param amount the unit of demands, loads, caps and limits, such as {@code kWh}
 * @param rate the unit of an amount for each hour, such as {@code kW}, where the resources are slots of time
 * @param slotHours the length of a slot
 * @param money the unit of bills
 */
public record Units(String amount, String rate, BigFraction slotHours, String money) {
    /** The units of a game that gives none. */
    public static final Units NONE = new Units("", "", BigFraction.ONE, "");

    public Units {
        slotHours = Numbers.positive(slotHours, "the length of a slot");
    }

    /** The unit in which to show a load: the rate if it is known, and otherwise the amount. */
    public String loadUnit() {
        return rate.isEmpty() ? amount : rate;
    }

    /** What a load must be multiplied by to be in {@link #loadUnit}. */
    public double loadScale() {
        return rate.isEmpty() ? 1 : Numbers.toDouble(slotHours.reciprocal());
    }
}
