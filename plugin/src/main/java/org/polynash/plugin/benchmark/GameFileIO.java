package org.polynash.plugin.benchmark;

import java.io.File;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.time.Duration;
import org.optaplanner.persistence.common.api.domain.solution.SolutionFileIO;
import org.polynash.model.GameFiles;
import org.polynash.model.InvalidFileException;
import org.polynash.model.PacketRule;
import org.polynash.model.Result;
import org.polynash.model.ResultFiles;
import org.polynash.model.Verdict;
import org.polynash.model.internal.result.Answer;
import org.polynash.plugin.PacketSolution;

/**
 * Lets OptaPlanner's benchmarker read game files, in JSON or YAML, and write result files. Every solution that it
 * writes goes through the exact validator first.
 *
 * <p>The benchmarker needs a constructor without arguments, so another packet rule takes a subclass:
 *
 * <pre>{@code
 * public class WholeJobs extends GameFileIO {
 *     public WholeJobs() {
 *         super(PacketRule.given(1));
 *     }
 * }
 * }</pre>
 */
public class GameFileIO implements SolutionFileIO<PacketSolution> {
    private final PacketRule packetRule;

    /** Reads games under the default packet rule, {@link PacketRule#standard()}. */
    public GameFileIO() {
        this(PacketRule.standard());
    }

    public GameFileIO(PacketRule packetRule) {
        this.packetRule = packetRule;
    }

    @Override
    public String getInputFileExtension() {
        return "json";
    }

    /** The game in a file, with a feasible start. */
    @Override
    public PacketSolution read(File gameFile) {
        return PacketSolution.of(GameFiles.read(gameFile.toPath()), packetRule);
    }

    /** Writes a result file. A solution does not know its steps or its solving time, so those are zero. */
    @Override
    public void write(PacketSolution solution, File resultFile) {
        long start = System.nanoTime();
        Verdict verdict = solution.result().verdict();
        Result.Run run = new Result.Run(
                "benchmarker", 0, 0, Result.Stop.FINISHED, Duration.ZERO, Duration.ofNanos(System.nanoTime() - start));
        try {
            StringWriter text = new StringWriter();
            ResultFiles.write(new Answer(verdict, solution.packetRule(), run), text);
            Files.writeString(resultFile.toPath(), text.toString());
        } catch (IOException fault) {
            throw new InvalidFileException(resultFile.toString(), "cannot be written", fault);
        }
    }
}
