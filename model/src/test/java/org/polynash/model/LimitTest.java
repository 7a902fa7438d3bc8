package org.polynash.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.polynash.model.internal.game.IndexedGame;
import org.polynash.model.internal.game.Limits;

/** Shared limits in builders and files, and the changes to a game that touch them. */
class LimitTest {
    private static final String DEPOT = """
            units: {amount: kWh, rate: kW, slotHours: 0.25}
            resources:
              - {id: a, cost: x, background: 1, limit: 6.5}
              - {id: b, cost: x}
            players:
              - {id: p, demand: 4, constraint: {type: laminar, groups: [{resources: [a, b], cap: 5}]}}
              - {id: q, demand: 2, owner: fleet, conduct: 0.5}
              - {id: r, demand: 1, pinned: {a: 1}}
            limits:
              - {id: garage, players: [q, r], each: true, cap: {a: 2}}
              - {id: line, cap: 3, terms: [{players: p, resources: {a: 0.5}}, {resources: {b: -1}}]}
            """;

    private static Game read(String text) {
        return (Game)
                GameFiles.read(new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)), "g.yaml", Map.of());
    }

    private static List<String> rows(Game game) {
        Limits limits = IndexedGame.of(game).sharedLimits();
        return IntStream.range(0, limits.size())
                .mapToObj(r -> limits.name(r) + ": " + limits.row(r).fixed() + " + "
                        + Arrays.toString(limits.row(r).weights()) + " <= "
                        + limits.row(r).cap())
                .toList();
    }

    @Test
    void onlyAResourcesOwnLimitCountsBackgroundAndAllCountPinnedLoads() {
        assertThat(rows(read(DEPOT)))
                .containsExactly(
                        "the limit on resource \"a\": 2 + [1, 1] <= 6.5",
                        "the limit \"garage\" on resource \"a\": 1 + [1] <= 2",
                        "the limit \"line\": 0 + [0.5, -1, -1] <= 3");
    }

    @Test
    void aGameWithLimitsSurvivesWritingAndReading() throws IOException {
        StringWriter file = new StringWriter();
        GameFiles.write(read(DEPOT), file);
        assertThat(read(file.toString()))
                .isEqualTo(read(DEPOT))
                .hasSameHashCodeAs(read(DEPOT))
                .isNotEqualTo(read(DEPOT.replace("cap: 3", "cap: 4")));
        assertThat(read(file.toString()).units().loadScale()).isEqualTo(4);
    }

    @Test
    void aClosedSlotTakesWhatWasMeteredOffDemandsGroupsAndSums() {
        Game later = read(DEPOT).withoutResource("a", Map.of("p", 1.2, "q", 2.1, "r", 1));
        assertThat(later.players())
                .extracting(player -> player.demand().doubleValue())
                .containsExactly(2.8, 0.0, 0.0);
        assertThat(later.player("p").constraint()).contains(Constraint.laminar(Map.of(Set.of("b"), 3.8)));
        assertThat(rows(later)).containsExactly("the limit \"line\": 0 + [-1, -1] <= 2.4");
        assertThatThrownBy(() -> read(DEPOT).withoutResource("a", Map.of("nobody", 1)))
                .hasMessageContaining("no player \"nobody\"");
    }

    @Test
    void aLimitGoesOnWithoutAPlayerThatLeaves() {
        assertThat(rows(read(DEPOT).withoutPlayer("q").withoutLimit("line")))
                .containsExactly(
                        "the limit on resource \"a\": 2 + [1] <= 6.5",
                        "the limit \"garage\" on resource \"a\": 1 + [] <= 2");
    }

    @Test
    void theDefaultRuleIsAutoAndThePapersIsRefused() {
        Game game = read(DEPOT);
        assertThat(PacketRule.standard().forProblem(game).kind()).isEqualTo(PacketRule.Kind.AUTO);
        assertThatThrownBy(() -> PacketRule.paper().packetSize(game))
                .hasMessageContaining("does not cover a shared limit");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "[q, r]       | [q, z]      | g.yaml:10: the limit \"garage\" names the player \"z\"",
                "[q, r]       | [q, q]      | g.yaml:10: limit \"garage\": \"q\" is listed twice",
                "each: true   | each: false | needs \"each: true\"",
                "each: true   | each: 2     | unknown value of \"each\"",
                "id: line     | id: garage  | two limits have the id",
                "cap: 3,      | cap: 3, players: p, | g.yaml:11: limit \"line\": \"players\" stands beside \"terms\"",
                "cap: 3,      | cup: 3,     | unknown key \"cup\"",
                "{b: -1}      | {c: -1}     | names the resource \"c\"",
                "slotHours: 0.25 | slotHours: 0 | g.yaml:1: the length of a slot is 0"
            })
    void aFaultNamesItsPlace(String good, String bad, String message) {
        assertThatThrownBy(() -> read(DEPOT.replace(good, bad)))
                .isInstanceOf(InvalidFileException.class)
                .hasMessageContaining(message);
    }
}
