package org.polynash.plugin;

import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.model.Game;
import org.polynash.model.Limit;
import org.polynash.model.Player;
import org.polynash.model.Profile;
import org.polynash.model.internal.game.GameEdits;
import org.polynash.model.internal.game.IndexedGame;
import org.polynash.model.internal.number.Numbers;
import org.polynash.model.internal.number.Ratio;

/** What becomes of a game when one of its slots has passed. {@link GameChange} says what users may expect. */
final class Closing {
    private Closing() {}

    static Revision close(Revision game, Profile plan, String resource, Map<String, Number> readings) {
        Map<String, Number> loads = new HashMap<>(planned(game, plan, resource));
        loads.putAll(readings);
        Map<String, BigFraction> discharged = discharged(plan, resource);
        discharged.keySet().removeAll(readings.keySet());
        return game.with(parts -> parts.withoutResource(resource, loads, discharged));
    }

    static Revision closeRegardless(
            Revision game,
            Profile plan,
            String resource,
            Map<String, Number> readings,
            Consumer<Map<String, BigFraction>> shortfalls) {
        Revision closed = withUsedUpLimits(game, close(game, plan, resource, ofPresentPlayers(game, readings)));
        Game rationed = Rationing.of(withFittedDemands(closed).parts(), plan);
        Map<String, BigFraction> cuts = new LinkedHashMap<>();
        closed.players()
                .forEach(player -> cuts.put(
                        player.id(),
                        player.demand().subtract(rationed.player(player.id()).demand())));
        cuts.values().removeIf(cut -> Numbers.signum(cut) <= 0);
        return closed.replacedBy(rationed).noting(() -> shortfalls.accept(Collections.unmodifiableMap(cuts)));
    }

    static Revision withFittedDemands(Revision game) {
        return game.withEachPlayer(player -> fitted(player, game.resourcesOf(player)));
    }

    /** A meter that runs backward is believed only of a store. */
    private static Map<String, Number> ofPresentPlayers(Revision game, Map<String, Number> readings) {
        Map<String, Number> present = new HashMap<>();
        for (Player player : game.players()) {
            Number reading = readings.get(player.id());
            if (reading != null) {
                present.put(
                        player.id(),
                        player.storage().isEmpty() && Numbers.signum(Numbers.exact(reading)) < 0
                                ? BigFraction.ZERO
                                : reading);
            }
        }
        return present;
    }

    /** A limit on a sum that the readings have overdrawn allows nothing more. */
    private static Revision withUsedUpLimits(Revision before, Revision closed) {
        Revision mended = closed;
        for (int j = 0; j < closed.parts().limits().size(); j++) {
            Limit limit = closed.parts().limits().get(j);
            if (isNegative(limit) && !isNegative(before.parts().limits().get(j))) {
                mended = mended.with(parts -> parts.withLimit(
                        GameEdits.copy(limit, term -> term, limit.caps()).cap(0).build()));
            }
        }
        return mended;
    }

    private static boolean isNegative(Limit limit) {
        return limit.cap().filter(cap -> Numbers.signum(cap) < 0).isPresent();
    }

    /** What the stores of a plan discharge on a resource, which a net load does not tell if they also charge. */
    private static Map<String, BigFraction> discharged(Profile plan, String resource) {
        IndexedGame old = IndexedGame.of(plan.problem());
        return IntStream.range(0, old.hasResource(resource) ? old.playerCount() : 0)
                .filter(old.stores()::has)
                .mapToObj(i -> old.players().get(i).id())
                .collect(Collectors.toMap(
                        id -> id,
                        id -> plan.packetSize().multiply(plan.discharged(id, resource)),
                        (one, other) -> one,
                        HashMap::new));
    }

    /** The loads of a resource's users. Earlier parts of one change may have added a user, which has nothing there yet. */
    static Map<String, BigFraction> planned(Revision game, Profile plan, String resource) {
        String id = game.resource(resource).id();
        IndexedGame old = IndexedGame.of(plan.problem());
        Map<String, BigFraction> loads = new HashMap<>();
        for (Player player : game.players()) {
            if (player.resources().map(own -> own.contains(id)).orElse(true)) {
                loads.put(
                        player.id(),
                        old.hasPlayer(player.id()) && old.hasResource(id)
                                ? plan.load(player.id(), id)
                                : BigFraction.ZERO);
            }
        }
        return loads;
    }

    private static Player fitted(Player player, List<String> resources) {
        Ratio demand = Ratio.of(player.demand());
        Ratio least = Ratio.ZERO;
        Ratio most = Ratio.ZERO;
        for (String resource : resources) {
            least = least.plus(Ratio.of(player.storage()
                    .map(store -> store.discharge(resource).negate())
                    .orElse(player.minimum(resource))));
            most = most.plus(player.cap(resource).map(Ratio::of).orElse(demand));
        }
        Ratio fitted = demand.min(most).max(least);
        return fitted.compareTo(demand) == 0
                ? player
                : player.toBuilder().demand(fitted.toFraction()).build();
    }
}
