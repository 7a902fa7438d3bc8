package org.polynash.examples;

import java.util.List;
import java.util.Locale;
import java.util.function.ToIntFunction;
import org.polynash.model.Game;
import org.polynash.model.Result;
import org.polynash.plugin.design.Decision;
import org.polynash.plugin.design.Design;

/** A decision above the game: the depot chooses a tariff for each hour to cut its peak load, and the vans answer each choice with an equilibrium. */
public final class Leader {

    static final List<Integer> CENTS = List.of(0, 2, 4, 6);

    private Leader() {}

    /** The depot under a surcharge in each hour. */
    static Game gameUnder(ToIntFunction<String> cents) {
        Game depot = Depot.withThreeVans();
        Game.Builder game = depot.toBuilder();
        depot.resources().forEach(hour -> game.resource(hour.withCost(Depot.price(cents.applyAsInt(hour.id())))));
        return game.build();
    }

    static double[] loads(Result result) {
        return result.resources().stream()
                .mapToDouble(Result.ResourceOutcome::load)
                .toArray();
    }

    static Design design() {
        Design design = Design.of(
                        choice -> gameUnder(hour -> choice.number(hour).intValue()))
                .minimizePeak((choice, result) -> loads(result));
        Depot.HOURS.forEach(hour -> design.choose(hour, CENTS));
        return design;
    }

    public static void main(String[] args) {
        Decision best = design().requireAtMost("the vans' bills", (choice, result) -> result.totalCost(), 1800)
                .search();
        System.out.printf(Locale.ROOT, "peak of %.2f kW with surcharges of %s%n", best.goal(), best.choice());
        System.out.println(best.evaluations() + " tariffs tried" + (best.exhaustive() ? ", which is all" : ""));
        Depot.print(best.result().verdict());
    }
}
