package org.polynash.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.polynash.model.Cost;
import org.polynash.model.Game;
import org.polynash.model.Player;

class QuadraticProgramTest {
    /** Two unit demands on the costs x and 1 + x: each puts 2/3 on the first. */
    private final QuadraticProgram program = new QuadraticProgram(Game.builder()
            .resource("a", Cost.parse("x"))
            .resource("b", Cost.parse("1 + x"))
            .player(Player.builder("p", 1).cap(1).build())
            .player(Player.builder("q", 1).cap(1).build())
            .build());

    @Test
    void thePeersProgramHasTheEquilibriumAsItsMinimum() {
        assertThat(OjAlgoRun.solve(program))
                .containsExactly(new double[] {2 / 3.0, 1 / 3.0, 2 / 3.0, 1 / 3.0}, within(1e-6));
    }

    @Test
    void theLoopFindsTheEquilibrium() {
        assertThat(BestResponseLoop.solve(program, 1e-9))
                .containsExactly(new double[] {2 / 3.0, 1 / 3.0, 2 / 3.0, 1 / 3.0}, within(1e-6));
    }

    @Test
    void theLoopMeetsItsEpsilonWhereCapsBind() {
        QuadraticProgram capped = new QuadraticProgram(Size.charging(100, 24).make());
        assertThat(capped.regret(BestResponseLoop.solve(capped, 1e-6))).isLessThan(1.01e-6);
    }

    @Test
    void regretIsZeroAtTheEquilibriumAndTheMarginalGapElsewhere() {
        assertThat(program.regret(new double[] {2 / 3.0, 1 / 3.0, 2 / 3.0, 1 / 3.0}))
                .isCloseTo(0, within(1e-12));
        // With everything on a, the marginal costs are 3 there and 1 on b.
        assertThat(program.regret(new double[] {1, 0, 1, 0})).isEqualTo(2);
    }
}
