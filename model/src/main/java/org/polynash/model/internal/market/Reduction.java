package org.polynash.model.internal.market;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.model.Firm;
import org.polynash.model.Oligopoly;
import org.polynash.model.Player;
import org.polynash.model.Resource;
import org.polynash.model.internal.cost.Curve;
import org.polynash.model.internal.cost.SlackCost;
import org.polynash.model.internal.game.GameParts;
import org.polynash.model.internal.game.IndexedGame;
import org.polynash.model.internal.game.Role;
import org.polynash.model.internal.game.SlackView;
import org.polynash.model.internal.number.Numbers;
import org.polynash.model.internal.number.Ratio;

/**
 * Theorem 4.1: an oligopoly as a congestion game. A firm is a player whose demand d bounds its output, and a market
 * costs minus its price. What the firm does not make goes to a private slack resource, whose {@link SlackCost} makes
 * profit a constant minus the player's cost. A firm with several plants has a slack for each, with the plant's capacity
 * as its d. A minimum output is a lower cap on the slack.
 */
final class Reduction {
    private final OligopolyParts parts;
    private final List<String> marketIds;
    private final Map<String, Integer> marketIndex;
    private final List<Optional<Price>> prices;
    private final List<Seller> sellers;

    Reduction(OligopolyParts parts) {
        this.parts = parts;
        marketIds = parts.markets().stream().map(Oligopoly.Market::id).toList();
        marketIndex = Role.index(marketIds, "market");
        IndexedGame.requirePairs(
                parts.firms().stream()
                        .mapToLong(firm -> firm.markets().orElse(marketIds).size())
                        .sum(),
                Role.FIRM);
        Role.index(parts.firms().stream().map(Firm::id).toList(), "firm");
        prices = parts.markets().stream().map(Price::of).toList();
        sellers = parts.firms().stream().map(this::seller).toList();
        sellers.forEach(Seller::requireWorkablePlants);
    }

    /** The game whose output bounds are multiples of {@code grid}. */
    IndexedGame game(BigFraction grid) {
        OutputBounds bounds = new OutputBounds(sellers, Ratio.of(grid));
        if (!parts.limits().isEmpty()
                || parts.markets().stream().anyMatch(market -> market.limit().isPresent())) {
            bounds.allowFor(() -> game(bounds));
        }
        bounds.requireFinite();
        requireBestOutputs(bounds);
        return game(bounds);
    }

    private Seller seller(Firm firm) {
        List<String> own = firm.markets().orElse(marketIds);
        Role.FIRM.positions(firm.id(), own, marketIndex);
        Role.FIRM.requireOwn(firm.id(), own, firm.prices(), "prices");
        Role.FIRM.requireOwn(firm.id(), own, firm.caps(), "caps");
        Role.FIRM.requireOwn(firm.id(), own, firm.contracts(), "contracts");
        Map<String, Price> met = new LinkedHashMap<>();
        for (String market : own) {
            int e = Objects.requireNonNull(marketIndex.get(market));
            met.put(
                    market,
                    Price.of(parts.markets().get(e), firm)
                            .or(() -> prices.get(e))
                            .orElseThrow(
                                    () -> Role.FIRM.fault(
                                            firm.id(),
                                            "has no price in market " + Numbers.quote(market)
                                                    + ". Maybe give the market a price, or leave it out of the firm's markets.")));
        }
        return new Seller(firm, firm.conduct().orElse(parts.conduct()), met);
    }

    private IndexedGame game(OutputBounds bounds) {
        List<Resource> resources = new ArrayList<>();
        for (int e = 0; e < prices.size(); e++) {
            Resource bare = Resource.of(marketIds.get(e));
            Resource priced =
                    prices.get(e).map(price -> bare.withCost(price.asCost())).orElse(bare);
            resources.add(parts.markets().get(e).limit().map(priced::withLimit).orElse(priced));
        }
        List<Player> players = new ArrayList<>();
        List<SlackView.Plant> slacks = new ArrayList<>();
        for (int i = 0; i < sellers.size(); i++) {
            Seller seller = sellers.get(i);
            Firm firm = seller.firm();
            Player.Builder player = sales(seller);
            List<String> own = new ArrayList<>(seller.prices().keySet());
            boolean listed = !firm.plants().isEmpty();
            for (Firm.Plant plant : seller.plants(bounds.of(i))) {
                String slack = slackId(firm, plant);
                own.add(slack);
                player.cap(
                        slack,
                        Numbers.signum(plant.minimum()) == 0
                                ? plant.capacity()
                                : plant.capacity().subtract(plant.minimum()));
                resources.add(Resource.of(slack, SlackCost.of(Curve.of(plant.cost()), plant.capacity())));
                boolean bounded = listed || firm.capacity().equals(Optional.of(plant.capacity()));
                slacks.add(new SlackView.Plant(
                        plant.id(), plant.capacity(), listed, bounded, bounds.isProvisional(i), plant.cost()));
            }
            players.add(player.demand(bounds.of(i)).resources(own).build());
        }
        return new IndexedGame(
                new GameParts(parts.name(), resources, players, parts.conduct(), parts.limits(), parts.units()),
                Role.FIRM,
                slacks);
    }

    private static Player.Builder sales(Seller seller) {
        Firm firm = seller.firm();
        Player.Builder player = Player.builder(firm.id(), 0);
        firm.conduct().ifPresent(player::conduct);
        seller.prices().forEach((market, price) -> {
            firm.cap(market).ifPresent(cap -> player.cap(market, cap));
            if (firm.prices().containsKey(market) || Numbers.signum(firm.contract(market)) != 0) {
                player.cost(market, price.asCostTo(firm, seller.conduct()));
            }
        });
        return player;
    }

    /** The length keeps two firms' names apart, and the primes keep clear of the markets. */
    private String slackId(Firm firm, Firm.Plant plant) {
        StringBuilder id = new StringBuilder("slack " + firm.id().length() + " " + firm.id() + " " + plant.id() + ".");
        while (marketIndex.containsKey(id.toString())) {
            id.append('\'');
        }
        return id.toString();
    }

    /** Prices are checked up to all that the firms may sell, because one that turned up again past an output bound would void it. */
    private void requireBestOutputs(OutputBounds bounds) {
        Map<String, Ratio> most = new HashMap<>();
        Map<String, List<Seller>> rivals = new LinkedHashMap<>();
        Set<Price> met = new LinkedHashSet<>();
        for (int i = 0; i < sellers.size(); i++) {
            Seller seller = sellers.get(i);
            BigFraction bound = bounds.of(i);
            met.addAll(seller.prices().values());
            for (String market : seller.prices().keySet()) {
                Ratio own = Ratio.of(seller.most(market).orElse(bound));
                most.merge(market, own, (sum, more) -> Ratio.of(sum.plus(more).toFraction()));
                if (own.signum() > 0) {
                    rivals.computeIfAbsent(market, none -> new ArrayList<>()).add(seller);
                }
            }
        }
        met.forEach(price -> price.requireConcave(most.get(price.market())));
        rivals.forEach((market, all) -> {
            if (all.size() == 1) {
                all.get(0).requireBestOutputAlone(market);
            }
        });
    }
}
