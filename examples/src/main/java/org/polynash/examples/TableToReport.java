package org.polynash.examples;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.polynash.analysis.ChargingImport;
import org.polynash.analysis.Report;
import org.polynash.analysis.TableSource;
import org.polynash.model.Game;
import org.polynash.model.GameFiles;
import org.polynash.model.Result;
import org.polynash.plugin.Polynash;

/** From a table of charging records to a saved game and a report, without the command line. */
public final class TableToReport {
    private TableToReport() {}

    static Result run(Path records, Path folder) throws IOException {
        Game game = new ChargingImport().power(7.4).slot(Duration.ofHours(1)).read(TableSource.of(records));
        Result result = Polynash.defaults().solve(game);
        try (Writer out =
                Files.newBufferedWriter(Files.createDirectories(folder).resolve("game.json"))) {
            GameFiles.write(game, out);
        }
        Report.of(result).write(folder.resolve("report.html"));
        return result;
    }

    public static void main(String[] args) throws IOException {
        System.out.println(
                run(Path.of("tables/charging.csv"), Path.of("target/charging")).verdict());
    }
}
