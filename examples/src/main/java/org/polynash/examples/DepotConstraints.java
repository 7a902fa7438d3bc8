package org.polynash.examples;

import java.util.Objects;
import org.optaplanner.core.api.score.buildin.hardsoft.HardSoftScore;
import org.optaplanner.core.api.score.stream.Constraint;
import org.optaplanner.core.api.score.stream.ConstraintCollectors;
import org.optaplanner.core.api.score.stream.ConstraintFactory;
import org.optaplanner.core.api.score.stream.ConstraintProvider;
import org.optaplanner.core.api.score.stream.Joiners;
import org.polynash.plugin.EquilibriumConstraint;

/** The depot's own constraints, with polynash's among them. */
public final class DepotConstraints implements ConstraintProvider {
    @Override
    public Constraint[] defineConstraints(ConstraintFactory factory) {
        return new Constraint[] {
            EquilibriumConstraint.of(factory, Charge.class, HardSoftScore.ONE_HARD),
            oneInspectionAtATime(factory),
            inspectWhileQuiet(factory),
            chargeEarly(factory)
        };
    }

    private static Constraint oneInspectionAtATime(ConstraintFactory factory) {
        return factory.forEach(Inspection.class)
                .groupBy(Inspection::hour, ConstraintCollectors.count())
                .filter((hour, count) -> count > 1)
                .penalize(HardSoftScore.ONE_HARD, (hour, count) -> count - 1)
                .asConstraint("One inspection at a time");
    }

    private static Constraint inspectWhileQuiet(ConstraintFactory factory) {
        return factory.forEach(Inspection.class)
                .join(Charge.class, Joiners.equal(Inspection::hour, Charge::resource))
                .penalize(HardSoftScore.ONE_SOFT, (inspection, charge) -> packets(charge))
                .asConstraint("Inspect while quiet");
    }

    /** This pulls against the equilibrium, in which the vans prefer the late, cheap hours. */
    private static Constraint chargeEarly(ConstraintFactory factory) {
        return factory.forEach(Charge.class)
                .penalize(HardSoftScore.ofSoft(10), charge -> Depot.HOURS.indexOf(charge.resource()) * packets(charge))
                .asConstraint("Charge early");
    }

    private static int packets(Charge charge) {
        return Math.toIntExact(Objects.requireNonNull(charge.getPackets()));
    }
}
