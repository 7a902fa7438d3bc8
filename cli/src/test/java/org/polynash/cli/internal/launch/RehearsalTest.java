package org.polynash.cli.internal.launch;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class RehearsalTest {
    @Test
    void everyRunSucceeds() {
        assertThat(Rehearsal.rehearse()).isZero();
    }
}
