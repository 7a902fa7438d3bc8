package org.polynash.analysis.internal.charging;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.analysis.internal.importer.ChargingGame;
import org.polynash.model.Cost;
import org.polynash.model.Game;
import org.polynash.model.Limit;
import org.polynash.model.Player;
import org.polynash.model.Resource;
import org.polynash.model.Result;
import org.polynash.model.internal.game.IndexedGame;
import org.polynash.model.internal.number.Ratio;

/**
 * The least limit, in either direction, that a game's loads can keep. With losses that is a linear program, which is put as
 * a game in which nothing has a price but the limit, and a further player buys that. So the usual certificate proves it least.
 *
 * <p>One variable in the rows of all m slots would make the solver's matrix dense. Each block of about √m slots therefore has a
 * limit of its own, which the one that is bought must cover.
 */
final class LeastLimit {
    private static final String BUYER = "(connection)";
    private static final String UNBOUGHT = "(unbought)";
    private static final Cost FREE = Cost.polynomial(0);

    /** The kW to which the limit is rounded up, and by which it leaves room for whole packets. */
    private static final BigFraction STEP = new BigFraction(1, 1_000_000);

    private LeastLimit() {}

    /** The program for a game's players and backgrounds. A kW of the limit costs 1. */
    static Game program(Game site) {
        Game.Builder game = Game.builder()
                .name(site.name().orElse("") + ", the least limit")
                .units(site.units())
                .conduct(0);
        List<String> slots = site.resources().stream().map(Resource::id).toList();
        site.players()
                .forEach(player -> game.player(player.toBuilder()
                        .resources(player.resources().orElse(slots))
                        .build()));
        int size = (int) Math.ceil(Math.sqrt(site.resources().size()));
        List<String> bought = new ArrayList<>(List.of(BUYER));
        game.resource(Resource.of(BUYER, Cost.polynomial(site.units().loadScale())));
        for (int slot = 0; slot < site.resources().size(); slot++) {
            String block = "(block " + slot / size + ")";
            if (slot % size == 0) {
                bought.add(block);
                game.resource(Resource.of(block, FREE))
                        .limit(atMost(block, Map.of(block, 1, BUYER, -1), BigFraction.ZERO));
            }
            Resource resource = site.resources().get(slot);
            game.resource(resource.withCost(FREE))
                    .limit(atMost(
                            resource.id(),
                            Map.of(resource.id(), 1, block, -1),
                            resource.background().negate()))
                    .limit(atMost(
                            resource.id() + " " + ChargingGame.EXPORT,
                            Map.of(resource.id(), -1, block, -1),
                            resource.background()));
        }
        BigFraction enough = enough(IndexedGame.of(site));
        game.resource(Resource.of(UNBOUGHT, FREE));
        bought.forEach(limit -> game.player(
                Player.builder(limit, enough).resources(limit, UNBOUGHT).build()));
        return game.build();
    }

    private static Limit atMost(String id, Map<String, Integer> weights, BigFraction cap) {
        return Limit.builder(id).resources(new TreeMap<>(weights)).cap(cap).build();
    }

    /** More than any slot needs while nothing discharges. */
    private static BigFraction enough(IndexedGame site) {
        return new BigFraction(IntStream.range(0, site.resourceCount())
                        .mapToObj(e -> Ratio.of(site.background(e)
                                .abs()
                                .add(site.rankGcd()
                                        .multiply(site.reachableLoads().most(e)))))
                        .reduce(Ratio.ZERO, Ratio::max)
                        .ceiling())
                .add(1);
    }

    /** A limit on the kWh of a slot that the program's answer keeps, within two millionths of a kW. */
    static BigFraction of(Result answer) {
        BigFraction step = STEP.multiply(answer.profile().problem().units().slotHours());
        return step.multiply(Ratio.of(answer.profile().load(BUYER, BUYER).divide(step))
                .ceiling()
                .add(BigInteger.ONE));
    }
}
