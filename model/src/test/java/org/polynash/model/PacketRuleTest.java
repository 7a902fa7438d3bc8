package org.polynash.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.apache.commons.math3.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.polynash.model.internal.number.Numbers;

/** Packet sizes against ρ / ⌈2 m² L δ (δ + 1) / ε⌉, worked out by hand. */
class PacketRuleTest {
    private static final Game TENANTS = Game.builder()
            .resource(Resource.of("fast", Cost.parse("1 + 0.5x^2")).withBackground(2))
            .resource("slow", Cost.parse("4 + x"))
            .player("alice", 10)
            .player(Player.builder("bob", 5).cap("fast", 2).build())
            .build();

    private static String size(PacketRule rule, Problem problem) {
        return Numbers.fraction(rule.packetSize(problem));
    }

    private static Game single(Cost cost, Player.Builder player) {
        return Game.builder().resource("r", cost).player(player.build()).build();
    }

    @Test
    void theSlopeIsTakenAtTheHighestReachableLoad() {
        // L = c'(2 + 10 + 2) = 14, so 2 * 4 * 14 * 10 * 11 = 12320.
        assertThat(size(PacketRule.paper(), TENANTS)).isEqualTo("1/12320000000");
        assertThat(size(PacketRule.paper(9), TENANTS)).isEqualTo("1/1369");
    }

    @Test
    void theCurvatureCountsWhereItIsTheLarger() {
        // c'(1/2) = 3 and c'' = 6, so 2 * 6 * 1/2 * 3/2 = 9 parts of 1/2.
        assertThat(size(PacketRule.paper(1), single(Cost.parse("3x^2"), Player.builder("p", 0.5))))
                .isEqualTo("1/18");
    }

    @Test
    void withoutSlopeOrDemandTheSizeIsTheCommonDivisorOfAllAmounts() {
        Player.Builder player = Player.builder("p", 1.5)
                .minimum(0.2)
                .cap(new BigFraction(7, 3))
                .constraint(Constraint.cardinality(new BigFraction(15, 7)));
        assertThat(size(PacketRule.paper(), single(Cost.parse("5"), player))).isEqualTo("1/210");
        assertThat(size(PacketRule.paper(), single(Cost.parse("5"), Player.builder("p", 40))))
                .isEqualTo("1");
        assertThat(size(PacketRule.paper(), single(Cost.parse("x"), Player.builder("p", 0))))
                .isEqualTo("1");
    }

    @Test
    void aPinnedPlayerCountsAsBackgroundAlone() {
        // L = c'(2 + 1/3 + 2) = 13/3 and the largest demand is 5, so 2 * 4 * 13/3 * 5 * 6 = 1040.
        Player pinned = Player.builder("alice", 10)
                .pin(Map.of("fast", BigFraction.ONE_THIRD, "slow", new BigFraction(29, 3)))
                .build();
        assertThat(size(PacketRule.paper(1), TENANTS.withPlayer(pinned))).isEqualTo("1/1040");
    }

    @Test
    void anOligopolyCountsItsSlackResources() {
        // Each firm stops at 9, where the price is its marginal cost: 2 * 9 * 1 * 9 * 10 = 1620.
        Oligopoly duopoly = Oligopoly.builder()
                .market("home", Cost.parse("10 - x"))
                .firm(Firm.builder("a").cost(Cost.parse("x")).build())
                .firm(Firm.builder("b").cost(Cost.parse("x")).build())
                .build();
        assertThat(size(PacketRule.paper(1), duopoly)).isEqualTo("1/1620");
    }

    @Test
    void aDerivativeWithoutALipschitzConstantLeavesAuto() {
        Game game = single(Cost.power(0, 1, 1.5), Player.builder("p", 0.25));
        assertThatThrownBy(() -> PacketRule.paper().packetSize(game))
                .hasMessageContainingAll("resource \"r\"", "Maybe use the packet size auto");
        assertThat(size(PacketRule.auto(1e-3), game)).isEqualTo("1/4000");
    }

    @Test
    void aGivenSizeMustDivideEveryAmount() {
        assertThat(size(PacketRule.given(0.25), TENANTS)).isEqualTo("1/4");
        assertThatThrownBy(() -> Profile.builder(TENANTS, 5))
                .hasMessageContainingAll("player \"bob\"", "size 5 does not divide 2");
        assertThatThrownBy(() -> PacketRule.given(0)).hasMessageContaining("must be positive");
    }

    @Test
    void epsilonHasALimit() {
        assertThat(size(PacketRule.paper(1e-50), TENANTS)).isEqualTo("1/12320" + "0".repeat(50));
        assertThatThrownBy(() -> PacketRule.paper(9e-51)).hasMessageContaining("past the limit of 1e-50");
        assertThatThrownBy(() -> PacketRule.auto(0)).hasMessageContaining("must be positive");
    }
}
