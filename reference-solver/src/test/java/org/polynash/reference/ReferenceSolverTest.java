package org.polynash.reference;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.polynash.model.Problem;
import org.polynash.model.Verdict;
import org.polynash.model.testing.RandomGames;

class ReferenceSolverTest {
    @Test
    void endsInAnEquilibriumOfEveryRandomProblem() {
        for (long seed = 0; seed < 60; seed++) {
            for (Problem problem :
                    List.of(RandomGames.capped(seed), RandomGames.mixed(seed), RandomGames.markets(seed))) {
                Verdict verdict =
                        Validator.validate(ReferenceSolver.solve(problem, 0.5).profile());
                assertThat(verdict.isIntegralEquilibrium())
                        .as("%s: %s", problem, verdict)
                        .isTrue();
            }
        }
    }
}
