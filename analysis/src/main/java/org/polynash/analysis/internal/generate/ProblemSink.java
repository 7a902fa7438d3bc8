package org.polynash.analysis.internal.generate;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.polynash.model.Cost;
import org.polynash.model.Firm;
import org.polynash.model.Game;
import org.polynash.model.Oligopoly;
import org.polynash.model.Player;
import org.polynash.model.Problem;
import org.polynash.model.Resource;

/** Builds the game in memory. Equal numbers, costs and lists of resources become one object, as players repeat them. */
final class ProblemSink implements Sink {
    private final Game.Builder game = Game.builder();
    private final Oligopoly.Builder oligopoly = Oligopoly.builder();
    private final Map<BigFraction, BigFraction> numbers = new HashMap<>();
    private final Map<Formula, Cost> costs = new HashMap<>();
    private final Map<List<String>, List<String>> lists = new HashMap<>();
    private boolean hasMarkets;

    @Override
    public void resource(String id, @Nullable Formula cost, BigFraction background) {
        game.resource((cost == null ? Resource.of(id) : Resource.of(id, cost(cost))).withBackground(background));
    }

    @Override
    public void player(PlayerDraft draft) {
        Player.Builder player = Player.builder(draft.id(), shared(draft.demand()));
        if (draft.resources() != null) {
            player.resources(shared(draft.resources()));
        }
        if (draft.cap() != null) {
            player.cap(shared(draft.cap()));
        }
        draft.caps().forEach((resource, cap) -> player.cap(resource, shared(cap)));
        draft.minimums().forEach(player::minimum);
        draft.costs().forEach((resource, cost) -> player.cost(resource, cost(cost)));
        game.player(player.build());
    }

    @Override
    public void market(String id, Formula price) {
        hasMarkets = true;
        oligopoly.market(id, cost(price));
    }

    @Override
    public void firm(FirmDraft draft) {
        Firm.Builder firm = Firm.builder(draft.id()).markets(draft.markets());
        if (draft.cost() != null) {
            firm.cost(cost(draft.cost()));
        }
        if (draft.capacity() != null) {
            firm.capacity(draft.capacity());
        }
        draft.plants().forEach(plant -> firm.plant(plant.id(), cost(plant.cost()), plant.capacity()));
        draft.prices().forEach((market, price) -> firm.price(market, cost(price)));
        draft.caps().forEach(firm::cap);
        oligopoly.firm(firm.build());
    }

    Problem build(String name) {
        return hasMarkets ? oligopoly.name(name).build() : game.name(name).build();
    }

    private Cost cost(Formula formula) {
        return costs.computeIfAbsent(formula, Formula::cost);
    }

    private BigFraction shared(BigFraction number) {
        return numbers.computeIfAbsent(number, first -> first);
    }

    private List<String> shared(List<String> ids) {
        return lists.computeIfAbsent(List.copyOf(ids), first -> first);
    }
}
