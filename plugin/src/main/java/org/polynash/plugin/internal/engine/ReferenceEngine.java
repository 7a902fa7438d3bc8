package org.polynash.plugin.internal.engine;

import static java.math.BigInteger.ONE;

import org.polynash.model.NoRoomException;
import org.polynash.model.Verdict;
import org.polynash.model.internal.lattice.Packets;
import org.polynash.plugin.internal.search.Fitting;
import org.polynash.plugin.internal.search.LeastTolls;
import org.polynash.reference.ReferenceSolver;

/** The paper's algorithm behind the facade. It places every packet itself, so it ignores a start. */
public final class ReferenceEngine implements Engine {

    @Override
    public String name() {
        return "reference";
    }

    @Override
    public Traits traits() {
        return new Traits(Kind.PACKET_BY_PACKET, false, false, false);
    }

    @Override
    public Outcome search(Packets start, Job job) {
        long earlier = job.steps;
        ReferenceSolver.Observer observer = new ReferenceSolver.Observer() {
            @Override
            public boolean shouldStop(long steps) {
                job.steps = earlier + steps;
                return job.isStopped();
            }

            @Override
            public void exchanged(Verdict.Deviation exchange) {
                if (job.settings.trace != null) {
                    job.settings.trace.exchanged(job.steps + 1, exchange.player(), exchange.from(), exchange.to(), ONE);
                }
            }
        };
        ReferenceSolver.Outcome outcome;
        try {
            outcome = ReferenceSolver.solve(start.problem(), start.packetSize(), observer);
        } catch (NoRoomException witness) {
            // The fit throws a witness of its own, with the least factor that makes room.
            Fitting.fit(start, job::isStopped);
            throw witness;
        }
        job.steps = earlier + outcome.placements() + outcome.exchanges();
        Packets found = Packets.of(outcome.profile());
        Packets profile = outcome.stopped() ? found : LeastTolls.of(found);
        job.report(() -> profile);
        return new Outcome(profile, false);
    }
}
