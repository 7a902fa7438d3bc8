package org.polynash.timefold;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Collection;
import org.polynash.model.Game;
import org.polynash.model.Profile;
import org.polynash.plugin.Polynash;

/** The problem fact: a game and the size of its packets. */
public record Market(Game game, BigDecimal packetSize) {
    /** The bookings as polynash sees them. They hold no tolls, so they get the least that go with their counts. */
    public Profile profileOf(Collection<Booking> bookings) {
        Profile.Builder profile = Profile.builder(game, packetSize);
        bookings.forEach(booking -> profile.packets(
                booking.van, booking.hour, BigInteger.valueOf(booking.packets == null ? 0 : booking.packets)));
        return Polynash.leastTolls(profile.build());
    }
}
