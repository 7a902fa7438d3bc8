package org.polynash.examples;

import java.util.Map;
import org.polynash.model.Game;
import org.polynash.model.Player;
import org.polynash.model.Result;
import org.polynash.plugin.Polynash;

/** A van whose plan is already agreed keeps its loads, and the others settle around it. */
public final class Pinning {
    private Pinning() {}

    static Result solve() {
        Game depot = Depot.withThreeVans();
        Player agreed = depot.player("van-1").toBuilder()
                .pin(Map.of("20:00", 11, "21:00", 9))
                .build();
        return Polynash.defaults().solve(depot.withPlayer(agreed));
    }

    public static void main(String[] args) {
        Result result = solve();
        Depot.print(result.verdict());
        result.warnings().forEach(System.out::println);
    }
}
