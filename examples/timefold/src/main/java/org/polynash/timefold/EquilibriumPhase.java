package org.polynash.timefold;

import ai.timefold.solver.core.api.score.director.ScoreDirector;
import ai.timefold.solver.core.api.solver.phase.PhaseCommand;
import java.util.function.BooleanSupplier;
import org.polynash.model.PacketRule;
import org.polynash.model.Profile;
import org.polynash.plugin.Polynash;

/** Sets every booking to the equilibrium that polynash finds, starting from the bookings as they are. */
public final class EquilibriumPhase implements PhaseCommand<Bookings> {
    @Override
    public void changeWorkingSolution(ScoreDirector<Bookings> director, BooleanSupplier terminated) {
        Bookings plan = director.getWorkingSolution();
        Market market = plan.market();
        Profile solved = Polynash.defaults()
                .withPacketRule(PacketRule.given(market.packetSize()))
                .solve(market.game(), market.profileOf(plan.bookings))
                .profile();
        for (Booking booking : plan.bookings) {
            director.beforeVariableChanged(booking, "packets");
            booking.packets = solved.packets(booking.van, booking.hour).longValueExact();
            director.afterVariableChanged(booking, "packets");
        }
        director.triggerVariableListeners();
    }
}
