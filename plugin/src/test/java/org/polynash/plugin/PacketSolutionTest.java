package org.polynash.plugin;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import org.junit.jupiter.api.Test;
import org.polynash.model.Cost;
import org.polynash.model.Game;
import org.polynash.model.PacketRule;
import org.polynash.model.Profile;

class PacketSolutionTest {
    private final PacketSolution.Cloner cloner = new PacketSolution.Cloner();
    private final PacketSolution original = PacketSolution.of(
            Game.builder().resource("a", Cost.parse("x")).player("p", 4).build(), PacketRule.given(1));

    private static void set(PacketSolution solution, int packets) {
        solution.assignments().get(0).setPackets(BigInteger.valueOf(packets));
    }

    @Test
    void clonesAndProfilesKeepTheCountsOfTheMomentTheyWereTaken() {
        Profile profile = original.profile();
        PacketSolution before = cloner.cloneSolution(original);
        set(original, 5);
        PacketSolution after = cloner.cloneSolution(original);
        set(original, 6);

        assertThat(profile.packets("p", "a")).isEqualTo(4);
        assertThat(before.assignments().get(0).packets()).isEqualTo(4);
        assertThat(after.profile().packets("p", "a")).isEqualTo(5);
        assertThat(original.profile().packets("p", "a")).isEqualTo(6);
    }

    @Test
    void aChangeToACloneLeavesTheOriginal() {
        PacketSolution clone = cloner.cloneSolution(original);
        set(clone, 1);

        assertThat(clone.profile().packets("p", "a")).isEqualTo(1);
        assertThat(original.assignments().get(0).packets()).isEqualTo(4);
    }
}
