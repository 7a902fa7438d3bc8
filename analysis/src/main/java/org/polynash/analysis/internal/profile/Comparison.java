package org.polynash.analysis.internal.profile;

import java.math.BigInteger;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.polynash.analysis.internal.report.ResultUnits;
import org.polynash.model.Oligopoly;
import org.polynash.model.Player;
import org.polynash.model.Resource;
import org.polynash.model.Result;
import org.polynash.model.Units;
import org.polynash.model.internal.game.SlackView;
import org.polynash.model.internal.lattice.Lattice;
import org.polynash.model.internal.lattice.Packets;
import org.polynash.model.internal.number.Numbers;
import org.polynash.model.internal.number.Ratio;
import org.polynash.model.internal.number.Rounding;
import org.polynash.reference.internal.Audit;
import org.polynash.reference.internal.Position;

/**
 * A profile from a file beside a solver's result: the load on each resource, the peak, and what all players pay.
 *
 * @param name what to call the file's profile
 * @param unit the unit of loads, such as {@code kW}, or empty
 * @param money the unit of costs, or empty
 * @param resources the ids of the resources, or of the markets
 * @param oligopoly whether the loads are quantities, and each total cost is minus the firms' total profit
 * @param warning why the file's profile is not feasible, if it is not
 */
public record Comparison(
        String name,
        String unit,
        String money,
        List<String> resources,
        Side given,
        Side equilibrium,
        boolean oligopoly,
        Optional<String> warning) {

    /**
     * One of the two profiles.
     *
     * @param loads each resource's total load, background included, in the comparison's unit
     * @param peakAt the first resource that has the peak
     */
    public record Side(List<Double> loads, double peak, String peakAt, double totalCost) {
        static Side of(List<String> resources, Stream<Double> loads, double totalCost) {
            List<Double> all = loads.toList();
            if (all.isEmpty()) {
                return new Side(all, 0, "", totalCost);
            }
            Double peak = Collections.max(all);
            return new Side(all, peak, resources.get(all.indexOf(peak)), totalCost);
        }

        public double[] loadArray() {
            return loads.stream().mapToDouble(Double::doubleValue).toArray();
        }
    }

    /** Compares a profile with a result of the same problem. */
    public static Comparison of(LoadProfile profile, Result result) {
        boolean oligopoly = profile.problem() instanceof Oligopoly;
        Units units = ResultUnits.units(profile.problem());
        double scale = units.loadScale();
        Packets packets = profile.packets();
        Lattice lattice = packets.lattice();
        Position position = new Position(packets);
        int sites = result.resources().size() + result.markets().size();
        List<String> ids = lattice.game().resources().stream()
                .limit(sites)
                .map(Resource::id)
                .toList();
        Stream<Double> given = IntStream.range(0, sites)
                .mapToObj(
                        e -> scale * lattice.load(e, position.total(e)).amount().toDouble());
        Stream<Double> solved = Stream.concat(
                result.resources().stream().map(resource -> scale * resource.load()),
                result.markets().stream().map(Result.MarketOutcome::quantity));
        double paid = result.players().stream()
                        .mapToDouble(Result.PlayerOutcome::cost)
                        .sum()
                - result.firms().stream()
                        .mapToDouble(Result.FirmOutcome::profit)
                        .sum();
        Ratio tolerance = Audit.defaultTolerance(packets);
        return new Comparison(
                profile.file(),
                units.loadUnit(),
                units.money(),
                ids,
                Side.of(
                        ids,
                        given,
                        IntStream.range(0, lattice.playerCount())
                                .mapToDouble(i -> cost(position, i))
                                .sum()),
                Side.of(ids, solved, paid),
                oligopoly,
                Audit.largestViolation(packets, profile.strays())
                        .filter(violation -> violation.size().compareTo(tolerance) > 0)
                        .map(violation -> profile.file() + " is infeasible by "
                                + Rounding.NEAREST.toDigits(violation.size(), 6) + ": "
                                + violation.description() + "." + ResultUnits.remark(profile.problem())));
    }

    /** What a player pays, or minus what a firm earns. */
    private static double cost(Position position, int player) {
        Lattice lattice = position.lattice();
        SlackView slack = lattice.game().slack();
        BigInteger[] row = position.row(player);
        return pinnedCost(position, player)
                + IntStream.range(0, row.length)
                        .mapToDouble(slot -> slack.isSlack(player, slot)
                                ? Numbers.toDouble(slack.plant(player, slot)
                                        .cost()
                                        .value(lattice.packetSize().multiply(lattice.visible(player, slot, row[slot]))))
                                : Audit.paid(position, player, slot).toDouble())
                        .sum();
    }

    /** What a pinned player pays. Its fixed loads are not among the packets. */
    private static double pinnedCost(Position position, int index) {
        Lattice lattice = position.lattice();
        Player player = lattice.game().players().get(index);
        return player.pinnedLoads().orElse(Map.of()).entrySet().stream()
                .filter(pin -> Numbers.signum(pin.getValue()) != 0)
                .mapToDouble(pin -> {
                    int e = lattice.game().resourceIndex(pin.getKey());
                    return lattice.game()
                            .costs()
                            .curve(player, e)
                            .valueAt(lattice.load(e, position.total(e)))
                            .times(Ratio.of(pin.getValue()))
                            .toDouble();
                })
                .sum();
    }
}
