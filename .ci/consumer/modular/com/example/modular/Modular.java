package com.example.modular;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.file.Path;
import org.polynash.analysis.ChargingImport;
import org.polynash.analysis.ChargingStudy;
import org.polynash.analysis.StudyOptions;
import org.polynash.analysis.TableSource;
import org.polynash.model.GameFiles;
import org.polynash.model.Problem;
import org.polynash.plugin.Polynash;

/** Uses every library of polynash from the module path. Takes the folder of the examples. */
public final class Modular {
    private Modular() {}

    public static void main(String[] args) throws Exception {
        ObjectMapper mapper = new ObjectMapper().findAndRegisterModules();
        String json = mapper.writeValueAsString(GameFiles.read(Path.of(args[0], "games/two-tenants.yaml")));
        Problem game = mapper.readValue(json, Problem.class);
        Polynash.defaults().withSolver("tabu").withStepLimit(1).solve(game);
        TableSource records = TableSource.of(Path.of(args[0], "tables/charging.csv"));
        new ChargingStudy(records, new ChargingImport().power(7.4)).run(StudyOptions.defaults());
        System.out.println(Polynash.defaults().solve(game));
    }
}
