package org.polynash.plugin.design;

import java.util.List;
import org.polynash.model.Result;

/**
 * The best choice that a {@link Design} found.
 *
 * @param result the certified equilibrium of the chosen game
 * @param evaluations how many different choices were tried
 * @param exhaustive whether that was all of them, each with a verdict, so that none is better; otherwise only the equilibrium is proven
 * @param warnings why the goal may differ at other equilibria of the chosen game
 */
public record Decision(
        Choice choice, Result result, double goal, int evaluations, boolean exhaustive, List<String> warnings) {

    public Decision {
        warnings = List.copyOf(warnings);
    }
}
