package org.polynash.plugin.internal.engine;

import java.util.Arrays;
import java.util.function.Supplier;
import org.polynash.model.InvalidGameException;
import org.polynash.model.PacketRule;
import org.polynash.model.internal.lattice.Packets;
import org.polynash.plugin.heuristic.Heuristic;
import org.polynash.plugin.internal.newton.LoadsInPlay;

/** A {@link Heuristic} behind the facade. Its proposals are rounded and judged off the clock, as often as the job asks. */
public record HeuristicEngine(String name, Supplier<? extends Heuristic> factory) implements Engine {

    /** The place of a fault that is the heuristic's own, and says nothing of the game. */
    public static final String PLACE = "heuristic";

    @Override
    public Traits traits() {
        return new Traits(Kind.IN_DOUBLES, false, false, true);
    }

    @Override
    public Outcome search(Packets start, Job job) {
        if (!start.lattice().limits().isEmpty()) {
            throw new InvalidGameException(
                    name + " sets no tolls, so it cannot keep shared limits. Maybe use another solver.", PLACE);
        }
        start.lattice()
                .game()
                .stores()
                .refuse(name + " knows only loads that add up to a demand. Maybe use another solver.", PLACE);
        LoadsInPlay play = new LoadsInPlay(start, job.seed());
        job.report(() -> start);
        Heuristic heuristic = guarded(factory::get);
        while (!job.isStopped()) {
            guarded(() -> {
                heuristic.step(play);
                return play;
            });
            job.countStep(null);
            if (job.isCheckDue()) {
                Packets proposal = job.offTheClock(play::rounded);
                job.report(() -> proposal);
                if (job.meetsEpsilon(proposal)
                        || (job.rule().kind() == PacketRule.Kind.GIVEN
                                && job.judge(proposal).isIntegralEquilibrium())) {
                    return new Outcome(proposal, false);
                }
            }
        }
        return new Outcome(job.offTheClock(play::rounded), false);
    }

    /** A fault in a user's code is named as the user's. */
    private <T> T guarded(Supplier<T> work) {
        try {
            return work.get();
        } catch (RuntimeException fault) {
            String place = Arrays.stream(fault.getStackTrace())
                    .filter(frame -> !frame.getClassName().matches("(java|jdk|org\\.polynash\\.plugin)\\..*"))
                    .findFirst()
                    .map(frame -> ", at " + frame)
                    .orElse("");
            throw new InvalidGameException(name + " failed: " + fault + place, PLACE);
        }
    }
}
