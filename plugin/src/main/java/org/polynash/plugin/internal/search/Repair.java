package org.polynash.plugin.internal.search;

import static java.math.BigInteger.ONE;

import java.math.BigInteger;
import org.polynash.model.internal.lattice.Lattice;

/**
 * The paper's chains of best exchanges, from any feasible profile and with guaranteed termination.
 *
 * <ol>
 *   <li>Freeze the totals, and let every player make its best exchanges against them. All are then content, but the
 *       true totals have drifted from the frozen ones.
 *   <li>Move one frozen total a packet toward the true one, and make best exchanges until there is none. The chain ends
 *       because each exchange lowers the sum of all packet prices taken at fixed loads.
 *   <li>Repeat step 2 until no drift is left.
 * </ol>
 *
 * <p>The work is linear in the distance from an equilibrium in packets, so this is the last resort.
 */
public final class Repair {
    private final SearchState board;
    private final Lattice lattice;
    private final long[] drift;
    private int frozenPlayer;
    private int resource;
    private int chainPlayer;

    public Repair(SearchState board) {
        this.board = board;
        this.lattice = board.lattice();
        this.drift = new long[lattice.resourceCount()];
        this.chainPlayer = lattice.playerCount();
        board.setStep(ONE);
    }

    /** Goes on until the stint is over. Once the profile is an equilibrium it makes no exchange. */
    public void advance(SearchBudget stint) {
        while (!stint.isOver()) {
            if (frozenPlayer < lattice.playerCount()) {
                exchangeAtFrozenTotals(stint);
            } else if (chainPlayer < lattice.playerCount()) {
                followChain(stint);
            } else if (!startChain()) {
                return;
            }
        }
    }

    private void exchangeAtFrozenTotals(SearchBudget stint) {
        Exchange exchange = stint.next(board, frozenPlayer);
        if (exchange == null) {
            frozenPlayer++;
        } else {
            board.applyAtFrozenTotals(exchange);
            drift[lattice.slots(frozenPlayer)[exchange.from()]]--;
            drift[lattice.slots(frozenPlayer)[exchange.to()]]++;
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
        board.shiftTotal(resource, BigInteger.valueOf(direction));
        chainPlayer = 0;
        return true;
    }

    private void followChain(SearchBudget stint) {
        Exchange exchange = board.isStale(chainPlayer) ? stint.next(board, chainPlayer) : null;
        if (exchange == null) {
            chainPlayer++;
        } else {
            board.apply(exchange);
            chainPlayer = 0;
        }
    }
}
