package org.polynash.model.internal.polymatroid;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.model.InvalidGameException;
import org.polynash.model.internal.number.Definition;
import org.polynash.model.internal.number.Numbers;

/** Caps on nested or disjoint groups. The room on a resource is the least slack on its way up the tree of groups. */
public final class Laminar extends Ranks {
    /** Smallest first, so that a group comes before those around it. */
    private final List<Set<String>> groups = new ArrayList<>();

    private final List<BigFraction> caps = new ArrayList<>();

    public Laminar(Map<? extends Set<String>, ? extends Number> groupCaps) {
        groupCaps.entrySet().stream()
                .sorted(Comparator.comparingInt(entry -> entry.getKey().size()))
                .forEach(entry -> {
                    groups.add(Set.copyOf(entry.getKey()));
                    caps.add(Numbers.nonNegative(entry.getValue(), "the cap of a group"));
                });
        Map<String, Set<String>> largestSoFar = new HashMap<>();
        for (Set<String> group : groups) {
            Set<Set<String>> checked = Collections.newSetFromMap(new IdentityHashMap<>());
            for (String resource : new TreeSet<>(group)) {
                Set<String> inner = largestSoFar.put(resource, group);
                if (inner != null && checked.add(inner) && !group.containsAll(inner)) {
                    throw new InvalidGameException("the groups " + Ground.describe(inner) + " and "
                            + Ground.describe(group) + " cross, but two groups must be nested or disjoint."
                            + " Maybe drop one, since crossing caps are not a polymatroid.");
                }
            }
        }
    }

    /** The groups without a resource, and with their caps less a load that it has taken for good. */
    public Laminar contract(String resource, BigFraction load) {
        Map<Set<String>, BigFraction> rest = new LinkedHashMap<>();
        for (int g = 0; g < groups.size(); g++) {
            Set<String> group = new TreeSet<>(groups.get(g));
            BigFraction cap = group.remove(resource) ? caps.get(g).subtract(load) : caps.get(g);
            if (!group.isEmpty()) {
                rest.merge(
                        group,
                        Numbers.signum(cap) < 0 ? BigFraction.ZERO : cap,
                        (one, other) -> one.compareTo(other) <= 0 ? one : other);
            }
        }
        return new Laminar(rest);
    }

    @Override
    public Collection<BigFraction> numbers() {
        return caps;
    }

    @Override
    public Object definition() {
        return Definition.of(
                "type",
                "laminar",
                "groups",
                IntStream.range(0, groups.size())
                        .mapToObj(g -> Definition.of(
                                "resources", groups.get(g).stream().sorted().toList(), "cap", caps.get(g)))
                        .sorted(Comparator.comparing(Object::toString))
                        .toList());
    }

    @Override
    public Polymatroid bind(Ground ground) {
        int root = groups.size();
        ToIntFunction<String> numbering = ground.numbering();
        BitSet[] members = new BitSet[root + 1];
        BigInteger[] limits = new BigInteger[root + 1];
        int[] parents = new int[root + 1];
        int[] innermost = new int[ground.size()];
        Arrays.fill(innermost, -1);
        for (int g = root; g >= 0; g--) {
            members[g] = new BitSet();
            limits[g] = g < root ? ground.count(caps.get(g)) : ground.unlimited();
            for (String name : g < root ? groups.get(g) : ground.resources()) {
                int e = numbering.applyAsInt(name);
                members[g].set(e);
                parents[g] = innermost[e];
                innermost[e] = g;
            }
        }
        return new Polymatroid() {
            @Override
            public Filling empty(int size) {
                return new Slacks(members, parents, innermost, limits.clone());
            }

            @Override
            public boolean describe(int size, Inequalities out) {
                IntStream.range(0, root).forEach(g -> out.atMost(members[g], limits[g]));
                return true;
            }
        };
    }

    private static final class Slacks implements Filling {
        private final BitSet[] members;
        private final int[] parents;
        private final int[] innermost;
        private final BigInteger[] slacks;

        Slacks(BitSet[] members, int[] parents, int[] innermost, BigInteger[] slacks) {
            this.members = members;
            this.parents = parents;
            this.innermost = innermost;
            this.slacks = slacks;
        }

        @Override
        public int size() {
            return innermost.length;
        }

        @Override
        public TightestSet room(int resource) {
            int tightest = innermost[resource];
            for (int group = parents[tightest]; group >= 0; group = parents[group]) {
                if (slacks[group].compareTo(slacks[tightest]) < 0) {
                    tightest = group;
                }
            }
            return new TightestSet(slacks[tightest], members[tightest]);
        }

        @Override
        public void add(int resource, BigInteger packets) {
            for (int group = innermost[resource]; group >= 0; group = parents[group]) {
                slacks[group] = slacks[group].subtract(packets);
            }
        }
    }
}
