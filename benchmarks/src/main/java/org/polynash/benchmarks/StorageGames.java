package org.polynash.benchmarks;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.model.Cost;
import org.polynash.model.Game;
import org.polynash.model.Player;
import org.polynash.model.Resource;
import org.polynash.model.Storage;
import org.polynash.model.internal.number.Numbers;

/** The benchmark's games with storage. */
final class StorageGames {
    static final List<String> NAMES = List.of("storage", "limited-storage", "battery");

    private static final int QUARTERS_IN_DAY = 96;

    private StorageGames() {}

    /**
     * A charging game in which every second vehicle feeds back, every tenth is a battery over all slots, and every third has one
     * owner. A limit is what each slot would carry if all spread their demands evenly, and a little more.
     */
    static Game fleet(Game charging, boolean limited, Random random) {
        Game.Builder game = Game.builder();
        List<String> slots = charging.resources().stream().map(Resource::id).toList();
        Map<String, Double> even = new HashMap<>();
        for (int i = 0; i < charging.players().size(); i++) {
            Player vehicle = charging.players().get(i);
            Player.Builder changed = i % 10 == 0 ? vehicle.toBuilder().demand(0).resources(slots) : vehicle.toBuilder();
            Player plain = changed.build();
            if (i % 2 == 0) {
                int initial = random.nextInt(21);
                changed.storage(Storage.of(
                                plain.demand().add(initial + 5 * random.nextInt(5)),
                                plain.cap().orElseThrow())
                        .withInitial(initial)
                        .withReserve(initial / (1 + random.nextInt(3)))
                        .withEfficiency(new BigFraction(80 + 10 * random.nextInt(3), 100))
                        .withWear(random.nextInt(3) == 0 ? 0.5 : 0));
            }
            game.player((i % 3 == 0 ? changed.owner("fleet") : changed).build());
            List<String> window = plain.resources().orElse(slots);
            window.forEach(slot -> even.merge(slot, Numbers.toDouble(plain.demand()) / window.size(), Double::sum));
        }
        int size = charging.players().size();
        for (Resource slot : charging.resources()) {
            int background = random.nextInt(5 * size) - size;
            Resource loaded = slot.withBackground(background);
            game.resource(
                    limited
                            ? loaded.withLimit(background
                                    + Math.ceil(even.getOrDefault(slot.id(), 0.0))
                                    + random.nextInt(2) * size)
                            : loaded);
        }
        return game.build();
    }

    /** One battery over many quarter-hours, whose price follows the day, with noise. */
    static Game battery(List<String> ids, Random random) {
        Game.Builder game = Game.builder();
        for (int t = 0; t < ids.size(); t++) {
            long cents =
                    Math.round(2000 + 1000 * StrictMath.sin(2 * Math.PI * t / QUARTERS_IN_DAY)) + random.nextInt(800);
            game.resource(Resource.of(ids.get(t), Cost.polynomial(cents / 100.0, 0.1))
                    .withBackground(10 + random.nextInt(6)));
        }
        return game.player(Player.builder("battery", 0)
                        .cap(2.5)
                        .storage(Storage.of(20, 2.5).withInitial(10).withEfficiency(0.9))
                        .build())
                .build();
    }
}
