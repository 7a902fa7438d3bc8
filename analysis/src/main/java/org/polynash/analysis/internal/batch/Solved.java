package org.polynash.analysis.internal.batch;

import java.util.Optional;
import org.polynash.model.Result;

/**
 * What came of one game of a study.
 *
 * @param result the validated answer; absent if the game has no room
 * @param message why there is no room, and otherwise empty
 */
public record Solved(Status status, Optional<Result> result, String message) {
    /** The answer, if it is certified. */
    public Optional<Result> equilibrium() {
        return result.filter(Result::isEquilibrium);
    }
}
