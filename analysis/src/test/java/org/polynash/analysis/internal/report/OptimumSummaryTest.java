package org.polynash.analysis.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import org.junit.jupiter.api.Test;
import org.polynash.plugin.optimum.SocialOptimum.Interval;

class OptimumSummaryTest {
    @Test
    void aRatioNearOneShowsHowNear() {
        assertThat(OptimumSummary.briefRatio(
                        new Interval(new BigDecimal("1.0000045216"), new BigDecimal("1.0000045217"))))
                .isEqualTo("1.00000452");
        assertThat(OptimumSummary.briefRatio(new Interval(BigDecimal.ONE, new BigDecimal("1.00000000000001"))))
                .isEqualTo("1");
    }

    @Test
    void aWideIntervalShowsBothEndsRoundedOutwards() {
        assertThat(OptimumSummary.brief(new Interval(new BigDecimal("1.0000099"), new BigDecimal("1.2000001"))))
                .isEqualTo("1 to 1.20001");
    }
}
