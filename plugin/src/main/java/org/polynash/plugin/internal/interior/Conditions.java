package org.polynash.plugin.internal.interior;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.polynash.model.internal.cost.Curve;
import org.polynash.model.internal.cost.Load;
import org.polynash.model.internal.game.IndexedGame;
import org.polynash.model.internal.game.Weight;
import org.polynash.model.internal.lattice.Lattice;
import org.polynash.model.internal.number.Ratio;
import org.polynash.model.internal.parallel.Parallel;
import org.polynash.plugin.internal.number.Scale;

/**
 * The function of the complementarity problem. Its <em>unknowns</em> are the variables, then the kinks' unknowns, then the
 * rows' multipliers. For a variable it is c(X) + θ x c'(X), at its weight, plus the multipliers of its rows, where X is the total, θ the
 * conduct and x the load of its owner; for a row it is the slack.
 *
 * <p>Epsilon is absolute, so doubles can be too short. A point is therefore an exact origin plus changes in doubles, and
 * the function is computed exactly at the origin. Moving the origin up to the point gains another dozen digits, as in
 * iterative refinement.
 */
final class Conditions {
    /** Origins lie on a lattice that is finer than a packet by so many bits. */
    static final int FINER_BITS = 32;

    /** A marginal cost that is at least this share of its terms has enough digits in doubles. Most loads end at a bound, and have one. */
    private static final double UNCANCELLED = 1e-4;

    final Complementarity problem;
    final Columns columns;
    final Scale scale;
    final List<InteriorCost> costs = new ArrayList<>();
    final List<InteriorCost.Kink> kinks = new ArrayList<>();

    /** For each kink, its cost. */
    final int[] kinkCost;

    final int firstMultiplier;
    final int unknowns;

    // For each variable: its cost, or -1; its conduct; and, as of the last evaluation, its owner's load and the size of
    // the terms of its marginal cost.
    final int[] cost;
    final double[] conduct;
    final double[] own;
    final double[] price;

    /** Loads in fine packets, and multipliers in fixed point. Kinks keep their own. */
    final BigInteger[] origin;

    /** For each row, its multiplier at the origin. */
    final double[] multiplierAtOrigin;

    private final Lattice lattice;

    /** Rows in fine packets, and totals and pools in fine grains. */
    private final BigInteger[] exactSums;

    /** For each variable, the origin that those count. */
    private final BigInteger[] summed;

    private final double[] atOrigin;
    private final double[] ownAtOrigin;
    private final double[] valueAtOrigin;
    private final double[] slopeAtOrigin;
    private final double[] sums;
    private final Map<Weight, BigInteger> wears = new ConcurrentHashMap<>();
    private final int[] soleUser;

    Conditions(Complementarity problem) {
        this.problem = problem;
        lattice = problem.lattice;
        scale = Scale.of(lattice.packet()).finer(FINER_BITS);

        int variables = problem.variables.size();
        cost = new int[variables];
        conduct = new double[variables];
        soleUser = new int[lattice.resourceCount()];
        readCosts();
        columns = new Columns(problem, resource -> soleUser[resource] < 0);
        kinkCost = IntStream.range(0, costs.size())
                .flatMap(c -> costs.get(c).kinks.stream().mapToInt(kink -> c))
                .toArray();
        firstMultiplier = variables + kinks.size();
        unknowns = firstMultiplier + problem.rows.size();
        own = new double[variables];
        price = new double[variables];
        ownAtOrigin = new double[variables];
        valueAtOrigin = new double[costs.size()];
        slopeAtOrigin = new double[costs.size()];
        origin = new BigInteger[unknowns];
        Arrays.fill(origin, ZERO);
        summed = Arrays.copyOf(origin, variables);
        exactSums = new BigInteger[problem.sums];
        Arrays.fill(exactSums, ZERO);
        atOrigin = new double[unknowns];
        multiplierAtOrigin = new double[columns.rows];
        sums = new double[problem.sums];
    }

    /** The users of a resource that have equal costs there share one. */
    private void readCosts() {
        record Key(int resource, Curve curve) {}
        Map<Key, Integer> own = new HashMap<>();
        int[] shared = new int[soleUser.length];
        int[] users = new int[soleUser.length];
        Arrays.fill(cost, -1);
        Arrays.fill(shared, -1);
        for (int player = 0; player < lattice.playerCount(); player++) {
            double usual = problem.planned ? 1 : lattice.game().conduct(player).estimate();
            for (int slot = 0, j = problem.firstVariable[player]; slot < lattice.slots(player).length; slot++, j++) {
                int e = lattice.slots(player)[slot];
                Curve curve = lattice.cost(player, slot);
                if (problem.variables.get(j).isFixed()) {
                    continue;
                }
                if (lattice.isShared(player, slot)) {
                    shared[e] = shared[e] < 0 ? addCost(curve, e) : shared[e];
                    cost[j] = shared[e];
                } else {
                    cost[j] = own.computeIfAbsent(new Key(e, curve), key -> addCost(curve, e));
                }
                conduct[j] = lattice.game().slack().isSlack(player, slot) ? 1 : usual;
                soleUser[e] = users[e]++ == 0
                                && costs.get(cost[j]).kinks.isEmpty()
                                && !lattice.game().stores().has(player)
                        ? j
                        : -1;
            }
        }
        Arrays.setAll(soleUser, e -> users[e] == 0 ? -1 : soleUser[e]);
    }

    private int addCost(Curve curve, int resource) {
        Ratio least = lattice.load(resource, lattice.least(resource)).amount();
        Ratio most = lattice.load(resource, lattice.most(resource)).amount();
        costs.add(InteriorCost.of(curve, resource, least, most, scale.priceBits()));
        kinks.addAll(costs.get(costs.size() - 1).kinks);
        return costs.size() - 1;
    }

    /** The function at some changes from the origin. It leaves the costs' gains at that point. */
    void evaluate(double[] change, double[] out) {
        columns.addUp(change, sums);
        int unknown = columns.variables;
        for (int c = 0; c < costs.size(); c++) {
            InteriorCost curve = costs.get(c);
            int user = soleUser[curve.resource];
            double total = user < 0 ? sums[problem.firstTotal + curve.resource] : change[user];
            while (unknown < firstMultiplier && kinkCost[unknown - columns.variables] == c) {
                InteriorCost.Kink kink = kinks.get(unknown - columns.variables);
                kink.change = change[unknown];
                out[unknown] = atOrigin[unknown] + kink.scale * (kink.widthEstimate * kink.change - total);
                unknown++;
            }
            curve.evaluate(total);
        }
        for (int j = 0; j < columns.variables; j++) {
            double value = atOrigin[j];
            if (cost[j] >= 0) {
                InteriorCost curve = costs.get(cost[j]);
                double gained = columns.poolEntry[j] < 0 ? change[j] : sums[columns.sum[columns.poolEntry[j]]];
                own[j] = ownAtOrigin[j] + gained;
                price[j] = Math.abs(valueAtOrigin[cost[j]] + curve.rise) + conduct[j] * Math.abs(own[j] * curve.slope);
                value += columns.share[j]
                        * (curve.rise + conduct[j] * (ownAtOrigin[j] * curve.slopeRise + gained * curve.slope));
            }
            for (int entry = columns.start[j]; entry < columns.rowsEnd[j]; entry++) {
                value += columns.weight[entry] * change[firstMultiplier + columns.sum[entry]];
            }
            out[j] = value;
        }
        for (int r = 0; r < columns.rows; r++) {
            out[firstMultiplier + r] = atOrigin[firstMultiplier + r] - sums[r];
        }
    }

    /** Puts an unknown's origin at one of its bounds. */
    void anchor(int unknown, boolean upper) {
        if (unknown < columns.variables) {
            Complementarity.Variable variable = problem.variables.get(unknown);
            origin[unknown] = (upper ? variable.high : variable.low).shiftLeft(FINER_BITS);
        } else if (unknown < firstMultiplier) {
            kinks.get(unknown - columns.variables).origin = upper ? Ratio.ONE : Ratio.ZERO;
        } else {
            origin[unknown] = ZERO;
        }
    }

    /** Moves the origin by some changes, and leaves in them what is too small for its lattice. */
    void moveOrigin(double[] change) {
        Parallel.forEach(unknowns, unknowns, unknown -> change[unknown] = absorb(unknown, change[unknown]));
        updateExactSums();
        double grainsInPacket = lattice.game().stores().plain().grains().doubleValue();
        Ratio fineGrain = lattice.grain().times(new Ratio(ONE, ONE.shiftLeft(FINER_BITS)));
        int countBits =
                Arrays.stream(exactSums).mapToInt(BigInteger::bitLength).max().orElse(0);
        BigInteger[] values = new BigInteger[costs.size()];
        BigInteger[] slopes = new BigInteger[costs.size()];
        Load[] totals = new Load[lattice.resourceCount()];
        Arrays.setAll(
                totals,
                e -> new Load(Ratio.of(lattice.game().background(e))
                        .plus(fineGrain.times(exactSums[problem.firstTotal + e]))));
        Parallel.forEach(values.length, 20L * values.length, c -> {
            int e = costs.get(c).resource;
            InteriorCost.Tangent tangent = costs.get(c).moveOrigin(totals[e]);
            values[c] = fixedPoint(tangent.value().plus(pinned(e).times(tangent.slope())), 0);
            slopes[c] = fixedPoint(tangent.slope().times(fineGrain), countBits);
            valueAtOrigin[c] = tangent.value().estimate();
            slopeAtOrigin[c] = tangent.slope().estimate();
        });
        Arrays.setAll(multiplierAtOrigin, r -> scale.price(origin[firstMultiplier + r]));
        Parallel.forEach(columns.variables, columns.variables, j -> {
            Complementarity.Variable variable = problem.variables.get(j);
            BigInteger held = ZERO;
            if (cost[j] >= 0) {
                held = variable.pool < 0 ? variable.weight.grains(origin[j]) : exactSums[variable.pool];
                ownAtOrigin[j] = scale.amount(held) / grainsInPacket
                        + (problem.planned ? pinned(variable.resource).estimate() : 0);
            }
            if (estimateAtOrigin(j)) {
                return;
            }
            BigInteger marginal = toll(j);
            if (cost[j] >= 0) {
                marginal = marginal.add(priced(
                        variable.weight,
                        values[cost[j]].add(felt(j, slopes[cost[j]], held).shiftRight(countBits))));
            }
            atOrigin[j] = scale.price(marginal);
        });
        int unknown = columns.variables;
        for (InteriorCost curve : costs) {
            for (InteriorCost.Kink kink : curve.kinks) {
                atOrigin[unknown++] = kink.scale
                        * kink.width
                                .times(kink.origin)
                                .plus(kink.start)
                                .minus(totals[curve.resource].amount())
                                .estimate();
            }
        }
        for (int r = 0; r < columns.rows; r++) {
            atOrigin[firstMultiplier + r] = scale.amount(
                    problem.rows.get(r).bound().shiftLeft(FINER_BITS).subtract(exactSums[r]));
        }
    }

    private double absorb(int unknown, double change) {
        if (unknown >= columns.variables && unknown < firstMultiplier) {
            InteriorCost.Kink kink = kinks.get(unknown - columns.variables);
            Ratio moved = kink.origin.plus(Ratio.exactly(change));
            kink.origin = moved.roundedUp(scale.priceBits());
            kink.originEstimate = kink.origin.estimate();
            return moved.minus(kink.origin).estimate();
        }
        if (change == 0) {
            return 0;
        }
        boolean load = unknown < columns.variables;
        BigInteger whole = load ? scale.packets(change) : scale.fixedPoint(change);
        origin[unknown] = origin[unknown].add(whole);
        return whole.bitLength() > 52 ? 0 : change - (load ? scale.amount(whole) : scale.price(whole));
    }

    /** Adds only what has moved, since toward the end most loads rest at a bound. */
    private void updateExactSums() {
        BigInteger[] moved = new BigInteger[columns.variables];
        Parallel.forEach(moved.length, moved.length, j -> {
            moved[j] = origin[j].subtract(summed[j]);
            summed[j] = origin[j];
        });
        Parallel.forEach(columns.rows, columns.variables, r -> {
            Complementarity.Row row = problem.rows.get(r);
            BigInteger sum = exactSums[r];
            for (int term = 0; term < row.variables().length; term++) {
                sum = plusWeighted(sum, moved[row.variables()[term]], row.weights()[term]);
            }
            exactSums[r] = sum;
        });
        for (int j = 0; j < columns.variables; j++) {
            Complementarity.Variable variable = problem.variables.get(j);
            if (moved[j].signum() != 0 && variable.resource >= 0) {
                BigInteger grains = variable.weight.grains(moved[j]);
                int total = problem.firstTotal + variable.resource;
                exactSums[total] = exactSums[total].add(grains);
                if (variable.pool >= 0) {
                    exactSums[variable.pool] = exactSums[variable.pool].add(grains);
                }
            }
        }
    }

    /** Works out a variable's condition at the origin in doubles, and says whether that has enough digits. */
    private boolean estimateAtOrigin(int j) {
        double value = 0;
        double size = 0;
        if (cost[j] >= 0) {
            double felt = conduct[j] * ownAtOrigin[j] * slopeAtOrigin[cost[j]];
            value = columns.share[j] * (valueAtOrigin[cost[j]] + felt) - columns.wear[j];
            size = Math.abs(valueAtOrigin[cost[j]]) + Math.abs(felt) + columns.wear[j];
        }
        for (int entry = columns.start[j]; entry < columns.rowsEnd[j]; entry++) {
            double toll = columns.weight[entry] * multiplierAtOrigin[columns.sum[entry]];
            value += toll;
            size += Math.abs(toll);
        }
        atOrigin[j] = value;
        return size < Scale.HUGE && Math.abs(value) >= UNCANCELLED * size;
    }

    /** The multipliers of a variable's rows, at their weights. */
    private BigInteger toll(int j) {
        BigInteger toll = ZERO;
        for (int entry = columns.start[j]; entry < columns.rowsEnd[j]; entry++) {
            toll = plusWeighted(toll, origin[firstMultiplier + columns.sum[entry]], columns.exactWeight[entry]);
        }
        return toll;
    }

    private static BigInteger plusWeighted(BigInteger sum, BigInteger value, BigInteger weight) {
        return value.signum() == 0 ? sum : sum.add(weight.equals(ONE) ? value : value.multiply(weight));
    }

    /** {@link Weight#price} in fixed point. */
    private BigInteger priced(Weight weight, BigInteger ofLoad) {
        return weight.isPlain()
                ? ofLoad
                : weight.share()
                        .times(ofLoad)
                        .floor()
                        .subtract(wears.computeIfAbsent(weight, worn -> fixedPoint(worn.wear(), 0)));
    }

    /** The conduct times a slope times a count. */
    private BigInteger felt(int variable, BigInteger slope, BigInteger held) {
        if (conduct[variable] == 0 || conduct[variable] == 1) {
            return conduct[variable] == 0 ? ZERO : slope.multiply(held);
        }
        return lattice.game()
                .conduct(problem.variables.get(variable).player)
                .times(slope.multiply(held))
                .floor();
    }

    /** The load of pinned players, which only a planner pays for. */
    private Ratio pinned(int resource) {
        IndexedGame game = lattice.game();
        return problem.planned
                ? Ratio.of(game.background(resource)
                        .subtract(game.resources().get(resource).background()))
                : Ratio.ZERO;
    }

    private BigInteger fixedPoint(Ratio value, int moreBits) {
        return value.numerator().shiftLeft(scale.priceBits() + moreBits).divide(value.denominator());
    }
}
