package org.polynash.analysis.internal.batch;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.polynash.model.InvalidGameException;
import org.polynash.model.NoRoomException;
import org.polynash.model.Problem;
import org.polynash.model.Result;
import org.polynash.plugin.Polynash;

/** Solves and validates the games of one item of a study, such as an hour's scenarios, on that item's thread. */
public final class GameSolver {
    private final Polynash solver;
    private final boolean keepsGames;
    private final List<Entry> entries = new ArrayList<>();

    /** What the study counts of a game. The game and its result are held only if they are to be saved. */
    record Entry(
            List<String> label,
            Status status,
            List<String> warnings,
            Optional<Problem> game,
            Optional<Result> result) {}

    GameSolver(Polynash solver, boolean keepsGames) {
        this.solver = solver;
        this.keepsGames = keepsGames;
    }

    /**
     * Builds and solves a game. A want of room, in either, is the status {@code infeasible}.
     *
     * @param label what tells the game from the others, such as its hour and scenario; it names messages and saved files
     * @throws InvalidGameException with the label, if the game is refused for any other cause
     */
    public Solved solve(List<String> label, Supplier<? extends Problem> game) {
        return solve(label, game, UnaryOperator.identity());
    }

    /** As {@link #solve(List, Supplier)}, with the study's solver adapted to this game. */
    public Solved solve(List<String> label, Supplier<? extends Problem> game, UnaryOperator<Polynash> adapt) {
        Optional<Problem> built = Optional.empty();
        Solved solved;
        try {
            built = Optional.of(game.get());
            Result result = adapt.apply(solver).solve(built.get());
            if (result.run().stop() == Result.Stop.INTERRUPTED
                    || Thread.currentThread().isInterrupted()) {
                throw new CancellationException("The study was interrupted.");
            }
            solved = new Solved(Status.of(result), Optional.of(result), "");
        } catch (NoRoomException noRoom) {
            solved = new Solved(Status.INFEASIBLE, Optional.empty(), String.valueOf(noRoom.getMessage()));
        } catch (InvalidGameException refusal) {
            throw new InvalidGameException(String.join(", ", label) + ": " + refusal.getMessage());
        }
        entries.add(new Entry(
                List.copyOf(label),
                solved.status(),
                solved.result().map(GameSolver::warnings).orElse(List.of(solved.message())),
                built.filter(any -> keepsGames),
                solved.result().filter(any -> keepsGames)));
        return solved;
    }

    private static List<String> warnings(Result result) {
        List<String> warnings = new ArrayList<>(result.warnings());
        if (!result.isEquilibrium()) {
            warnings.add(
                    0,
                    "no equilibrium was certified ("
                            + Outcome.stop(result.run()).replace('-', ' ') + ").");
        }
        return warnings;
    }

    /** Puts the warnings of the game that was solved last in a study's own words, or drops those that its report states anyway. */
    public void reword(UnaryOperator<List<String>> change) {
        Entry last = entries.remove(entries.size() - 1);
        entries.add(new Entry(last.label(), last.status(), change.apply(last.warnings()), last.game(), last.result()));
    }

    List<Entry> entries() {
        return entries;
    }
}
