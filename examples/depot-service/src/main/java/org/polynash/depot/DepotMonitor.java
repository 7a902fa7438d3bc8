package org.polynash.depot;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.MeterBinder;
import org.springframework.boot.actuate.health.Health;
import org.springframework.boot.actuate.health.HealthIndicator;
import org.springframework.stereotype.Component;

/** The depot in Spring's health and metrics. It is up while the planner runs and the latest state is saved. */
@Component("depot")
final class DepotMonitor implements HealthIndicator, MeterBinder {
    private final DepotSchedule depot;

    DepotMonitor(DepotSchedule depot) {
        this.depot = depot;
    }

    @Override
    public Health health() {
        boolean planning = depot.health().running();
        boolean saved = depot.isSaved();
        return (planning && saved ? Health.up() : Health.down())
                .withDetail("planning", planning)
                .withDetail("saved", saved)
                .withDetail("slot", depot.game().resources().get(0).id())
                .build();
    }

    @Override
    public void bindTo(MeterRegistry registry) {
        Gauge.builder("depot.vans", () -> depot.game().players().size()).register(registry);
        Gauge.builder("depot.gain.bound", () -> depot.plan().verdict().gainBound())
                .baseUnit("EUR")
                .register(registry);
        Gauge.builder("depot.solve.time", () -> depot.plan().run().solveTime().toNanos() / 1e9)
                .baseUnit("seconds")
                .register(registry);
    }
}
