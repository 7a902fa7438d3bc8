package org.polynash.model.internal.market;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.polynash.model.Cost;
import org.polynash.model.Firm;
import org.polynash.model.Oligopoly;
import org.polynash.model.Player;
import org.polynash.model.Resource;
import org.polynash.model.Units;
import org.polynash.model.internal.cost.Load;
import org.polynash.model.internal.cost.Polynomial;
import org.polynash.model.internal.game.GameParts;
import org.polynash.model.internal.game.IndexedGame;
import org.polynash.model.internal.game.Role;
import org.polynash.model.internal.game.SlackView;
import org.polynash.model.internal.number.Numbers;
import org.polynash.model.internal.number.Ratio;

/**
 * Theorem 4.1: an oligopoly as a congestion game. A firm is a player whose demand d bounds its output, and a market
 * costs minus its price. What the firm does not make goes to a private slack resource: for a production cost a t + c t²
 * the slack s costs c s - 2 c d - a, so that profit is a constant minus the player's cost. A firm with several plants
 * has a slack for each, with the plant's capacity as its cap and its d.
 */
final class Reduction {

    private final @Nullable String name;
    private final List<Oligopoly.Market> markets;
    private final List<Firm> firms;
    private final Ratio grid;
    private final List<String> marketIds;
    private final Map<String, Integer> marketIndex;
    private final List<Resource> resources = new ArrayList<>();
    private final List<SlackView.Plant> slacks = new ArrayList<>();

    /** Output bounds are rounded up to multiples of {@code grid}. */
    Reduction(@Nullable String name, List<Oligopoly.Market> markets, List<Firm> firms, BigFraction grid) {
        this.name = name;
        this.markets = markets;
        this.firms = firms;
        this.grid = Ratio.of(grid);
        marketIds = markets.stream().map(Oligopoly.Market::id).toList();
        marketIndex = Role.index(marketIds, "market");
        IndexedGame.requirePairs(
                firms.stream().mapToLong(firm -> marketsOf(firm).size()).sum(), Role.FIRM);
    }

    IndexedGame game() {
        Role.index(firms.stream().map(Firm::id).toList(), "firm");
        for (Oligopoly.Market market : markets) {
            Resource resource = Resource.of(market.id());
            resources.add(market.price().isEmpty() ? resource : resource.withCost(new Price(market, null).asCost()));
        }
        List<Player> players = firms.stream().map(this::player).toList();
        requireConcavePrices(players);
        return new IndexedGame(
                new GameParts(name, resources, players, BigFraction.ONE, List.of(), Units.NONE), Role.FIRM, slacks);
    }

    private List<String> marketsOf(Firm firm) {
        return firm.markets().orElse(marketIds);
    }

    private Price price(Firm firm, String market) {
        return new Price(
                markets.get(Objects.requireNonNull(marketIndex.get(market))),
                firm.prices().containsKey(market) ? firm : null);
    }

    private Player player(Firm firm) {
        List<String> own = new ArrayList<>(marketsOf(firm));
        Role.FIRM.positions(firm.id(), own, marketIndex);
        Role.FIRM.requireOwn(firm.id(), own, firm.prices(), "prices");
        Role.FIRM.requireOwn(firm.id(), own, firm.caps(), "caps");
        Player.Builder player = Player.builder(firm.id(), 0);
        for (String market : own) {
            firm.cap(market).ifPresent(cap -> player.cap(market, cap));
            if (firm.prices().containsKey(market)) {
                player.cost(market, price(firm, market).asCost());
            } else if (price(firm, market).market().price().isEmpty()) {
                throw Role.FIRM.fault(
                        firm.id(),
                        "has no price in market " + Numbers.quote(market)
                                + ". Maybe give the market a price, or leave it out of the firm's markets.");
            }
        }
        List<Firm.Plant> plants = firm.plants().isEmpty()
                ? List.of(new Firm.Plant(SlackView.SOLE_PLANT, firm.cost(), outputBound(firm)))
                : firm.plants();
        Set<String> seen = new HashSet<>();
        BigFraction demand = BigFraction.ZERO;
        for (Firm.Plant plant : plants) {
            if (!seen.add(plant.id())) {
                throw Role.FIRM.fault(
                        firm.id(), "has two plants with the id " + Numbers.quote(plant.id()) + ".", "plants");
            }
            String slack = addSlack(firm, plant);
            own.add(slack);
            player.cap(slack, plant.capacity());
            demand = demand.add(plant.capacity());
        }
        return player.demand(demand).resources(own).build();
    }

    private String addSlack(Firm firm, Firm.Plant plant) {
        Polynomial cost = productionCost(firm, plant.id(), plant.cost());
        BigFraction square = cost.coefficient(2);
        BigFraction constant = square.multiply(plant.capacity())
                .multiply(2)
                .add(cost.coefficient(1))
                .negate();
        // The length keeps two firms' names apart, and the primes keep clear of the markets.
        StringBuilder id = new StringBuilder("slack " + firm.id().length() + " " + firm.id() + " " + plant.id() + ".");
        while (marketIndex.containsKey(id.toString())) {
            id.append('\'');
        }
        resources.add(Resource.of(id.toString(), Polynomial.of(List.of(constant, square))));
        boolean listed = !firm.plants().isEmpty();
        slacks.add(new SlackView.Plant(
                plant.id(),
                plant.capacity(),
                listed,
                listed || firm.capacity().equals(Optional.of(plant.capacity())),
                cost));
        return id.toString();
    }

    private static Polynomial productionCost(Firm firm, String plant, Cost cost) {
        if (cost instanceof Polynomial polynomial
                && polynomial.degree() <= 2
                && Numbers.signum(polynomial.coefficient(2)) >= 0) {
            return polynomial;
        }
        String[] keys = firm.plants().isEmpty() ? new String[] {"cost"} : new String[] {"plants", plant, "cost"};
        throw Role.FIRM.fault(
                firm.id(),
                "has the production cost " + cost + ", which must be a convex polynomial of degree at most 2.",
                keys);
    }

    /** An output that the firm never wants to exceed: in each market, where the price falls to its marginal cost. */
    private BigFraction outputBound(Firm firm) {
        Polynomial cost = productionCost(firm, SlackView.SOLE_PLANT, firm.cost());
        BigInteger bound = ZERO;
        for (String market : marketsOf(firm)) {
            Price price = price(firm, market);
            Optional<BigInteger> limit = firm.cap(market)
                    .or(firm::capacity)
                    .map(most -> Ratio.of(most).ceiling());
            if (limit.isEmpty()) {
                price.requireConcave(null);
                if (price.curve().degree() == 0 && cost.degree() < 2 && pays(price.curve(), cost, ZERO)) {
                    throw Role.FIRM.fault(
                            firm.id(),
                            "has unbounded profit, so there is no equilibrium: the price "
                                    + price.curve() + " in market " + Numbers.quote(market)
                                    + " never falls to its marginal cost. Maybe give it a capacity or a cap.");
                }
            }
            bound = bound.add(firstWhere(quantity ->
                    limit.filter(most -> quantity.compareTo(most) >= 0).isPresent()
                            || !pays(price.curve(), cost, quantity)));
        }
        Ratio rounded = grid.times(grid.reciprocal().times(bound).ceiling());
        return firm.capacity()
                .map(capacity -> Ratio.of(capacity).min(rounded))
                .orElse(rounded)
                .toFraction();
    }

    private static boolean pays(Polynomial price, Polynomial cost, BigInteger quantity) {
        Load load = new Load(new Ratio(quantity, ONE));
        return price.valueAt(load).compareTo(cost.slopeAt(load)) > 0;
    }

    /** The first whole number from which a condition holds for good. */
    private static BigInteger firstWhere(Predicate<BigInteger> condition) {
        BigInteger fails = ONE.negate();
        BigInteger holds = ZERO;
        while (!condition.test(holds)) {
            fails = holds;
            holds = holds.shiftLeft(1).max(ONE);
        }
        while (holds.subtract(fails).compareTo(ONE) > 0) {
            BigInteger middle = holds.add(fails).shiftRight(1);
            if (condition.test(middle)) {
                holds = middle;
            } else {
                fails = middle;
            }
        }
        return holds;
    }

    /** Up to all that the firms may sell, because a price that turned up again past an output bound would void it. */
    private void requireConcavePrices(List<Player> players) {
        Map<String, BigFraction> most = new HashMap<>();
        Set<Price> prices = new LinkedHashSet<>();
        for (int i = 0; i < firms.size(); i++) {
            Firm firm = firms.get(i);
            BigFraction demand = players.get(i).demand();
            Optional<BigFraction> capacity = firm.plants().isEmpty() ? firm.capacity() : Optional.of(demand);
            for (String market : marketsOf(firm)) {
                BigFraction own = Stream.concat(firm.cap(market).stream(), capacity.stream())
                        .min(BigFraction::compareTo)
                        .orElse(demand);
                most.merge(market, own, BigFraction::add);
                prices.add(price(firm, market));
            }
        }
        prices.forEach(price ->
                price.requireConcave(Ratio.of(most.getOrDefault(price.market().id(), BigFraction.ZERO))));
    }
}
