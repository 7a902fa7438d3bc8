package org.polynash.reference;

import java.math.BigInteger;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.model.Cost;
import org.polynash.model.Game;
import org.polynash.model.Player;
import org.polynash.model.Profile;
import org.polynash.model.Resource;
import org.polynash.model.testing.BruteForce;
import org.polynash.model.testing.RandomGames;

/** A game with conduct, owners and limits that is small enough to list every joint strategy of an owner. */
record TinyGame(Game game, BruteForce rows) {
    static final BigFraction PACKET = BigFraction.ONE_HALF;

    /** Three players on three resources, most of them under a constraint. Limits lie near a random profile's loads. */
    static TinyGame of(long seed, boolean limited) {
        Random random = RandomGames.random(seed);
        RandomGames.Ranked ranked = RandomGames.ranked(seed, 3, 3);
        BruteForce rows = new BruteForce(ranked, 1);
        Game.Builder game = Game.builder();
        BigFraction ownersConduct = new BigFraction(random.nextInt(3), 2);
        for (Player player : ranked.game().players()) {
            boolean owned = player.costs().isEmpty() && random.nextInt(4) > 0;
            Player.Builder builder =
                    player.toBuilder().conduct(owned ? ownersConduct : new BigFraction(random.nextInt(3), 2));
            game.player((owned ? builder.owner("fleet") : builder).build());
        }
        Profile sample = rows.profile(player -> pick(rows.strategies(player), random));
        for (Resource resource : ranked.game().resources()) {
            BigFraction load = total(sample, resource.id());
            BigFraction limit = load.add(PACKET.multiply(random.nextInt(-1, 2)));
            game.resource(limited && random.nextInt(4) > 0 ? resource.withLimit(limit) : resource);
        }
        return new TinyGame(game.build(), rows);
    }

    static <T> T pick(List<T> list, Random random) {
        return list.get(random.nextInt(list.size()));
    }

    static BigFraction total(Profile profile, String resource) {
        Game game = (Game) profile.problem();
        return game.players().stream()
                .map(player -> profile.load(player.id(), resource))
                .reduce(game.resource(resource).background(), BigFraction::add);
    }

    Profile profile(Map<Player, List<Integer>> counts, Map<String, BigFraction> tolls) {
        Profile.Builder profile = Profile.builder(game, PACKET);
        counts.forEach((player, row) -> {
            for (int slot = 0; slot < row.size(); slot++) {
                profile.packets(
                        player.id(), game.resourcesOf(player.id()).get(slot), BigInteger.valueOf(row.get(slot)));
            }
        });
        tolls.forEach((resource, toll) -> profile.toll(null, resource, toll));
        return profile.build();
    }

    List<List<Player>> owners() {
        return List.copyOf(game.players().stream()
                .collect(Collectors.groupingBy(
                        player -> player.owner().orElse(player.id()), TreeMap::new, Collectors.toList()))
                .values());
    }

    /** Every way in which some players together can load the resources, in packets. */
    Set<Map<String, Integer>> totals(List<Player> players, int parts) {
        Set<Map<String, Integer>> totals = Set.of(Map.of());
        for (Player player : players) {
            List<String> own = game.resourcesOf(player.id());
            Set<Map<String, Integer>> more = new HashSet<>();
            for (List<Integer> row : new BruteForce(rows.ranked(), parts).strategies(player)) {
                for (Map<String, Integer> before : totals) {
                    Map<String, Integer> sum = new TreeMap<>(before);
                    IntStream.range(0, own.size())
                            .forEach(slot -> sum.merge(own.get(slot), row.get(slot), Integer::sum));
                    more.add(sum);
                }
            }
            totals = more;
        }
        return totals;
    }

    boolean hasRoom() {
        return totals(game.players(), 1).stream()
                .anyMatch(packets -> game.resources().stream()
                        .allMatch(resource -> resource.limit().stream()
                                .allMatch(limit -> PACKET.multiply(packets.getOrDefault(resource.id(), 0))
                                                .add(resource.background())
                                                .compareTo(limit)
                                        <= 0)));
    }

    /** The most that an owner gains in whole packets, each priced at the load that it makes. */
    BigFraction packetGain(List<Player> owner, Profile profile) {
        return gain(owner, profile, 1, (cost, others, held, own) -> {
            BigFraction theta = owner.get(0).conduct().orElseThrow();
            BigFraction sum = BigFraction.ZERO;
            for (BigFraction q = PACKET; q.compareTo(own) <= 0; q = q.add(PACKET)) {
                BigFraction price = cost.value(others.add(q));
                sum = sum.add(PACKET.multiply(price))
                        .add(theta.multiply(q.subtract(PACKET))
                                .multiply(
                                        price.subtract(cost.value(others.add(q).subtract(PACKET)))));
            }
            return sum;
        });
    }

    /** An owner's regret over splits into finer packets. */
    BigFraction regret(List<Player> owner, Profile profile, int parts) {
        BigFraction theta = owner.get(0).conduct().orElseThrow();
        return gain(
                owner,
                profile,
                parts,
                (cost, others, held, own) -> own.multiply(BigFraction.ONE
                        .subtract(theta)
                        .multiply(cost.value(others.add(held)))
                        .add(theta.multiply(cost.value(others.add(own))))));
    }

    private interface Bill {
        BigFraction of(Cost cost, BigFraction others, BigFraction held, BigFraction own);
    }

    private BigFraction gain(List<Player> owner, Profile profile, int parts, Bill bill) {
        Function<String, BigFraction> held = id ->
                owner.stream().map(player -> profile.load(player.id(), id)).reduce(BigFraction.ZERO, BigFraction::add);
        Map<List<Object>, BigFraction> known = new HashMap<>();
        BiFunction<String, BigFraction, BigFraction> paid =
                (id, own) -> known.computeIfAbsent(List.of(id, own), key -> {
                    Cost cost = owner.get(0)
                            .costs()
                            .getOrDefault(id, game.resource(id).cost().orElseThrow());
                    BigFraction toll =
                            game.resource(id).limit().isPresent() ? profile.toll(null, id) : BigFraction.ZERO;
                    return bill.of(cost, total(profile, id).subtract(held.apply(id)), held.apply(id), own)
                            .add(toll.multiply(own));
                });
        return Collections.max(totals(owner, parts).stream()
                .map(packets -> packets.keySet().stream()
                        .map(id -> paid.apply(id, held.apply(id))
                                .subtract(paid.apply(
                                        id, PACKET.multiply(packets.get(id)).divide(parts))))
                        .reduce(BigFraction.ZERO, BigFraction::add))
                .toList());
    }
}
