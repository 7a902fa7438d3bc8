package org.polynash.jackson;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectReader;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import org.apache.commons.math3.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.polynash.model.Cost;
import org.polynash.model.Firm;
import org.polynash.model.Game;
import org.polynash.model.Oligopoly;
import org.polynash.model.Player;
import org.polynash.model.Problem;
import org.polynash.model.Profile;
import org.polynash.model.Resource;
import org.polynash.model.Result;
import org.polynash.model.Storage;
import org.polynash.plugin.PacketGame;
import org.polynash.reference.ReferenceSolver;

class PolynashModuleTest {
    private static final ObjectMapper MAPPER = new ObjectMapper().findAndRegisterModules();
    private static final Game GAME = Game.builder()
            .resource(Resource.of("a", Cost.polynomial(1)).withLimit(1))
            .resource(Resource.of("b", Cost.polynomial(5)).withBackground(new BigFraction(1, 3)))
            .player(Player.builder("p", 3)
                    .cap(new BigDecimal("7.00000000000000000000001"))
                    .build())
            .build();

    record Order(String customer, Game game, List<Problem> others) {}

    @Test
    void aGameInsideAUsersOwnValueKeepsEveryDigit() throws IOException {
        Oligopoly market = Oligopoly.builder()
                .market("m", Cost.parse("9 - x"))
                .firm(Firm.builder("f").build())
                .build();
        Order order =
                MAPPER.readValue(MAPPER.writeValueAsString(new Order("c", GAME, List.of(market, GAME))), Order.class);
        assertThat(order.game()).isEqualTo(GAME);
        assertThat(order.others().get(0)).isInstanceOf(Oligopoly.class);
        assertThat(order.others().get(1)).isEqualTo(GAME);
        assertThat(MAPPER.convertValue(GAME, Game.class)).isEqualTo(GAME);
    }

    record Typed(@JsonTypeInfo(use = JsonTypeInfo.Id.CLASS) Problem problem, PacketGame packets) {}

    @Test
    void aTreeKeepsEveryDigit() throws IOException {
        assertThat(MAPPER.treeToValue(MAPPER.valueToTree(GAME), Game.class)).isEqualTo(GAME);
    }

    @Test
    void aPacketGameAndAGameUnderATypeIdComeBack() throws IOException {
        Game game = GAME.withPlayer(Player.builder("p", 3).build());
        String json = MAPPER.writeValueAsString(new Typed(GAME, PacketGame.of(game, new BigFraction(1, 3))));
        assertThat(json).contains("org.polynash.model.Game").doesNotContain("internal");
        Typed read = MAPPER.readValue(json, Typed.class);
        assertThat(List.of(read.problem(), read.packets().game(), read.packets().packetSize()))
                .isEqualTo(List.of(GAME, game, new BigFraction(1, 3)));
    }

    @Test
    void aStoreAndWhatItDischargesComeBack() throws IOException {
        Game game = GAME.withPlayer(Player.builder("p", 0)
                .cap(1)
                .storage(Storage.of(2, 1).withEfficiency(0.9))
                .build());
        Profile profile = Profile.builder(game, 1)
                .packets("p", "a", BigInteger.ONE)
                .discharged("p", "b", BigInteger.ONE)
                .build();
        assertThat(MAPPER.readValue(MAPPER.writeValueAsString(game), Game.class))
                .isEqualTo(game);
        assertThat(MAPPER.readerFor(Profile.class)
                        .withAttribute(Problem.class, game)
                        .<Profile>readValue(MAPPER.writeValueAsString(profile)))
                .isEqualTo(profile);
    }

    @Test
    void aResultIsItsFileAndIsValidatedAgain() throws IOException {
        Game game = GAME.withPlayer(Player.builder("p", 3).build());
        Profile profile = ReferenceSolver.solve(game, 1).profile();
        String json = MAPPER.writeValueAsString(profile);
        JsonNode tree = MAPPER.readTree(json);
        assertThat(tree.at("/format").asText()).isEqualTo("polynash-result/1");
        assertThat(tree.at("/players/0/packets/b").asText()).isEqualTo("2");
        assertThat(tree.at("/resources/0/toll").asText()).isEqualTo("4");

        ObjectReader reader = MAPPER.readerFor(Result.class).withAttribute(Problem.class, game);
        Result result = reader.readValue(json);
        assertThat(result.isEquilibrium()).isTrue();
        assertThat(result.profile()).isEqualTo(profile);
        assertThat(MAPPER.writeValueAsString(result)).isEqualTo(json);
        assertThat(reader.<Result>readValue(json.replace("\"toll\":\"4\"", "\"toll\":\"3\""))
                        .isEquilibrium())
                .isFalse();
        assertThatThrownBy(() -> reader.readValue(json.replace("\"b\":\"2\"", "\"b\":\"1\"")))
                .hasMessageContaining("less than its demand");
        assertThatThrownBy(() -> MAPPER.readValue(json, Result.class)).hasMessageContaining("withAttribute");
    }

    @Test
    void aFaultIsJacksonsOwnKindWithOurCause() {
        assertThatThrownBy(() -> MAPPER.readValue(
                        "{\"resources\": [], \"players\": [{\"id\": \"p\", \"demnd\": 1}]}", Game.class))
                .isInstanceOf(JsonMappingException.class)
                .hasMessageContaining("player \"p\": unknown key \"demnd\"");
        assertThatThrownBy(() -> MAPPER.convertValue(GAME, Oligopoly.class)).hasMessageContaining("is no Oligopoly");
    }
}
