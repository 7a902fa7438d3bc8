package org.polynash.reference.internal;

import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.polynash.model.internal.cost.Curve;
import org.polynash.model.internal.cost.Load;
import org.polynash.model.internal.cost.Polynomial;
import org.polynash.model.internal.game.Owners;
import org.polynash.model.internal.game.Role;
import org.polynash.model.internal.game.Strategies;
import org.polynash.model.internal.lattice.Lattice;
import org.polynash.model.internal.number.Affine;
import org.polynash.model.internal.number.Ratio;

/**
 * What one owner, or a player alone, minimises. If it holds x on a resource of total load X and changes that to y, it
 * believes that it pays y [(1 - θ) c(X) + θ c(X - x + y)] there, for its conduct θ, and each player's tolls and wear on top. All
 * prices are for each unit in a slot, and what it holds is counted in grains. It holds for as long as the position does not change.
 */
public final class Objective {
    /** The binary places, beyond those of a packet's price, to which an allowance for rounding is rounded up. */
    private static final int ALLOWANCE_BITS = 128;

    private final Position position;
    private final Lattice lattice;
    private final Owners owners;
    private final int[] members;
    private final BigInteger[] held;
    private final @Nullable Prices[] prices;
    private Ratio @Nullable [] marginalsAlone;

    public Objective(Position position, int owner) {
        this.position = position;
        lattice = position.lattice();
        owners = lattice.owners();
        members = owners.members(owner);
        prices = new Prices[owners.resources(owner).length];
        held = members.length == 1 && !lattice.hasStorage() ? position.row(members[0]) : pooled();
    }

    private BigInteger[] pooled() {
        BigInteger[] sums = new BigInteger[prices.length];
        Arrays.fill(sums, ZERO);
        for (int player : members) {
            BigInteger[] row = position.row(player);
            for (int slot = 0; slot < row.length; slot++) {
                sums[place(player, slot)] = sums[place(player, slot)].add(
                        lattice.weight(player, slot).grains(row[slot]));
            }
        }
        return sums;
    }

    Position position() {
        return position;
    }

    Lattice lattice() {
        return lattice;
    }

    int[] members() {
        return members;
    }

    /** How many resources the owner may use. */
    int places() {
        return held.length;
    }

    /** Which of them a player's slot is. */
    int place(int player, int slot) {
        return owners.position(player, slot);
    }

    Ratio toll(int player, int slot) {
        return position.tolls().on(player, slot);
    }

    /** The part of a slot's price that no load changes: its tolls, less the wear that it spares. */
    Ratio surcharge(int player, int slot) {
        return toll(player, slot).minus(lattice.weight(player, slot).wear());
    }

    /** The price of the owner's last packet in a player's slot. */
    public Ratio last(int player, int slot) {
        Prices at = prices(player, slot);
        Ratio step = at.step();
        return step != null && marginalsAlone != null && isNash(player, slot)
                ? marginalsAlone[slot].minus(step)
                : perceived(player, slot, at.here(), at.last());
    }

    /** The price of one packet more. Even a price taker pays for it at the load that it makes. */
    public Ratio next(int player, int slot) {
        Prices at = prices(player, slot);
        Ratio step = at.step();
        return step != null && marginalsAlone != null && isNash(player, slot)
                ? marginalsAlone[slot].plus(step)
                : perceived(player, slot, at.above(), at.next());
    }

    private boolean isNash(int player, int slot) {
        return lattice.conduct(player, slot).equals(Ratio.ONE);
    }

    /** The objective's secant over one packet more. */
    Ratio secant(int player, int slot) {
        Prices at = prices(player, slot);
        return perceived(player, slot, at.here(), at.next());
    }

    /** The objective's slope. */
    Ratio marginal(int player, int slot) {
        Prices at = prices(player, slot);
        return perceived(player, slot, at.here(), at.marginal());
    }

    /** The slopes in all of a player's slots. The caller must not change them. */
    Ratio[] marginals(int player) {
        Ratio[] marginals = marginalsAlone;
        if (marginals == null) {
            marginals = new Ratio[position.row(player).length];
            Arrays.setAll(marginals, slot -> marginal(player, slot));
            marginalsAlone = members.length == 1 ? marginals : null;
        }
        return marginals;
    }

    /** What the rounding of irrational costs can hide of the owner's regret: each marginal cost's error, over its slot's range. */
    Ratio roundingAllowance() {
        Ratio allowance = Ratio.ZERO;
        for (int player : members) {
            Strategies strategies = lattice.strategies(player);
            for (int slot = 0; slot < strategies.size(); slot++) {
                Curve cost = lattice.cost(player, slot);
                if (cost.isRounded()) {
                    Prices at = prices(player, slot);
                    Ratio size = at.here()
                            .abs()
                            .plus(lattice.weight(player, slot).wear().times(BigInteger.TWO))
                            .times(BigInteger.TWO)
                            .plus(at.marginal().at(held[place(player, slot)]).abs());
                    Ratio range = lattice.packet().times(strategies.cap(slot).subtract(strategies.minimum(slot)));
                    // The price of an empty isoelastic market is a stand-in, and is not rounded.
                    boolean standIn =
                            position.total(lattice.slots(player)[slot]).signum() == 0
                                    && lattice.game().role() == Role.FIRM
                                    && !lattice.game().slack().isSlack(player, slot);
                    allowance = standIn
                            ? allowance
                            : allowance.plus(cost.roundingError(new Ratio(size.ceiling(), BigInteger.ONE))
                                    .times(range)
                                    .roundedUp(ALLOWANCE_BITS
                                            + 2 * lattice.packet().denominator().bitLength()));
                }
            }
        }
        return allowance;
    }

    private Prices prices(int player, int slot) {
        if (!lattice.weight(player, slot).isPlain()) {
            return position.prices(player, slot);
        }
        int place = place(player, slot);
        Prices known = prices[place];
        if (known == null) {
            known = position.prices(player, slot);
            prices[place] = known;
        }
        return known;
    }

    private Ratio perceived(int player, int slot, Ratio taken, Affine nash) {
        Ratio price = blend(lattice.conduct(player, slot), taken, nash.at(held[place(player, slot)]));
        return position.tolls().isZero() ? price : price.plus(toll(player, slot));
    }

    /** The price that a price taker takes, and a share θ of the way from there to a Nash player's. */
    private static Ratio blend(Ratio conduct, Ratio taken, Ratio nash) {
        if (conduct.numerator().equals(conduct.denominator())) {
            return nash;
        }
        return conduct.signum() == 0 ? taken : taken.plus(conduct.times(nash.minus(taken)));
    }

    /** What the owner believes that it pays on a slot's resource, without tolls and wear, after it alone adds some grains. */
    Ratio billAfter(int player, int slot, BigInteger change) {
        BigInteger own = held[place(player, slot)].add(change);
        return own.signum() == 0
                ? Ratio.ZERO
                : after(player, slot, change, ZERO).times(lattice.grain().times(own));
    }

    /** The slope of {@link #billAfter}. */
    Ratio marginalAfter(int player, int slot, BigInteger change) {
        return after(player, slot, change, held[place(player, slot)].add(change));
    }

    private Ratio after(int player, int slot, BigInteger change, BigInteger further) {
        Ratio conduct = lattice.conduct(player, slot);
        Ratio nash = tangent(position, player, slot, change, further);
        return blend(
                conduct, conduct.compareTo(Ratio.ONE) == 0 ? nash : tangent(position, player, slot, ZERO, ZERO), nash);
    }

    /** The cost after a change, plus its slope times further grains. Outside its range a cost goes on as its tangent. */
    static Ratio tangent(Position position, int player, int slot, BigInteger change, BigInteger further) {
        Lattice lattice = position.lattice();
        int resource = lattice.slots(player)[slot];
        Curve cost = lattice.cost(player, slot);
        BigInteger total = position.total(resource).add(change);
        BigInteger inside = cost instanceof Polynomial ? total : lattice.reachable(resource, total);
        Load load = lattice.load(resource, inside);
        BigInteger run = total.subtract(inside).add(further);
        return run.signum() == 0
                ? cost.valueAt(load)
                : cost.valueAt(load)
                        .plus(cost.slopeAt(load).times(lattice.grain().times(run)));
    }
}
