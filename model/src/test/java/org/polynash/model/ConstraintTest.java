package org.polynash.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.api.AbstractThrowableAssert;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.polynash.model.testing.RandomConstraint;
import org.polynash.model.testing.RandomGames;

/** A constraint that is refused comes with its witness. */
class ConstraintTest {
    private static AbstractThrowableAssert<?, ?> assertRefused(ThrowingCallable call) {
        return assertThatThrownBy(call).isInstanceOf(InvalidGameException.class);
    }

    private static AbstractThrowableAssert<?, ?> assertRefused(Player.Builder player, String key) {
        Game.Builder game = Game.builder().player(player.build());
        List.of("a", "b", "c").forEach(id -> game.resource(id, Cost.parse("x")));
        return assertRefused(game::build)
                .hasMessageStartingWith("player \"van\"")
                .satisfies(fault ->
                        assertThat(((InvalidGameException) fault).place()).containsExactly("players", "van", key));
    }

    private static Player.Builder van(Number demand) {
        return Player.builder("van", demand);
    }

    private static AbstractThrowableAssert<?, ?> assertRefused(Constraint constraint) {
        return assertRefused(van(1).constraint(constraint), "constraint");
    }

    @Test
    void crossingGroupsAreNamed() {
        assertRefused(() -> Constraint.laminar(Map.of(Set.of("a", "b"), 1, Set.of("b", "c", "d"), 1, Set.of("b"), 1)))
                .hasMessageContaining("the groups {a, b} and {b, c, d} cross");
    }

    @Test
    void groupsAreRefusedExactlyWhenTwoCross() {
        List<Set<String>> subsets = RandomConstraint.subsets(List.of("a", "b", "c", "d", "e"));
        Random random = RandomGames.random(0);
        for (int trial = 0; trial < 1000; trial++) {
            Map<Set<String>, Integer> caps = new LinkedHashMap<>();
            random.ints(random.nextInt(5), 0, subsets.size()).forEach(set -> caps.put(subsets.get(set), 1));
            List<String> crossings = new ArrayList<>();
            caps.forEach((left, cap) -> caps.keySet().stream()
                    .filter(right ->
                            !Collections.disjoint(left, right) && !left.containsAll(right) && !right.containsAll(left))
                    .forEach(right ->
                            crossings.add("{" + String.join(", ", left) + "} and {" + String.join(", ", right) + "}")));
            if (crossings.isEmpty()) {
                assertThat(Constraint.laminar(caps)).isNotNull();
            } else {
                assertRefused(() -> Constraint.laminar(caps)).message().containsAnyOf(crossings.toArray(String[]::new));
            }
        }
    }

    @Test
    void cardinalityRanksMustRiseByEverSmallerSteps() {
        assertRefused(() -> Constraint.cardinality(3, 4, 6))
                .hasMessageContaining("number 3 adds 2 where number 2 added 1");
        assertRefused(() -> Constraint.cardinality(1, 3))
                .hasMessageContaining("number 2 adds 2 where number 1 added 1");
        assertRefused(() -> Constraint.cardinality(3, 2)).hasMessageContaining("adds -1");
        assertRefused(() -> Constraint.cardinality(-1)).hasMessageContaining("must not be negative");
        assertRefused(Constraint::cardinality).hasMessageContaining("at least one rank");
    }

    @Test
    void aTableNamesTheSetsThatBreakIt() {
        assertRefused(() -> Constraint.table(Map.of(Set.of("a"), 1, Set.of("b"), 2, Set.of("a", "b"), 3.5)))
                .hasMessageContaining("{a} and {b} add up to 3, less than the 3.5 of their union and intersection");
        assertRefused(() -> Constraint.table(Map.of(Set.of("a"), 1, Set.of("b"), 2, Set.of("a", "b"), 1.5)))
                .hasMessageContaining("{a, b} has rank 1.5, less than the 2 of {b}");
        assertRefused(() -> Constraint.table(Map.of(Set.of("a"), 1, Set.of("a", "b"), 2)))
                .hasMessageContaining("no rank for {b}");
        assertRefused(() -> Constraint.table(Map.of(Set.of(), 1, Set.of("a"), 2)))
                .hasMessageContaining("empty set");
        Set<String> many = IntStream.range(0, 17).mapToObj(e -> "r" + e).collect(Collectors.toSet());
        assertRefused(() -> Constraint.table(Map.of(many, 1)))
                .hasMessageContaining("17 resources is past the limit of 16");
    }

    @Test
    void aTableIsRefusedExactlyWhenSomePairOfSetsBreaksIt() {
        List<Set<String>> subsets = RandomConstraint.subsets(List.of("a", "b", "c"));
        Random random = RandomGames.random(0);
        for (int trial = 0; trial < 1000; trial++) {
            int[] ranks = IntStream.range(0, 8)
                    .map(set -> set == 0 ? 0 : Integer.bitCount(set) + random.nextInt(3))
                    .toArray();
            Map<Set<String>, Integer> table = new HashMap<>();
            IntStream.range(1, 8).forEach(set -> table.put(subsets.get(set), ranks[set]));
            boolean valid = IntStream.range(0, 8)
                    .allMatch(u -> IntStream.range(0, 8)
                            .allMatch(v ->
                                    ranks[u] <= ranks[u | v] && ranks[u] + ranks[v] >= ranks[u | v] + ranks[u & v]));
            if (valid) {
                assertThat(Constraint.table(table)).isNotNull();
            } else {
                assertRefused(() -> Constraint.table(table)).hasMessageStartingWith("the table is not");
            }
        }
    }

    @Test
    void aRankFunctionIsSpotChecked() {
        assertRefused(Constraint.rankFunction(1, set -> set.size() * set.size()))
                .hasMessageContaining("not submodular: the ranks of {");
        assertRefused(Constraint.rankFunction(1, set -> set.size() * (3 - set.size())))
                .hasMessageContaining("not monotone: {a, b, c}");
        assertRefused(Constraint.rankFunction(1, set -> 1)).hasMessageContaining("0 on the empty set");
        assertRefused(Constraint.rankFunction(2, Set::size)).hasMessageContaining("whole units of 2");
        assertRefused(Constraint.rankFunction(1, set -> set.isEmpty() ? 0 : 1_000_000_001))
                .hasMessageContaining("a billion");
    }

    @Test
    void aConstraintMustSpeakOfThePlayersResources() {
        assertRefused(Constraint.laminar(Map.of(Set.of("a", "z"), 1)))
                .hasMessageContaining("\"z\", which is not one of its resources {a, b, c}");
        assertRefused(Constraint.graphic(Map.of("a", List.of("u", "v")), 1))
                .hasMessageContaining("\"b\" is not an edge");
        assertRefused(Constraint.table(Map.of(Set.of("a"), 1))).hasMessageContaining("no rank for {b}");
        assertRefused(Constraint.flow("a", List.of(new Constraint.Arc("a", "b", 1))))
                .hasMessageContaining("is also a resource");
        assertRefused(() -> Constraint.flow("s", List.of(new Constraint.Arc("t", "b", 1))))
                .hasMessageContaining("no arc leaves the source \"s\"");
        assertRefused(() -> Constraint.graphic(Map.of("a", List.of("u")), 1)).hasMessageContaining("two ends, not 1");
        assertRefused(() -> van(1).constraint(new Constraint() {})).hasMessageContaining("Maybe use rankFunction");
    }

    /** Each allows 2 on {a, b} together, and 4 in all. */
    static Stream<Constraint> twoOnTheFirstPair() {
        Function<Set<String>, Integer> rank =
                set -> (set.contains("a") || set.contains("b") ? 2 : 0) + (set.contains("c") ? 2 : 0);
        return Stream.of(
                Constraint.laminar(Map.of(Set.of("a", "b"), 2, Set.of("c"), 2)),
                Constraint.graphic(Map.of("a", List.of("u", "v"), "b", List.of("v", "u"), "c", List.of("v", "w")), 2),
                Constraint.flow(
                        "s",
                        List.of(
                                new Constraint.Arc("s", "a", 2),
                                new Constraint.Arc("a", "b", 9),
                                new Constraint.Arc("s", "c", 2))),
                Constraint.table(RandomConstraint.subsets(List.of("a", "b", "c")).stream()
                        .collect(Collectors.toMap(set -> set, rank))),
                Constraint.rankFunction(2, rank));
    }

    @ParameterizedTest
    @MethodSource("twoOnTheFirstPair")
    void minimumsAreShownTheSetThatTheyExceed(Constraint constraint) {
        assertRefused(van(4).constraint(constraint).minimum(1).minimum("b", 1.5), "minimums")
                .hasMessageContaining("put 2.5 on {a, b}, whose rank is 2.");
    }

    @ParameterizedTest
    @MethodSource("twoOnTheFirstPair")
    void aDemandIsShownTheMostThatFits(Constraint constraint) {
        assertRefused(van(4).constraint(constraint).cap("c", 1.5), "demand")
                .hasMessageContaining("needs 4, but its constraint and caps allow 3.5.");
    }

    @Test
    void capsAndMinimumsAloneHaveWitnessesToo() {
        assertRefused(van(42).cap(13.2), "demand")
                .hasMessage("player \"van\" needs 42, but its caps allow 39.6. Maybe raise a cap or lower the demand.");
        assertRefused(van(4).cap(2).minimum("b", 3), "minimums")
                .hasMessageContaining("minimum of 3 on \"b\", above its cap of 2");
        assertRefused(van(4).minimum(1.5), "minimums").hasMessageContaining("add up to 4.5, above its demand of 4");
        assertRefused(
                        van(9).constraint(Constraint.cardinality(4, 5, 6))
                                .minimum("a", 3)
                                .minimum("c", 3),
                        "minimums")
                .hasMessageContaining("put 6 on {a, c}, whose rank is 5.");
        assertRefused(van(1).resources(), "demand").hasMessageContaining("it has no resources");
    }
}
