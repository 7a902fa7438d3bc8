package org.polynash.analysis.internal.batch;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.polynash.model.InvalidGameException;
import org.polynash.model.NoRoomException;
import org.polynash.model.Problem;
import org.polynash.model.Result;
import org.polynash.plugin.Polynash;

/** The runs of one item of a {@link Batch}, made on that item's thread. */
public final class RunLog {
    private final boolean keepsGames;
    private final List<LabelledRun> runs = new ArrayList<>();

    /** A run under its label. The game and its result are held only if they are to be saved. */
    record LabelledRun(List<String> label, Optional<Problem> game, RunOutcome outcome) {}

    RunLog(boolean keepsGames) {
        this.keepsGames = keepsGames;
    }

    /**
     * Builds a game, solves it and enters the run. Limits that cannot all hold give the status {@code infeasible}.
     *
     * @param label what tells the game from the others, such as its hour and scenario; it names messages and saved files
     * @throws InvalidGameException with the label, if the game is refused for any other cause
     */
    public RunOutcome solve(List<String> label, Supplier<? extends Problem> game, Polynash solver) {
        return solve(label, game, solver, RunOutcome::remarks);
    }

    /** As {@link #solve(List, Supplier, Polynash)}, with the run's remarks put in the source's own words. */
    public RunOutcome solve(
            List<String> label,
            Supplier<? extends Problem> game,
            Polynash solver,
            Function<RunOutcome, List<String>> wording) {
        Optional<Problem> built = Optional.empty();
        RunOutcome outcome;
        try {
            built = Optional.of(game.get());
            outcome = withWarnings(solver.solve(built.get()));
        } catch (NoRoomException noRoom) {
            outcome = RunOutcome.withoutAnswer(Ending.NO_ROOM, "", noRoom.getMessage());
        } catch (InvalidGameException refusal) {
            throw new InvalidGameException(String.join(", ", label) + ": " + refusal.getMessage());
        }
        outcome = outcome.withRemarks(wording.apply(outcome));
        runs.add(new LabelledRun(label, built.filter(any -> keepsGames), keepsGames ? outcome : outcome.brief()));
        return outcome;
    }

    private static RunOutcome withWarnings(Result result) {
        RunOutcome outcome = RunOutcome.of(result, 0);
        List<String> warnings = new ArrayList<>(result.warnings());
        if (!result.isEquilibrium()) {
            warnings.add(0, "no equilibrium was certified (" + outcome.ending().inWords() + ").");
        }
        return outcome.withRemarks(warnings);
    }

    /** Enters a run that its source made itself, and returns its {@link RunOutcome#brief brief} record. */
    public RunOutcome add(List<String> label, RunOutcome outcome) {
        RunOutcome brief = outcome.brief();
        runs.add(new LabelledRun(label, Optional.empty(), brief));
        return brief;
    }

    List<LabelledRun> runs() {
        return runs;
    }
}
