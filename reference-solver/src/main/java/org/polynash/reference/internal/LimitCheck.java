package org.polynash.reference.internal;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.polynash.model.internal.game.Limits;
import org.polynash.model.internal.lattice.Lattice;
import org.polynash.model.internal.lattice.Packets;
import org.polynash.model.internal.lattice.Violation;
import org.polynash.model.internal.number.Ratio;

/** The shared limits of a profile: each must hold, and a toll belongs only where no packet fits. One pass over each. */
public final class LimitCheck {
    private @Nullable Violation broken;
    private @Nullable String negativeToll;
    private @Nullable String idleToll;
    private Ratio slackValue = Ratio.ZERO;

    public LimitCheck(Packets profile) {
        Lattice lattice = profile.lattice();
        Limits limits = lattice.limits();
        for (int r = 0; r < limits.size(); r++) {
            Limits.Row row = limits.row(r);
            Ratio slack = row.cap().minus(row.load(lattice.packet(), profile.counts()));
            Ratio toll = profile.tolls().ofRow(r);
            if (slack.signum() < 0 && (broken == null || slack.negate().compareTo(broken.size()) > 0)) {
                broken = new Violation(slack.negate(), limits.name(r) + " is exceeded", true);
            }
            if (toll.signum() < 0) {
                negativeToll = limits.name(r) + " has the toll " + toll + ", which must not be negative.";
            } else if (toll.signum() > 0 && slack.signum() > 0) {
                slackValue = RegretBound.sum(slackValue, toll.times(slack), lattice);
                if (idleToll == null && slack.compareTo(lattice.packet().times(row.heaviest())) >= 0) {
                    idleToll = limits.name(r) + " has a toll, but room for " + slack + " more.";
                }
            }
        }
    }

    /** The limit that is exceeded most. */
    Optional<Violation> broken() {
        return Optional.ofNullable(broken);
    }

    public Optional<String> negativeToll() {
        return Optional.ofNullable(negativeToll);
    }

    /** The sum of toll times slack. */
    Ratio slackValue() {
        return slackValue;
    }

    public Judgement.OfLimits findings() {
        return new Judgement.OfLimits(
                broken == null ? null : broken.sentence(), idleToll, Judgement.roundedUp(slackValue));
    }
}
