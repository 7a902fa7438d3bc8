package org.polynash.model.internal.game;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.polynash.model.InvalidGameException;
import org.polynash.model.Player;
import org.polynash.model.Storage;
import org.polynash.model.internal.cost.Curve;
import org.polynash.model.internal.cost.Load;
import org.polynash.model.internal.number.Numbers;
import org.polynash.model.internal.number.Ratio;
import org.polynash.model.internal.polymatroid.Ranks;

/**
 * The loads that a game can reach: on each resource, from the background less all that stores could discharge to the background plus the most that each
 * player could put there. Finding them proves that every player is feasible, and the costs are checked on them.
 */
public final class ReachableLoads {
    private static final int MAX_GCD_DIGITS = 300;
    private static final String TOO_FINE = "takes the common denominator of all amounts past the limit of "
            + MAX_GCD_DIGITS + " digits. Maybe round them to decimals.";

    private final IndexedGame game;
    private final BigFraction rankGcd;
    private final BigInteger[] most;
    private final BigInteger[] least;
    private BigFraction maxDemand = BigFraction.ZERO;
    private Ratio lipschitz = Ratio.ZERO;
    private @Nullable InvalidGameException withoutLipschitz;

    ReachableLoads(IndexedGame game) {
        this.game = game;
        rankGcd = new BigFraction(ONE, commonDenominator(game));
        most = new BigInteger[game.resourceCount()];
        Arrays.fill(most, ZERO);
        least = most.clone();
        IntFunction<Strategies> factory = Strategies.factory(game, rankGcd);
        Map<Integer, BigFraction> ownersDemands = new HashMap<>();
        for (int i = 0; i < game.playerCount(); i++) {
            Player player = game.players().get(i);
            int[] slots = game.slots(i);
            Strategies strategies = factory.apply(i);
            if (!game.stores().has(i)) {
                new Feasibility(game, player, strategies, rankGcd).require();
            }
            BigInteger[] alone = strategies.mostAlone();
            for (int slot = 0; slot < slots.length; slot++) {
                most[slots[slot]] = most[slots[slot]].add(alone[slot]);
                if (game.stores().isDischarge(i, slot)) {
                    least[slots[slot]] =
                            least[slots[slot]].add(game.stores().weight(i, slot).grains(strategies.minimum(slot)));
                }
            }
            if (slots.length > 0) {
                int owner = game.owners().of(i);
                BigFraction own = player.storage().map(Storage::capacity).orElse(player.demand());
                BigFraction demand =
                        game.owners().size(owner) == 1 ? own : ownersDemands.merge(owner, own, BigFraction::add);
                maxDemand = demand.compareTo(maxDemand) > 0 ? demand : maxDemand;
            }
        }
        checkCosts();
    }

    private static BigInteger commonDenominator(IndexedGame game) {
        BigInteger common = ONE;
        for (Player player : game.players()) {
            if (player.pinnedLoads().isPresent()) {
                continue;
            }
            List<BigFraction> numbers = new ArrayList<>(List.of(player.demand()));
            for (String resource : game.idsOf(player)) {
                player.cap(resource).ifPresent(numbers::add);
                numbers.add(player.minimum(resource));
                player.storage().ifPresent(storage -> numbers.add(storage.discharge(resource)));
            }
            player.storage()
                    .ifPresent(storage ->
                            numbers.addAll(List.of(storage.capacity(), storage.initial(), storage.reserve())));
            player.constraint()
                    .ifPresent(constraint -> numbers.addAll(Ranks.of(constraint).numbers()));
            BigInteger last = ONE;
            for (BigFraction number : numbers) {
                BigInteger denominator = number.getDenominator();
                if (!denominator.equals(last) && !denominator.equals(ONE)) {
                    common = Numbers.lcm(common, denominator);
                    last = denominator;
                }
                if (common.bitLength() > MAX_GCD_DIGITS * 10 / 3) {
                    throw game.role().fault(player.id(), TOO_FINE);
                }
            }
        }
        // An exactly tight limit can be met only if what it leaves the players is whole packets.
        for (int r = 0; r < game.sharedLimits().size(); r++) {
            Limits.Row row = game.sharedLimits().row(r);
            common = Numbers.lcm(
                    common, row.cap().minus(row.fixed()).toFraction().getDenominator());
            if (common.bitLength() > MAX_GCD_DIGITS * 10 / 3) {
                throw new InvalidGameException(game.sharedLimits().name(r) + " " + TOO_FINE);
            }
        }
        return common;
    }

    private void checkCosts() {
        Load[] lowest = new Load[most.length];
        Load[] highest = new Load[most.length];
        Ratio grain = Ratio.of(rankGcd.divide(game.stores().plain().grains()));
        Arrays.setAll(
                lowest,
                e -> new Load(Ratio.of(game.background(e))
                        .plus(least[e].signum() == 0 ? Ratio.ZERO : grain.times(least[e]))));
        Arrays.setAll(
                highest,
                e -> new Load(
                        Ratio.of(game.background(e)).plus(Ratio.of(rankGcd).times(most[e]))));
        BitSet checked = new BitSet();
        for (int i = 0; i < game.playerCount(); i++) {
            int[] slots = game.slots(i);
            for (int slot = 0; slot < slots.length; slot++) {
                int e = slots[slot];
                boolean shared = game.costs().isShared(i, slot);
                if (!most[e].equals(least[e]) && !(shared && checked.get(e))) {
                    check(shared ? null : game.players().get(i), e, game.costs().curve(i, slot), lowest[e], highest[e]);
                }
                if (shared) {
                    checked.set(e);
                }
            }
        }
        for (int owner = 0; !game.stores().isEmpty() && owner < game.owners().count(); owner++) {
            new ConvexBills(game, lowest, highest).require(owner);
        }
    }

    private void check(@Nullable Player owner, int resource, Curve curve, Load lowest, Load highest) {
        Optional<String> flaw = curve.flaw(lowest, highest);
        if (flaw.isPresent()) {
            throw fault(
                    owner,
                    resource,
                    flaw.get() + ", but must be non-decreasing and convex on the reachable loads, " + lowest.amount()
                            + " to " + highest.amount() + ".");
        }
        curve.overflow(lowest, lowest).ifPresent(overflow -> {
            throw fault(owner, resource, overflow + ", which is its background. Maybe choose other units.");
        });
        Optional<String> overflow = curve.overflow(lowest, highest);
        if (overflow.isPresent()) {
            // Only the paper's packet size depends on the worst load that could be reached.
            if (withoutLipschitz == null) {
                withoutLipschitz = fault(
                        owner,
                        resource,
                        overflow.get()
                                + ", which the game can reach, so the paper gives no workable packet size. Maybe use the packet size auto.");
            }
            return;
        }
        Optional<Ratio> steepness = curve.steepness(lowest, highest);
        if (steepness.isPresent()) {
            lipschitz = lipschitz.max(steepness.get());
        } else if (withoutLipschitz == null) {
            withoutLipschitz = fault(
                    owner,
                    resource,
                    "has a derivative with no Lipschitz constant, so the paper gives no"
                            + " packet size. Maybe use the packet size auto.");
        }
    }

    private InvalidGameException fault(@Nullable Player owner, int resource, String predicate) {
        Role role = game.role();
        String id = game.resources().get(resource).id();
        return owner == null
                ? new InvalidGameException(
                        "the cost of " + role.siteName(id) + " " + predicate, role.site + "s", id, role.curve)
                : new InvalidGameException(
                        "the cost of " + role.name(owner.id()) + " on " + role.siteName(id) + " " + predicate,
                        role.place(owner.id(), role.curve + "s", id));
    }

    public BigFraction rankGcd() {
        return rankGcd;
    }

    /** The most that all free players can put on a resource, in units of the rank gcd. */
    public BigInteger most(int resource) {
        return most[resource];
    }

    /** The least, which only stores make negative, in the {@linkplain Weight grains} of the rank gcd. */
    public BigInteger least(int resource) {
        return least[resource];
    }

    /** The largest demand of any owner, for which a store counts with its capacity. */
    public BigFraction maxDemand() {
        return maxDemand;
    }

    /** A Lipschitz constant of every cost and its derivative. */
    public BigFraction lipschitz() {
        if (withoutLipschitz != null) {
            throw withoutLipschitz;
        }
        return lipschitz.toFraction();
    }
}
