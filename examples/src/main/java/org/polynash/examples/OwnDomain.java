package org.polynash.examples;

import java.util.ArrayList;
import java.util.List;
import org.optaplanner.core.api.solver.SolverFactory;
import org.polynash.model.Game;
import org.polynash.model.Player;
import org.polynash.plugin.PacketGame;
import org.polynash.reference.Validator;

/** Equilibrium search on the user's own planning classes, beside their own constraints and a second kind of entity. */
public final class OwnDomain {
    static final String CONFIG = "org/polynash/examples/own-domain.xml";

    private OwnDomain() {}

    /** Nothing is planned yet: every planning variable is null. */
    static DepotPlan unplanned() {
        Game game = Depot.withThreeVans();
        List<Charge> charges = new ArrayList<>();
        for (Player van : game.players()) {
            game.resourcesOf(van.id()).forEach(hour -> charges.add(new Charge(van.id(), hour)));
        }
        List<Inspection> inspections = List.of(new Inspection("cables"), new Inspection("meters"));
        return new DepotPlan(PacketGame.of(game, 0.1), charges, inspections);
    }

    public static void main(String[] args) {
        DepotPlan plan = SolverFactory.<DepotPlan>createFromXmlResource(CONFIG)
                .buildSolver()
                .solve(unplanned());
        plan.inspections().forEach(System.out::println);
        System.out.println("score " + plan.score());
        Depot.print(Validator.validate(plan.profile()));
    }
}
