package org.polynash.model.internal.game;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.polynash.model.Limit;

/** The pairs that limits count, found by resource for those that name no player. */
final class LimitPairs {
    private final IndexedGame game;
    final int[] pinned;
    private final List<List<Long>> byResource = new ArrayList<>();

    LimitPairs(IndexedGame game) {
        this.game = game;
        pinned = IntStream.range(0, game.playerCount())
                .filter(i -> game.players().get(i).pinnedLoads().isPresent())
                .toArray();
    }

    /** The pairs that a limit may count, each as its player in the upper half and its slot in the lower, in rising order. */
    LongStream of(Limit limit) {
        if (limit.each()
                || !limit.terms().stream()
                        .allMatch(term ->
                                term.players().isEmpty() && term.resources().isPresent())) {
            return all(named(game, limit));
        }
        if (byResource.isEmpty()) {
            game.resources().forEach(resource -> byResource.add(new ArrayList<>()));
            all(IntStream.range(0, game.playerCount()).toArray())
                    .forEach(pair -> byResource
                            .get(game.slots((int) (pair >> Integer.SIZE))[(int) pair])
                            .add(pair));
        }
        return limit.terms().stream()
                .flatMap(term -> term.resources().orElseThrow().keySet().stream())
                .distinct()
                .flatMap(id -> byResource.get(game.resourceIndex(id)).stream())
                .mapToLong(Long::longValue)
                .sorted();
    }

    private LongStream all(int[] players) {
        return Arrays.stream(players)
                .asLongStream()
                .flatMap(i -> LongStream.range(i << Integer.SIZE, (i << Integer.SIZE) + game.slots((int) i).length));
    }

    /** The players that a limit names, or all. */
    static int[] named(IndexedGame game, Limit limit) {
        if (limit.terms().stream().anyMatch(term -> term.players().isEmpty())) {
            return IntStream.range(0, game.playerCount()).toArray();
        }
        return limit.terms().stream()
                .flatMap(term -> term.players().orElseThrow().keySet().stream())
                .mapToInt(game::playerIndex)
                .sorted()
                .distinct()
                .toArray();
    }
}
