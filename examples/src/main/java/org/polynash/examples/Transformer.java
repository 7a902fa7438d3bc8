package org.polynash.examples;

import java.util.Locale;
import org.polynash.model.Cost;
import org.polynash.model.Game;
import org.polynash.model.Limit;
import org.polynash.model.NoRoomException;
import org.polynash.model.Player;
import org.polynash.model.Resource;
import org.polynash.model.Result;
import org.polynash.plugin.Polynash;

/** A fleet's two vans and a price-taking car share a transformer, and the vans also their garage's cable. */
public final class Transformer {
    private Transformer() {}

    static Result solve(int kilowatts) {
        Game depot = Game.builder()
                .resource(Resource.of("22:00", Cost.parse("20 + 0.25x")).withLimit(kilowatts))
                .resource(Resource.of("23:00", Cost.parse("30 + 0.25x")).withLimit(kilowatts))
                .player(Player.builder("van-1", 18).owner("fleet").build())
                .player(Player.builder("van-2", 16).owner("fleet").build())
                .player(Player.builder("car", 14).conduct(0).build())
                .limit(Limit.builder("garage")
                        .players("van-1", "van-2")
                        .cap(22)
                        .each()
                        .build())
                .build();
        return Polynash.defaults().solve(depot);
    }

    public static void main(String[] args) {
        Result result = solve(30);
        for (Result.LimitOutcome limit : result.limits()) {
            System.out.printf(
                    Locale.ROOT,
                    "%s at %s: %.2f kW, toll %.2f cents a kWh%n",
                    limit.id().orElse("transformer"),
                    limit.resource().orElse("all hours"),
                    limit.load(),
                    limit.toll().doubleValue());
        }
        System.out.println(Depot.claim(result));
        try {
            solve(20);
        } catch (NoRoomException tooSmall) {
            System.out.println("At 20 kW, " + tooSmall.getMessage());
        }
    }
}
