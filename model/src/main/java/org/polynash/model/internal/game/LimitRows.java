package org.polynash.model.internal.game;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.polynash.model.InvalidGameException;
import org.polynash.model.Limit;
import org.polynash.model.Player;
import org.polynash.model.internal.number.Numbers;
import org.polynash.model.internal.number.Ratio;

/** Spells out one inequality of a limit, pair by pair. A limit costs time for the players or the resources that it names only. */
final class LimitRows {
    private final IntStream.Builder players = IntStream.builder();
    private final IntStream.Builder slots = IntStream.builder();
    private final List<BigFraction> weights = new ArrayList<>();
    private BigFraction fixed = BigFraction.ZERO;

    private LimitRows() {}

    static List<Limits.Row> of(IndexedGame game) {
        List<Limits.Row> rows = new ArrayList<>();
        addResourceLimits(game, rows);
        Role.index(game.limits().stream().map(Limit::id).toList(), "limit");
        LimitPairs pairs = new LimitPairs(game);
        for (Limit limit : game.limits()) {
            requireKnownIds(game, limit);
            add(game, limit, pairs, rows);
        }
        return List.copyOf(rows);
    }

    private static void addResourceLimits(IndexedGame game, List<Limits.Row> rows) {
        if (game.resources().stream().allMatch(resource -> resource.limit().isEmpty())) {
            return;
        }
        LimitRows[] sums = game.resources().stream()
                .map(resource -> resource.limit().isPresent() ? new LimitRows() : null)
                .toArray(LimitRows[]::new);
        for (int i = 0; i < game.playerCount(); i++) {
            for (int slot = 0; slot < game.slots(i).length; slot++) {
                if (sums[game.slots(i)[slot]] != null) {
                    sums[game.slots(i)[slot]].add(i, slot, loadOfUnit(game, i, slot, BigFraction.ONE));
                }
            }
        }
        for (int e = 0; e < sums.length; e++) {
            if (sums[e] != null) {
                sums[e].fixed = game.background(e);
                rows.add(sums[e].row(null, e, game.resources().get(e).limit().orElseThrow()));
            }
        }
    }

    private static void add(IndexedGame game, Limit limit, LimitPairs pairs, List<Limits.Row> rows) {
        Map<Integer, LimitRows> sums = new TreeMap<>();
        if (!limit.each()) {
            sums.put(-1, new LimitRows());
        }
        for (long pair : pairs.of(limit).toArray()) {
            int i = (int) (pair >> Integer.SIZE);
            int slot = (int) pair;
            Player player = game.players().get(i);
            boolean plant = game.slack().isSlack(i, slot);
            BigFraction weight = plant && !game.slack().plant(i, slot).listed()
                    ? BigFraction.ZERO
                    : weight(limit, player.id(), game.slack().name(i, slot), plant);
            if (Numbers.signum(weight) != 0) {
                LimitRows sum = sums.computeIfAbsent(limit.each() ? game.slots(i)[slot] : -1, e -> new LimitRows());
                sum.add(i, slot, plant ? weight.negate() : loadOfUnit(game, i, slot, weight));
                if (plant) {
                    sum.fixed = sum.fixed.add(
                            weight.multiply(game.slack().plant(i, slot).capacity()));
                }
            }
        }
        for (int i : pairs.pinned) {
            Player player = game.players().get(i);
            player.pinnedLoads().orElseThrow().forEach((id, load) -> {
                BigFraction weight = weight(limit, player.id(), id, false);
                if (Numbers.signum(weight) != 0) {
                    LimitRows sum =
                            sums.computeIfAbsent(limit.each() ? game.resourceIndex(id) : -1, e -> new LimitRows());
                    sum.fixed = sum.fixed.add(weight.multiply(load));
                }
            });
        }
        // A sum without any pair is zero, which a negative cap does not allow.
        for (String id : limit.each() ? namedResources(game, limit) : List.<String>of()) {
            if (Optional.ofNullable(limit.caps().get(id))
                    .or(limit::cap)
                    .filter(cap -> Numbers.signum(cap) < 0)
                    .isPresent()) {
                sums.computeIfAbsent(game.resourceIndex(id), e -> new LimitRows());
            }
        }
        sums.forEach((e, sum) -> Optional.ofNullable(
                        e < 0 ? null : limit.caps().get(game.resources().get(e).id()))
                .or(limit::cap)
                .ifPresent(cap -> rows.add(sum.row(limit.id(), e, cap))));
    }

    /** What a unit in a slot adds to a limit that gives its load some weight. */
    private static BigFraction loadOfUnit(IndexedGame game, int player, int slot, BigFraction weight) {
        if (!game.stores().isDischarge(player, slot)) {
            return weight;
        }
        BigFraction efficiency = game.stores().storage(player).efficiency();
        return weight.equals(BigFraction.ONE) ? efficiency : weight.multiply(efficiency);
    }

    /** The resources that a limit's caps or terms name, and those that it counts of its pinned players. */
    private static List<String> namedResources(IndexedGame game, Limit limit) {
        List<String> ids = new ArrayList<>(limit.caps().keySet());
        limit.terms()
                .forEach(term -> term.resources()
                        .ifPresent(weights -> weights.forEach((id, weight) -> {
                            if (Numbers.signum(weight) != 0) {
                                ids.add(id);
                            }
                        })));
        Arrays.stream(LimitPairs.named(game, limit))
                .mapToObj(game.players()::get)
                .filter(player -> player.pinnedLoads().isPresent())
                .forEach(player -> game.idsOf(player).stream()
                        .filter(id -> Numbers.signum(weight(limit, player.id(), id, false)) != 0)
                        .forEach(ids::add));
        return ids;
    }

    /** The weight in a limit of a player's load on a resource, or of the output of one of its plants. */
    @SuppressWarnings("ReferenceEquality") // It only spares the arithmetic of fractions in the usual case.
    static BigFraction weight(Limit limit, String player, String place, boolean plant) {
        BigFraction sum = BigFraction.ZERO;
        for (Limit.Term term : limit.terms()) {
            if (term.plants().isPresent() == plant) {
                BigFraction first = weight(term.players(), player);
                BigFraction second = weight(plant ? term.plants() : term.resources(), place);
                BigFraction product = second == BigFraction.ONE ? first : first.multiply(second);
                sum = sum == BigFraction.ZERO ? product : sum.add(product);
            }
        }
        return sum;
    }

    private static BigFraction weight(Optional<Map<String, BigFraction>> weights, String id) {
        return weights.isEmpty() ? BigFraction.ONE : weights.get().getOrDefault(id, BigFraction.ZERO);
    }

    private static void requireKnownIds(IndexedGame game, Limit limit) {
        Role role = game.role();
        Set<String> plants = game.slack().plants().stream()
                .filter(SlackView.Plant::listed)
                .map(SlackView.Plant::id)
                .collect(Collectors.toSet());
        for (Limit.Term term : limit.terms()) {
            term.players().ifPresent(ids -> require(limit, ids, role.actor, game::hasPlayer));
            term.resources().ifPresent(ids -> require(limit, ids, role.site, game::hasResource));
            term.plants().ifPresent(ids -> require(limit, ids, "plant", plants::contains));
        }
        require(limit, limit.caps(), role.site, game::hasResource);
    }

    private static void require(Limit limit, Map<String, ?> ids, String kind, Predicate<String> exists) {
        ids.keySet().stream().filter(exists.negate()).findFirst().ifPresent(id -> {
            throw new InvalidGameException(
                    "the limit " + Numbers.quote(limit.id()) + " names the " + kind + " " + Numbers.quote(id)
                            + ", which does not exist.",
                    "limits",
                    limit.id(),
                    kind + "s",
                    id);
        });
    }

    private void add(int player, int slot, BigFraction weight) {
        players.add(player);
        slots.add(slot);
        weights.add(weight);
    }

    private Limits.Row row(@Nullable String id, int resource, BigFraction cap) {
        BigInteger common = weights.stream()
                .map(BigFraction::getDenominator)
                .filter(denominator -> !denominator.equals(BigInteger.ONE))
                .reduce(BigInteger.ONE, Numbers::lcm);
        Ratio[] scaled = weights.stream()
                .map(weight -> common.equals(BigInteger.ONE)
                                && weight.getNumerator().equals(common)
                        ? Ratio.ONE
                        : new Ratio(weight.getNumerator().multiply(common.divide(weight.getDenominator())), common))
                .toArray(Ratio[]::new);
        return new Limits.Row(
                id,
                resource,
                Ratio.of(cap),
                Ratio.of(fixed),
                players.build().toArray(),
                slots.build().toArray(),
                scaled);
    }
}
