package org.polynash.analysis.internal.generate;

import java.io.IOException;
import java.io.Writer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.polynash.model.Firm;
import org.polynash.model.Game;
import org.polynash.model.GameFiles;
import org.polynash.model.Oligopoly;
import org.polynash.model.Player;
import org.polynash.model.Problem;
import org.polynash.model.Resource;
import org.polynash.model.internal.file.GameWriter;
import org.polynash.model.internal.game.Role;

/** A generated game whose resources and players are drawn as they are consumed. It can be built or written once. */
interface LazyGame {
    Problem build(String name);

    void write(String name, Writer out) throws IOException;

    /** A congestion game. Its players are asked for once its resources have been drawn. */
    record OfGame(Stream<Resource> resources, Supplier<Stream<Player>> players) implements LazyGame {
        @Override
        public Problem build(String name) {
            Game.Builder game = Game.builder().name(name);
            resources.forEach(game::resource);
            players.get().forEach(game::player);
            return game.build();
        }

        @Override
        public void write(String name, Writer out) throws IOException {
            new GameWriter(out, name, Role.PLAYER)
                    .resources(resources)
                    .players(players.get())
                    .finish();
        }
    }

    /** A game with limits, which depend on all of its players and so cannot be written before those are drawn. */
    record Whole(Game.Builder game) implements LazyGame {
        @Override
        public Problem build(String name) {
            return game.name(name).build();
        }

        @Override
        public void write(String name, Writer out) throws IOException {
            GameFiles.write(build(name), out);
        }
    }

    /** An oligopoly whose markets all have a price. */
    record OfOligopoly(Stream<Oligopoly.Market> markets, Stream<Firm> firms) implements LazyGame {
        @Override
        public Problem build(String name) {
            Oligopoly.Builder oligopoly = Oligopoly.builder().name(name);
            markets.forEach(
                    market -> oligopoly.market(market.id(), market.price().orElseThrow()));
            firms.forEach(oligopoly::firm);
            return oligopoly.build();
        }

        @Override
        public void write(String name, Writer out) throws IOException {
            new GameWriter(out, name, Role.FIRM).markets(markets).firms(firms).finish();
        }
    }
}
