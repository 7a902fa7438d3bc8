package org.polynash.plugin;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.model.Cost;
import org.polynash.model.Game;
import org.polynash.model.Limit;
import org.polynash.model.NoRoomException;
import org.polynash.model.PacketRule;
import org.polynash.model.Player;
import org.polynash.model.Profile;
import org.polynash.model.Resource;
import org.polynash.model.Storage;
import org.polynash.model.UnplacedDemandException;
import org.polynash.model.internal.game.GameEdits;
import org.polynash.model.internal.game.GameParts;
import org.polynash.model.internal.game.IndexedGame;
import org.polynash.model.internal.lattice.Packets;
import org.polynash.model.internal.number.Numbers;
import org.polynash.model.internal.number.Ratio;
import org.polynash.model.internal.polymatroid.Laminar;
import org.polynash.plugin.internal.engine.PacketChoice;
import org.polynash.plugin.internal.search.Fitting;

/**
 * Cuts the least demand that gives a game room, and shares the cut fairly.
 *
 * <p>That is a game too. Each player gets a resource of its own for what it goes without, and all other resources are free. A unit
 * there costs a large constant, so the total is least, plus the share of its demand that the player lacks. So those who compete for
 * the same room lack the same share. Under nested limits, what can be served is a polymatroid, and this is its lexicographically
 * optimal base (Fujishige, 1980).
 */
final class Rationing {
    private static final Cost FREE = Cost.polynomial(0);
    private static final int PRICE_OF_A_UNIT = 100;

    /** A cut is a whole number of packets that make at least so much, so that it reads well. */
    private static final BigFraction LEAST_STEP = new BigFraction(1, 1_000_000);

    private Rationing() {}

    /** The game as it is if it has room near a plan, and otherwise with its demands cut. Limits that no cut helps are a {@link NoRoomException}. */
    static Game of(GameParts parts, Profile plan) {
        return withRoom(parts, plan).orElseGet(() -> {
            Profile cuts = Polynash.defaults()
                    .withPacketRule(PacketRule.auto(1e-6))
                    .solve(relaxed(parts))
                    .profile();
            BigFraction step = plan.packetSize()
                    .multiply(Ratio.of(LEAST_STEP.divide(plan.packetSize())).ceiling());
            Ratio half = Ratio.of(BigFraction.ONE_HALF);
            return withRoom(cut(parts, cuts, step, steps -> steps.plus(half).floor()), plan)
                    .orElseGet(() -> new IndexedGame(cut(parts, cuts, step, Ratio::ceiling)));
        });
    }

    private static Optional<Game> withRoom(GameParts parts, Profile plan) {
        try {
            IndexedGame game = new IndexedGame(parts);
            Packets start = Packets.of(plan);
            return Optional.<Game>of(game)
                    .filter(any -> game.sharedLimits().isEmpty()
                            || Fitting.keepsLimits(
                                    FeasibleStart.near(PacketChoice.of(game, PacketRule.auto(1e-6), start, true)
                                            .lay(game, start))));
        } catch (NoRoomException | UnplacedDemandException noRoom) {
            return Optional.empty();
        }
    }

    private static String unserved(Player player) {
        return "(unserved) " + player.id();
    }

    /** The most that a player can go without. Only laminar groups are known to leave a further resource alone. */
    private static BigFraction cuttable(Player player, GameParts parts) {
        if (player.pinnedLoads().isPresent()
                || player.constraint()
                        .filter(ranks -> !(ranks instanceof Laminar))
                        .isPresent()) {
            return BigFraction.ZERO;
        }
        return player.storage()
                .map(store -> player.demand().add(store.initial()).subtract(store.reserve()))
                .orElseGet(() -> parts.resourcesOf(player).stream()
                        .map(player::minimum)
                        .reduce(player.demand(), BigFraction::subtract));
    }

    private static Game relaxed(GameParts parts) {
        Game.Builder game = Game.builder().units(parts.units());
        parts.resources().forEach(resource -> game.resource(resource.withCost(FREE)));
        for (Player player : parts.players()) {
            List<String> own = new ArrayList<>(parts.resourcesOf(player));
            Player.Builder relaxed = player.toBuilder().conduct(0);
            player.costs().keySet().forEach(resource -> relaxed.cost(resource, FREE));
            BigFraction most = cuttable(player, parts);
            if (Numbers.signum(most) > 0) {
                player.storage().ifPresent(store -> relaxed.storage(onlyOn(own, store)));
                own.add(unserved(player));
                BigDecimal slope =
                        Ratio.of(most).max(Ratio.of(LEAST_STEP)).reciprocal().toDecimal(MathContext.DECIMAL64);
                game.resource(unserved(player), Cost.polynomial(PRICE_OF_A_UNIT, slope));
                relaxed.cap(unserved(player), most).minimum(unserved(player), 0);
            }
            game.player(relaxed.resources(own).build());
        }
        Map<String, BigFraction> real =
                parts.resources().stream().collect(Collectors.toMap(Resource::id, resource -> BigFraction.ONE));
        parts.limits()
                .forEach(limit -> game.limit(GameEdits.copy(
                                limit,
                                term -> new Limit.Term(
                                        term.players(), term.resources().or(() -> Optional.of(real)), term.plants()),
                                limit.caps())
                        .build()));
        return game.build();
    }

    /** A store for which going without is a last period, in which it only charges. */
    private static Storage onlyOn(List<String> periods, Storage store) {
        return Storage.of(store.capacity(), periods.stream().collect(Collectors.toMap(id -> id, store::discharge)))
                .withInitial(store.initial())
                .withReserve(store.reserve())
                .withEfficiency(store.efficiency());
    }

    private static GameParts cut(
            GameParts parts, Profile cuts, BigFraction step, Function<Ratio, BigInteger> rounding) {
        return parts.withPlayers(parts.players().stream()
                .map(player -> {
                    BigFraction most = cuttable(player, parts);
                    if (Numbers.signum(most) <= 0) {
                        return player;
                    }
                    BigFraction cut = step.multiply(rounding.apply(
                            Ratio.of(cuts.load(player.id(), unserved(player)).divide(step))));
                    return player.toBuilder()
                            .demand(player.demand().subtract(Collections.min(List.of(cut, most))))
                            .build();
                })
                .toList());
    }
}
