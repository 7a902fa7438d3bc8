package org.polynash.analysis.internal.batch;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.analysis.internal.generate.Family;
import org.polynash.analysis.internal.generate.Instance;
import org.polynash.model.Game;
import org.polynash.model.InvalidFileException;
import org.polynash.model.Problem;
import org.polynash.model.internal.document.Documents;
import org.polynash.model.internal.document.Node;
import org.polynash.model.internal.file.ProblemReader;
import org.polynash.plugin.internal.design.Rating;

/**
 * A game of a config. A file is read once, so what is solved is what the fingerprint stands for, whatever happens to
 * the file during the batch.
 *
 * @param instance what it is drawn from, if it is made up
 * @param parameters what a sweep or a design may set, with the game's own values
 * @param maker the game at some values of those
 */
public record GameSource(
        String name,
        Optional<Instance> instance,
        String fingerprint,
        Map<String, BigFraction> parameters,
        Function<Map<String, BigFraction>, Problem> maker) {
    private static final String CONDUCT = "conduct";
    private static final String DEMAND = "demand";

    /** A game file, which must be valid at its own values of its parameters. */
    static GameSource file(String name, Path file) throws IOException {
        Fingerprint content = new Fingerprint();
        try (InputStream in = Documents.open(file)) {
            Node document = Documents.read(content.watching(in), file.toString());
            requireValid(document);
            return new GameSource(
                    name,
                    Optional.empty(),
                    content.addAll(in).finish(),
                    ProblemReader.parameters(document),
                    values -> ProblemReader.read(document, values));
        }
    }

    /** A lack of room is no fault of the file, since other values may mend it. */
    private static void requireValid(Node document) {
        try {
            ProblemReader.read(document, Map.of());
        } catch (InvalidFileException fault) {
            if (ProblemReader.parameters(document).isEmpty()
                    || Rating.shortfall(fault).isEmpty()) {
                throw fault;
            }
        }
    }

    /** A made-up game. Its parameters are the conduct of all and, unless it is a market, a factor on every demand. */
    static GameSource generated(Instance instance) {
        return new GameSource(
                instance.title(),
                Optional.of(instance),
                "generated",
                instance.family() == Family.MARKETS
                        ? Map.of(CONDUCT, BigFraction.ONE)
                        : Map.of(CONDUCT, BigFraction.ONE, DEMAND, BigFraction.ONE),
                values -> scaled(
                        instance.withConduct(values.getOrDefault(CONDUCT, BigFraction.ONE))
                                .problem(),
                        values.getOrDefault(DEMAND, BigFraction.ONE)));
    }

    /** Where a file has a parameter {@code demand} of its own, its values are no factors, and the families go without. */
    static List<GameSource> withOneDemand(List<GameSource> games) {
        boolean taken = games.stream().anyMatch(game -> game.instance.isEmpty() && game.parameters.containsKey(DEMAND));
        return games.stream()
                .map(game -> taken && game.instance.isPresent()
                        ? new GameSource(
                                game.name,
                                game.instance,
                                game.fingerprint,
                                Map.of(CONDUCT, BigFraction.ONE),
                                game.maker)
                        : game)
                .toList();
    }

    private static Problem scaled(Problem problem, BigFraction factor) {
        if (problem instanceof Game game && !factor.equals(BigFraction.ONE)) {
            Game.Builder scaled = game.toBuilder();
            game.players()
                    .forEach(player -> scaled.player(player.toBuilder()
                            .demand(player.demand().multiply(factor))
                            .build()));
            return scaled.build();
        }
        return problem;
    }

    /** The name that it shares with the games that differ only in their seeds. */
    String series() {
        return instance.map(Instance::series).orElse(name);
    }
}
