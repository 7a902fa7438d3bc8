package org.polynash.model.internal.result;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.polynash.model.Player;
import org.polynash.model.Result;
import org.polynash.model.Verdict;
import org.polynash.model.internal.cost.Curve;
import org.polynash.model.internal.cost.Load;
import org.polynash.model.internal.game.IndexedGame;
import org.polynash.model.internal.game.Limits;
import org.polynash.model.internal.game.Owners;
import org.polynash.model.internal.game.Role;
import org.polynash.model.internal.game.Weight;
import org.polynash.model.internal.lattice.Lattice;
import org.polynash.model.internal.lattice.Packets;
import org.polynash.model.internal.number.Numbers;
import org.polynash.model.internal.number.Ratio;

/** Loads, costs and prices of a profile. A row is worked out when it is read, so a million take no memory. */
public final class Outcomes {
    final Verdict verdict;
    private final Lattice lattice;
    private final IndexedGame game;
    private final Packets profile;
    private final BigInteger[][] counts;
    private final Load[] loads;
    private final @Nullable BigDecimal[] sharedPrices;
    private final double[] nearestLoads;
    private final double[] nearestPrices;

    public Outcomes(Verdict verdict) {
        this.verdict = verdict;
        profile = Packets.of(verdict.profile());
        lattice = profile.lattice();
        game = lattice.game();
        counts = profile.counts();
        BigInteger[] totals = lattice.totals(counts);
        loads = new Load[totals.length];
        sharedPrices = new BigDecimal[totals.length];
        nearestLoads = new double[totals.length];
        nearestPrices = new double[totals.length];
        for (int e = 0; e < totals.length; e++) {
            loads[e] = lattice.load(e, totals[e]);
            Curve cost = e < game.slack().resourceCount() ? lattice.sharedCost(e) : null;
            nearestLoads[e] = loads[e].amount().toDouble();
            if (cost != null) {
                Ratio price = cost.valueAt(loads[e]);
                sharedPrices[e] = decimal(price);
                nearestPrices[e] = price.toDouble();
            }
        }
    }

    /** Enough digits that sums with cancellation still round to the right double. */
    static BigDecimal decimal(Ratio value) {
        // A division to a precision, not a scale, would strip the zeros of an exact quotient one at a time.
        int scale = 36 - (value.numerator().bitLength() - value.denominator().bitLength()) * 3 / 10;
        return new BigDecimal(value.numerator())
                .divide(new BigDecimal(value.denominator()), scale, RoundingMode.HALF_EVEN);
    }

    static <T> List<T> rows(int size, IntFunction<T> row) {
        return new AbstractList<>() {
            @Override
            public T get(int index) {
                return row.apply(Objects.checkIndex(index, size));
            }

            @Override
            public int size() {
                return size;
            }
        };
    }

    List<Result.PlayerOutcome> players() {
        return game.role() == Role.PLAYER ? rows(counts.length, this::player) : List.of();
    }

    List<Result.ResourceOutcome> resources() {
        return game.role() == Role.PLAYER ? rows(loads.length, this::resource) : List.of();
    }

    List<Result.OwnerOutcome> owners() {
        Owners owners = game.owners();
        List<Result.OwnerOutcome> named = new ArrayList<>();
        for (int owner = 0; owner < owners.count(); owner++) {
            int[] members = owners.members(owner);
            owners.id(owner)
                    .ifPresent(id -> named.add(new Result.OwnerOutcome(
                            id,
                            Arrays.stream(members)
                                    .mapToObj(i -> paid(i, counts[i].length))
                                    .reduce(BigDecimal.ZERO, BigDecimal::add)
                                    .doubleValue(),
                            verdict.regret(game.players().get(members[0]).id()))));
        }
        return Collections.unmodifiableList(named);
    }

    List<Result.LimitOutcome> limits() {
        return rows(lattice.limits().size(), r -> {
            Limits.Row row = lattice.limits().row(r);
            return new Result.LimitOutcome(
                    Optional.ofNullable(row.id()),
                    row.resource() < 0 ? Optional.empty() : Optional.of(id(row.resource())),
                    row.load(lattice.packet(), counts).toDouble(),
                    row.cap().toDouble(),
                    profile.tolls().ofRow(r).toFraction());
        });
    }

    Load load(int resource) {
        return loads[resource];
    }

    String id(int resource) {
        return game.resources().get(resource).id();
    }

    double amount(int resource) {
        return nearestLoads[resource];
    }

    OptionalDouble price(int resource, int sign) {
        // Adding zero turns a negative zero into a plain one.
        return sharedPrices[resource] == null
                ? OptionalDouble.empty()
                : OptionalDouble.of(sign * nearestPrices[resource] + 0.0);
    }

    private Result.ResourceOutcome resource(int e) {
        return new Result.ResourceOutcome(
                id(e), amount(e), Numbers.toDouble(game.resources().get(e).background()), price(e, 1));
    }

    private Result.PlayerOutcome player(int i) {
        Player player = game.players().get(i);
        if (player.pinnedLoads().isPresent()) {
            return new Result.PlayerOutcome(
                    player.id(), cost(i).doubleValue(), BigDecimal.ZERO, pinnedAmounts(player), Map.of(), true);
        }
        Map<String, BigInteger> packets = packets(i, game.stores().periods(i));
        return new Result.PlayerOutcome(
                player.id(),
                cost(i).doubleValue(),
                verdict.regret(player.id()),
                game.stores().has(i) ? netLoads(i) : amounts(packets),
                packets,
                false);
    }

    private Map<String, Double> netLoads(int i) {
        Map<String, Double> amounts = new LinkedHashMap<>();
        for (int t = 0; t < game.stores().periods(i); t++) {
            Ratio load = profile.netLoad(i, t);
            if (load.signum() != 0) {
                amounts.put(id(game.slots(i)[t]), load.toDouble());
            }
        }
        return Collections.unmodifiableMap(amounts);
    }

    private Map<String, Double> pinnedAmounts(Player player) {
        Map<String, Double> amounts = new LinkedHashMap<>();
        for (String id : game.idsOf(player)) {
            Ratio amount = Ratio.of(player.pinnedLoads().orElseThrow().getOrDefault(id, BigFraction.ZERO));
            if (amount.signum() != 0) {
                amounts.put(id, amount.toDouble());
            }
        }
        return Collections.unmodifiableMap(amounts);
    }

    /** What a player of a game pays, to 34 digits. Unlike its outcome's, this figure may be beyond doubles. */
    public BigDecimal cost(int i) {
        Player player = game.players().get(i);
        if (player.pinnedLoads().isEmpty()) {
            return paid(i, counts[i].length);
        }
        BigDecimal paid = BigDecimal.ZERO;
        for (String id : pinnedAmounts(player).keySet()) {
            int e = game.resourceIndex(id);
            Ratio amount = Ratio.of(player.pinnedLoads().get().getOrDefault(id, BigFraction.ZERO));
            paid = paid.add(
                    decimal(game.costs().curve(player, e).valueAt(loads[e]).times(amount)));
        }
        return paid;
    }

    /** What the players of a game that pass a test pay together, to 34 digits. */
    public BigDecimal cost(Predicate<Player> counted) {
        return IntStream.range(0, counts.length)
                .filter(i -> counted.test(game.players().get(i)))
                .mapToObj(this::cost)
                .reduce(BigDecimal.ZERO, BigDecimal::add);
    }

    /** The value of a resource's shared cost, to 34 digits. */
    public BigDecimal sharedPrice(String resource) {
        return Objects.requireNonNull(sharedPrices[game.resourceIndex(resource)]);
    }

    /** What a player pays in its first slots. */
    BigDecimal paid(int i, int slots) {
        BigDecimal sum = BigDecimal.ZERO;
        for (int slot = 0; slot < slots; slot++) {
            if (counts[i][slot].signum() != 0) {
                int e = game.slots(i)[slot];
                BigDecimal shared = lattice.isShared(i, slot) ? sharedPrices[e] : null;
                BigDecimal price =
                        shared != null ? shared : decimal(lattice.cost(i, slot).valueAt(loads[e]));
                Weight weight = lattice.weight(i, slot);
                sum = sum.add((weight.isPlain() ? price : decimal(weight.price(Ratio.of(price))))
                        .multiply(new BigDecimal(counts[i][slot])));
            }
        }
        return decimal(Ratio.of(sum).times(lattice.packet()));
    }

    Map<String, BigInteger> packets(int i, int slots) {
        Map<String, BigInteger> packets = new LinkedHashMap<>();
        for (int slot = 0; slot < slots; slot++) {
            if (counts[i][slot].signum() != 0) {
                packets.put(id(game.slots(i)[slot]), counts[i][slot]);
            }
        }
        return Collections.unmodifiableMap(packets);
    }

    Map<String, Double> amounts(Map<String, BigInteger> packets) {
        Map<String, Double> amounts = new LinkedHashMap<>();
        packets.forEach(
                (id, count) -> amounts.put(id, lattice.packet().times(count).toDouble()));
        return Collections.unmodifiableMap(amounts);
    }
}
