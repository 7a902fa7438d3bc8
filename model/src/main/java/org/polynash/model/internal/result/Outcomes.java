package org.polynash.model.internal.result;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.polynash.model.Player;
import org.polynash.model.Result;
import org.polynash.model.Verdict;
import org.polynash.model.internal.cost.Curve;
import org.polynash.model.internal.cost.Load;
import org.polynash.model.internal.cost.Polynomial;
import org.polynash.model.internal.game.IndexedGame;
import org.polynash.model.internal.game.Role;
import org.polynash.model.internal.game.SlackView;
import org.polynash.model.internal.lattice.Lattice;
import org.polynash.model.internal.lattice.Packets;
import org.polynash.model.internal.number.Numbers;
import org.polynash.model.internal.number.Ratio;

/** Loads, costs, prices and profits of a profile. A row is worked out when it is read, so a million take no memory. */
final class Outcomes {
    private final Verdict verdict;
    private final Lattice lattice;
    private final IndexedGame game;
    private final BigInteger[][] counts;
    private final Load[] loads;
    private final @Nullable BigDecimal[] sharedPrices;

    Outcomes(Verdict verdict) {
        this.verdict = verdict;
        Packets profile = Packets.of(verdict.profile());
        lattice = profile.lattice();
        game = lattice.game();
        counts = profile.counts();
        BigInteger[] totals = lattice.totals(counts);
        loads = new Load[totals.length];
        sharedPrices = new BigDecimal[totals.length];
        for (int e = 0; e < totals.length; e++) {
            loads[e] = lattice.load(e, totals[e]);
            Curve cost = lattice.sharedCost(e);
            sharedPrices[e] = cost == null ? null : decimal(cost.valueAt(loads[e]));
        }
    }

    /** Enough digits that sums with cancellation still round to the right double. */
    private static BigDecimal decimal(Ratio value) {
        return value.toDecimal(MathContext.DECIMAL128);
    }

    private static <T> List<T> rows(int size, IntFunction<T> row) {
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

    List<Result.FirmOutcome> firms() {
        return rows(game.role() == Role.FIRM ? counts.length : 0, this::firm);
    }

    List<Result.MarketOutcome> markets() {
        return rows(
                game.role() == Role.FIRM ? game.slack().resourceCount() : 0,
                e -> new Result.MarketOutcome(id(e), amount(e), price(e, -1)));
    }

    private String id(int resource) {
        return game.resources().get(resource).id();
    }

    private double amount(int resource) {
        return loads[resource].amount().toDouble();
    }

    private OptionalDouble price(int resource, int sign) {
        BigDecimal price = sharedPrices[resource];
        return price == null
                ? OptionalDouble.empty()
                : OptionalDouble.of(price.multiply(BigDecimal.valueOf(sign)).doubleValue());
    }

    private Result.ResourceOutcome resource(int e) {
        return new Result.ResourceOutcome(
                id(e), amount(e), Numbers.toDouble(game.resources().get(e).background()), price(e, 1));
    }

    private Result.PlayerOutcome player(int i) {
        Player player = game.players().get(i);
        if (player.pinnedLoads().isPresent()) {
            return pinned(player, player.pinnedLoads().get());
        }
        Map<String, BigInteger> packets = packets(i, counts[i].length);
        return new Result.PlayerOutcome(
                player.id(),
                paid(i, counts[i].length).doubleValue(),
                verdict.regret(player.id()),
                amounts(packets),
                packets,
                false);
    }

    private Result.PlayerOutcome pinned(Player player, Map<String, BigFraction> pinned) {
        Map<String, Double> amounts = new LinkedHashMap<>();
        BigDecimal paid = BigDecimal.ZERO;
        for (String id : game.idsOf(player)) {
            Ratio amount = Ratio.of(pinned.getOrDefault(id, BigFraction.ZERO));
            if (amount.signum() != 0) {
                int e = game.resourceIndex(id);
                amounts.put(id, amount.toDouble());
                paid = paid.add(
                        decimal(game.costs().curve(player, e).valueAt(loads[e]).times(amount)));
            }
        }
        return new Result.PlayerOutcome(
                player.id(), paid.doubleValue(), BigDecimal.ZERO, Collections.unmodifiableMap(amounts), Map.of(), true);
    }

    private Result.FirmOutcome firm(int i) {
        Player firm = game.players().get(i);
        int markets = game.slack().slotCount(i);
        BigDecimal profit = paid(i, markets).negate();
        List<Result.PlantOutcome> plants = new ArrayList<>();
        for (int slot = markets; slot < counts[i].length; slot++) {
            BigInteger packets = lattice.visible(i, slot, counts[i][slot]);
            Ratio output = lattice.packet().times(packets);
            SlackView.Plant plant = game.slack().plant(i, slot);
            profit = profit.subtract(decimal(Curve.of(plant.cost()).valueAt(new Load(output))));
            if (plant.listed()) {
                plants.add(new Result.PlantOutcome(plant.id(), output.toDouble(), packets));
            }
        }
        Map<String, BigInteger> packets = packets(i, markets);
        double output = lattice.packet()
                .times(Numbers.sum(Arrays.copyOf(counts[i], markets)))
                .toDouble();
        return new Result.FirmOutcome(
                firm.id(),
                profit.doubleValue(),
                output,
                verdict.regret(firm.id()),
                amounts(packets),
                packets,
                List.copyOf(plants));
    }

    /** What a player pays in its first slots. */
    private BigDecimal paid(int i, int slots) {
        BigDecimal sum = BigDecimal.ZERO;
        for (int slot = 0; slot < slots; slot++) {
            if (counts[i][slot].signum() != 0) {
                int e = game.slots(i)[slot];
                BigDecimal shared = lattice.isShared(i, slot) ? sharedPrices[e] : null;
                BigDecimal price =
                        shared != null ? shared : decimal(lattice.cost(i, slot).valueAt(loads[e]));
                sum = sum.add(price.multiply(new BigDecimal(counts[i][slot])));
            }
        }
        return decimal(Ratio.of(sum).times(lattice.packet()));
    }

    private Map<String, BigInteger> packets(int i, int slots) {
        Map<String, BigInteger> packets = new LinkedHashMap<>();
        for (int slot = 0; slot < slots; slot++) {
            if (counts[i][slot].signum() != 0) {
                packets.put(id(game.slots(i)[slot]), counts[i][slot]);
            }
        }
        return Collections.unmodifiableMap(packets);
    }

    private Map<String, Double> amounts(Map<String, BigInteger> packets) {
        Map<String, Double> amounts = new LinkedHashMap<>();
        packets.forEach(
                (id, count) -> amounts.put(id, lattice.packet().times(count).toDouble()));
        return Collections.unmodifiableMap(amounts);
    }

    /** For a price Σ p<sub>j</sub> q<sup>j</sup>, the area above it is -Σ p<sub>j</sub> q<sup>j+1</sup> j / (j + 1). */
    OptionalDouble consumerSurplus() {
        if (game.role() != Role.FIRM || !IntStream.range(0, counts.length).allMatch(lattice::isShared)) {
            return OptionalDouble.empty();
        }
        BigDecimal surplus = BigDecimal.ZERO;
        for (int e = 0; e < game.slack().resourceCount(); e++) {
            if (lattice.sharedCost(e) instanceof Polynomial cost) {
                BigFraction quantity = loads[e].amount().toFraction();
                for (int j = 1; j <= cost.degree(); j++) {
                    BigFraction term = cost.coefficient(j)
                            .multiply(quantity.pow(j + 1))
                            .multiply(j)
                            .divide(j + 1);
                    surplus = surplus.add(decimal(Ratio.of(term)));
                }
            }
        }
        return OptionalDouble.of(surplus.doubleValue());
    }
}
