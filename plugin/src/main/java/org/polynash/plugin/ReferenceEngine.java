package org.polynash.plugin;

import static java.math.BigInteger.ONE;

import org.polynash.model.Profile;
import org.polynash.model.Verdict;
import org.polynash.reference.ReferenceSolver;

/** The paper's algorithm behind the facade. It places every packet itself, so it ignores a start. */
final class ReferenceEngine implements Engine {
    static final String NAME = "reference";

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public Profile search(Job job) {
        Budget budget = job.budget();
        long earlier = budget.steps();
        ReferenceSolver.Observer observer = new ReferenceSolver.Observer() {
            @Override
            public boolean shouldStop(long steps) {
                budget.setSteps(earlier + steps);
                return budget.stop().isPresent();
            }

            @Override
            public void exchanged(Verdict.Deviation exchange) {
                if (job.trace() != null) {
                    job.trace()
                            .accept(new Polynash.Exchange(
                                    budget.steps() + 1, exchange.player(), exchange.from(), exchange.to(), ONE));
                }
            }
        };
        ReferenceSolver.Outcome outcome =
                ReferenceSolver.solve(job.start().problem(), job.start().packetSize(), observer);
        budget.setSteps(earlier + outcome.placements() + outcome.exchanges());
        job.report(outcome::profile);
        return outcome.profile();
    }
}
