package org.polynash.plugin;

import org.jspecify.annotations.Nullable;
import org.polynash.model.internal.lattice.Packets;
import org.polynash.plugin.internal.move.Edit;
import org.polynash.plugin.internal.search.IncrementalScore;

/** Keeps the score of a changing profile, judging again only what changed since the last one. */
final class Scorekeeper {
    private @Nullable Packets last;
    private @Nullable IncrementalScore score;

    IncrementalScore follow(Packets profile) {
        int[] changed = last == null || last.lattice() != profile.lattice() ? null : Edit.changedPlayers(last, profile);
        // When many players have changed, starting afresh on all cores is quicker than following them.
        if (last == null || score == null || changed == null || changed.length > 100 + profile.counts().length / 16) {
            score = new IncrementalScore(profile);
        } else {
            for (int player : changed) {
                score.update(player, profile.counts()[player]);
            }
            if (!Edit.haveEqualTolls(last, profile)) {
                score.setTolls(profile.tolls());
            }
        }
        last = profile;
        return score;
    }
}
