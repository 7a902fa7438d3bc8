package org.polynash.cli.internal.solve;

import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.polynash.analysis.internal.text.Settings;
import org.polynash.model.PacketRule;
import org.polynash.model.Problem;
import org.polynash.model.internal.document.Node;
import org.polynash.plugin.Polynash;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that {@code solve} and {@code compare} share, as a picocli mixin. */
public final class SolverOptions {
    @Option(
            names = "--epsilon",
            paramLabel = "E",
            converter = OptionValues.ToEpsilon.class,
            description = "The most that any player may still gain. Default: 1e-6.")
    private BigFraction epsilon = PacketRule.paper().epsilon();

    @Option(
            names = "--packet-size",
            paramLabel = "RULE",
            converter = OptionValues.ToPacketRule.class,
            description =
                    "paper (the size of the theorem), auto (coarser and faster), exact (in fractions, for straight-line costs), or a number for the game of whole packets. Default: paper where the theorem applies, and else auto.")
    private PacketRule packetRule = PacketRule.standard();

    @Option(
            names = "--time-limit",
            paramLabel = "TIME",
            converter = OptionValues.ToDuration.class,
            description = "Stop the search after a time such as 500ms, 30s or 5m.")
    private @Nullable Duration timeLimit;

    @Option(
            names = "--step-limit",
            paramLabel = "N",
            converter = OptionValues.ToCount.class,
            description = "Stop the search after this many steps.")
    private @Nullable Long stepLimit;

    @Option(names = "--seed", paramLabel = "N", description = "The seed of every random choice. Default: 0.")
    private long seed;

    @Mixin
    ClasspathOption classpath = new ClasspathOption();

    @Mixin
    private ParameterOptions parameters = new ParameterOptions();

    /** The default solver with these options. */
    public Polynash polynash() {
        Polynash polynash = Polynash.defaults().withPacketRule(packetRule()).withSeed(seed);
        polynash = timeLimit == null ? polynash : polynash.withTimeLimit(timeLimit);
        return stepLimit == null ? polynash : polynash.withStepLimit(stepLimit);
    }

    /** The packet rule, at the chosen epsilon. */
    public PacketRule packetRule() {
        return packetRule.withEpsilon(epsilon);
    }

    /** Refuses a game that the packet rule does not fit, while the lines of its file are still at hand. */
    public void requireFit(Problem problem, Node document) {
        Settings.requireFit(packetRule(), problem, document);
    }

    public Optional<Duration> timeLimit() {
        return Optional.ofNullable(timeLimit);
    }

    public Optional<Long> stepLimit() {
        return Optional.ofNullable(stepLimit);
    }

    public long seed() {
        return seed;
    }

    /** The values of {@code --set}. */
    public Map<String, BigFraction> parameters() {
        return parameters.values();
    }
}
