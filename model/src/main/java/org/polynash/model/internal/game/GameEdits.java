package org.polynash.model.internal.game;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.polynash.model.Game;
import org.polynash.model.InvalidGameException;
import org.polynash.model.Limit;
import org.polynash.model.Player;
import org.polynash.model.Resource;
import org.polynash.model.Storage;
import org.polynash.model.internal.number.Numbers;
import org.polynash.model.internal.number.Ratio;
import org.polynash.model.internal.polymatroid.Laminar;

/** Changes to a game, made on its parts. Several can be chained, and only {@link #build} checks the outcome. */
public record GameEdits(GameParts parts) {
    public GameEdits(Game game) {
        this(IndexedGame.of(game).parts());
    }

    public IndexedGame build() {
        return new IndexedGame(parts);
    }

    public GameEdits withPlayer(Player player) {
        return new GameEdits(parts.withPlayers(with(parts.players(), Player::id, player)));
    }

    public GameEdits withResource(Resource resource) {
        return new GameEdits(parts.withResources(with(parts.resources(), Resource::id, resource)));
    }

    public GameEdits withLimit(Limit limit) {
        return new GameEdits(parts.withLimits(with(parts.limits(), Limit::id, limit)));
    }

    public GameEdits withoutLimit(String id) {
        return new GameEdits(parts.withLimits(without(parts.limits(), Limit::id, id, "limit")));
    }

    public GameEdits withoutPlayer(String id) {
        List<Limit> limits = parts.limits().stream()
                .map(limit -> copy(
                                limit,
                                term -> new Limit.Term(without(term.players(), id), term.resources(), term.plants()),
                                limit.caps())
                        .build())
                .toList();
        return new GameEdits(parts.withPlayers(without(parts.players(), Player::id, id, "player"))
                .withLimits(limits));
    }

    /** See {@link Game#withoutResource}. */
    public GameEdits withoutResource(String id, Map<String, ? extends Number> metered) {
        return withoutResource(id, metered, Map.of());
    }

    /** The same, where it is known what some stores discharged. The others are taken to have charged or discharged, but not both. */
    public GameEdits withoutResource(
            String id, Map<String, ? extends Number> metered, Map<String, BigFraction> discharged) {
        List<Resource> resources = without(parts.resources(), Resource::id, id, "resource");
        Map<String, BigFraction> unclaimed = new LinkedHashMap<>();
        metered.forEach((player, load) -> unclaimed.put(player, Numbers.exact(load)));
        List<Limit> limits = parts.limits().stream()
                .map(limit -> after(limit, id, unclaimed))
                .toList();
        List<Player> players = new ArrayList<>();
        for (Player player : parts.players()) {
            BigFraction load =
                    Optional.ofNullable(unclaimed.remove(player.id())).orElse(BigFraction.ZERO);
            players.add(
                    player.storage().isPresent()
                            ? storeAfter(player, id, load, discharged.get(player.id()))
                            : after(player, id, Role.PLAYER.amount(player.id(), load, "metered load")));
        }
        if (!unclaimed.isEmpty()) {
            throw missing("player", unclaimed.keySet().iterator().next());
        }
        return new GameEdits(parts.withResources(resources).withPlayers(players).withLimits(limits));
    }

    /**
     * A store starts from the level that a period has left it at, and must end where it had to before. It cannot be fuller than full
     * or emptier than empty, whatever the meter says, and a reserve that was broken into sinks to what is left.
     */
    private Player storeAfter(Player player, String resource, BigFraction load, @Nullable BigFraction discharged) {
        List<String> own = parts.resourcesOf(player);
        if (own.indexOf(resource) > 0) {
            throw Role.PLAYER.fault(
                    player.id(),
                    "has storage, so its periods must be closed in their order, and " + Numbers.quote(own.get(0))
                            + " comes before " + Numbers.quote(resource) + ".");
        }
        Storage storage = player.storage().orElseThrow();
        BigFraction out = discharged != null
                ? discharged
                : Ratio.of(load.negate().divide(storage.efficiency()))
                        .max(Ratio.ZERO)
                        .toFraction();
        BigFraction lost = out.multiply(BigFraction.ONE.subtract(storage.efficiency()));
        Ratio level = Ratio.of(storage.initial().add(load).subtract(lost))
                .max(Ratio.ZERO)
                .min(Ratio.of(storage.capacity()));
        return player.toBuilder()
                .storage(storage.withInitial(level.toFraction())
                        .withReserve(level.min(Ratio.of(storage.reserve())).toFraction()))
                .demand(storage.initial().add(player.demand()).subtract(level.toFraction()))
                .without(resource)
                .build();
    }

    /** A meter may show more than was asked for, which leaves no demand. */
    private static Player after(Player player, String resource, BigFraction metered) {
        boolean user = player.resources().map(own -> own.contains(resource)).orElse(true);
        if (!user && Numbers.signum(metered) == 0) {
            return player;
        }
        BigFraction rest = player.demand().subtract(metered);
        Player.Builder after =
                player.toBuilder().without(resource).demand(Numbers.signum(rest) < 0 ? BigFraction.ZERO : rest);
        player.constraint().filter(constraint -> user).ifPresent(constraint -> {
            if (!(constraint instanceof Laminar groups)) {
                throw Role.PLAYER.fault(
                        player.id(),
                        "has a constraint that is not laminar, so " + Numbers.quote(resource)
                                + " cannot be dropped from it. Maybe freeze its load there.",
                        "constraint");
            }
            after.constraint(groups.contract(resource, metered));
        });
        return after.build();
    }

    private static Limit after(Limit limit, String resource, Map<String, BigFraction> metered) {
        Limit.Builder after = copy(
                limit,
                term -> new Limit.Term(term.players(), without(term.resources(), resource), term.plants()),
                without(Optional.of(limit.caps()), resource).orElseThrow());
        if (!limit.each()) {
            BigFraction cap = limit.cap().orElseThrow();
            for (Map.Entry<String, BigFraction> load : metered.entrySet()) {
                cap = cap.subtract(
                        LimitRows.weight(limit, load.getKey(), resource, false).multiply(load.getValue()));
            }
            after.cap(cap);
        }
        return after.build();
    }

    /** A limit with other terms and, if it holds on each resource, other caps. */
    public static Limit.Builder copy(Limit limit, UnaryOperator<Limit.Term> change, Map<String, BigFraction> caps) {
        Limit.Builder copy = Limit.builder(limit.id());
        limit.terms().forEach(term -> copy.term(change.apply(term)));
        limit.cap().ifPresent(copy::cap);
        return limit.each() ? copy.caps(caps) : copy;
    }

    private static Optional<Map<String, BigFraction>> without(Optional<Map<String, BigFraction>> weights, String id) {
        return weights.map(all -> {
            Map<String, BigFraction> rest = new LinkedHashMap<>(all);
            rest.remove(id);
            return rest;
        });
    }

    private static <T> List<T> without(List<T> list, Function<T, String> idOf, String id, String kind) {
        List<T> rest = new ArrayList<>(list);
        if (!rest.removeIf(element -> idOf.apply(element).equals(id))) {
            throw missing(kind, id);
        }
        return rest;
    }

    /** The list with an element in place of the one with its id, or added at the end. */
    private static <T> List<T> with(List<T> list, Function<T, String> idOf, T element) {
        List<T> changed = new ArrayList<>(list);
        String id = idOf.apply(element);
        for (int j = 0; j < changed.size(); j++) {
            if (idOf.apply(changed.get(j)).equals(id)) {
                changed.set(j, element);
                return changed;
            }
        }
        changed.add(element);
        return changed;
    }

    static InvalidGameException missing(String kind, String id) {
        return new InvalidGameException("the game has no " + kind + " " + Numbers.quote(id) + ".");
    }
}
