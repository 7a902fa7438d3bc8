package org.polynash.plugin.internal.search;

import static java.math.BigInteger.ONE;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.polynash.model.internal.number.Ratio;

/**
 * Hooke and Jeeves' pattern move. Players who trade places where costs are flat for them together can only creep, a
 * little each sweep. This repeats what many sweeps have done in sum, twice as often each time, while that still gains.
 */
final class PatternMove {
    private final SearchState state;

    /** For each player that still takes part, exchanges that add up to its change. */
    private final List<List<Exchange>> patterns = new ArrayList<>();

    /** The pattern from earlier rows to those of the state. */
    PatternMove(SearchState state, BigInteger[][] earlier) {
        this.state = state;
        for (int player = 0; player < earlier.length; player++) {
            if (!Arrays.equals(earlier[player], state.row(player))) {
                patterns.add(Exchange.between(player, earlier[player], state.row(player)));
            }
        }
    }

    /** Makes the move, and returns how many times it has doubled. */
    int run(SearchBudget budget) {
        int doublings = 0;
        for (; !budget.isCancelled(); doublings++) {
            BigInteger times = ONE.shiftLeft(doublings);
            patterns.removeIf(pattern -> !fits(pattern, times));
            List<Exchange> exchanges = patterns.stream()
                    .flatMap(List::stream)
                    .map(exchange -> exchange.times(times))
                    .toList();
            exchanges.forEach(state::apply);
            if (!stillGain(exchanges)) {
                exchanges.forEach(exchange -> state.apply(exchange.times(ONE.negate())));
                break;
            }
            budget.spend(exchanges.size(), exchanges);
        }
        return doublings;
    }

    private boolean fits(List<Exchange> pattern, BigInteger times) {
        int player = pattern.get(0).player();
        BigInteger[] row = state.row(player);
        for (Exchange exchange : pattern) {
            row = exchange.times(times).appliedTo(row);
        }
        return state.lattice().strategies(player).contains(row);
    }

    /** Whether more of the same would gain in sum, at the mean of the prices of the last and the next step. */
    private boolean stillGain(List<Exchange> exchanges) {
        int bits = state.fractionBits();
        Ratio saving = Ratio.ZERO;
        for (Exchange exchange : exchanges) {
            Ratio gap = price(exchange.player(), exchange.from(), bits)
                    .minus(price(exchange.player(), exchange.to(), bits));
            saving = saving.plus(gap.times(exchange.packets()));
        }
        return saving.signum() > 0;
    }

    private Ratio price(int player, int slot, int bits) {
        return state.price(player, slot, false)
                .plus(state.price(player, slot, true))
                .roundedUp(bits);
    }
}
