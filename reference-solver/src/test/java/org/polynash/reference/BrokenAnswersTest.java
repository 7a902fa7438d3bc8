package org.polynash.reference;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.commons.math3.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.polynash.model.Cost;
import org.polynash.model.Firm;
import org.polynash.model.Game;
import org.polynash.model.Limit;
import org.polynash.model.Oligopoly;
import org.polynash.model.PacketRule;
import org.polynash.model.Player;
import org.polynash.model.Profile;
import org.polynash.model.Resource;
import org.polynash.model.Verdict;

/** Answers that are wrong in one way each. */
class BrokenAnswersTest {
    /** Four packets, of which the cheap resource may take one: its last costs 1 and a toll, and the next 5 elsewhere. */
    private static final Game FEEDER = Game.builder()
            .resource(Resource.of("cheap", Cost.polynomial(1)).withLimit(1))
            .resource(Resource.of("dear", Cost.polynomial(5)).withLimit(10))
            .player("p", 4)
            .build();

    private static Verdict feeder(int cheap, Number cheapToll, Number dearToll) {
        return Validator.validate(Profile.builder(FEEDER, 1)
                .packets("p", "cheap", BigInteger.valueOf(cheap))
                .packets("p", "dear", BigInteger.valueOf(4 - cheap))
                .toll(null, "cheap", cheapToll)
                .toll(null, "dear", dearToll)
                .build());
    }

    private static boolean holds(Verdict verdict, PacketRule rule) {
        return verdict.satisfies(rule);
    }

    @Test
    void theRightAnswerHoldsExactly() {
        assertThat(holds(feeder(1, 4, 0), PacketRule.exact())).isTrue();
    }

    @Test
    void aMissingTollLeavesAGain() {
        assertThat(feeder(1, 0, 0).deviation())
                .contains(new Verdict.Deviation("p", "dear", "cheap", new BigFraction(4)));
        assertThat(holds(feeder(1, 0, 0), PacketRule.standard())).isFalse();
    }

    @Test
    void aTollOnASlackLimitCountsAsSlackValue() {
        Verdict verdict = feeder(1, 6, 2);
        assertThat(verdict.maxRegret()).isZero();
        assertThat(verdict.slackValue()).isEqualByComparingTo("14");
        assertThat(verdict.idleToll()).contains("the limit on resource \"dear\" has a toll, but room for 7 more.");
        assertThat(holds(verdict, PacketRule.given(1))).isFalse();
        assertThat(holds(verdict, PacketRule.auto(13))).isFalse();
        assertThat(holds(verdict, PacketRule.auto(14))).isTrue();
    }

    @Test
    void onePacketOverIsNoEquilibriumAtAnyEpsilon() {
        Verdict verdict = feeder(2, 4, 0);
        assertThat(verdict.maxRegret()).isZero();
        assertThat(verdict.brokenLimit()).contains("the limit on resource \"cheap\" is exceeded, by 1.");
        assertThat(holds(verdict, PacketRule.auto(1000))).isFalse();
    }

    @Test
    void aNegativeTollIsRefused() {
        assertThat(feeder(1, 0, -4).infeasibility().orElseThrow()).contains("\"dear\"", "must not be negative");
    }

    @Test
    void anOwnerGainsThroughAChainThatNoneOfItsPlayersSees() {
        Function<String, Verdict> relay = secondOwner -> Validator.validate(Profile.builder(
                        Game.builder()
                                .resource("a", Cost.polynomial(5))
                                .resource("b", Cost.parse("3x"))
                                .resource("c", Cost.polynomial(4))
                                .player(Player.builder("p1", 1)
                                        .resources("a", "b")
                                        .owner("fleet")
                                        .build())
                                .player(Player.builder("p2", 1)
                                        .resources("b", "c")
                                        .owner(secondOwner)
                                        .build())
                                .build(),
                        1)
                .packets("p1", "a", BigInteger.ONE)
                .packets("p2", "b", BigInteger.ONE)
                .build());
        assertThat(relay.apply("rival").isIntegralEquilibrium()).isTrue();
        assertThat(relay.apply("fleet").deviation()).contains(new Verdict.Deviation("p1", "a", "c", BigFraction.ONE));
    }

    @Test
    void aWeightedLimitChargesEachAmountByItsWeight() {
        Game game = Game.builder()
                .resource("coal", Cost.polynomial(1))
                .resource("gas", Cost.polynomial(2))
                .player("p", 4)
                .limit(Limit.builder("co2")
                        .resources(Map.of("coal", 0.9, "gas", 0.4))
                        .cap(2.6)
                        .build())
                .build();
        Function<Number, Verdict> at = toll -> Validator.validate(Profile.builder(game, 1)
                .packets("p", "coal", BigInteger.TWO)
                .packets("p", "gas", BigInteger.TWO)
                .toll("co2", null, toll)
                .build());
        assertThat(holds(at.apply(2), PacketRule.exact())).isTrue();
        assertThat(at.apply(1.9).maxRegret()).isEqualByComparingTo("0.1");
    }

    @Test
    void flatCostsAreSaidToLeaveLoadsFree() {
        Function<String, List<String>> warnings = night -> Solved.at(
                        1,
                        Game.builder()
                                .resource("1", Cost.parse(night))
                                .resource("2", Cost.parse(night))
                                .resource("day", Cost.polynomial(9))
                                .player("car", 2)
                                .build())
                .warnings();
        assertThat(warnings.apply("1")).singleElement().asString().contains("one of many", "\"car\"", "\"1\"", "\"2\"");
        assertThat(warnings.apply("1 + 0.0001x")).isEmpty();
    }

    @Test
    void aFirmsFaultsAreToldWithoutSlack() {
        Oligopoly market = Oligopoly.builder()
                .market("m", Cost.parse("100 - x"))
                .firm(Firm.builder("f").build())
                .build();
        Function<Integer, String> fault = sold -> Validator.validate(Profile.builder(market, 1)
                        .packets("f", "m", BigInteger.valueOf(sold))
                        .build())
                .infeasibility()
                .orElseThrow();
        assertThat(fault.apply(500)).isEqualTo("firm \"f\" makes more than can ever pay, by 400.");
        assertThat(fault.apply(-5)).isEqualTo("firm \"f\" is below zero on \"m\", by 5.");
    }

    @Test
    void theSharesOfAFullResourceAtAFlatCostAreSaidToBeFree() {
        // Under a limit of 5 either car can have from 1 to 4 of the night. Under one of 8 both have all that they need.
        Function<Integer, List<String>> warnings = limit -> Solved.at(
                        1,
                        Game.builder()
                                .resource(
                                        Resource.of("night", Cost.polynomial(1)).withLimit(limit))
                                .resource("day", Cost.polynomial(2))
                                .player("ann", 4)
                                .player("bob", 4)
                                .build())
                .warnings();
        assertThat(warnings.apply(5)).singleElement().asString().contains("one of many", "trade places");
        assertThat(warnings.apply(8)).isEmpty();
    }
}
