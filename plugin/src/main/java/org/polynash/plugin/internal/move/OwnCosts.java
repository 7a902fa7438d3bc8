package org.polynash.plugin.internal.move;

import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.polynash.model.internal.cost.Curve;
import org.polynash.model.internal.lattice.Lattice;

/** Costs that a user has written in Java, whose convexity is only trusted and whose speed is unknown. */
public final class OwnCosts {
    private OwnCosts() {}

    public static boolean occurIn(Lattice lattice) {
        Stream<Curve> shared = IntStream.range(0, lattice.resourceCount())
                .mapToObj(lattice::sharedCost)
                .filter(Objects::nonNull);
        return shared.anyMatch(Curve::isTrusted)
                || IntStream.range(0, lattice.playerCount())
                        .filter(player -> !lattice.isShared(player))
                        .anyMatch(player -> IntStream.range(0, lattice.slots(player).length)
                                .anyMatch(slot -> lattice.cost(player, slot).isTrusted()));
    }
}
