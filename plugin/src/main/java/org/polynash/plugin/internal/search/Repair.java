package org.polynash.plugin.internal.search;

import static java.math.BigInteger.ONE;

import java.math.BigInteger;
import java.util.List;
import java.util.function.IntFunction;
import org.polynash.model.internal.lattice.Lattice;

/**
 * The paper's chains of best moves, from any feasible profile and with guaranteed termination.
 *
 * <ol>
 *   <li>Freeze the totals, and let everyone make its best moves against them. All are then content, but the true totals
 *       have drifted from the frozen ones.
 *   <li>Move one frozen total a packet toward the true one, and make best moves until there is none. The chain ends
 *       because each move lowers the sum of all packet prices taken at fixed loads.
 *   <li>Repeat step 2 until no drift is left.
 * </ol>
 *
 * <p>The work is linear in the distance from an equilibrium in packets, so this is the last resort.
 */
final class Repair {
    private final SearchState state;
    private final Lattice lattice;
    private final int movers;
    private final IntFunction<List<Exchange>> bestMove;
    private final long[] drift;
    private long movesLeft;
    private int frozenMover;
    private int resource;
    private int chainMover;

    /**
     * A repair by numbered movers.
     *
     * @param bestMove a mover's best move of one packet, or nothing
     * @param mostMoves where to give up, in a game that the proof does not cover
     */
    Repair(SearchState state, int movers, IntFunction<List<Exchange>> bestMove, long mostMoves) {
        this.state = state;
        this.movers = movers;
        this.bestMove = bestMove;
        lattice = state.lattice();
        drift = new long[lattice.resourceCount()];
        movesLeft = mostMoves;
        chainMover = movers;
        state.setStep(ONE);
    }

    /** A repair by the owners, at fixed tolls. */
    static Repair byOwners(SearchState state) {
        Lattice lattice = state.lattice();
        return new Repair(
                state,
                lattice.owners().count(),
                owner -> state.isOwnerStale(owner) ? state.bestChain(owner) : List.of(),
                lattice.game().outsidePaper().isEmpty() ? Long.MAX_VALUE : patience(lattice));
    }

    /** Far more moves than a repair that ends has been seen to take. */
    static long patience(Lattice lattice) {
        return 100_000 + 100 * lattice.game().pairs();
    }

    /** Goes on until the budget is spent, and returns whether the repair is over. */
    boolean advance(SearchBudget budget) {
        while (!budget.isOver()) {
            if (movesLeft == 0) {
                thaw();
                return true;
            } else if (frozenMover < movers) {
                moveAtFrozenTotals(budget);
            } else if (chainMover < movers) {
                followChain(budget);
            } else if (!startChain()) {
                return true;
            }
        }
        return false;
    }

    private List<Exchange> ask(int mover, SearchBudget budget) {
        List<Exchange> move = bestMove.apply(mover);
        budget.spend(1 + lattice.game().pairs() / movers, move);
        movesLeft -= move.isEmpty() ? 0 : 1;
        return move;
    }

    private void moveAtFrozenTotals(SearchBudget budget) {
        List<Exchange> move = ask(frozenMover, budget);
        frozenMover += move.isEmpty() ? 1 : 0;
        for (Exchange exchange : move) {
            state.applyAtFrozenTotals(exchange);
            drift[lattice.slots(exchange.player())[exchange.from()]]--;
            drift[lattice.slots(exchange.player())[exchange.to()]]++;
        }
    }

    private boolean startChain() {
        while (resource < drift.length && drift[resource] == 0) {
            resource++;
        }
        if (resource == drift.length) {
            return false;
        }
        int direction = Long.signum(drift[resource]);
        drift[resource] -= direction;
        state.shiftTotal(resource, BigInteger.valueOf(direction));
        chainMover = 0;
        return true;
    }

    private void followChain(SearchBudget budget) {
        List<Exchange> move = ask(chainMover, budget);
        move.forEach(state::apply);
        chainMover = move.isEmpty() ? chainMover + 1 : 0;
    }

    private void thaw() {
        for (int e = 0; e < drift.length; e++) {
            state.shiftTotal(e, BigInteger.valueOf(drift[e]));
            drift[e] = 0;
        }
    }
}
