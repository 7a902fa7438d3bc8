package org.polynash.plugin.internal.search;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.model.Cost;
import org.polynash.model.Game;
import org.polynash.model.Limit;
import org.polynash.model.Player;
import org.polynash.model.Resource;
import org.polynash.model.internal.lattice.Lattice;
import org.polynash.model.internal.lattice.Packets;
import org.polynash.model.testing.BruteForce;
import org.polynash.model.testing.RandomGames;

/**
 * A game of three players on three resources in packets of 1/2, with every strategy listed and every price taken from
 * its definition. A profile is a row for each player.
 */
record Enumeration(Game game, List<List<List<Integer>>> strategies) {
    static final BigFraction PACKET = BigFraction.ONE_HALF;
    static final List<String> GARAGE = List.of("p0", "p1");

    /** The tolls on a resource: for everyone, and on top of that for the garage. */
    record Toll(BigFraction resource, BigFraction garage) {}

    /** A game with every conduct and, if asked, an owner of most players. */
    static Enumeration of(long seed, boolean owned) {
        Random random = RandomGames.random(seed);
        RandomGames.Ranked ranked = RandomGames.ranked(seed, 3, 3);
        Game game = ranked.game();
        BigFraction ownersConduct = new BigFraction(random.nextInt(3), 2);
        for (Player player : ranked.game().players()) {
            game = game.withPlayer(
                    owned && player.costs().isEmpty() && random.nextInt(4) > 0
                            ? player.toBuilder()
                                    .owner("fleet")
                                    .conduct(ownersConduct)
                                    .build()
                            : player.toBuilder()
                                    .conduct(new BigFraction(random.nextInt(3), 2))
                                    .build());
        }
        return new Enumeration(
                game,
                ranked.game().players().stream()
                        .map(new BruteForce(ranked, 1)::strategies)
                        .toList());
    }

    /** Limits within a packet of the loads of a random profile, so that many are exactly tight or leave no room. */
    Enumeration limited(Random random, boolean garage) {
        List<List<Integer>> sample = pick(random);
        Game limited = game;
        Limit.Builder limit = Limit.builder("garage").players(GARAGE);
        for (Resource resource : game.resources()) {
            BigFraction near = load(sample, resource.id()).add(PACKET.multiply(random.nextInt(-1, 2)));
            if (random.nextInt(4) > 0 && near.compareTo(BigFraction.ZERO) >= 0) {
                limited = limited.withResource(resource.withLimit(near));
            }
            limit.cap(resource.id(), garageLoad(sample, resource.id()).add(PACKET.multiply(random.nextInt(2))));
        }
        return new Enumeration(garage ? limited.withLimit(limit.build()) : limited, strategies);
    }

    List<List<Integer>> pick(Random random) {
        return strategies.stream()
                .map(own -> own.get(random.nextInt(own.size())))
                .toList();
    }

    Packets packets(List<List<Integer>> profile) {
        return new Packets(
                Lattice.of(game, PACKET),
                profile.stream()
                        .map(row -> row.stream().map(BigInteger::valueOf).toArray(BigInteger[]::new))
                        .toArray(BigInteger[][]::new));
    }

    static List<List<Integer>> rows(Packets packets) {
        return Arrays.stream(packets.counts())
                .map(row -> Arrays.stream(row).map(BigInteger::intValueExact).toList())
                .toList();
    }

    /** Every profile in which only some players differ from the given one. */
    Stream<List<List<Integer>>> deviations(List<List<Integer>> profile, List<Integer> players) {
        Stream<List<List<Integer>>> profiles = Stream.of(profile);
        for (int player : players) {
            profiles =
                    profiles.flatMap(before -> strategies.get(player).stream().map(row -> {
                        List<List<Integer>> after = new ArrayList<>(before);
                        after.set(player, row);
                        return after;
                    }));
        }
        return profiles;
    }

    Stream<List<List<Integer>>> profiles() {
        return deviations(pick(new Random(0)), List.of(0, 1, 2));
    }

    long size() {
        return strategies.stream().mapToLong(List::size).reduce(1, Math::multiplyExact);
    }

    private int count(List<List<Integer>> profile, Predicate<Integer> players, String resource) {
        return IntStream.range(0, profile.size())
                .filter(players::test)
                .map(player -> {
                    int slot = game.resourcesOf("p" + player).indexOf(resource);
                    return slot < 0 ? 0 : profile.get(player).get(slot);
                })
                .sum();
    }

    BigFraction load(List<List<Integer>> profile, String resource) {
        return game.resource(resource).background().add(PACKET.multiply(count(profile, player -> true, resource)));
    }

    BigFraction garageLoad(List<List<Integer>> profile, String resource) {
        return PACKET.multiply(count(profile, player -> player < GARAGE.size(), resource));
    }

    /** Whether the rows are strategies and keep every limit. */
    boolean allows(List<List<Integer>> profile) {
        return game.resources().stream()
                        .allMatch(resource -> resource.limit().stream()
                                        .allMatch(limit ->
                                                load(profile, resource.id()).compareTo(limit) <= 0)
                                && game.limits().stream()
                                        .allMatch(garage -> garageLoad(profile, resource.id())
                                                        .compareTo(garage.caps().get(resource.id()))
                                                <= 0))
                && IntStream.range(0, profile.size())
                        .allMatch(player -> strategies.get(player).contains(profile.get(player)));
    }

    /** The players who decide together with one. */
    List<Integer> team(int player) {
        return IntStream.range(0, strategies.size())
                .filter(other -> other == player
                        || (game.players().get(player).owner().isPresent()
                                && game.players().get(other).owner().isPresent()))
                .boxed()
                .toList();
    }

    /** The most that a team gains by a change of its rows that moves one packet of its totals, or none. */
    BigFraction bestGain(List<List<Integer>> profile, List<Integer> team, Map<String, Toll> tolls) {
        return Collections.max(deviations(profile, team)
                .map(other -> game.resources().stream()
                        .map(resource -> count(other, team::contains, resource.id())
                                - count(profile, team::contains, resource.id()))
                        .toList())
                .distinct()
                .filter(change -> change.stream().mapToInt(Math::abs).sum() <= 2)
                .map(change -> IntStream.range(0, change.size())
                        .filter(e -> change.get(e) != 0)
                        .mapToObj(e -> price(profile, team, game.resources().get(e), change.get(e) > 0, tolls)
                                .multiply(-change.get(e)))
                        .reduce(BigFraction.ZERO, BigFraction::add))
                .toList());
    }

    private BigFraction price(
            List<List<Integer>> profile, List<Integer> team, Resource resource, boolean next, Map<String, Toll> tolls) {
        Player player = game.players().get(team.get(0));
        Cost cost = player.costs().getOrDefault(resource.id(), resource.cost().orElseThrow());
        BigFraction total = load(profile, resource.id()).add(next ? PACKET : BigFraction.ZERO);
        BigFraction rest = PACKET.multiply(count(profile, team::contains, resource.id()) - (next ? 0 : 1));
        Toll toll = tolls.getOrDefault(resource.id(), new Toll(BigFraction.ZERO, BigFraction.ZERO));
        return cost.value(total)
                .add(toll.resource())
                .add(GARAGE.contains(player.id()) ? toll.garage() : BigFraction.ZERO)
                .multiply(PACKET)
                .add(player.conduct()
                        .orElseThrow()
                        .multiply(rest)
                        .multiply(cost.value(total).subtract(cost.value(total.subtract(PACKET)))));
    }

    boolean nobodyGains(List<List<Integer>> profile, Map<String, Toll> tolls) {
        return IntStream.range(0, profile.size())
                .mapToObj(this::team)
                .distinct()
                .allMatch(team -> bestGain(profile, team, tolls).equals(BigFraction.ZERO));
    }
}
