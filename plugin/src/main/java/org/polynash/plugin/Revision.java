package org.polynash.plugin;

import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.polynash.model.Game;
import org.polynash.model.InvalidGameException;
import org.polynash.model.Player;
import org.polynash.model.Problem;
import org.polynash.model.Resource;
import org.polynash.model.internal.game.GameEdits;
import org.polynash.model.internal.game.GameParts;
import org.polynash.model.internal.game.Role;

/**
 * A problem under change. Checking a game takes a pass over all of its pairs, so edits pile up unchecked until the
 * problem is asked for. Immutable.
 */
final class Revision {
    private final Problem base;
    private final @Nullable GameEdits edits;
    private final List<Runnable> notices;

    Revision(Problem problem) {
        this(problem, null, List.of());
    }

    private Revision(Problem base, @Nullable GameEdits edits, List<Runnable> notices) {
        this.notices = notices;
        this.base = Objects.requireNonNull(base);
        this.edits = edits;
    }

    /** The checked problem, or an {@link InvalidGameException}. */
    Problem problem() {
        return edits == null ? base : edits.build();
    }

    Game game() {
        if (problem() instanceof Game game) {
            return game;
        }
        throw new InvalidGameException(
                "this change is for a congestion game, not an oligopoly. Maybe use GameChange.replace.");
    }

    GameParts parts() {
        return edits().parts();
    }

    private GameEdits edits() {
        return edits != null ? edits : new GameEdits(game());
    }

    Revision with(UnaryOperator<GameEdits> edit) {
        return new Revision(base, edit.apply(edits()), notices);
    }

    Revision replacedBy(Problem problem) {
        return new Revision(problem, null, notices);
    }

    /** Adds something to tell a listener. An edit may be run again or refused, so that must wait. */
    Revision noting(Runnable notice) {
        return new Revision(
                base, edits, Stream.concat(notices.stream(), Stream.of(notice)).toList());
    }

    /** What to run once the revision is accepted. */
    List<Runnable> notices() {
        return notices;
    }

    Revision withEachPlayer(UnaryOperator<Player> edit) {
        return with(game -> new GameEdits(
                game.parts().withPlayers(players().stream().map(edit).toList())));
    }

    List<Player> players() {
        return edits().parts().players();
    }

    List<Resource> resources() {
        return edits().parts().resources();
    }

    Player player(String id) {
        return players().stream()
                .filter(player -> player.id().equals(id))
                .findFirst()
                .orElseThrow(() -> missing(Role.PLAYER.name(id)));
    }

    Resource resource(String id) {
        return resources().stream()
                .filter(resource -> resource.id().equals(id))
                .findFirst()
                .orElseThrow(() -> missing(Role.PLAYER.siteName(id)));
    }

    List<String> resourcesOf(Player player) {
        return parts().resourcesOf(player);
    }

    private static InvalidGameException missing(String name) {
        return new InvalidGameException("the game has no " + name + ".");
    }
}
