package org.polynash.examples;

import java.util.List;
import org.optaplanner.core.api.solver.SolutionManager;
import org.optaplanner.core.api.solver.SolverFactory;
import org.polynash.model.PacketRule;
import org.polynash.plugin.Grievance;
import org.polynash.plugin.PacketSolution;

/** A solver config of the user's own, with polynash's selectors in a union, and an explanation of the score. */
public final class OwnConfig {
    static final String CONFIG = "org/polynash/examples/own-config.xml";

    private OwnConfig() {}

    static PacketSolution start() {
        return PacketSolution.of(Depot.withThreeVans(), PacketRule.paper());
    }

    static List<Grievance> explain(SolverFactory<PacketSolution> factory, PacketSolution solution) {
        return SolutionManager.create(factory).explain(solution).getJustificationList(Grievance.class);
    }

    public static void main(String[] args) {
        SolverFactory<PacketSolution> factory = SolverFactory.createFromXmlResource(CONFIG);
        PacketSolution start = start();
        explain(factory, start).forEach(System.out::println);

        PacketSolution solved = factory.buildSolver().solve(start);
        Depot.print(solved.result().verdict());
    }
}
