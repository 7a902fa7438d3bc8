package org.polynash.timefold;

import static org.assertj.core.api.Assertions.assertThat;

import ai.timefold.solver.core.api.score.buildin.hardsoft.HardSoftScore;
import ai.timefold.solver.core.api.solver.SolutionManager;
import ai.timefold.solver.core.api.solver.SolverFactory;
import ai.timefold.solver.core.config.phase.custom.CustomPhaseConfig;
import ai.timefold.solver.core.config.solver.SolverConfig;
import java.math.BigDecimal;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.polynash.model.Cost;
import org.polynash.model.Game;
import org.polynash.model.Resource;

/** Two vans would each take 8 of their 10 in the cheap hour, but its limit leaves them 6. */
class BookingsTest {
    private static final Market MARKET = new Market(
            Game.builder()
                    .resource(Resource.of("22:00", Cost.parse("x")).withLimit(12))
                    .resource("23:00", Cost.parse("18 + x"))
                    .player("van-1", 10)
                    .player("van-2", 10)
                    .build(),
            BigDecimal.ONE);

    private static final SolverFactory<Bookings> FACTORY = SolverFactory.create(new SolverConfig()
            .withSolutionClass(Bookings.class)
            .withEntityClasses(Booking.class)
            .withConstraintProviderClass(BookingRules.class)
            .withPhases(new CustomPhaseConfig().withCustomPhaseCommandClassList(List.of(EquilibriumPhase.class))));

    @Test
    void thePhaseEndsAtTheLimitWithATollAndNoPenalty() {
        Bookings solved = FACTORY.buildSolver().solve(new Bookings(MARKET));
        assertThat(solved.score).isEqualTo(HardSoftScore.ZERO);
        assertThat(solved.bookings).map(booking -> booking.packets).containsExactly(6L, 4L, 6L, 4L);
        // A van's last packet at 23:00 costs 26 + 3, and its next at 22:00 would cost 13 + 6.
        assertThat(MARKET.profileOf(solved.bookings).toll(null, "22:00").doubleValue())
                .isEqualTo(10);
    }

    @ParameterizedTest
    @CsvSource({"6, 6, 0", "9, 3, -1", "5, 5, -1", "8, 8, -2"})
    void theConstraintTellsAnEquilibriumFromOtherSplits(long first, long second, int hard) {
        Bookings plan = new Bookings(MARKET);
        long[] packets = {first, 10 - first, second, 10 - second};
        for (int j = 0; j < packets.length; j++) {
            plan.bookings.get(j).packets = packets[j];
        }
        assertThat(SolutionManager.<Bookings, HardSoftScore>create(FACTORY)
                        .update(plan)
                        .hardScore())
                .isEqualTo(hard);
    }
}
