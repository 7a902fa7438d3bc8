package org.polynash.benchmarks;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.polynash.analysis.internal.generate.Family;
import org.polynash.model.Constraint;
import org.polynash.model.Cost;
import org.polynash.model.Game;
import org.polynash.model.GameFiles;
import org.polynash.model.Player;
import org.polynash.model.Problem;

/** The games of the benchmark: the generated families, and one made-up game for each constraint and hard shape. */
final class Games {
    static final long SEED = 1;

    private Games() {}

    static Problem make(String name, int players, int resources) {
        List<String> ids = IntStream.range(0, resources).mapToObj(e -> "r" + e).toList();
        Random random = new Random(SEED);
        return switch (name) {
            case "nested" -> game(ids, players, random, id -> nested(id, ids, random));
            case "flow" -> game(ids, players, random, id -> flow(id, ids, random));
            case "graphic" -> game(ids, players, random, id -> graphic(id, ids, random));
            case "zones" -> game(ids, players, random, id -> zones(id, ids, random));
            case "oracle" -> game(ids, players, random, id -> coverage(id, ids, random));
            case "sparse" -> sparse(ids, players, random);
            case "roads" -> roads(ids, players, random);
            case "kinked-graphic" -> HardGames.kinked((Game) make("graphic", players, resources), false, random);
            case "kinked-zones" -> HardGames.kinked((Game) make("zones", players, resources), true, random);
            case "kinked-flow" -> HardGames.kinked((Game) make("flow", players, resources), true, random);
            case "combined" -> HardGames.combined((Game) make("zones", players, resources), random);
            case "storage", "limited-storage" ->
                StorageGames.fleet((Game) make("charging", players, resources), !name.equals("storage"), random);
            case "battery" -> StorageGames.battery(ids, random);
            case "fleets" -> HardGames.fleets(ids, players, random);
            case "tiny-packets" -> HardGames.tinyPackets(players);
            case "steep-servers" -> HardGames.steepServers(ids, players, random);
            default -> Family.named(name).problem(players, resources, SEED);
        };
    }

    /** Writes a game file. A charging game is streamed, since it may be very large. */
    static void write(String name, int players, int resources, Writer out) throws IOException {
        if (name.equals("charging")) {
            Family.named(name).write(players, resources, SEED, out);
        } else {
            GameFiles.write(make(name, players, resources), out);
        }
    }

    private static Game game(List<String> ids, int players, Random random, Function<String, Player.Builder> player) {
        Game.Builder game = Game.builder();
        for (String id : ids) {
            game.resource(
                    id,
                    Cost.polynomial(
                            1 + random.nextInt(10), (10 + random.nextInt(91)) / 100.0, random.nextInt(3) / 1000.0));
        }
        IntStream.range(0, players)
                .forEach(i -> game.player(player.apply("p" + i).build()));
        return game.build();
    }

    /** Groups of 4 inside groups of 12, each capped well below the sum of its parts. */
    private static Player.Builder nested(String id, List<String> ids, Random random) {
        Map<Set<String>, Integer> groups = new LinkedHashMap<>();
        for (int size : new int[] {4, 12}) {
            for (int from = 0; from < ids.size(); from += size) {
                groups.put(
                        Set.copyOf(ids.subList(from, Math.min(ids.size(), from + size))),
                        size == 4 ? 5 + random.nextInt(5) : 15 + random.nextInt(5));
            }
        }
        return Player.builder(id, ids.size() * (60 + random.nextInt(50)) / 100)
                .cap(4)
                .constraint(Constraint.laminar(groups));
    }

    /** An uplink for every five resources, and two of them to each resource. */
    private static Player.Builder flow(String id, List<String> ids, Random random) {
        List<Constraint.Arc> arcs = new ArrayList<>();
        int hubs = (ids.size() + 4) / 5;
        IntStream.range(0, hubs)
                .forEach(hub -> arcs.add(new Constraint.Arc("source", "hub" + hub, 5 + random.nextInt(6))));
        for (int e = 0; e < ids.size(); e++) {
            arcs.add(new Constraint.Arc("hub" + e % hubs, ids.get(e), 1 + random.nextInt(3)));
            arcs.add(new Constraint.Arc("hub" + random.nextInt(hubs), ids.get(e), 1 + random.nextInt(3)));
        }
        return Player.builder(id, (20 + random.nextInt(11)) * ids.size() / 30)
                .constraint(Constraint.flow("source", arcs));
    }

    /** Spanning trees of one ring with chords, which has two nodes for every five edges. */
    private static Player.Builder graphic(String id, List<String> ids, Random random) {
        int nodes = 2 * ids.size() / 5;
        Random chords = new Random(SEED);
        Map<String, List<String>> edges = new LinkedHashMap<>();
        for (int e = 0; e < ids.size(); e++) {
            int from = e % nodes;
            int to = (from + 1 + (e < nodes ? 0 : chords.nextInt(nodes - 1))) % nodes;
            edges.put(ids.get(e), List.of("n" + from, "n" + to));
        }
        int scale = 1 + random.nextInt(4);
        return Player.builder(id, scale * (nodes - 1)).constraint(Constraint.graphic(edges, scale));
    }

    /** A cap on any j resources that grows ever more slowly with j, and a demand near the last. */
    private static Player.Builder zones(String id, List<String> ids, Random random) {
        int[] steps = random.ints(ids.size(), 1, 31).sorted().toArray();
        Integer[] ranks = new Integer[steps.length];
        Arrays.setAll(ranks, j -> (j == 0 ? 0 : ranks[j - 1]) + steps[steps.length - 1 - j]);
        return Player.builder(id, ranks[ranks.length - 1] * 9 / 10).constraint(Constraint.cardinality(ranks));
    }

    /** Each resource covers up to four of 60 items, and a set's rank is the number that it covers. */
    private static Player.Builder coverage(String id, List<String> ids, Random random) {
        Map<String, Long> covers = new HashMap<>();
        ids.forEach(resource ->
                covers.put(resource, random.longs(4, 0, 60).reduce(0, (set, item) -> set | 1L << item)));
        Function<Set<String>, Integer> rank = set -> {
            long covered = 0;
            for (String resource : set) {
                covered |= covers.getOrDefault(resource, 0L);
            }
            return Long.bitCount(covered);
        };
        return Player.builder(id, rank.apply(covers.keySet()) * 9 / 10).constraint(Constraint.rankFunction(1, rank));
    }

    /** Parallel roads with BPR costs, which are flat while they are empty; many stay so. */
    private static Game roads(List<String> ids, int players, Random random) {
        Game.Builder game = Game.builder();
        ids.forEach(id ->
                game.resource(id, Cost.bpr((100 + random.nextInt(900)) / 100.0, 2 + random.nextInt(8), 0.15, 4)));
        IntStream.range(0, players).forEach(i -> game.player("p" + i, (2 + random.nextInt(5)) * ids.size() / players));
        return game.build();
    }

    /** Every resource has two users: one in turn, and another at random. */
    private static Game sparse(List<String> ids, int players, Random random) {
        List<List<String>> own =
                Stream.<List<String>>generate(ArrayList::new).limit(players).toList();
        for (int e = 0; e < ids.size(); e++) {
            own.get(e % players).add(ids.get(e));
            own.get((e + 1 + random.nextInt(players - 1)) % players).add(ids.get(e));
        }
        Iterator<List<String>> next = own.iterator();
        return game(
                ids,
                players,
                random,
                id -> Player.builder(id, 5 + random.nextInt(30)).resources(next.next()));
    }
}
