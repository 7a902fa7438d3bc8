package org.polynash.model.testing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.function.ToIntFunction;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.model.Constraint;

/**
 * A seeded constraint beside its rank function, which is written here from the definition and shares nothing with the
 * product. Every rank is a multiple of 1/2.
 *
 * @param halves twice the rank of a set
 */
public record RandomConstraint(Constraint constraint, ToIntFunction<Set<String>> halves) {

    /** The ways to write a constraint. */
    public enum Kind {
        LAMINAR,
        CARDINALITY,
        GRAPHIC,
        FLOW,
        TABLE,
        RANK_FUNCTION
    }

    /** Twice the rank of a set that nothing limits. */
    public static final int UNLIMITED = 1_000_000;

    private static final int MAX_TABLE = 8;

    /** A constraint of one kind; past 8 resources, a rank function stands in for a table. */
    public static RandomConstraint of(Kind kind, List<String> resources, Random random) {
        return switch (kind) {
            case LAMINAR -> laminar(resources, random);
            case CARDINALITY -> cardinality(resources, random);
            case GRAPHIC -> graphic(resources, random);
            case FLOW -> flow(resources, random);
            case TABLE -> resources.size() > MAX_TABLE ? coverage(resources, random) : table(resources, random);
            case RANK_FUNCTION -> coverage(resources, random);
        };
    }

    /** Every subset, at the index whose bits say which resources it holds. */
    public static List<Set<String>> subsets(List<String> resources) {
        List<Set<String>> subsets = new ArrayList<>(List.of(Set.of()));
        for (String resource : resources) {
            for (Set<String> smaller : List.copyOf(subsets)) {
                Set<String> larger = new TreeSet<>(smaller);
                larger.add(resource);
                subsets.add(larger);
            }
        }
        return subsets;
    }

    static BigFraction half(int halves) {
        return new BigFraction(halves, 2);
    }

    private static RandomConstraint laminar(List<String> resources, Random random) {
        List<String> shuffled = new ArrayList<>(resources);
        Collections.shuffle(shuffled, random);
        Map<Set<String>, BigFraction> caps = new LinkedHashMap<>();
        ToIntFunction<Set<String>> rank = nest(shuffled, caps, random);
        return new RandomConstraint(Constraint.laminar(caps), rank);
    }

    private static ToIntFunction<Set<String>> nest(
            List<String> group, Map<Set<String>, BigFraction> caps, Random random) {
        int cap = random.nextInt(3) == 0 ? UNLIMITED : random.nextInt(4 + 3 * group.size());
        if (cap < UNLIMITED) {
            caps.put(new TreeSet<>(group), half(cap));
        }
        if (group.size() == 1) {
            return set -> set.contains(group.get(0)) ? cap : 0;
        }
        int split = random.nextInt(1, group.size());
        ToIntFunction<Set<String>> left = nest(group.subList(0, split), caps, random);
        ToIntFunction<Set<String>> right = nest(group.subList(split, group.size()), caps, random);
        return set -> Math.min(cap, left.applyAsInt(set) + right.applyAsInt(set));
    }

    private static RandomConstraint cardinality(List<String> resources, Random random) {
        int[] ranks = new int[random.nextInt(2, resources.size() + 3)];
        int step = random.nextInt(1, 8);
        for (int size = 1; size < ranks.length; size++) {
            ranks[size] = ranks[size - 1] + step;
            step = Math.max(0, step - random.nextInt(3));
        }
        return new RandomConstraint(
                Constraint.cardinality(Arrays.stream(ranks)
                        .skip(1)
                        .mapToObj(RandomConstraint::half)
                        .toArray(Number[]::new)),
                set -> ranks[Math.min(set.size(), ranks.length - 1)]);
    }

    /** Few nodes, so that loops and parallel edges are common. */
    private static RandomConstraint graphic(List<String> resources, Random random) {
        int nodes = random.nextInt(2, 4 + resources.size() / 2);
        int scale = random.nextInt(1, 6);
        Map<String, List<String>> edges = new LinkedHashMap<>();
        for (String edge : resources) {
            int from = random.nextInt(nodes);
            int to = random.nextInt(8) == 0 ? from : (from + random.nextInt(1, nodes)) % nodes;
            edges.put(edge, List.of("v" + from, "v" + to));
        }
        return new RandomConstraint(Constraint.graphic(edges, half(scale)), set -> scale * forest(edges, set));
    }

    private static int forest(Map<String, List<String>> edges, Set<String> set) {
        Map<String, String> parents = new HashMap<>();
        for (String edge : set) {
            String[] roots = edges.get(edge).toArray(String[]::new);
            for (int end = 0; end < 2; end++) {
                while (parents.containsKey(roots[end])) {
                    roots[end] = parents.get(roots[end]);
                }
            }
            if (!roots[0].equals(roots[1])) {
                parents.put(roots[0], roots[1]);
            }
        }
        return parents.size();
    }

    /** Arcs run from the source through three hubs, and now and then backwards or on from a resource. */
    private static RandomConstraint flow(List<String> resources, Random random) {
        List<String> nodes = new ArrayList<>(List.of("source", "hub1", "hub2", "hub3"));
        nodes.addAll(resources);
        int[][] capacity = new int[nodes.size()][nodes.size()];
        List<Constraint.Arc> arcs = new ArrayList<>();
        for (int a = 1; a < 2 * nodes.size(); a++) {
            boolean spanning = a < nodes.size();
            int to = spanning ? a : random.nextInt(nodes.size());
            int from = random.nextInt(spanning ? Math.min(to, 4) : nodes.size());
            int cap = random.nextInt(spanning && from == 0 ? 9 : 6);
            capacity[from][to] += cap;
            arcs.add(new Constraint.Arc(nodes.get(from), nodes.get(to), half(cap)));
        }
        return new RandomConstraint(Constraint.flow("source", arcs), set -> {
            int[][] left = Arrays.stream(capacity).map(int[]::clone).toArray(int[][]::new);
            int flow = 0;
            while (augment(left, 0, node -> set.contains(nodes.get(node)), new BitSet())) {
                flow++;
            }
            return flow;
        });
    }

    private static boolean augment(int[][] left, int node, IntPredicate isGoal, BitSet seen) {
        seen.set(node);
        for (int next = 0; next < left.length; next++) {
            if (left[node][next] > 0 && !seen.get(next) && (isGoal.test(next) || augment(left, next, isGoal, seen))) {
                left[node][next]--;
                left[next][node]++;
                return true;
            }
        }
        return false;
    }

    private static RandomConstraint table(List<String> resources, Random random) {
        ToIntFunction<Set<String>> rank = coverage(resources, random).halves();
        Map<Set<String>, BigFraction> ranks = new LinkedHashMap<>();
        subsets(resources).stream().skip(1).forEach(set -> ranks.put(set, half(rank.applyAsInt(set))));
        return new RandomConstraint(Constraint.table(ranks), rank);
    }

    /** A sum of truncated weights, which takes in coverage functions and is seldom any of the other kinds. */
    private static RandomConstraint coverage(List<String> resources, Random random) {
        List<ToIntFunction<Set<String>>> terms = new ArrayList<>();
        for (int term = 0; term < 2 + resources.size() / 2; term++) {
            Map<String, Integer> weights = new HashMap<>();
            resources.forEach(resource -> weights.put(resource, Math.max(0, random.nextInt(-2, 4))));
            int budget = random.nextInt(1, 5);
            terms.add(
                    set -> Math.min(budget, set.stream().mapToInt(weights::get).sum()));
        }
        ToIntFunction<Set<String>> rank =
                set -> terms.stream().mapToInt(term -> term.applyAsInt(set)).sum();
        return new RandomConstraint(Constraint.rankFunction(half(1), set -> half(rank.applyAsInt(set))), rank);
    }
}
