package org.polynash.plugin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.polynash.model.Cost;
import org.polynash.model.Firm;
import org.polynash.model.Game;
import org.polynash.model.Limit;
import org.polynash.model.NoRoomException;
import org.polynash.model.Oligopoly;
import org.polynash.model.Player;
import org.polynash.model.Profile;
import org.polynash.model.Resource;
import org.polynash.model.Result;
import org.polynash.reference.Validator;

/** Games on which a wrong verdict is easy to give. Each answer is worked out in a comment. */
class VerdictsTest {
    private static double load(Result result, String player, String resource) {
        assertThat(result.isEquilibrium()).isTrue();
        return result.profile().load(player, resource).doubleValue();
    }

    @Test
    void aFloorThatCountsNobodyLeavesNoRoom() {
        // p must put 5 on c, which it may not use.
        Game game = Game.builder()
                .resource("a", Cost.parse("x"))
                .resource("c", Cost.parse("x"))
                .player(Player.builder("p", 10).resources("a").build())
                .player("q", 10)
                .limit(Limit.builder("floor")
                        .players(Map.of("p", -1))
                        .each()
                        .cap("c", -5)
                        .build())
                .build();

        assertThatThrownBy(() -> Polynash.defaults().solve(game))
                .isInstanceOf(NoRoomException.class)
                .hasMessageContaining("floor");
    }

    @Test
    void limitsCanForceFirmsToSellAtALoss() {
        // f ≥ g + 2 and 0.48 f ≤ 0.52 g leave g ≥ 24, far beyond the 2 units that pay.
        Oligopoly market = Oligopoly.builder()
                .market("m", Cost.parse("100 - x"))
                .firm(Firm.builder("f").cost(Cost.parse("98x")).build())
                .firm(Firm.builder("g").cost(Cost.parse("98x")).build())
                .limit(Limit.builder("lead")
                        .players(Map.of("f", -1, "g", 1))
                        .cap(-2)
                        .build())
                .limit(Limit.builder("share")
                        .players(Map.of("f", 0.48, "g", -0.52))
                        .cap(0)
                        .build())
                .build();

        Result result = Polynash.defaults().solve(market);

        assertThat(load(result, "f", "m")).isCloseTo(26, within(1e-3));
        assertThat(load(result, "g", "m")).isCloseTo(24, within(1e-3));
    }

    @Test
    void aLimitBoundsAProfitThatWouldBeEndless() {
        // Exports may not pass home sales, which g's capacity holds to 20. The toll takes f's margin of 40.
        Oligopoly market = Oligopoly.builder()
                .market("export", Cost.polynomial(50))
                .market("home", Cost.parse("100 - x"))
                .firm(Firm.builder("f")
                        .cost(Cost.parse("10x"))
                        .markets("export")
                        .build())
                .firm(Firm.builder("g")
                        .cost(Cost.parse("10x"))
                        .capacity(20)
                        .markets("home")
                        .build())
                .limit(Limit.builder("share")
                        .resources(Map.of("export", 1, "home", -1))
                        .cap(0)
                        .build())
                .build();

        Result result = Polynash.defaults().solve(market);

        assertThat(load(result, "f", "export")).isCloseTo(20, within(1e-3));
        assertThat(result.profile().toll("share", null).doubleValue()).isCloseTo(40, within(1e-3));
    }

    @Test
    void aTollIsIdleWhileALightPacketFitsAndGains() {
        // No packet of the truck fits on the bridge, but each of the car's does, and saves 99.
        Game game = Game.builder()
                .resource("a", Cost.polynomial(1))
                .resource("b", Cost.polynomial(100))
                .player("car", 10)
                .player("truck", 1)
                .limit(Limit.builder("bridge")
                        .players(Map.of("car", 1, "truck", 11))
                        .resources("a")
                        .cap(10)
                        .build())
                .build();
        Profile profile = Profile.builder(game, 1)
                .packets("car", "b", BigInteger.TEN)
                .packets("truck", "b", BigInteger.ONE)
                .toll("bridge", null, 99)
                .build();

        assertThat(Validator.validate(profile).idleToll()).get().asString().contains("car");
    }

    @Test
    void regretCountsWhatRoundingHides() {
        // The flat cost is e^200 to 60 digits, and falls short of it by 2.1e26.
        Game game = Game.builder()
                .resource(Resource.of("a", Cost.exponential(0, 1, 1)).withBackground(199))
                .resource(
                        "b",
                        Cost.polynomial(
                                new BigDecimal("7.2259737681257492581774770421893056973568744285273192840327e86")))
                .player(Player.builder("p", 2).conduct(0).build())
                .build();
        Profile profile = Profile.builder(game, 1)
                .packets("p", "a", BigInteger.ONE)
                .packets("p", "b", BigInteger.ONE)
                .build();

        assertThat(Validator.validate(profile).maxRegret()).isGreaterThan(new BigDecimal("2e26"));
    }

    @Test
    void aPriceTakersRegretReachesToItsCapacity() {
        // At the price 10 of an empty market, each of 1,000 units would earn 9.
        Oligopoly market = Oligopoly.builder()
                .market("m", Cost.parse("10 - x"))
                .firm(Firm.builder("f")
                        .cost(Cost.parse("x"))
                        .capacity(1000)
                        .conduct(0)
                        .build())
                .build();

        assertThat(Validator.validate(Profile.builder(market, 1).build()).maxRegret())
                .isEqualByComparingTo("9000");
    }
}
