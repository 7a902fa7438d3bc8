package org.polynash.reference;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.polynash.model.Profile;
import org.polynash.model.Verdict;
import org.polynash.model.internal.lattice.Lattice;
import org.polynash.model.internal.lattice.Packets;
import org.polynash.model.internal.number.Numbers;
import org.polynash.model.internal.number.Ratio;
import org.polynash.model.internal.parallel.Parallel;
import org.polynash.reference.internal.ExchangeChain;
import org.polynash.reference.internal.Judgement;
import org.polynash.reference.internal.LimitCheck;
import org.polynash.reference.internal.Objective;
import org.polynash.reference.internal.Position;
import org.polynash.reference.internal.RegretBound;

/**
 * Decides exactly whether a profile is an equilibrium of whole packets, and bounds every player's regret.
 *
 * <p>It checks four things. Each row must be a strategy. Every shared limit must hold, with a toll only where no packet
 * fits. No owner may gain by moving one packet, which by Lemma 3.1 of Harks and Timmermans means that it gains by no move
 * of whole packets. And since its cost is convex in its own loads x, no split y gains more than μ·(x - y) for the
 * marginal costs μ, whose maximum the greedy algorithm finds.
 *
 * <p>Lemma 3.1 does not cover storage, where two slots load one resource. The bound on regret does.
 *
 * <p>A content player under caps alone takes a few passes over its resources. Any other has them sorted and, under a constraint, two questions of room asked for each.
 */
public final class Validator {
    private Validator() {}

    public static Verdict validate(Profile profile) {
        Packets packets = Packets.of(profile);
        Lattice lattice = packets.lattice();
        LimitCheck limits = new LimitCheck(packets);
        Optional<String> fault = infeasibility(packets).or(limits::negativeToll);
        if (fault.isPresent()) {
            return Judgement.infeasible(packets, fault.get());
        }

        Position position = new Position(packets).overOneDenominator();
        @Nullable ExchangeChain[] exchanges = new ExchangeChain[lattice.owners().count()];
        Ratio[] regrets = new Ratio[exchanges.length];
        Parallel.forEach(exchanges.length, lattice.game().work(), owner -> {
            Objective objective = new Objective(position, owner);
            exchanges[owner] = ExchangeChain.best(objective).orElse(null);
            regrets[owner] = RegretBound.of(objective, exchanges[owner] == null);
        });
        Verdict.Deviation deviation = Arrays.stream(exchanges)
                .filter(Objects::nonNull)
                .max(Comparator.comparing(ExchangeChain::saving))
                .map(best -> best.deviation(lattice))
                .orElse(null);
        if (deviation == null) {
            limits.checkLighterMoves(position);
        }
        return Judgement.feasible(packets, limits.findings(), deviation, Arrays.asList(regrets));
    }

    /**
     * Where a verdict's regret bound misses epsilon, brackets the true regret between a tighter {@link Verdict#maxRegret}
     * and an {@link Verdict#achievedGain}. It searches for best replies with a bounded effort, so in a large game the
     * bracket may stay wide. Any other verdict is returned as it is.
     */
    public static Verdict tighten(Verdict verdict, Number epsilon) {
        return Judgement.of(verdict).tightened(Ratio.of(Numbers.positive(epsilon, "epsilon")));
    }

    private static Optional<String> infeasibility(Packets packets) {
        @Nullable String[] faults = new String[packets.counts().length];
        Parallel.forEach(
                faults.length,
                packets.lattice().game().work(),
                i -> faults[i] = packets.infeasibility(i).orElse(null));
        return Arrays.stream(faults).filter(Objects::nonNull).findFirst();
    }
}
