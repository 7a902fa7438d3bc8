package org.polynash.plugin.internal.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntSupplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.polynash.model.Cost;
import org.polynash.model.Firm;
import org.polynash.model.Game;
import org.polynash.model.InvalidGameException;
import org.polynash.model.Limit;
import org.polynash.model.NoRoomException;
import org.polynash.model.Oligopoly;
import org.polynash.model.PacketRule;
import org.polynash.model.Player;
import org.polynash.model.Profile;
import org.polynash.model.Resource;
import org.polynash.model.Result;
import org.polynash.model.internal.lattice.Packets;
import org.polynash.model.testing.RandomGames;
import org.polynash.plugin.Polynash;
import org.polynash.reference.Validator;

/**
 * Games that combine costs, constraints, owners, conduct and limits with weights of both signs. Limits are read from their
 * definition alone, since search and validator share the code that turns them into rows.
 */
class CombinedGamesTest {
    /** A limit as the file format defines it: weights times loads, added up, or on each resource alone. */
    private record Rule(Map<String, Integer> players, Map<String, Integer> resources, boolean each, BigFraction cap) {
        static Rule around(
                Profile planted, List<String> players, List<String> resources, BigFraction room, Random random) {
            Rule rule = new Rule(
                    weights(players, random), weights(resources, random), random.nextInt(3) == 0, BigFraction.ZERO);
            return new Rule(
                    rule.players, rule.resources, rule.each, rule.sum(planted).add(room));
        }

        static Map<String, Integer> weights(List<String> ids, Random random) {
            Map<String, Integer> weights = new TreeMap<>(Map.of(ids.get(random.nextInt(ids.size())), 1));
            ids.stream()
                    .filter(id -> random.nextBoolean())
                    .forEach(id -> weights.put(id, List.of(-2, -1, 1, 1, 3).get(random.nextInt(5))));
            return weights;
        }

        BigFraction sum(Profile profile) {
            return resources.keySet().stream()
                    .map(resource -> players.keySet().stream()
                            .map(player -> profile.load(player, resource)
                                    .multiply(players.get(player) * resources.get(resource)))
                            .reduce(BigFraction.ZERO, BigFraction::add))
                    .reduce(each ? (a, b) -> a.compareTo(b) > 0 ? a : b : BigFraction::add)
                    .orElseThrow();
        }

        boolean holds(Profile profile) {
            return sum(profile).compareTo(cap) <= 0;
        }

        Limit limit(int number) {
            Limit.Builder limit = Limit.builder("w" + number)
                    .players(players)
                    .resources(resources)
                    .cap(cap);
            return (each ? limit.each() : limit).build();
        }
    }

    static LongStream seeds() {
        return LongStream.rangeClosed(1, 40);
    }

    private static List<Rule> rules(Profile planted, int count, IntSupplier halves, Random random) {
        Game game = (Game) planted.problem();
        return Stream.generate(() -> Rule.around(
                        planted,
                        game.players().stream().map(Player::id).toList(),
                        game.resources().stream().map(Resource::id).toList(),
                        new BigFraction(halves.getAsInt(), 2),
                        random))
                .limit(count)
                .toList();
    }

    private static Game under(Game game, List<Rule> rules) {
        Game limited = game;
        for (int j = 0; j < rules.size(); j++) {
            limited = limited.withLimit(rules.get(j).limit(j));
        }
        return limited;
    }

    private static boolean keeps(Profile profile, List<Rule> rules) {
        return rules.stream().allMatch(rule -> rule.holds(profile));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aLimitIsBrokenOrLeavesNoRoomOnlyIfEnumerationSaysSo(long seed) {
        Random random = RandomGames.random(seed);
        Enumeration free = Enumeration.of(seed, true);
        List<Rule> rules = rules(free.packets(free.pick(random)), 2, () -> random.nextInt(-4, 2), random);
        Enumeration game = new Enumeration(under(free.game(), rules), free.strategies());

        NoRoomException noRoom = catchThrowableOfType(
                NoRoomException.class, () -> Polynash.defaults().solve(game.game()));

        if (noRoom != null) {
            assertThat(noRoom.needed()).isGreaterThan(noRoom.allowed());
            assertThat(free.profiles().limit(3000).map(free::packets)).noneMatch(profile -> keeps(profile, rules));
        } else {
            assertThat(Stream.generate(() -> game.packets(game.pick(random))).limit(20))
                    .allMatch(
                            profile -> Validator.validate(profile).brokenLimit().isEmpty() == keeps(profile, rules));
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void inAnEquilibriumOfWholePacketsNobodyGainsByAPacketThatFits(long seed) {
        Random random = RandomGames.random(seed);
        Enumeration free = Enumeration.of(seed, false);
        List<Rule> rules = rules(free.packets(free.pick(random)), 2, () -> random.nextInt(1, 4), random);
        Result result;
        try {
            result = Polynash.defaults()
                    .withPacketRule(PacketRule.given(Enumeration.PACKET))
                    .solve(under(free.game(), rules));
        } catch (InvalidGameException refusal) {
            assertThat(refusal).isNotInstanceOf(NoRoomException.class).hasMessageContaining("none need exist");
            return;
        }
        List<List<Integer>> rows = Enumeration.rows(Packets.of(result.profile()));

        assertThat(result.verdict().brokenLimit().isEmpty()).isEqualTo(keeps(result.profile(), rules));
        for (int player = 0; player < 3 && result.verdict().isIntegralEquilibrium(); player++) {
            List<List<List<Integer>>> allowed = new ArrayList<>(free.strategies());
            allowed.set(
                    player,
                    free.deviations(rows, List.of(player))
                            .filter(other -> keeps(free.packets(other), rules))
                            .map(pickRow(player))
                            .toList());
            assertThat(new Enumeration(free.game(), allowed).bestGain(rows, List.of(player), Map.of()))
                    .isEqualTo(BigFraction.ZERO);
        }
    }

    private static Function<List<List<Integer>>, List<Integer>> pickRow(int player) {
        return profile -> profile.get(player);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aGameAroundAPlantedProfileIsSolved(long seed) {
        Random random = RandomGames.random(seed);
        Game free = RandomGames.mixed(seed, 12, 6);
        Profile planted = Polynash.defaults()
                .withPacketRule(PacketRule.given(Enumeration.PACKET))
                .solve(free)
                .profile();
        List<Rule> rules = rules(planted, 4, () -> random.nextInt(1, 3), random);
        Game game = under(free, rules);
        for (Resource resource : free.resources()) {
            game = game.withResource(Resource.of(
                    resource.id(),
                    random.nextBoolean() ? Cost.polynomial(random.nextInt(3)) : Cost.exponential(0, 1, 0.2)));
        }
        for (Player player : free.players()) {
            Player.Builder changed = player.toBuilder().conduct(random.nextInt(3) / 2.0);
            game = game.withPlayer((player.costs().isEmpty() && random.nextBoolean()
                            ? changed.owner("fleet").conduct(1)
                            : changed)
                    .build());
        }

        Result result =
                Polynash.defaults().withPacketRule(PacketRule.auto(1e-6)).solve(game);

        assertThat(result.isEquilibrium()).isTrue();
        assertThat(keeps(result.profile(), rules)).isTrue();
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void firmsUnderLimitsOfBothSignsGainNothingWithinThem(long seed) {
        Random random = RandomGames.random(seed);
        List<String> firms = List.of("f", "g", "h");
        Oligopoly.Builder market = Oligopoly.builder().market("m", Cost.parse("20 - x"));
        Map<String, Integer> unitCost = new HashMap<>();
        for (String firm : firms) {
            unitCost.put(firm, random.nextInt(1, 25));
            market.firm(Firm.builder(firm)
                    .cost(Cost.polynomial(0, unitCost.get(firm)))
                    .build());
        }
        // The planted sales are mostly far beyond any that pay.
        Map<String, Integer> planted =
                firms.stream().collect(Collectors.toMap(firm -> firm, firm -> random.nextInt(40)));
        Map<Map<String, Integer>, Double> caps = new LinkedHashMap<>();
        for (int j = 0; j < 3; j++) {
            Map<String, Integer> weights = Rule.weights(firms, random);
            caps.put(weights, sum(weights, planted::get) + 0.5);
            market.limit(Limit.builder("w" + j)
                    .players(weights)
                    .cap(caps.get(weights))
                    .build());
        }

        Result result = Polynash.defaults().solve(market.build());

        ToDoubleFunction<String> sold = firm -> result.profile().load(firm, "m").doubleValue();
        assertThat(result.isEquilibrium()).isTrue();
        caps.forEach((weights, cap) -> assertThat(sum(weights, sold)).isLessThan(cap + 1e-9));
        for (String firm : firms) {
            double margin =
                    20 - unitCost.get(firm) - firms.stream().mapToDouble(sold).sum() + sold.applyAsDouble(firm);
            double profit = sold.applyAsDouble(firm) * (margin - sold.applyAsDouble(firm));
            assertThat(IntStream.range(0, 800)
                            .mapToDouble(j -> j / 8.0)
                            .filter(other -> caps.keySet().stream()
                                    .allMatch(weights ->
                                            sum(weights, id -> id.equals(firm) ? other : sold.applyAsDouble(id))
                                                    <= caps.get(weights)))
                            .noneMatch(other -> other * (margin - other) > profit + 1e-5))
                    .isTrue();
        }
    }

    private static double sum(Map<String, Integer> weights, ToDoubleFunction<String> sold) {
        return weights.keySet().stream()
                .mapToDouble(firm -> weights.get(firm) * sold.applyAsDouble(firm))
                .sum();
    }
}
