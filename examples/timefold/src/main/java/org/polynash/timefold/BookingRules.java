package org.polynash.timefold;

import ai.timefold.solver.core.api.score.buildin.hardsoft.HardSoftScore;
import ai.timefold.solver.core.api.score.stream.Constraint;
import ai.timefold.solver.core.api.score.stream.ConstraintCollectors;
import ai.timefold.solver.core.api.score.stream.ConstraintFactory;
import ai.timefold.solver.core.api.score.stream.ConstraintProvider;
import org.polynash.model.Verdict;
import org.polynash.reference.Validator;

/** The bookings must be an equilibrium. Every change has the whole game judged again, which suits small games. */
public final class BookingRules implements ConstraintProvider {
    @Override
    public Constraint[] defineConstraints(ConstraintFactory factory) {
        return new Constraint[] {
            factory.forEachIncludingUnassigned(Booking.class)
                    .groupBy(ConstraintCollectors.toList())
                    .join(Market.class)
                    .penalize(
                            HardSoftScore.ONE_HARD,
                            (bookings, market) -> penalty(Validator.validate(market.profileOf(bookings))))
                    .asConstraint("Equilibrium")
        };
    }

    private static int penalty(Verdict verdict) {
        if (verdict.infeasibility().isPresent() || verdict.brokenLimit().isPresent()) {
            return 2;
        }
        return verdict.isIntegralEquilibrium() ? 0 : 1;
    }
}
