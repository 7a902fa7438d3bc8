package org.polynash.model.internal.market;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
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
 */
final class OutputBounds {
    /** How long a chain of subsidies is followed. One that goes on, as between the two directions of a line, is a circle. */
    private static final int MAX_CHAIN = 16;

    private final List<Seller> sellers;
    private final Ratio grid;
    private final BitSet subsidised = new BitSet();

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
    }

    /** A multiple of the grid, unless it is the firm's capacity. */
    BigFraction of(int firm) {
        Seller seller = sellers.get(firm);
        if (!seller.firm().plants().isEmpty()
                || (subsidised.get(firm) && seller.capacity().isPresent())) {
            return seller.capacity().orElseThrow();
        }
        BigInteger sum = Arrays.stream(sales[firm]).filter(Objects::nonNull).reduce(BigInteger.ZERO, BigInteger::add);
        Ratio wanted = new Ratio(sum, BigInteger.ONE).max(Ratio.of(seller.firm().minimum()));
        // The margin lets a result show that the bound did not bind.
        wanted = subsidised.get(firm) ? wanted.times(BigInteger.TWO).plus(Ratio.ONE) : wanted;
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
        rows.forEach(this::boundEndlessSales);
        @Nullable BigInteger[][] afterTwo = sales;
        for (int round = 1; round <= MAX_CHAIN; round++) {
            @Nullable
            BigInteger[][] widened =
                    Arrays.stream(sales).map(row -> row.clone()).toArray(BigInteger[][]::new);
            rows.forEach(row -> widen(game, row, widened));
            if (Arrays.deepEquals(widened, sales)) {
                return;
            }
            sales = widened;
            afterTwo = round <= 2 ? widened : afterTwo;
        }
        sales = afterTwo;
    }

    /** Sales that would always pay end at a limit. The bound lies beyond it, so that the toll is what stops the firm. */
    private void boundEndlessSales(Limits.Row row) {
        if (Arrays.stream(row.weights()).allMatch(weight -> weight.signum() > 0)) {
            Ratio room = row.cap().minus(row.fixed()).max(Ratio.ZERO);
            for (int j = 0; j < row.players().length; j++) {
                @Nullable BigInteger[] own = sales[row.players()[j]];
                if (own.length > 0 && own[row.slots()[j]] == null) {
                    own[row.slots()[j]] = room.times(row.weights()[j].reciprocal())
                            .ceiling()
                            .shiftLeft(1)
                            .add(BigInteger.ONE);
                }
            }
        }
    }

    private void widen(IndexedGame game, Limits.Row row, @Nullable BigInteger[][] widened) {
        Ratio counted = Ratio.ZERO;
        for (int j = 0; j < row.players().length; j++) {
            if (row.weights()[j].signum() > 0) {
                counted = counted.plus(row.weights()[j].times(most(game, row.players()[j], row.slots()[j])));
            }
        }
        Ratio excess = counted.plus(row.fixed()).minus(row.cap());
        for (int j = 0; j < row.players().length; j++) {
            @Nullable BigInteger[] own = widened[row.players()[j]];
            BigInteger known = own.length == 0 ? null : own[row.slots()[j]];
            if (known != null && row.weights()[j].signum() < 0) {
                subsidised.set(row.players()[j]);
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
