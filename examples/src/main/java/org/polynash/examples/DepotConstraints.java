package org.polynash.examples;

import java.util.ArrayList;
import java.util.List;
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
        List<Constraint> all =
                new ArrayList<>(EquilibriumConstraint.byKind(factory, Charge.class, HardSoftScore.ONE_HARD));
        all.addAll(List.of(oneInspectionAtATime(factory), inspectWhileQuiet(factory), chargeEarly(factory)));
        return all.toArray(Constraint[]::new);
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
