package org.polynash.plugin.compare.internal;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.model.Firm;
import org.polynash.model.Game;
import org.polynash.model.Oligopoly;
import org.polynash.model.Player;
import org.polynash.model.Problem;
import org.polynash.model.Profile;

/** The distance between two profiles of one problem, whatever their packet sizes. */
public final class LoadDistance {
    private LoadDistance() {}

    /** The largest difference in one player's load on one resource, or in one firm's quantity in one market. */
    public static BigFraction between(Profile left, Profile right) {
        BigFraction largest = BigFraction.ZERO;
        for (Map.Entry<String, List<String>> choices : choices(left.problem()).entrySet()) {
            for (String resource : choices.getValue()) {
                BigFraction gap = left.load(choices.getKey(), resource)
                        .subtract(right.load(choices.getKey(), resource))
                        .abs();
                largest = gap.compareTo(largest) > 0 ? gap : largest;
            }
        }
        return largest;
    }

    private static Map<String, List<String>> choices(Problem problem) {
        if (problem instanceof Oligopoly oligopoly) {
            List<String> all =
                    oligopoly.markets().stream().map(Oligopoly.Market::id).toList();
            return oligopoly.firms().stream()
                    .collect(Collectors.toMap(Firm::id, firm -> firm.markets().orElse(all)));
        }
        Game game = (Game) problem;
        return game.players().stream().collect(Collectors.toMap(Player::id, player -> game.resourcesOf(player.id())));
    }
}
