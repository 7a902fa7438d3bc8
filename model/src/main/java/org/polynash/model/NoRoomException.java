package org.polynash.model;

import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.polynash.model.internal.number.Rounding;

/** Shared limits that cannot all hold, with the witness: more must go through them than they allow. */
public final class NoRoomException extends InvalidGameException {
    private static final long serialVersionUID = 1L;
    private static final int MOST_NAMED = 8;

    private final String[] limits;
    private final BigFraction needed;
    private final BigFraction allowed;
    private final @Nullable BigFraction leastFactor;

    /**
     * Describes a witness.
     *
     * @param limits the limits in users' words, such as {@code the limit on resource "a"}
     * @param unit that of the two amounts, or empty
     */
    public NoRoomException(
            List<String> limits,
            BigFraction needed,
            BigFraction allowed,
            String unit,
            @Nullable BigFraction leastFactor) {
        super(message(limits, needed, allowed, unit.isEmpty() ? "" : " " + unit, leastFactor));
        this.limits = limits.toArray(String[]::new);
        this.needed = needed;
        this.allowed = allowed;
        this.leastFactor = leastFactor;
    }

    private static String message(
            List<String> limits, BigFraction needed, BigFraction allowed, String unit, @Nullable BigFraction factor) {
        boolean one = limits.size() == 1;
        int named = limits.size() > MOST_NAMED ? MOST_NAMED - 1 : limits.size() - 1;
        String last = limits.size() > MOST_NAMED ? (limits.size() - named) + " more" : limits.get(named);
        String them = one ? "it" : "them";
        return "there is no room: "
                + (one ? last + " allows " : String.join(", ", limits.subList(0, named)) + " and " + last + " allow ")
                + decimal(allowed, Rounding.DOWN) + unit + (one ? "" : " in all") + ", but "
                + decimal(needed, Rounding.UP) + " must go through " + them + ", which is "
                + decimal(needed.subtract(allowed), Rounding.UP)
                + " too much. Maybe raise " + them
                + (factor == null
                        ? "."
                        : " by a factor of " + decimal(factor, Rounding.UP) + ", the least that would do.");
    }

    private static String decimal(BigFraction value, Rounding direction) {
        return direction.toDigits(value, 7).toPlainString();
    }

    /** The limits that cannot all hold, in words. */
    public List<String> limits() {
        return List.of(limits);
    }

    /** The least that must go through these limits together. */
    public BigFraction needed() {
        return needed;
    }

    /** What they allow together. */
    public BigFraction allowed() {
        return allowed;
    }

    /** The least common factor on these limits that makes room; absent where none does, as for a limit of zero. */
    public Optional<BigFraction> leastFactor() {
        return Optional.ofNullable(leastFactor);
    }
}
