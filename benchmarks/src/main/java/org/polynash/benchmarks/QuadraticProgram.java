package org.polynash.benchmarks;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.model.Cost;
import org.polynash.model.Problem;
import org.polynash.model.Profile;
import org.polynash.model.Storage;
import org.polynash.model.internal.game.IndexedGame;
import org.polynash.model.internal.game.Limits;
import org.polynash.model.internal.game.Weight;
import org.polynash.model.internal.lattice.Packets;
import org.polynash.model.internal.number.Numbers;
import org.polynash.model.internal.number.Ratio;

/**
 * A charging game for a general solver. With shared costs a + b X, the equilibrium minimises the sum over resources of
 * a X + b (X² + Σ x²) / 2. The arrays {@code player}, {@code resource} and {@code cap} have an entry for each pair.
 * With owners, x is an owner's load, and shared limits are further constraints. A store has a second pair on each resource, for minus what it discharges.
 */
final class QuadraticProgram {
    final double[] intercept;
    final double[] slope;
    final double[] demand;
    final int[] firstPair;
    final int[] player;
    final int[] resource;
    final double[] cap;

    private final double[] low;
    private final Weight[] weight;
    private final IndexedGame game;

    QuadraticProgram(Problem problem) {
        game = IndexedGame.of(problem);
        List<Cost> costs =
                game.resources().stream().map(each -> each.cost().orElseThrow()).toList();
        intercept = IntStream.range(0, costs.size())
                .mapToDouble(e -> Numbers.toDouble(costs.get(e).value(game.background(e))))
                .toArray();
        slope = costs.stream()
                .mapToDouble(cost -> Numbers.toDouble(cost.derivative(BigFraction.ZERO)))
                .toArray();
        demand = game.players().stream()
                .mapToDouble(each -> Numbers.toDouble(each.demand()))
                .toArray();
        firstPair = new int[demand.length + 1];
        Arrays.setAll(firstPair, i -> i == 0 ? 0 : firstPair[i - 1] + game.slots(i - 1).length);
        player = IntStream.range(0, demand.length)
                .flatMap(i -> Arrays.stream(game.slots(i)).map(e -> i))
                .toArray();
        resource = IntStream.range(0, demand.length)
                .flatMap(i -> Arrays.stream(game.slots(i)))
                .toArray();
        cap = new double[player.length];
        low = new double[player.length];
        weight = new Weight[player.length];
        for (int pair = 0; pair < cap.length; pair++) {
            String id = game.resources().get(resource[pair]).id();
            int slot = pair - firstPair[player[pair]];
            weight[pair] = game.stores().weight(player[pair], slot);
            if (game.stores().isDischarge(player[pair], slot)) {
                low[pair] =
                        -Numbers.toDouble(game.stores().storage(player[pair]).discharge(id));
            } else {
                cap[pair] = Numbers.toDouble(
                        game.players().get(player[pair]).cap(id).orElseThrow());
            }
        }
    }

    /** Writes each array after its length, in the order in which {@code peers.py} names them. */
    void write(Path file) throws IOException {
        List<Limits.Row> rows = IntStream.range(0, game.sharedLimits().size())
                .mapToObj(game.sharedLimits()::row)
                .toList();
        Stream<DoubleStream> arrays = Stream.of(
                Arrays.stream(intercept),
                Arrays.stream(slope),
                Arrays.stream(demand),
                Arrays.stream(player).asDoubleStream(),
                Arrays.stream(resource).asDoubleStream(),
                Arrays.stream(cap),
                Arrays.stream(player).mapToDouble(game.owners()::of),
                rows.stream().mapToDouble(row -> row.cap().minus(row.fixed()).toDouble()),
                rows.stream().mapToDouble(row -> row.players().length),
                rows.stream()
                        .flatMapToDouble(row -> IntStream.range(0, row.players().length)
                                .mapToDouble(j -> firstPair[row.players()[j]] + row.slots()[j])),
                rows.stream().flatMap(row -> Arrays.stream(row.weights())).mapToDouble(Ratio::toDouble),
                Arrays.stream(low),
                Arrays.stream(weight).mapToDouble(each -> each.share().toDouble()),
                Arrays.stream(weight).mapToDouble(each -> each.wear().toDouble()),
                fromStart(Storage::reserve),
                fromStart(Storage::capacity));
        writeDoubles(
                file,
                arrays.map(DoubleStream::toArray)
                        .flatMapToDouble(
                                array -> DoubleStream.concat(DoubleStream.of(array.length), Arrays.stream(array)))
                        .toArray());
    }

    /** For each player, a level of its store less the initial one, or NaN. */
    private DoubleStream fromStart(Function<Storage, BigFraction> level) {
        return game.players().stream()
                .mapToDouble(each -> each.storage()
                        .map(storage -> Numbers.toDouble(level.apply(storage).subtract(storage.initial())))
                        .orElse(Double.NaN));
    }

    /** The largest difference in a resource's total load between a peer's answer and ours. The totals are unique. */
    double distance(double[] loads, Profile ours) {
        Packets packets = Packets.of(ours);
        double[] gaps = Arrays.stream(packets.lattice().totals(packets.counts()))
                .mapToDouble(total -> packets.lattice().grain().times(total).toDouble())
                .toArray();
        for (int pair = 0; pair < loads.length; pair++) {
            gaps[resource[pair]] -= weight[pair].share().toDouble() * loads[pair];
        }
        return Arrays.stream(gaps).map(Math::abs).max().orElse(0);
    }

    static void writeDoubles(Path file, double[] values) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * values.length);
        bytes.asDoubleBuffer().put(values);
        Files.write(file, bytes.array());
    }

    static double[] readDoubles(Path file) throws IOException {
        byte[] bytes = Files.readAllBytes(file);
        double[] values = new double[bytes.length / Double.BYTES];
        ByteBuffer.wrap(bytes).asDoubleBuffer().get(values);
        return values;
    }

    /** The largest regret bound of a player, in doubles. An answer that misses a demand is off in either direction. */
    double regret(double[] loads) {
        double[] totals = new double[slope.length];
        for (int pair = 0; pair < loads.length; pair++) {
            totals[resource[pair]] += loads[pair];
        }
        IntToDoubleFunction marginal =
                pair -> intercept[resource[pair]] + slope[resource[pair]] * (totals[resource[pair]] + loads[pair]);
        Map<Integer, List<Integer>> cheapestFirst = IntStream.range(0, loads.length)
                .boxed()
                .sorted(Comparator.comparingDouble(marginal::applyAsDouble))
                .collect(Collectors.groupingBy(pair -> player[pair]));
        double worst = 0;
        for (Map.Entry<Integer, List<Integer>> own : cheapestFirst.entrySet()) {
            double left = demand[own.getKey()];
            double gap = 0;
            for (int pair : own.getValue()) {
                double taken = Math.min(left, cap[pair]);
                gap += marginal.applyAsDouble(pair) * (loads[pair] - taken);
                left -= taken;
            }
            worst = Math.max(worst, Math.abs(gap));
        }
        return worst;
    }
}
