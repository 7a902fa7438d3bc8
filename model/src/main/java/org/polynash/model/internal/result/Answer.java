package org.polynash.model.internal.result;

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
import org.polynash.model.internal.number.Ratio;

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
        this.packetRule = packetRule;
        this.run = run;
    }

    private synchronized Outcomes outcomes() {
        if (outcomes == null) {
            outcomes = new Outcomes(verdict);
        }
        return outcomes;
    }

    @Override
    public boolean isEquilibrium() {
        return verdict.isIntegralEquilibrium()
                && (packetRule.kind() == PacketRule.Kind.GIVEN
                        || Ratio.of(verdict.maxRegret()).compareTo(Ratio.of(packetRule.epsilon())) <= 0);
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
    public List<FirmOutcome> firms() {
        return outcomes().firms();
    }

    @Override
    public List<MarketOutcome> markets() {
        return outcomes().markets();
    }

    @Override
    public OptionalDouble consumerSurplus() {
        return outcomes().consumerSurplus();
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
        return Caveats.of(Packets.of(profile()));
    }

    @Override
    public Run run() {
        return run;
    }

    @Override
    public String toString() {
        return verdict.toString();
    }
}
