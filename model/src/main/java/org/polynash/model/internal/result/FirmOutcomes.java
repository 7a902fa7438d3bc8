package org.polynash.model.internal.result;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.polynash.model.Firm;
import org.polynash.model.Oligopoly;
import org.polynash.model.Result;
import org.polynash.model.internal.cost.Curve;
import org.polynash.model.internal.cost.Isoelastic;
import org.polynash.model.internal.cost.Load;
import org.polynash.model.internal.game.IndexedGame;
import org.polynash.model.internal.game.Role;
import org.polynash.model.internal.game.SlackView;
import org.polynash.model.internal.lattice.Lattice;
import org.polynash.model.internal.lattice.Packets;
import org.polynash.model.internal.market.Price;
import org.polynash.model.internal.number.Numbers;
import org.polynash.model.internal.number.Ratio;

/** Profits, outputs, prices and surplus of a profile of an oligopoly; nothing for a game. */
final class FirmOutcomes {
    private final Outcomes outcomes;
    private final Lattice lattice;
    private final IndexedGame game;
    private final BigInteger[][] counts;
    private final List<Oligopoly.Market> markets;
    private final List<Firm> firms;

    FirmOutcomes(Outcomes outcomes) {
        this.outcomes = outcomes;
        Packets profile = Packets.of(outcomes.verdict.profile());
        lattice = profile.lattice();
        game = lattice.game();
        counts = profile.counts();
        markets = lattice.problem() instanceof Oligopoly oligopoly ? oligopoly.markets() : List.of();
        firms = lattice.problem() instanceof Oligopoly oligopoly ? oligopoly.firms() : List.of();
    }

    List<Result.FirmOutcome> firms() {
        return Outcomes.rows(firms.size(), this::firm);
    }

    List<Result.MarketOutcome> markets() {
        return Outcomes.rows(markets.size(), e -> {
            boolean infinite = outcomes.load(e).amount().signum() == 0 && lattice.sharedCost(e) instanceof Isoelastic;
            return new Result.MarketOutcome(
                    outcomes.id(e), outcomes.amount(e), infinite ? OptionalDouble.empty() : outcomes.price(e, -1));
        });
    }

    /** A firm with contracts acts on a price above the spot price, at which its sales are counted. */
    private BigDecimal revenue(int i, int slots) {
        BigDecimal revenue = outcomes.paid(i, slots).negate();
        Firm firm = firms.get(i);
        for (int slot = 0; slot < slots; slot++) {
            int e = game.slots(i)[slot];
            Oligopoly.Market market = markets.get(e);
            if (Numbers.signum(firm.contract(market.id())) != 0) {
                Ratio spot = Price.of(market, firm)
                        .or(() -> Price.of(market))
                        .orElseThrow()
                        .at(outcomes.load(e));
                Ratio shortfall = spot.plus(lattice.cost(i, slot).valueAt(outcomes.load(e)));
                revenue = revenue.add(
                        Outcomes.decimal(shortfall.times(lattice.packet()).times(counts[i][slot])));
            }
        }
        return revenue;
    }

    private Result.FirmOutcome firm(int i) {
        Firm firm = firms.get(i);
        int sales = game.slack().slotCount(i);
        BigDecimal profit = revenue(i, sales);
        List<Result.PlantOutcome> plants = new ArrayList<>();
        for (int slot = sales; slot < counts[i].length; slot++) {
            BigInteger packets = lattice.visible(i, slot, counts[i][slot]);
            SlackView.Plant plant = game.slack().plant(i, slot);
            // Most plants are idle or full, and those outputs are far shorter numbers than their packets.
            Ratio output = packets.signum() == 0
                    ? Ratio.ZERO
                    : counts[i][slot].signum() == 0
                            ? Ratio.of(plant.capacity())
                            : lattice.packet().times(packets);
            profit = profit.subtract(Outcomes.decimal(Curve.of(plant.cost()).valueAt(new Load(output))));
            if (plant.listed()) {
                plants.add(new Result.PlantOutcome(plant.id(), output.toDouble(), packets));
            }
        }
        Map<String, BigInteger> packets = outcomes.packets(i, sales);
        double output = lattice.packet()
                .times(Numbers.sum(Arrays.copyOf(counts[i], sales)))
                .toDouble();
        return new Result.FirmOutcome(
                firm.id(),
                profit.doubleValue(),
                output,
                outcomes.verdict.regret(firm.id()),
                outcomes.amounts(packets),
                packets,
                List.copyOf(plants));
    }

    /** Absent where firms have prices of their own, or the area under a demand curve is infinite. */
    OptionalDouble consumerSurplus() {
        if (game.role() != Role.FIRM
                || firms.stream().anyMatch(firm -> !firm.prices().isEmpty())) {
            return OptionalDouble.empty();
        }
        BigDecimal sum = BigDecimal.ZERO;
        for (int e = 0; e < markets.size(); e++) {
            Optional<Price> price = Price.of(markets.get(e));
            Optional<Ratio> surplus =
                    price.isEmpty() ? Optional.of(Ratio.ZERO) : price.get().consumerSurplus(outcomes.load(e));
            if (surplus.isEmpty()) {
                return OptionalDouble.empty();
            }
            sum = sum.add(Outcomes.decimal(surplus.get()));
        }
        return OptionalDouble.of(sum.doubleValue());
    }
}
