package org.polynash.reference;

import java.time.Duration;
import org.polynash.model.PacketRule;
import org.polynash.model.Problem;
import org.polynash.model.Profile;
import org.polynash.model.Result;
import org.polynash.model.internal.result.Answer;

/** The reference solver's answers, as users see them. */
final class Solved {
    private Solved() {}

    static Result at(Number packetSize, Problem problem) {
        return judged(ReferenceSolver.solve(problem, packetSize).profile());
    }

    static Result judged(Profile profile) {
        return new Answer(
                Validator.validate(profile),
                PacketRule.given(profile.packetSize()),
                new Result.Run("reference", 0, 0, Result.Stop.FINISHED, Duration.ZERO, Duration.ZERO));
    }
}
