package org.polynash.examples;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.LinkedBlockingQueue;
import org.optaplanner.core.api.solver.SolverJob;
import org.optaplanner.core.api.solver.SolverManager;
import org.optaplanner.core.config.solver.SolverConfig;
import org.polynash.model.PacketRule;
import org.polynash.model.Result;
import org.polynash.plugin.GameChange;
import org.polynash.plugin.PacketSolution;

/** A depot whose vans arrive through the evening, replanned after each event by a solver that keeps running. */
public final class Replanning {
    private Replanning() {}

    record Event(String news, GameChange change) {}

    /** The equilibrium after an event, and why the event was refused if it was. */
    record Replan(String news, Optional<String> refusal, Result result) {}

    private static List<Event> evening() {
        return List.of(
                new Event("van-1 arrives", GameChange.arrive(Depot.van("van-1", 20, 0))),
                new Event("van-2 arrives", GameChange.arrive(Depot.van("van-2", 24, 0))),
                new Event("van-2 needs 30 kWh", GameChange.demand("van-2", 30)),
                new Event("the workshop runs late", GameChange.background("22:00", 18.5)),
                new Event("van-3 arrives too empty", GameChange.arrive(Depot.van("van-3", 42, 1))),
                new Event("a charger is throttled", GameChange.cap("van-1", "23:00", 3.7)),
                new Event("the last hour gets dearer", GameChange.cost("23:00", Depot.price(2))),
                new Event("van-1 is called out", GameChange.leave("van-1")),
                new Event("van-4 arrives", GameChange.arrive(Depot.van("van-4", 12, 2))));
    }

    static List<Replan> run() throws InterruptedException, ExecutionException {
        SolverConfig config = PacketSolution.solverConfig().withDaemon(true);
        try (SolverManager<PacketSolution, String> manager = SolverManager.create(config)) {
            BlockingQueue<PacketSolution> best = new LinkedBlockingQueue<>();
            SolverJob<PacketSolution, String> job = manager.solveAndListen(
                    "depot", id -> PacketSolution.of(Depot.with(), PacketRule.paper()), best::add);
            List<Replan> replans = new ArrayList<>();
            for (Event event : evening()) {
                List<String> refusals = new ArrayList<>();
                // The future completes once the listener has a solution of the changed game.
                job.addProblemChange(event.change().onRefusal(refusal -> refusals.add(refusal.getMessage())))
                        .get();
                PacketSolution plan;
                do {
                    plan = best.take();
                } while (!plan.score().orElseThrow().isZero());
                replans.add(new Replan(event.news(), refusals.stream().findFirst(), plan.result()));
            }
            job.terminateEarly();
            return replans;
        }
    }

    public static void main(String[] args) throws InterruptedException, ExecutionException {
        for (Replan replan : run()) {
            System.out.println(replan.news()
                    + replan.refusal().map(why -> ", refused: " + why).orElse(""));
            Depot.print(replan.result().verdict());
        }
    }
}
