package org.polynash.cli.internal.launch;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;

class RehearsalTest {
    @Test
    void everyRunSucceeds() throws IOException {
        assertThat(Rehearsal.rehearse()).isZero();
    }
}
