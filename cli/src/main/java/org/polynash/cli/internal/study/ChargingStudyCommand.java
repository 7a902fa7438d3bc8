package org.polynash.cli.internal.study;

import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.polynash.analysis.ChargingStudy;
import org.polynash.analysis.Findings;
import org.polynash.analysis.StudyOptions;
import org.polynash.cli.internal.console.Console;
import org.polynash.cli.internal.importer.ChargingFlags;
import org.polynash.cli.internal.importer.ImportFlags;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The {@code study charging} command. */
@Command(
        name = "charging",
        description = "Find the peaks, overloads and bills of charging records under each way of charging.")
final class ChargingStudyCommand extends StudyCommand {
    private final ImportFlags flags;
    private final ChargingFlags charging;

    @Parameters(
            index = "0",
            paramLabel = "RECORDS",
            description = "The table, as CSV or .xlsx, or - for standard input.")
    private Path file = Path.of("-");

    @Option(names = "--site", paramLabel = "COL", description = "Make a game for each value of this column.")
    private @Nullable String site;

    @Option(names = "--user", paramLabel = "COL", description = "Make a bill for each value of this column.")
    private @Nullable String user;

    private ChargingStudyCommand(Console console) {
        super(console);
        flags = new ImportFlags(console);
        charging = new ChargingFlags(flags, console);
    }

    static CommandLine command(Console console) {
        ChargingStudyCommand command = new ChargingStudyCommand(console);
        return command.flags.addTo(command);
    }

    @Override
    protected Findings run(StudyOptions options) throws InterruptedException {
        ChargingStudy study = new ChargingStudy(flags.source(file), charging.toImport(file));
        Optional.ofNullable(site).ifPresent(study::site);
        Optional.ofNullable(user).ifPresent(study::user);
        return study.run(options);
    }
}
