package org.polynash.plugin;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.commons.math3.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.optaplanner.core.api.score.buildin.hardsoftbigdecimal.HardSoftBigDecimalScore;
import org.optaplanner.core.api.solver.SolverFactory;
import org.optaplanner.core.config.solver.EnvironmentMode;
import org.optaplanner.core.config.solver.SolverConfig;
import org.polynash.model.Cost;
import org.polynash.model.Game;
import org.polynash.model.PacketRule;
import org.polynash.model.Profile;
import org.polynash.model.Result;

/** The default path plans packet assignments, exchanges packets by best responses, and ends in the validator. */
class DesignCardTest {
    private static final Game GAME = crowd();

    /** Players of unlike demands, whose shares of the splittable equilibrium fall between packets. */
    private static Game crowd() {
        Random random = new Random(1);
        Game.Builder game = Game.builder();
        for (int e = 0; e < 6; e++) {
            game.resource("r" + e, Cost.polynomial(e, 1 + e * 3 % 7));
        }
        for (int i = 0; i < 60; i++) {
            game.player("p" + i, (1 + random.nextInt(300)) / 100.0);
        }
        return game.build();
    }

    private static PacketSolution solved(SolverConfig config) {
        return SolverFactory.<PacketSolution>create(config)
                .buildSolver()
                .solve(PacketSolution.of(GAME, PacketRule.paper()));
    }

    @Test
    void theSelectorFinishesWhatTheWarmStartLeavesBySinglePackets() {
        List<Polynash.Exchange> exchanges = new ArrayList<>();
        Result result = Polynash.defaults().withTrace(exchanges::add).solve(GAME);

        assertThat(Polynash.defaults().withStepLimit(1).solve(GAME).verdict().deviation())
                .isPresent();
        assertThat(exchanges.stream().filter(exchange -> exchange.step() > 1))
                .isNotEmpty()
                .allMatch(exchange -> exchange.packets().equals(BigInteger.ONE));
        assertThat(result.verdict().isIntegralEquilibrium()).isTrue();
        assertThat(result.profile().packetSize()).isEqualTo(PacketRule.paper().packetSize(GAME));
    }

    @Test
    void eachOfThoseExchangesGainsItsPlayerSomething() {
        List<Polynash.Exchange> exchanges = new ArrayList<>();
        Polynash.defaults().withTrace(exchanges::add).solve(GAME);
        Profile rounded = Polynash.defaults().withStepLimit(1).solve(GAME).profile();
        Map<String, BigFraction> loads = new HashMap<>();
        GAME.players()
                .forEach(player -> GAME.resources().forEach(resource -> {
                    BigFraction load = rounded.load(player.id(), resource.id());
                    loads.put(player.id() + resource.id(), load);
                    loads.merge(resource.id(), load, BigFraction::add);
                }));

        for (Polynash.Exchange exchange :
                exchanges.stream().filter(made -> made.step() > 1).toList()) {
            BigFraction before = bill(exchange.player(), loads);
            for (String holder : List.of("", exchange.player())) {
                loads.merge(holder + exchange.from(), rounded.packetSize(), BigFraction::subtract);
                loads.merge(holder + exchange.to(), rounded.packetSize(), BigFraction::add);
            }
            assertThat(bill(exchange.player(), loads)).as("%s", exchange).isLessThan(before);
        }
    }

    private static BigFraction bill(String player, Map<String, BigFraction> loads) {
        return GAME.resources().stream()
                .map(resource -> resource.cost()
                        .orElseThrow()
                        .value(loads.get(resource.id()))
                        .multiply(loads.get(player + resource.id())))
                .reduce(BigFraction.ZERO, BigFraction::add);
    }

    @Test
    void theFacadeTakesThePathOfAUsersOwnSolverWhichIsCleanUnderFullAssert() {
        PacketSolution asserted =
                solved(PacketSolution.solverConfig().withEnvironmentMode(EnvironmentMode.FULL_ASSERT));

        assertThat(asserted.score()).contains(HardSoftBigDecimalScore.ZERO);
        assertThat(asserted.profile()).isEqualTo(Polynash.defaults().solve(GAME).profile());
    }
}
