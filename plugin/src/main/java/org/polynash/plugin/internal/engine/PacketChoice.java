package org.polynash.plugin.internal.engine;

import java.math.BigInteger;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.polynash.model.InvalidGameException;
import org.polynash.model.PacketRule;
import org.polynash.model.Player;
import org.polynash.model.Problem;
import org.polynash.model.internal.cost.Curve;
import org.polynash.model.internal.game.IndexedGame;
import org.polynash.model.internal.lattice.Lattice;
import org.polynash.model.internal.lattice.PacketSizes;
import org.polynash.model.internal.lattice.Packets;
import org.polynash.model.internal.number.Numbers;
import org.polynash.model.internal.number.Ratio;
import org.polynash.plugin.internal.search.Starts;

/**
 * The packet size for one search, and the rule that its result is held to.
 *
 * <p>Theorem 3.4's proof needs only a size that divides the rank gcd and is at most 1/N, for N = 2m²Lδ(δ + 1)/ε. The
 * theorem's own size is the gcd over N. Once planned loads have been frozen or taken off the demands, the gcd is the
 * old packet, and that formula would divide it by N at every tick of a day. So where a search goes on from an earlier
 * profile after such a change, the old lattice is kept, or else replaced by the coarsest that the proof allows. That is not the
 * theorem's size, so the result names the rule {@code auto}.
 */
public record PacketChoice(PacketRule rule, BigFraction size) {
    /** The largest denominator of amounts that people type, rather than count in packets. */
    private static final BigInteger TYPED = BigInteger.TEN.pow(6);

    /** Past both of these, in digits of a packet and in pairs times their square, irrational costs take many seconds. */
    private static final int MOST_DIGITS = 60;

    private static final long MOST_DIGIT_WORK = 20_000_000;

    /** How far below epsilon a fine packet lies where no Lipschitz constant says how far it must. */
    private static final BigFraction USUAL_MARGIN = new BigFraction(1_000_000_000);

    /** A Lipschitz constant covers everyone on one resource, so a wider margin would only cost time. */
    private static final BigFraction WIDEST_MARGIN = new BigFraction(1_000_000_000_000L);

    /**
     * The choice for a problem, whose search starts from an earlier profile or from none.
     *
     * @param fine whether the rule auto should start well below its first size, which spares a second search
     */
    public static PacketChoice of(Problem problem, PacketRule asked, @Nullable Packets earlier, boolean fine) {
        PacketRule rule = asked.forProblem(problem);
        IndexedGame game = IndexedGame.of(problem);
        if (rule.kind() == PacketRule.Kind.AUTO) {
            BigFraction first =
                    PacketSizes.firstGuess(game, rule.epsilon().divide(fine ? margin(game) : BigFraction.ONE));
            BigFraction old = earlier != null && fits(earlier, game) ? earlier.packetSize() : first;
            return new PacketChoice(rule, old.compareTo(first) < 0 ? old : first);
        }
        PacketChoice usual = new PacketChoice(rule, rule.packetSize(problem));
        if (rule.kind() != PacketRule.Kind.PAPER) {
            return usual;
        }
        requireWorkable(game, usual.size);
        return earlier == null || earlier.packetSize().compareTo(rule.epsilon()) > 0
                ? usual
                : usual.after(earlier, game);
    }

    /** What becomes of the theorem's size for a game that follows an earlier profile. */
    private PacketChoice after(Packets earlier, IndexedGame game) {
        BigFraction old = earlier.packetSize();
        BigFraction gcd = game.rankGcd();
        BigFraction bound = size.divide(gcd);
        boolean serves = fits(earlier, game) && old.compareTo(bound) <= 0;
        boolean keptBefore = serves
                && old.compareTo(size) > 0
                && gcd.equals(earlier.lattice().game().rankGcd());
        if (old.equals(size) || !(keptBefore || hasTimePassed(earlier.lattice().game(), game))) {
            return this;
        }
        BigFraction kept = serves ? old : gcd.divide(Ratio.of(gcd.divide(bound)).ceiling());
        return kept.equals(size) ? this : new PacketChoice(PacketRule.auto(rule.epsilon()), kept);
    }

    private static boolean fits(Packets earlier, IndexedGame game) {
        return game.rankGcd().divide(earlier.packetSize()).getDenominator().equals(BigInteger.ONE);
    }

    /**
     * At an integral equilibrium, marginal costs differ by at most kL(δ + 2) along any exchange, so regret is at most
     * 2kLδ(δ + 1). That factor of the packet size k is the margin.
     */
    private static BigFraction margin(IndexedGame game) {
        if (game.outsidePaper().isPresent()) {
            return USUAL_MARGIN.multiply(largeness(game));
        }
        try {
            BigFraction demand = game.reachableLoads().maxDemand();
            BigFraction factor = game.reachableLoads()
                    .lipschitz()
                    .multiply(demand)
                    .multiply(demand.add(1))
                    .multiply(2);
            return Collections.min(List.of(factor.add(1), WIDEST_MARGIN));
        } catch (InvalidGameException withoutLipschitzConstant) {
            return USUAL_MARGIN;
        }
    }

    /**
     * Rounding costs about a packet times a toll, and a packet times a slope times a demand. The usual margin allows for prices
     * and demands in the hundreds, and this is the factor by which a game's exceed those.
     */
    private static BigFraction largeness(IndexedGame game) {
        double demand = Numbers.toDouble(game.reachableLoads().maxDemand());
        double price = 0;
        double[] sample = new double[3];
        for (int e = 0; e < game.resourceCount(); e++) {
            Curve cost = game.costs().shared(e);
            if (cost != null) {
                double alone = Numbers.toDouble(
                                game.rankGcd().multiply(game.reachableLoads().most(e)))
                        / game.playerCount();
                cost.estimate(Numbers.toDouble(game.background(e)) + alone, sample);
                price = Math.abs(sample[0]) > price ? Math.abs(sample[0]) : price;
            }
        }
        double factor = Math.max(1, Math.min(demand, 1e20) / 100) * Math.max(1, Math.min(price, 1e14) / 100);
        return new BigFraction(Numbers.round(factor));
    }

    /** Irrational costs are evaluated to twice a packet's digits, which steep ones make hundreds. */
    private static void requireWorkable(IndexedGame game, BigFraction size) {
        long digits = size.getDenominator().bitLength() * 3L / 10;
        if (digits > MOST_DIGITS && game.pairs() * digits * digits > MOST_DIGIT_WORK && hasRoundedCost(game, size)) {
            throw new InvalidGameException(
                    "the paper's packet size has some " + digits
                            + " digits, because its Lipschitz constant must cover a load that needs everyone on one "
                            + game.role().site
                            + ". With irrational costs, a game of this size would be slow to solve and to check. Maybe use the packet size auto.",
                    "packetSize");
        }
    }

    @SuppressWarnings("ReferenceEquality") // An exact curve returns itself.
    private static boolean hasRoundedCost(IndexedGame game, BigFraction size) {
        return IntStream.range(0, game.playerCount())
                .boxed()
                .flatMap(i -> IntStream.range(0, game.slots(i).length)
                        .mapToObj(slot -> game.costs().curve(i, slot)))
                .anyMatch(curve -> curve.forPacket(size) != curve);
    }

    /** Whether a resource has gone, a load is frozen, or the game holds amounts that only planned loads explain. */
    private static boolean hasTimePassed(IndexedGame earlier, IndexedGame game) {
        return game.rankGcd().getDenominator().compareTo(TYPED) > 0
                || !earlier.resources().stream().allMatch(resource -> game.hasResource(resource.id()))
                || game.players().stream().anyMatch(PacketChoice::hasFrozenLoad);
    }

    private static boolean hasFrozenLoad(Player player) {
        return player.minimums().entrySet().stream()
                .anyMatch(least -> least.getValue().equals(player.caps().get(least.getKey())));
    }

    /** Strategies on this lattice, near an earlier profile if there is one. They may break shared limits. */
    public Packets lay(Problem problem, @Nullable Packets earlier) {
        Lattice lattice = Lattice.of(problem, size);
        return earlier == null
                ? new Packets(lattice, Starts.greedy(lattice)).ofStrategies()
                : Starts.carried(lattice, earlier);
    }
}
