package org.polynash.model;

import static java.math.BigInteger.ONE;

import java.math.BigInteger;
import java.util.Locale;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.polynash.model.internal.game.IndexedGame;
import org.polynash.model.internal.lattice.PacketSizes;
import org.polynash.model.internal.number.Numbers;

/** How large a packet is, and so what an equilibrium of whole packets proves. Immutable. */
public final class PacketRule {
    private static final BigFraction DEFAULT_EPSILON = new BigFraction(1, 1_000_000);
    private static final BigFraction LEAST_EPSILON = new BigFraction(ONE, BigInteger.TEN.pow(50));

    /** The ways to choose a packet size. */
    public enum Kind {
        PAPER,
        AUTO,
        GIVEN,
        EXACT
    }

    private final Kind kind;
    private final BigFraction epsilon;
    private final @Nullable BigFraction size;
    private final boolean standard;

    private PacketRule(Kind kind, Number epsilon, @Nullable BigFraction size) {
        this(kind, epsilon, size, false);
    }

    private PacketRule(Kind kind, Number epsilon, @Nullable BigFraction size, boolean standard) {
        this.standard = standard;
        this.kind = kind;
        this.epsilon = Numbers.positive(epsilon, "epsilon");
        this.size = size;
        if (this.epsilon.compareTo(LEAST_EPSILON) < 0) {
            throw new InvalidGameException("epsilon is " + Numbers.brief(this.epsilon) + ", past the limit of 1e-50.");
        }
    }

    /** The default rule at an epsilon of 1e-6. */
    public static PacketRule standard() {
        return standard(DEFAULT_EPSILON);
    }

    /** The default rule: {@link #paper} where Theorem 3.4 covers the problem, and {@link #auto} elsewhere, as under shared limits. */
    public static PacketRule standard(Number epsilon) {
        return new PacketRule(Kind.PAPER, epsilon, null, true);
    }

    /** The equilibrium itself, in fractions, for straight-line costs and prices. Its regret is exactly zero. */
    public static PacketRule exact() {
        return new PacketRule(Kind.EXACT, DEFAULT_EPSILON, null);
    }

    /** The paper's packet size at an epsilon of 1e-6. */
    public static PacketRule paper() {
        return paper(DEFAULT_EPSILON);
    }

    /** The packet size of Theorem 3.4, at which every equilibrium of whole packets is an epsilon-equilibrium. */
    public static PacketRule paper(Number epsilon) {
        return new PacketRule(Kind.PAPER, epsilon, null);
    }

    /** The rank gcd over a power of ten, refined until the exact regret bound is at most epsilon. */
    public static PacketRule auto(Number epsilon) {
        return new PacketRule(Kind.AUTO, epsilon, null);
    }

    /** The integral game with this packet, which must divide every demand, cap, minimum and rank. */
    public static PacketRule given(Number packetSize) {
        return new PacketRule(Kind.GIVEN, DEFAULT_EPSILON, Numbers.positive(packetSize, "the packet size"));
    }

    /** The same rule at another epsilon. With a given size it is only reported. */
    public PacketRule withEpsilon(Number epsilon) {
        return new PacketRule(kind, epsilon, size, standard);
    }

    /** What {@link #standard} means for a problem; any other rule is returned as it is. */
    public PacketRule forProblem(Problem problem) {
        return !standard ? this : IndexedGame.of(problem).outsidePaper().isPresent() ? auto(epsilon) : paper(epsilon);
    }

    public Kind kind() {
        return kind;
    }

    public BigFraction epsilon() {
        return epsilon;
    }

    /** The packet size for a problem; under {@link #auto} and {@link #exact}, the first one to try. */
    public BigFraction packetSize(Problem problem) {
        if (size != null) {
            return size;
        }
        IndexedGame game = IndexedGame.of(problem);
        return forProblem(problem).kind == Kind.PAPER
                ? PacketSizes.paper(game, epsilon)
                : PacketSizes.firstGuess(game, epsilon);
    }

    @Override
    public String toString() {
        return size != null ? Numbers.text(size) : kind.name().toLowerCase(Locale.ROOT);
    }
}
