package org.polynash.cli.internal.solve;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.polynash.cli.internal.console.Console;
import org.polynash.model.Problem;
import org.polynash.model.internal.file.ProblemReader;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code polynash verify}: holds a profile from any source to the exact validator. */
@Command(
        name = "verify",
        description = "Check a result or a table of loads against its game, trusting none of its figures.",
        sortOptions = false,
        abbreviateSynopsis = true,
        footer = {"", "Example:", "  polynash verify game.yaml result.json --epsilon 1e-9"})
public final class VerifyCommand implements Callable<Integer> {
    private final Console console;

    @Parameters(index = "0", paramLabel = "GAME", description = "A game or oligopoly file.")
    private Path game = Path.of("-");

    @Parameters(
            index = "1",
            paramLabel = "RESULT|PROFILE.csv",
            description = "A result file or a table of loads, or - for standard input.")
    private Path result = Path.of("-");

    @Option(
            names = "--epsilon",
            paramLabel = "E",
            converter = OptionValues.ToEpsilon.class,
            description = "The most that any player may still gain. Default: what the result claims; for a CSV, 1e-6.")
    private @Nullable BigFraction epsilon;

    @Mixin
    private ProfileCheck profiles = new ProfileCheck();

    @Mixin
    private ParameterOptions parameters = new ParameterOptions();

    public VerifyCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() {
        Problem problem = ProblemReader.read(console.game(game), parameters.values());
        return profiles.run(console, problem, epsilon, result, new ResultCheck(console, problem, epsilon));
    }
}
