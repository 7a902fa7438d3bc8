package org.polynash.model.testing;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.model.Cost;
import org.polynash.model.Game;
import org.polynash.model.Player;
import org.polynash.model.Profile;

/**
 * A game's definition, spelled out: every strategy listed and every cost summed. A row holds a player's packets on its
 * resources, in their order.
 *
 * @param parts the packets in 1/2
 */
public record BruteForce(RandomGames.Ranked ranked, int parts) {
    public BigFraction packetSize() {
        return new BigFraction(1, 2 * parts);
    }

    /** Every row that places the demand within the caps, the minimums and the rank of every set. */
    public List<List<Integer>> strategies(Player player) {
        List<String> own = ranked.game().resourcesOf(player.id());
        ToIntFunction<Set<String>> halves =
                ranked.halves().getOrDefault(player.id(), set -> RandomConstraint.UNLIMITED);
        int[] ranks = RandomConstraint.subsets(own).stream()
                .mapToInt(set -> parts * halves.applyAsInt(set))
                .toArray();
        int demand = packets(player.demand());
        List<List<Integer>> rows = List.of(List.of());
        for (String resource : own) {
            List<List<Integer>> longer = new ArrayList<>();
            int cap = player.cap(resource).map(this::packets).orElse(demand);
            for (List<Integer> row : rows) {
                int most = Math.min(cap, demand - sum(row, -1));
                for (int count = packets(player.minimum(resource)); count <= most; count++) {
                    longer.add(Stream.concat(row.stream(), Stream.of(count)).toList());
                }
            }
            rows = longer;
        }
        return rows.stream()
                .filter(row -> sum(row, -1) == demand)
                .filter(row -> IntStream.range(0, ranks.length).allMatch(set -> sum(row, set) <= ranks[set]))
                .toList();
    }

    private int packets(BigFraction amount) {
        return amount.divide(packetSize()).intValue();
    }

    private static int sum(List<Integer> row, int set) {
        int sum = 0;
        for (int slot = 0; slot < row.size(); slot++) {
            sum += (set >> slot & 1) * row.get(slot);
        }
        return sum;
    }

    /** What a player would pay for each row, while the others keep their loads in a profile. */
    public Function<List<Integer>, BigFraction> costs(Player player, Profile profile) {
        Game game = ranked.game();
        List<List<BigFraction>> paid = new ArrayList<>();
        for (String id : game.resourcesOf(player.id())) {
            Cost cost = player.costs().getOrDefault(id, game.resource(id).cost().orElseThrow());
            BigFraction others = game.players().stream()
                    .filter(other -> !other.id().equals(player.id()))
                    .map(other -> profile.load(other.id(), id))
                    .reduce(game.resource(id).background(), BigFraction::add);
            paid.add(IntStream.rangeClosed(0, packets(player.demand()))
                    .mapToObj(count -> packetSize().multiply(count))
                    .map(own -> own.multiply(cost.value(others.add(own))))
                    .toList());
        }
        return row -> IntStream.range(0, row.size())
                .mapToObj(slot -> paid.get(slot).get(row.get(slot)))
                .reduce(BigFraction.ZERO, BigFraction::add);
    }

    /** A player's row in a profile, whose packets may be coarser. */
    public List<Integer> row(Player player, Profile profile) {
        return ranked.game().resourcesOf(player.id()).stream()
                .map(id -> packets(profile.load(player.id(), id)))
                .toList();
    }

    /** The most that a player gains by any other strategy. */
    public BigFraction bestGain(Player player, Profile profile) {
        Function<List<Integer>, BigFraction> costs = costs(player, profile);
        BigFraction least =
                Collections.min(strategies(player).stream().map(costs).toList());
        return costs.apply(row(player, profile)).subtract(least);
    }

    public Profile profile(Function<Player, List<Integer>> rows) {
        Profile.Builder profile = Profile.builder(ranked.game(), packetSize());
        for (Player player : ranked.game().players()) {
            Iterator<Integer> counts = rows.apply(player).iterator();
            for (String id : ranked.game().resourcesOf(player.id())) {
                profile.packets(player.id(), id, BigInteger.valueOf(counts.next()));
            }
        }
        return profile.build();
    }

    /** A row with one packet moved, whether or not that is feasible. */
    public static List<Integer> moved(List<Integer> row, int from, int to) {
        List<Integer> moved = new ArrayList<>(row);
        moved.set(from, moved.get(from) - 1);
        moved.set(to, moved.get(to) + 1);
        return moved;
    }
}
