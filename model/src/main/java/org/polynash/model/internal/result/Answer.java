package org.polynash.model.internal.result;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.polynash.model.PacketRule;
import org.polynash.model.Result;
import org.polynash.model.Verdict;
import org.polynash.model.internal.game.IndexedGame;
import org.polynash.model.internal.lattice.PacketSizes;
import org.polynash.model.internal.lattice.Packets;

/** A result: a verdict on a feasible profile, with the figures that users read worked out when they are asked for. */
public final class Answer implements Result {
    private final Verdict verdict;
    private final PacketRule packetRule;
    private final Run run;

    private @Nullable Outcomes outcomes;

    public Answer(Verdict verdict, PacketRule packetRule, Run run) {

        verdict.infeasibility().ifPresent(reason -> {
            throw new IllegalStateException("A result needs a feasible profile, but " + reason);
        });
        this.verdict = verdict;
        this.packetRule = packetRule.forProblem(verdict.profile().problem());
        this.run = run;
    }

    /** The result of checking a profile that no solver of ours has found. */
    public static Answer ofCheck(Verdict verdict, PacketRule packetRule) {
        return new Answer(verdict, packetRule, new Run("verify", 0, 0, Stop.FINISHED, Duration.ZERO, Duration.ZERO));
    }

    private synchronized Outcomes outcomes() {
        if (outcomes == null) {
            outcomes = new Outcomes(verdict);
        }
        return outcomes;
    }

    @Override
    public boolean isEquilibrium() {
        return verdict.satisfies(packetRule);
    }

    @Override
    public Verdict verdict() {
        return verdict;
    }

    @Override
    public PacketRule packetRule() {
        return packetRule;
    }

    @Override
    public Optional<PaperInputs> paper() {
        return packetRule.kind() == PacketRule.Kind.PAPER
                        && IndexedGame.of(profile().problem()).outsidePaper().isEmpty()
                ? Optional.of(PacketSizes.inputs(IndexedGame.of(profile().problem())))
                : Optional.empty();
    }

    @Override
    public List<PlayerOutcome> players() {
        return outcomes().players();
    }

    @Override
    public List<ResourceOutcome> resources() {
        return outcomes().resources();
    }

    @Override
    public List<StoreOutcome> stores() {
        return new StoreOutcomes(Packets.of(profile())).stores();
    }

    @Override
    public List<OwnerOutcome> owners() {
        return outcomes().owners();
    }

    @Override
    public List<LimitOutcome> limits() {
        return outcomes().limits();
    }

    @Override
    public List<FirmOutcome> firms() {
        return new FirmOutcomes(outcomes()).firms();
    }

    @Override
    public List<MarketOutcome> markets() {
        return new FirmOutcomes(outcomes()).markets();
    }

    @Override
    public OptionalDouble consumerSurplus() {
        return new FirmOutcomes(outcomes()).consumerSurplus();
    }

    @Override
    public OptionalDouble totalSurplus() {
        return consumerSurplus().stream()
                .map(consumers -> consumers
                        + firms().stream().mapToDouble(FirmOutcome::profit).sum())
                .findAny();
    }

    @Override
    public List<String> warnings() {
        Packets packets = Packets.of(profile());
        return isEquilibrium()
                ? Caveats.ofEquilibrium(packets, packetRule.kind() == PacketRule.Kind.GIVEN)
                : Caveats.ofCosts(packets);
    }

    @Override
    public Run run() {
        return run;
    }

    @Override
    public String toString() {
        return isEquilibrium() && !verdict.isIntegralEquilibrium()
                ? "an equilibrium by its regret bound alone, with regret at most " + verdict.gainBound()
                : verdict.toString();
    }
}
