package org.polynash.model;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.polynash.model.internal.number.Numbers;

/**
 * What lets a {@link Player} hold energy, water or goods from one of its resources to the next, which are then its periods
 * in their order. If it charges a and discharges d in a period, it holds a - d more, and its load is a - efficiency × d.
 * The player's caps bound what it charges, and its demand is how much more it must hold at the end than at the start.
 *
 * <pre>{@code
 * Player.builder("car", 20).cap(11).storage(Storage.of(60, 11).withInitial(25).withEfficiency(0.9)).build();
 * }</pre>
 *
 * <p>Immutable. Its numbers are checked when a game is built, where a fault can name the player.
 */
public final class Storage {
    private final BigFraction capacity;
    private final BigFraction discharge;
    private final Map<String, BigFraction> discharges;
    private final BigFraction initial;
    private final BigFraction reserve;
    private final BigFraction efficiency;
    private final BigFraction wear;

    private Storage(
            BigFraction capacity,
            BigFraction discharge,
            Map<String, BigFraction> discharges,
            BigFraction initial,
            BigFraction reserve,
            BigFraction efficiency,
            BigFraction wear) {
        this.capacity = capacity;
        this.discharge = discharge;
        this.discharges = Map.copyOf(discharges);
        this.initial = initial;
        this.reserve = reserve;
        this.efficiency = efficiency;
        this.wear = wear;
    }

    /** An empty store without losses that holds up to a capacity, and discharges at most so much in each period. */
    public static Storage of(Number capacity, Number discharge) {
        BigFraction none = BigFraction.ZERO;
        return new Storage(
                Numbers.exact(capacity), Numbers.exact(discharge), Map.of(), none, none, BigFraction.ONE, none);
    }

    /** The same with the most that it discharges by resource. On any other it discharges nothing. */
    public static Storage of(Number capacity, Map<String, ? extends Number> discharges) {
        Map<String, BigFraction> exact = new HashMap<>();
        discharges.forEach((resource, most) -> exact.put(resource, Numbers.exact(most)));
        BigFraction none = BigFraction.ZERO;
        return new Storage(Numbers.exact(capacity), none, exact, none, none, BigFraction.ONE, none);
    }

    /** Sets the most that it may hold after any period. */
    public Storage withCapacity(Number capacity) {
        return new Storage(Numbers.exact(capacity), discharge, discharges, initial, reserve, efficiency, wear);
    }

    /** Sets what it holds at the start. */
    public Storage withInitial(Number initial) {
        return new Storage(capacity, discharge, discharges, Numbers.exact(initial), reserve, efficiency, wear);
    }

    /** Sets the least that it may hold after any period. */
    public Storage withReserve(Number reserve) {
        return new Storage(capacity, discharge, discharges, initial, Numbers.exact(reserve), efficiency, wear);
    }

    /** Sets the share of what is discharged that reaches the resource: above 0, and at most 1. */
    public Storage withEfficiency(Number efficiency) {
        return new Storage(capacity, discharge, discharges, initial, reserve, Numbers.exact(efficiency), wear);
    }

    /** Sets the cost of each unit that is discharged. */
    public Storage withWear(Number wear) {
        return new Storage(capacity, discharge, discharges, initial, reserve, efficiency, Numbers.exact(wear));
    }

    Storage without(String resource) {
        Map<String, BigFraction> rest = new HashMap<>(discharges);
        rest.remove(resource);
        return new Storage(capacity, discharge, rest, initial, reserve, efficiency, wear);
    }

    public BigFraction capacity() {
        return capacity;
    }

    /** The most that it discharges on a resource. */
    public BigFraction discharge(String resource) {
        return discharges.getOrDefault(resource, discharge);
    }

    /** The most that it discharges on the resources that have no bound of their own. */
    public BigFraction discharge() {
        return discharge;
    }

    /** The bounds that were given for single resources. */
    public Map<String, BigFraction> discharges() {
        return discharges;
    }

    public BigFraction initial() {
        return initial;
    }

    public BigFraction reserve() {
        return reserve;
    }

    public BigFraction efficiency() {
        return efficiency;
    }

    public BigFraction wear() {
        return wear;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Storage storage && fields().equals(storage.fields());
    }

    private List<?> fields() {
        return List.of(capacity, discharge, discharges, initial, reserve, efficiency, wear);
    }

    @Override
    public int hashCode() {
        return fields().hashCode();
    }

    @Override
    public String toString() {
        return "storage for " + Numbers.brief(capacity);
    }
}
