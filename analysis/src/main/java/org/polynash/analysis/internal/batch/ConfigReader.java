package org.polynash.analysis.internal.batch;

import static java.math.BigInteger.ONE;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.AbstractList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.analysis.internal.generate.Family;
import org.polynash.analysis.internal.text.Settings;
import org.polynash.model.InvalidFileException;
import org.polynash.model.InvalidGameException;
import org.polynash.model.PacketRule;
import org.polynash.model.internal.document.Node;
import org.polynash.model.internal.document.Spelling;
import org.polynash.model.internal.number.Numbers;
import org.polynash.model.internal.number.Ratio;

/** Reads a config, and every game and solver config that it names. Any fault is an {@link InvalidFileException}. */
public final class ConfigReader {
    private static final int MAX_SWEPT_PARAMETERS = 20;

    private final Node root;
    private final Path file;

    private ConfigReader(Node root, Path file) {
        this.root = root;
        this.file = file;
    }

    /** Paths in the document are relative to {@code file}. */
    public static Config read(Node root, Path file) {
        if (!root.isMap()
                || Stream.of("players", "firms").anyMatch(key -> root.find(key).isPresent())) {
            throw root.error("this is not a config: a config is a JSON or YAML map with a list of games."
                    + " Maybe it is a game, which polynash solve reads.");
        }
        root.requireFormat("polynash-config", 1)
                .allowKeys(
                        "format",
                        "games",
                        "sweep",
                        "solvers",
                        "seeds",
                        "epsilon",
                        "packetSize",
                        "timeLimit",
                        "stepLimit",
                        "output");
        return new ConfigReader(root, file).config();
    }

    private Config config() {
        Map<String, List<BigFraction>> sweep = sweep();
        List<GameSource> games = distinct(root.get("games"), this::game, GameSource::name);
        requireDeclared(games);
        Config config = new Config(
                String.valueOf(file.getFileName()),
                games,
                sweep,
                root.find("epsilon")
                        .map(list -> distinct(list, item -> item.parse(Settings::epsilon), Numbers::text))
                        .orElse(List.of(PacketRule.paper().epsilon())),
                root.find("packetSize")
                        .map(list -> distinct(list, item -> item.parse(Settings::packetRule), PacketRule::toString))
                        .orElse(List.of(PacketRule.paper())),
                root.find("solvers")
                        .map(list -> distinct(list, item -> solver(item, item.text()), SolverSource::name))
                        .orElseGet(() -> List.of(solver(root, "default"))),
                root.find("seeds").map(ConfigReader::seeds).orElse(List.of(0L)),
                root.find("timeLimit").map(limit -> limit.parse(Settings::duration)),
                root.find("stepLimit").map(limit -> limit.parse(Settings::count)),
                root.find("output").map(this::path).orElseGet(this::defaultOutput));
        if (config.runCount().compareTo(BigInteger.valueOf(Config.MAX_RUNS)) > 0) {
            throw root.find("sweep")
                    .orElse(root)
                    .error("the config asks for " + config.runCount() + " runs, past the limit of " + Config.MAX_RUNS
                            + ". Maybe take larger steps, or split it in several.");
        }
        return config;
    }

    private Map<String, List<BigFraction>> sweep() {
        Map<String, List<BigFraction>> sweep = new LinkedHashMap<>();
        for (Node values : sweptParameters()) {
            if (sweep.size() == MAX_SWEPT_PARAMETERS) {
                throw values.error("the sweep is past the limit of " + MAX_SWEPT_PARAMETERS + " parameters.");
            }
            sweep.put(values.key(), values.isMap() ? range(values) : distinct(values, Node::number, Numbers::text));
        }
        return sweep;
    }

    private List<Node> sweptParameters() {
        return root.find("sweep").map(Node::entries).orElse(List.of());
    }

    private void requireDeclared(List<GameSource> games) {
        Set<String> declared = new TreeSet<>();
        games.forEach(game -> declared.addAll(game.parameters()));
        for (Node values : sweptParameters()) {
            if (!declared.contains(values.key())) {
                throw values.error("no game declares the parameter " + Numbers.quote(values.key()) + "."
                        + (declared.isEmpty()
                                ? " Maybe add it to a game's parameters."
                                : Spelling.hint(values.key(), declared)));
            }
        }
    }

    /** From {@code from} in exact steps, up to and including {@code to}. */
    private static List<BigFraction> range(Node range) {
        range.allowKeys("from", "to", "step");
        BigFraction from = range.get("from").number();
        BigFraction span = range.get("to").number().subtract(from);
        BigFraction step = range.find("step").map(Node::number).orElse(BigFraction.ONE);
        String what = "the range of " + Numbers.quote(range.key());
        if (Numbers.signum(step) == 0 || Numbers.signum(step) * Numbers.signum(span) < 0) {
            throw range.error(what + " never reaches its end in steps of " + Numbers.brief(step) + ".");
        }
        BigInteger count = Ratio.of(span.divide(step)).floor().add(ONE);
        if (count.compareTo(BigInteger.valueOf(Config.MAX_RUNS)) > 0) {
            throw range.error(what + " has " + count + " values, past the limit of " + Config.MAX_RUNS
                    + " runs. Maybe take larger steps.");
        }
        // Made on demand, so that several long ranges are refused before any is listed.
        return new AbstractList<>() {
            @Override
            public BigFraction get(int index) {
                return from.add(step.multiply(Objects.checkIndex(index, size())));
            }

            @Override
            public int size() {
                return count.intValue();
            }
        };
    }

    private static List<Long> seeds(Node seeds) {
        if (seeds.isMap()) {
            return range(seeds).stream().map(seed -> whole(seeds, seed)).toList();
        }
        if (!seeds.isList()) {
            throw seeds.error("\"seeds\" must be a list or a range, since one number could be a seed or a count."
                    + " Maybe write [0, 1, 2] or {from: 0, to: 9}.");
        }
        return distinct(seeds, seed -> whole(seed, seed.number()), String::valueOf);
    }

    private static long whole(Node place, BigFraction value) {
        if (!value.getDenominator().equals(ONE) || value.getNumerator().bitLength() >= Long.SIZE) {
            throw place.error("in " + Numbers.quote(place.key()) + ", " + Numbers.brief(value)
                    + " is not a whole number of up to 18 digits.");
        }
        return value.getNumerator().longValueExact();
    }

    /** One value or a list of them, with at least one and none twice. */
    private static <T> List<T> distinct(Node list, Function<Node, T> reader, Function<T, String> name) {
        List<Node> items = list.oneOrMany();
        if (items.isEmpty() || items.size() > Config.MAX_RUNS) {
            throw list.error(Numbers.quote(list.key()) + " lists " + items.size() + " values, but needs from 1 to "
                    + Config.MAX_RUNS + ".");
        }
        Map<String, T> values = new LinkedHashMap<>();
        for (Node item : items) {
            T value = reader.apply(item);
            if (values.put(name.apply(value), value) != null) {
                throw item.error(Numbers.quote(list.key()) + " lists " + Numbers.quote(name.apply(value)) + " twice.");
            }
        }
        return List.copyOf(values.values());
    }

    private GameSource game(Node item) {
        if (item.isMap()) {
            return generated(item.allowKeys("family", "players", "resources", "seed"));
        }
        Path game = existing(item);
        try {
            return GameSource.file(item.text(), game);
        } catch (IOException fault) {
            throw new InvalidFileException(game.toString(), "cannot be read", fault);
        }
    }

    private static GameSource generated(Node item) {
        Family family = item.get("family").parse(Family::named);
        long players = wholeOr(item, "players", Family.DEFAULT_PLAYERS);
        long resources = wholeOr(item, "resources", Family.DEFAULT_RESOURCES);
        try {
            Family.requireSize(players, resources);
        } catch (InvalidGameException fault) {
            throw item.nearest(fault.place()).error(String.valueOf(fault.getMessage()));
        }
        return GameSource.generated(family, (int) players, (int) resources, wholeOr(item, "seed", Family.DEFAULT_SEED));
    }

    private static long wholeOr(Node map, String key, long otherwise) {
        return map.find(key).map(value -> whole(value, value.number())).orElse(otherwise);
    }

    private SolverSource solver(Node place, String name) {
        try {
            return name.toLowerCase(Locale.ROOT).endsWith(".xml")
                    ? SolverSource.file(name, existing(place))
                    : SolverSource.builtIn(name);
        } catch (InvalidGameException fault) {
            throw place.error(String.valueOf(fault.getMessage()));
        } catch (IOException fault) {
            throw new InvalidFileException(name, "cannot be read", fault);
        }
    }

    private Path existing(Node item) {
        Path path = path(item);
        if (!Files.isRegularFile(path)) {
            throw item.error(
                    "there is no file " + path + ". Maybe the path is not relative to the config, as it must be.");
        }
        return path;
    }

    /** A backslash separates folders too, so that a config from Windows reads alike everywhere. */
    private Path path(Node item) {
        try {
            return file.resolveSibling(item.text().replace('\\', '/'));
        } catch (InvalidPathException fault) {
            throw item.error(Numbers.quote(item.text()) + " is not a path that this system can use.");
        }
    }

    private Path defaultOutput() {
        String stem = String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "");
        return file.resolveSibling("out").resolve(stem);
    }
}
