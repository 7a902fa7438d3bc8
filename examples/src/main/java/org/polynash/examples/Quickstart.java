package org.polynash.examples;

import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.model.Constraint;
import org.polynash.model.Cost;
import org.polynash.model.Game;
import org.polynash.model.Player;
import org.polynash.model.Result;
import org.polynash.plugin.Polynash;

/** One call of the facade, on a game with a cost and a rank function of the user's own. */
public final class Quickstart {
    private Quickstart() {}

    /** The cost x², written by hand. */
    record Square() implements Cost {
        @Override
        public BigFraction value(BigFraction load) {
            return load.multiply(load);
        }

        @Override
        public BigFraction derivative(BigFraction load) {
            return load.multiply(2);
        }

        @Override
        public Optional<BigFraction> lipschitz(BigFraction from, BigFraction to) {
            return Optional.of(derivative(from.abs().add(to.abs())).add(2));
        }
    }

    static Result solve() {
        // Any one link carries 3, any two 5, and all three 6.
        Constraint uplink =
                Constraint.rankFunction(1, links -> List.of(0, 3, 5, 6).get(links.size()));
        Game game = Game.builder()
                .resource("fibre", new Square())
                .resource("cable", Cost.parse("4 + x"))
                .resource("radio", Cost.parse("40 + x"))
                .player("alice", 10)
                .player(Player.builder("bob", 6).constraint(uplink).build())
                .build();
        return Polynash.defaults().solve(game);
    }

    public static void main(String[] args) {
        Result result = solve();
        result.players().forEach(player -> System.out.println(player.id() + " " + player.loads()));
        result.warnings().forEach(System.out::println);
        System.out.println(result.verdict());
    }
}
