package org.polynash.plugin;

import org.apache.commons.math3.fraction.BigFraction;
import org.optaplanner.core.api.score.stream.ConstraintJustification;
import org.polynash.model.internal.game.Limits;
import org.polynash.model.internal.lattice.Packets;
import org.polynash.model.internal.number.Numbers;

/**
 * Why a shared limit is penalised: it is exceeded, or it has a toll although another packet fits. It indicts
 * the limit's name, and in a {@link GameSolution} the entities that load it.
 *
 * @param limit the limit in words, such as {@code the limit on resource "18:00"}
 */
public record LimitGrievance(String limit, BigFraction load, BigFraction cap, BigFraction toll)
        implements ConstraintJustification {
    static LimitGrievance of(Packets profile, int row) {
        Limits limits = profile.lattice().limits();
        return new LimitGrievance(
                limits.name(row),
                limits.row(row)
                        .load(profile.lattice().packet(), profile.counts())
                        .toFraction(),
                limits.row(row).cap().toFraction(),
                profile.tolls().ofRow(row).toFraction());
    }

    public boolean isBroken() {
        return load.compareTo(cap) > 0;
    }

    @Override
    public String toString() {
        return isBroken()
                ? limit + " allows " + Numbers.brief(cap) + ", and is exceeded by " + Numbers.brief(load.subtract(cap))
                : limit + " has a toll of " + Numbers.brief(toll) + ", but room for "
                        + Numbers.brief(cap.subtract(load));
    }
}
