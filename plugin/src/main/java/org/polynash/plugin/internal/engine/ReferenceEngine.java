package org.polynash.plugin.internal.engine;

import static java.math.BigInteger.ONE;

import org.polynash.model.Profile;
import org.polynash.model.Verdict;
import org.polynash.model.internal.lattice.Packets;
import org.polynash.reference.ReferenceSolver;

/** The paper's algorithm behind the facade. It places every packet itself, so it ignores a start. */
public final class ReferenceEngine implements Engine {

    @Override
    public String name() {
        return "reference";
    }

    @Override
    public Profile search(Packets start, Job job) {
        long earlier = job.steps;
        ReferenceSolver.Observer observer = new ReferenceSolver.Observer() {
            @Override
            public boolean shouldStop(long steps) {
                job.steps = earlier + steps;
                return job.stop().isPresent();
            }

            @Override
            public void exchanged(Verdict.Deviation exchange) {
                if (job.settings.trace != null) {
                    job.settings.trace.exchanged(job.steps + 1, exchange.player(), exchange.from(), exchange.to(), ONE);
                }
            }
        };
        ReferenceSolver.Outcome outcome = ReferenceSolver.solve(start.problem(), start.packetSize(), observer);
        job.steps = earlier + outcome.placements() + outcome.exchanges();
        job.report(outcome::profile);
        return outcome.profile();
    }
}
