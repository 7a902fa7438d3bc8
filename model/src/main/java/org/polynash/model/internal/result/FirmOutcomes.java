package org.polynash.model.internal.result;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.model.Player;
import org.polynash.model.Result;
import org.polynash.model.internal.cost.Curve;
import org.polynash.model.internal.cost.Load;
import org.polynash.model.internal.cost.Polynomial;
import org.polynash.model.internal.game.IndexedGame;
import org.polynash.model.internal.game.Role;
import org.polynash.model.internal.game.SlackView;
import org.polynash.model.internal.lattice.Lattice;
import org.polynash.model.internal.lattice.Packets;
import org.polynash.model.internal.number.Numbers;
import org.polynash.model.internal.number.Ratio;

/** Profits, outputs, prices and surplus of a profile of an oligopoly; nothing for a game. */
final class FirmOutcomes {
    private final Outcomes outcomes;
    private final Lattice lattice;
    private final IndexedGame game;
    private final BigInteger[][] counts;

    FirmOutcomes(Outcomes outcomes) {
        this.outcomes = outcomes;
        Packets profile = Packets.of(outcomes.verdict.profile());
        lattice = profile.lattice();
        game = lattice.game();
        counts = profile.counts();
    }

    List<Result.FirmOutcome> firms() {
        return Outcomes.rows(game.role() == Role.FIRM ? counts.length : 0, this::firm);
    }

    List<Result.MarketOutcome> markets() {
        return Outcomes.rows(
                game.role() == Role.FIRM ? game.slack().resourceCount() : 0,
                e -> new Result.MarketOutcome(outcomes.id(e), outcomes.amount(e), outcomes.price(e, -1)));
    }

    private Result.FirmOutcome firm(int i) {
        Player firm = game.players().get(i);
        int markets = game.slack().slotCount(i);
        BigDecimal profit = outcomes.paid(i, markets).negate();
        List<Result.PlantOutcome> plants = new ArrayList<>();
        for (int slot = markets; slot < counts[i].length; slot++) {
            BigInteger packets = lattice.visible(i, slot, counts[i][slot]);
            Ratio output = lattice.packet().times(packets);
            SlackView.Plant plant = game.slack().plant(i, slot);
            profit = profit.subtract(Outcomes.decimal(Curve.of(plant.cost()).valueAt(new Load(output))));
            if (plant.listed()) {
                plants.add(new Result.PlantOutcome(plant.id(), output.toDouble(), packets));
            }
        }
        Map<String, BigInteger> packets = outcomes.packets(i, markets);
        double output = lattice.packet()
                .times(Numbers.sum(Arrays.copyOf(counts[i], markets)))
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

    /** For a price Σ p<sub>j</sub> q<sup>j</sup>, the area above it is -Σ p<sub>j</sub> q<sup>j+1</sup> j / (j + 1). */
    OptionalDouble consumerSurplus() {
        if (game.role() != Role.FIRM || !IntStream.range(0, counts.length).allMatch(lattice::isShared)) {
            return OptionalDouble.empty();
        }
        BigDecimal surplus = BigDecimal.ZERO;
        for (int e = 0; e < game.slack().resourceCount(); e++) {
            if (lattice.sharedCost(e) instanceof Polynomial cost) {
                BigFraction quantity = outcomes.load(e).amount().toFraction();
                for (int j = 1; j <= cost.degree(); j++) {
                    BigFraction term = cost.coefficient(j)
                            .multiply(quantity.pow(j + 1))
                            .multiply(j)
                            .divide(j + 1);
                    surplus = surplus.add(Outcomes.decimal(Ratio.of(term)));
                }
            }
        }
        return OptionalDouble.of(surplus.doubleValue());
    }
}
