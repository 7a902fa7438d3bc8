package org.polynash.plugin.internal.design;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.optaplanner.core.api.domain.entity.PlanningEntity;
import org.optaplanner.core.api.domain.lookup.PlanningId;
import org.optaplanner.core.api.domain.solution.PlanningEntityCollectionProperty;
import org.optaplanner.core.api.domain.solution.PlanningScore;
import org.optaplanner.core.api.domain.solution.PlanningSolution;
import org.optaplanner.core.api.domain.valuerange.CountableValueRange;
import org.optaplanner.core.api.domain.valuerange.ValueRangeFactory;
import org.optaplanner.core.api.domain.valuerange.ValueRangeProvider;
import org.optaplanner.core.api.domain.variable.PlanningVariable;
import org.optaplanner.core.api.score.buildin.hardmediumsoftbigdecimal.HardMediumSoftBigDecimalScore;
import org.optaplanner.core.api.score.calculator.EasyScoreCalculator;

/** The planning solution of a design: an entity for each choice. Public for OptaPlanner. */
@PlanningSolution
public final class DesignSolution {

    /** One choice, whose variable is the position of its value. */
    @PlanningEntity
    public static final class Setting {

        @PlanningId
        Integer id = 0;

        @PlanningVariable(valueRangeProviderRefs = "positions")
        Integer position = 0;

        private int size;

        @ValueRangeProvider(id = "positions")
        public CountableValueRange<Integer> getPositions() {
            return ValueRangeFactory.createIntValueRange(0, size);
        }
    }

    /** Looks the score up in the ledger, which has the game solved if it is new. */
    public static final class Calculator implements EasyScoreCalculator<DesignSolution, HardMediumSoftBigDecimalScore> {

        @Override
        public HardMediumSoftBigDecimalScore calculateScore(DesignSolution solution) {
            return Objects.requireNonNull(solution.scorer).apply(solution.point());
        }
    }

    @PlanningEntityCollectionProperty
    List<Setting> settings = new ArrayList<>();

    @PlanningScore
    @Nullable
    HardMediumSoftBigDecimalScore score;

    /** The state of the default search, which clones share. */
    @Nullable
    Descent descent;

    private @Nullable Function<List<Integer>, HardMediumSoftBigDecimalScore> scorer;

    static DesignSolution at(
            List<Integer> point, SearchPlan plan, Function<List<Integer>, HardMediumSoftBigDecimalScore> scorer) {
        DesignSolution solution = new DesignSolution();
        solution.scorer = scorer;
        for (int j = 0; j < point.size(); j++) {
            Setting setting = new Setting();
            setting.id = j;
            setting.position = point.get(j);
            setting.size = plan.size(j);
            solution.settings.add(setting);
        }
        return solution;
    }

    List<Integer> point() {
        return settings.stream().map(setting -> setting.position).toList();
    }
}
