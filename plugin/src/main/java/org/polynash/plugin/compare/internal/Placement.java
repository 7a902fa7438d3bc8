package org.polynash.plugin.compare.internal;

import java.math.BigInteger;
import org.polynash.model.Result;
import org.polynash.model.internal.lattice.Lattice;
import org.polynash.model.internal.lattice.Packets;
import org.polynash.model.internal.number.Numbers;

/** How far the reference solver came. A stop hands back a full profile, which hides that its last packets were not placed by price. */
public final class Placement {
    private Placement() {}

    /** The packets that a run of the reference solver had yet to place, given how many of its steps were exchanges. */
    public static long unplaced(Result result, long exchanges) {
        if (result.run().stop() == Result.Stop.FINISHED) {
            return 0;
        }
        Lattice lattice = Packets.of(result.profile()).lattice();
        BigInteger left = BigInteger.valueOf(exchanges - result.run().steps());
        for (int player = 0; player < lattice.playerCount(); player++) {
            left = left.add(lattice.strategies(player).demand())
                    .subtract(Numbers.sum(lattice.strategies(player).minimums()));
        }
        return left.max(BigInteger.ZERO).longValueExact();
    }
}
