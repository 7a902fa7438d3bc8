package org.polynash.model.internal.market;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.polynash.model.Firm;
import org.polynash.model.internal.game.IndexedGame;
import org.polynash.model.internal.game.Limits;
import org.polynash.model.internal.game.Role;
import org.polynash.model.internal.number.Numbers;
import org.polynash.model.internal.number.Ratio;

/**
 * For each firm, an output that it never wants to exceed, which becomes its demand in the reduced game. With plants
 * that is their capacity. Otherwise it is the sum over the firm's markets of the quantity that alone brings the price
 * down to its marginal cost, or its minimum if that is more.
 *
 * <p>A toll on a negative weight is a subsidy, under which more can pay. But a limit has a toll only while it binds, so
 * the firm then sells no more than offsets all that has a positive weight. Those amounts may be subsidised in turn.
 * Sales that would always pay likewise end at a limit. Such bounds are <em>provisional</em>: they have a margin, no proof of
 * "no room" may rest on them, and a profile that comes near one is not certified.
 */
final class OutputBounds {
    /** How long a chain of subsidies is followed. One that goes on, as between the two directions of a line, is a circle. */
    private static final int MAX_CHAIN = 16;

    private static final BigInteger MOST_AMPLIFICATION = BigInteger.TEN.pow(12);

    private final List<Seller> sellers;
    private final Ratio grid;
    private final BitSet provisional = new BitSet();

    /** By firm and slot, the sales that would always pay. */
    private final boolean[][] endless;

    /** By firm without plants and by slot, the most that it would sell; null where nothing bounds that. */
    private @Nullable BigInteger[][] sales;

    OutputBounds(List<Seller> sellers, Ratio grid) {
        this.sellers = sellers;
        this.grid = grid;
        sales = sellers.stream()
                .map(seller -> seller.prices().values().stream()
                        .limit(seller.firm().plants().isEmpty() ? Long.MAX_VALUE : 0)
                        .map(price -> seller.lastPaying(price).orElse(null))
                        .toArray(BigInteger[]::new))
                .toArray(BigInteger[][]::new);
        endless = new boolean[sales.length][];
        for (int firm = 0; firm < sales.length; firm++) {
            endless[firm] = new boolean[sales[firm].length];
            for (int slot = 0; slot < endless[firm].length; slot++) {
                endless[firm][slot] = sales[firm][slot] == null;
            }
        }
    }

    boolean isProvisional(int firm) {
        return provisional.get(firm) && sellers.get(firm).capacity().isEmpty();
    }

    /** A multiple of the grid, unless it is the firm's capacity. */
    BigFraction of(int firm) {
        Seller seller = sellers.get(firm);
        // A firm that discounts its own effect on prices may expect to gain far past the quantity that really chokes
        // them.
        if (seller.capacity().isPresent()
                && (!seller.firm().plants().isEmpty()
                        || provisional.get(firm)
                        || seller.conduct().compareTo(BigFraction.ONE) < 0)) {
            return seller.capacity().orElseThrow();
        }
        BigInteger sum = Arrays.stream(sales[firm]).filter(Objects::nonNull).reduce(BigInteger.ZERO, BigInteger::add);
        Ratio wanted = new Ratio(sum, BigInteger.ONE).max(Ratio.of(seller.firm().minimum()));
        // The margin lets a result show that the bound did not bind.
        wanted = provisional.get(firm) ? wanted.times(BigInteger.TWO).plus(Ratio.ONE) : wanted;
        Ratio rounded = grid.times(grid.reciprocal().times(wanted).ceiling());
        return seller.capacity()
                .map(capacity -> Ratio.of(capacity).min(rounded))
                .orElse(rounded)
                .toFraction();
    }

    /** Takes account of shared limits, whose rows are the same in a draft of the game under any bounds. */
    void allowFor(Supplier<IndexedGame> draft) {
        if (sellers.stream().noneMatch(seller -> seller.firm().plants().isEmpty())) {
            return;
        }
        IndexedGame game = draft.get();
        List<Limits.Row> rows = IntStream.range(0, game.sharedLimits().size())
                .mapToObj(game.sharedLimits()::row)
                .toList();

        @Nullable BigInteger[][] afterTwo = sales;
        for (int round = 1; round <= MAX_CHAIN; round++) {
            @Nullable
            BigInteger[][] widened =
                    Arrays.stream(sales).map(row -> row.clone()).toArray(BigInteger[][]::new);
            boundEndlessSales(game, rows, widened);
            rows.forEach(row -> widen(game, row, widened));
            if (Arrays.deepEquals(widened, sales)) {
                return;
            }
            sales = widened;
            afterTwo = round <= 2 ? widened : afterTwo;
        }
        sales = afterTwo;
        BigInteger factor = amplification(rows);
        provisional.stream()
                .forEach(firm -> Arrays.setAll(sales[firm], slot -> {
                    BigInteger known = sales[firm][slot];
                    return known == null ? null : known.add(BigInteger.ONE).multiply(factor);
                }));
    }

    /**
     * By how much a circle of limits can multiply amounts. By Cramer's rule and Hadamard's inequality, no corner of their
     * polyhedron passes the amounts by more than the product of the sizes of their whole-numbered weights.
     */
    private static BigInteger amplification(List<Limits.Row> rows) {
        return rows.stream()
                .filter(row -> Arrays.stream(row.weights())
                                .map(Ratio::signum)
                                .distinct()
                                .count()
                        > 1)
                .map(row -> Arrays.stream(row.weights())
                        .map(weight -> weight.numerator().abs())
                        .distinct()
                        .reduce(BigInteger.ONE, BigInteger::add))
                .reduce(
                        BigInteger.ONE,
                        (product, size) -> product.multiply(size).min(MOST_AMPLIFICATION));
    }

    /** Sales that would always pay end at the room of their tightest limit, with all that its negative weights make. */
    private void boundEndlessSales(IndexedGame game, List<Limits.Row> rows, @Nullable BigInteger[][] widened) {
        Map<List<Integer>, BigInteger> bounds = new HashMap<>();
        for (Limits.Row row : rows) {
            Ratio room =
                    row.cap().minus(row.fixed()).minus(counted(game, row, -1)).max(Ratio.ZERO);
            for (int j = 0; j < row.players().length; j++) {
                boolean[] own = endless[row.players()[j]];
                if (row.slots()[j] < own.length && own[row.slots()[j]] && row.weights()[j].signum() > 0) {
                    bounds.merge(
                            List.of(row.players()[j], row.slots()[j]),
                            room.times(row.weights()[j].reciprocal()).ceiling(),
                            BigInteger::min);
                }
            }
        }
        bounds.forEach((pair, bound) -> {
            provisional.set(pair.get(0));
            widened[pair.get(0)][pair.get(1)] =
                    bound.max(Objects.requireNonNullElse(widened[pair.get(0)][pair.get(1)], bound));
        });
    }

    /** The most that a row's weights of one sign add up to. */
    private Ratio counted(IndexedGame game, Limits.Row row, int sign) {
        Ratio counted = Ratio.ZERO;
        for (int j = 0; j < row.players().length; j++) {
            if (row.weights()[j].signum() == sign) {
                counted = counted.plus(row.weights()[j].times(most(game, row.players()[j], row.slots()[j])));
            }
        }
        return counted;
    }

    private void widen(IndexedGame game, Limits.Row row, @Nullable BigInteger[][] widened) {
        Ratio excess = counted(game, row, 1).plus(row.fixed()).minus(row.cap());
        for (int j = 0; j < row.players().length; j++) {
            @Nullable BigInteger[] own = widened[row.players()[j]];
            BigInteger known = own.length == 0 ? null : own[row.slots()[j]];
            if (known != null && row.weights()[j].signum() < 0) {
                provisional.set(row.players()[j]);
                own[row.slots()[j]] = known.max(
                        excess.times(row.weights()[j].reciprocal().negate()).ceiling());
            }
        }
    }

    private BigInteger most(IndexedGame game, int firm, int slot) {
        if (game.slack().isSlack(firm, slot)) {
            return Ratio.of(game.slack().plant(firm, slot).capacity()).ceiling();
        }
        Seller seller = sellers.get(firm);
        BigInteger wanted = sales[firm].length == 0 ? null : sales[firm][slot];
        BigInteger allowed = seller.most(game.slack().name(firm, slot))
                .map(most -> Ratio.of(most).ceiling())
                .orElse(null);
        if (wanted == null) {
            return allowed == null ? BigInteger.ZERO : allowed;
        }
        wanted = wanted.max(Ratio.of(seller.firm().minimum()).ceiling());
        return allowed == null ? wanted : wanted.min(allowed);
    }

    /** Refuses a firm to which more always pays, or whose own cost turns concave before it stops. */
    void requireFinite() {
        for (int i = 0; i < sales.length; i++) {
            Seller seller = sellers.get(i);
            Firm firm = seller.firm();
            int endless = Arrays.asList(sales[i]).indexOf(null);
            if (endless >= 0) {
                Price price = List.copyOf(seller.prices().values()).get(endless);
                throw Role.FIRM.fault(
                        firm.id(),
                        "has unbounded profit or no best output, so there is no equilibrium: the price " + price
                                + " in market " + Numbers.quote(price.market())
                                + " never falls to its marginal cost. Maybe give it a capacity or a cap.");
            }
            if (seller.capacity().isEmpty()) {
                seller.plants(of(i)).forEach(seller::requireConvex);
            }
        }
    }
}
