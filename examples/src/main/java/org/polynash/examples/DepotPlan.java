package org.polynash.examples;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.optaplanner.core.api.domain.solution.PlanningEntityCollectionProperty;
import org.optaplanner.core.api.domain.solution.PlanningScore;
import org.optaplanner.core.api.domain.solution.PlanningSolution;
import org.optaplanner.core.api.domain.solution.ProblemFactProperty;
import org.optaplanner.core.api.domain.valuerange.CountableValueRange;
import org.optaplanner.core.api.domain.valuerange.ValueRangeFactory;
import org.optaplanner.core.api.domain.valuerange.ValueRangeProvider;
import org.optaplanner.core.api.score.buildin.hardsoft.HardSoftScore;
import org.polynash.plugin.GameSolution;
import org.polynash.plugin.PacketGame;

/** An evening at the depot: the vans' charges, which are a game, and the inspections, which are not. */
@PlanningSolution
public final class DepotPlan implements GameSolution {
    @ProblemFactProperty
    private PacketGame game;

    @PlanningEntityCollectionProperty
    private List<Charge> charges;

    @PlanningEntityCollectionProperty
    private List<Inspection> inspections;

    @PlanningScore
    private @Nullable HardSoftScore score;

    /** For OptaPlanner's cloner, which sets the fields. */
    @SuppressWarnings("NullAway.Init")
    DepotPlan() {}

    DepotPlan(PacketGame game, List<Charge> charges, List<Inspection> inspections) {
        this.game = game;
        this.charges = charges;
        this.inspections = inspections;
    }

    @Override
    public PacketGame packetGame() {
        return game;
    }

    @Override
    public List<Charge> packetCounts() {
        return charges;
    }

    /** OptaPlanner asks for a range, though polynash's moves take their limits from the game. */
    @ValueRangeProvider(id = "packetRange")
    public CountableValueRange<Long> getPacketRange() {
        return ValueRangeFactory.createLongValueRange(0, 111);
    }

    @ValueRangeProvider(id = "hourRange")
    public List<String> getHourRange() {
        return Depot.HOURS;
    }

    List<Inspection> inspections() {
        return inspections;
    }

    @Nullable
    HardSoftScore score() {
        return score;
    }
}
