package org.polynash.plugin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.math.BigInteger;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.polynash.model.Cost;
import org.polynash.model.Firm;
import org.polynash.model.Game;
import org.polynash.model.Limit;
import org.polynash.model.Oligopoly;
import org.polynash.model.PacketRule;
import org.polynash.model.Player;
import org.polynash.model.Profile;
import org.polynash.model.Result;
import org.polynash.model.Verdict;
import org.polynash.model.internal.result.Answer;
import org.polynash.reference.Validator;

/** What stands at the edge of a verdict: loads that only could be reached, pinned loads, and bounds on output. */
class CaveatsTest {
    @Test
    void aCostThatOverflowsOnlyWithEveryoneOnItNeedsAuto() {
        Game.Builder servers = Game.builder();
        for (int server = 0; server < 10; server++) {
            servers.resource("s" + server, Cost.exponential(0, 1, 1));
        }
        Game game = servers.player("a", 300).player("b", 400).build();
        assertThatThrownBy(() ->
                        Polynash.defaults().withPacketRule(PacketRule.paper()).solve(game))
                .hasMessageContainingAll("e^600", "auto");
        Result result =
                Polynash.defaults().withPacketRule(PacketRule.auto(1e-6)).solve(game);
        assertThat(result.isEquilibrium()).isTrue();
        assertThat(result.resources())
                .allSatisfy(server -> assertThat(server.load()).isCloseTo(70, within(1e-9)));
    }

    @Test
    void pinnedLoadsThatAreNoStrategyAreNamedWithTheirFigures() {
        Game game = Game.builder()
                .resource("a", Cost.parse("x"))
                .resource("b", Cost.parse("x"))
                .player(Player.builder("van", 20)
                        .cap("a", 10)
                        .minimum("b", 1)
                        .pin(Map.of("a", 12))
                        .build())
                .player("free", 1)
                .build();
        assertThat(Polynash.defaults().solve(game).warnings())
                .contains(
                        "player \"van\", pinned at 12 in all with a demand of 20, does not place its demand.",
                        "player \"van\", pinned at 12 on resource \"a\" with a cap of 10, breaks its cap.",
                        "player \"van\", pinned at 0 on resource \"b\" with a minimum of 1, breaks its minimum.");
    }

    @Test
    void aFirmThatTollsPushToItsBoundOnOutputIsNotCertified() {
        // At a toll of 100 the best output is 55, far past the 21 that the reduction allows.
        Oligopoly oligopoly = Oligopoly.builder()
                .market("m", Cost.parse("10 - x"))
                .firm(Firm.builder("b").build())
                .limit(Limit.builder("duty").players(Map.of("b", -1)).cap(-1).build())
                .build();
        Verdict verdict = Validator.validate(Profile.builder(oligopoly, 1)
                .packets("b", "m", BigInteger.valueOf(21))
                .toll("duty", null, 100)
                .build());
        Result result = Answer.ofCheck(verdict, PacketRule.auto(10_000));
        assertThat(verdict.maxRegret()).isZero();
        assertThat(result.isEquilibrium()).isFalse();
        assertThat(result.warnings().get(0)).contains("firm \"b\"", "give it a capacity");
    }
}
