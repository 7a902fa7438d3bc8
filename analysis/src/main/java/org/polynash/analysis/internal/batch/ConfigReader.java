package org.polynash.analysis.internal.batch;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.analysis.internal.generate.Family;
import org.polynash.analysis.internal.generate.Instance;
import org.polynash.analysis.internal.text.Classpath;
import org.polynash.analysis.internal.text.Settings;
import org.polynash.analysis.internal.text.SolverName;
import org.polynash.model.InvalidFileException;
import org.polynash.model.InvalidGameException;
import org.polynash.model.PacketRule;
import org.polynash.model.internal.document.Node;
import org.polynash.model.internal.document.Spelling;
import org.polynash.model.internal.number.Numbers;
import org.polynash.plugin.Polynash;

/** Reads a config, and every game and solver config that it names. Any fault is an {@link InvalidFileException}. */
public final class ConfigReader {
    private static final int MAX_SWEPT_PARAMETERS = 20;

    private final Node root;
    private final Path file;

    /** Paths in the document are relative to {@code file}. */
    public ConfigReader(Node root, Path file) {
        this.root = root;
        this.file = file;
    }

    /** The config of a batch of runs. */
    public static Config read(Node root, Path file) {
        ConfigReader reader = new ConfigReader(root, file);
        reader.requireConfig();
        root.find("choose").ifPresent(choose -> {
            throw choose.error("\"choose\" belongs to a design. Maybe use polynash design.");
        });
        root.allowKeys(
                "format",
                "games",
                "sweep",
                "solvers",
                "seeds",
                "epsilon",
                "packetSize",
                "timeLimit",
                "stepLimit",
                "classpath",
                "optimum",
                "output");
        return reader.config();
    }

    public void requireConfig() {
        if (!root.isMap()
                || Stream.of("players", "firms").anyMatch(key -> root.find(key).isPresent())) {
            throw root.error("this is not a config: a config is a JSON or YAML map with a list of games."
                    + " Maybe it is a game, which polynash solve reads.");
        }
        root.requireFormat("polynash-config", 1);
    }

    public List<GameSource> games() {
        return GameSource.withOneDemand(Lists.distinctOfMany(root.get("games"), this::games, GameSource::name));
    }

    public List<Long> seeds() {
        return root.find("seeds").map(ConfigReader::seeds).orElse(List.of(0L));
    }

    /** The default solver, at the one epsilon and packet size of a design or a study. */
    public Polynash solver() {
        PacketRule rule = root.find("packetSize")
                .map(size -> size.parse(Settings::packetRule))
                .orElse(PacketRule.standard());
        return Polynash.defaults()
                .withPacketRule(root.find("epsilon")
                        .map(epsilon -> rule.withEpsilon(epsilon.parse(Settings::epsilon)))
                        .orElse(rule));
    }

    public Path output() {
        return root.find("output").map(this::path).orElseGet(this::defaultOutput);
    }

    private Config config() {
        Map<String, List<BigFraction>> sweep = sweep();
        List<GameSource> games = games();
        requireDeclared(
                games.stream()
                        .flatMap(game -> game.parameters().keySet().stream())
                        .toList(),
                sweptParameters());
        Budget budget = budget(root, Budget.NONE);
        List<SolverSource> solvers = root.find("solvers")
                .map(list -> Lists.distinctOfMany(list, item -> solvers(item, budget), SolverSource::toString))
                .orElseGet(() -> List.of(solver(root, SolverName.parse("default"), budget)));
        Config config = new Config(
                String.valueOf(file.getFileName()),
                root.toString(),
                games,
                sweep,
                new Precision(
                        root.find("epsilon")
                                .map(list -> Lists.distinct(list, item -> item.parse(Settings::epsilon), Numbers::text))
                                .orElse(List.of(PacketRule.paper().epsilon())),
                        root.find("packetSize")
                                .map(list -> Lists.distinct(
                                        list, item -> item.parse(Settings::packetRule), PacketRule::toString))
                                .orElse(List.of()),
                        solvers.size() > 1,
                        root.find("optimum").map(Node::isTrue).orElse(false)),
                solvers,
                seeds(),
                output());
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
            sweep.put(values.key(), Lists.numbers(values));
        }
        return sweep;
    }

    private List<Node> sweptParameters() {
        return root.find("sweep").map(Node::entries).orElse(List.of());
    }

    /** Refuses a parameter to sweep or to choose that has no effect. */
    public static void requireDeclared(Collection<String> parameters, List<Node> varied) {
        Set<String> declared = new TreeSet<>(parameters);
        for (Node values : varied) {
            if (!declared.contains(values.key())) {
                throw values.error("no game declares the parameter " + Numbers.quote(values.key()) + "."
                        + (declared.isEmpty()
                                ? " Maybe add it to a game's parameters."
                                : Spelling.hint(values.key(), declared)));
            }
        }
    }

    private static List<Long> seeds(Node seeds) {
        if (!seeds.isMap() && !seeds.isList()) {
            throw seeds.error("\"seeds\" must be a list or a range, since one number could be a seed or a count."
                    + " Maybe write [0, 1, 2] or {from: 0, to: 9}.");
        }
        return Lists.wholeNumbers(seeds);
    }

    private List<GameSource> games(Node item) {
        if (item.isMap()) {
            return generated(item.allowKeys("family", "players", "resources", "seed", "round"));
        }
        Path game = existing(item, item.text());
        try {
            return List.of(GameSource.file(item.text(), game));
        } catch (IOException fault) {
            throw new InvalidFileException(game.toString(), "cannot be read", fault);
        }
    }

    /** A game for each combination of a family's sizes and seeds. */
    private static List<GameSource> generated(Node item) {
        Family family = item.get("family").parse(Family::named);
        List<Long> players = wholeNumbersOr(item, "players", Family.DEFAULT_PLAYERS);
        List<Long> resources = wholeNumbersOr(item, "resources", Family.DEFAULT_RESOURCES);
        List<Long> seeds = wholeNumbersOr(item, "seed", Family.DEFAULT_SEED);
        Lists.requireFew(
                item, "the family", BigInteger.valueOf((long) players.size() * resources.size() * seeds.size()));
        List<GameSource> games = new ArrayList<>();
        for (long playerCount : players) {
            for (long resourceCount : resources) {
                Instance pattern = instance(item, family, playerCount, resourceCount);
                seeds.forEach(seed -> games.add(GameSource.generated(pattern.withSeed(seed))));
            }
        }
        return games;
    }

    private static Instance instance(Node item, Family family, long players, long resources) {
        try {
            Family.requireSize(players, resources);
        } catch (InvalidGameException fault) {
            throw item.nearest(fault.place()).error(String.valueOf(fault.getMessage()));
        }
        Instance plain = new Instance(family, (int) players, (int) resources, Family.DEFAULT_SEED);
        return item.find("round")
                .map(step -> step.parse(text -> plain.rounded(Numbers.parse(text))))
                .orElse(plain);
    }

    private static List<Long> wholeNumbersOr(Node map, String key, long otherwise) {
        return map.find(key).map(Lists::wholeNumbers).orElse(List.of(otherwise));
    }

    /** The limits in a map, each in place of an inherited one. */
    private static Budget budget(Node map, Budget inherited) {
        return new Budget(
                map.find("timeLimit")
                        .map(limit -> limit(limit, Settings::duration))
                        .orElse(inherited.time()),
                map.find("stepLimit")
                        .map(limit -> limit(limit, Settings::count))
                        .orElse(inherited.steps()));
    }

    private static <T> Optional<T> limit(Node limit, Function<String, T> parser) {
        return limit.text().strip().equalsIgnoreCase("none") ? Optional.empty() : Optional.of(limit.parse(parser));
    }

    /** A solver for each combination of the values of its parameters. */
    private List<SolverSource> solvers(Node item, Budget common) {
        if (!item.isMap()) {
            return List.of(solver(item, SolverName.parse(item.text()), common));
        }
        Node name =
                item.allowKeys("name", "parameters", "timeLimit", "stepLimit").get("name");
        SolverName named = SolverName.parse(name.text());
        List<Map<String, String>> combinations = List.of(named.parameters());
        for (Node values : item.find("parameters").map(Node::entries).orElse(List.of())) {
            List<String> texts = values.isMap()
                    ? Lists.numbers(values).stream().map(Numbers::text).toList()
                    : Lists.distinct(values, Node::text, text -> text);
            Lists.requireFew(values, "the solver", BigInteger.valueOf((long) combinations.size() * texts.size()));
            combinations = Lists.extended(combinations, values.key(), texts);
        }
        return combinations.stream()
                .map(values -> solver(name, new SolverName(named.base(), values), budget(item, common)))
                .toList();
    }

    private Classpath classpath() {
        Node entries = root.find("classpath").orElse(null);
        try {
            return new Classpath(
                    entries == null
                            ? List.of()
                            : entries.oneOrMany().stream().map(this::path).toList());
        } catch (InvalidGameException fault) {
            throw root.get("classpath").error(String.valueOf(fault.getMessage()));
        }
    }

    private SolverSource solver(Node place, SolverName name, Budget budget) {
        try {
            return SolverSource.of(name, name.isXml() ? existing(place, name.base()) : file, classpath(), budget);
        } catch (InvalidGameException fault) {
            throw place.error(String.valueOf(fault.getMessage()));
        } catch (IOException fault) {
            throw new InvalidFileException(name.base(), "cannot be read", fault);
        }
    }

    /** The file that a text of the config names. */
    public Path existing(Node item, String name) {
        Path path = path(item, name);
        if (!Files.isRegularFile(path)) {
            throw item.error(
                    "there is no file " + path + ". Maybe the path is not relative to the config, as it must be.");
        }
        return path;
    }

    /** A backslash separates folders too, so that a config from Windows reads alike everywhere. */
    private Path path(Node item, String name) {
        try {
            return file.resolveSibling(name.replace('\\', '/'));
        } catch (InvalidPathException fault) {
            throw item.error(Numbers.quote(item.text()) + " is not a path that this system can use.");
        }
    }

    private Path path(Node item) {
        return path(item, item.text());
    }

    private Path defaultOutput() {
        String stem = String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "");
        return file.resolveSibling("out").resolve(stem);
    }
}
