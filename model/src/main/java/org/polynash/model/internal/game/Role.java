package org.polynash.model.internal.game;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.model.InvalidGameException;
import org.polynash.model.internal.number.Numbers;

/** The words in which a fault is reported, since the same checks serve games and oligopolies. */
public enum Role {
    PLAYER("player", "resource", "cost"),
    FIRM("firm", "market", "price");

    public final String actor;
    public final String site;
    public final String curve;

    Role(String actor, String site, String curve) {
        this.actor = actor;
        this.site = site;
        this.curve = curve;
    }

    public String name(String id) {
        return actor + " " + Numbers.quote(id);
    }

    public String siteName(String id) {
        return site + " " + Numbers.quote(id);
    }

    /** A fault of a player or firm, under some keys of its entry. */
    public InvalidGameException fault(String id, String predicate, String... keys) {
        return new InvalidGameException(name(id) + " " + predicate, place(id, keys));
    }

    public String[] place(String id, String... keys) {
        return Stream.concat(Stream.of(actor + "s", id), Arrays.stream(keys)).toArray(String[]::new);
    }

    /** An amount of a player or firm, which must not be negative. */
    public BigFraction amount(String id, Number number, String... keys) {
        BigFraction value = Numbers.exact(number);
        if (Numbers.signum(value) < 0) {
            throw fault(
                    id,
                    "has " + Numbers.brief(value) + " as its " + String.join(" ", keys)
                            + ", which must not be negative.",
                    keys);
        }
        return value;
    }

    /** A conduct, which must lie between 0 and 1. */
    public static BigFraction conduct(Number number, String subject, String... place) {
        BigFraction value = Numbers.exact(number);
        if (Numbers.signum(value) < 0 || value.compareTo(BigFraction.ONE) > 0) {
            throw new InvalidGameException(
                    subject + " has the conduct " + Numbers.brief(value)
                            + ", which must lie between 0, a price taker, and 1, Nash or Cournot.",
                    place);
        }
        return value;
    }

    /** The position of each id, which must be unique. */
    public static Map<String, Integer> index(List<String> ids, String kind) {
        Map<String, Integer> index = new HashMap<>(2 * ids.size());
        for (String id : ids) {
            if (index.put(id, index.size()) != null) {
                throw new InvalidGameException(
                        "two " + kind + "s have the id " + Numbers.quote(id) + ".", kind + "s", id);
            }
        }
        return index;
    }

    /** The positions of the resources that a player lists, which must exist and be listed once. */
    public int[] positions(String id, List<String> listed, Map<String, Integer> index) {
        int[] positions = new int[listed.size()];
        for (int j = 0; j < positions.length; j++) {
            Integer position = index.get(listed.get(j));
            if (position == null) {
                throw fault(id, "lists the " + siteName(listed.get(j)) + ", which does not exist.", site + "s");
            }
            positions[j] = position;
        }
        int[] sorted = positions.clone();
        Arrays.sort(sorted);
        for (int j = 1; j < sorted.length; j++) {
            int repeated = sorted[j];
            if (repeated == sorted[j - 1]) {
                String name = listed.stream()
                        .filter(e -> Objects.equals(index.get(e), repeated))
                        .findFirst()
                        .orElseThrow();
                throw fault(id, "lists the " + siteName(name) + " twice.", site + "s");
            }
        }
        return positions;
    }

    /** Refuses a map of a player that names a resource which is not its own. */
    public void requireOwn(String id, List<String> own, Map<String, ?> map, String key) {
        if (!map.isEmpty()) {
            Set<String> known = new HashSet<>(own);
            map.keySet().stream()
                    .filter(name -> !known.contains(name))
                    .min(String::compareTo)
                    .ifPresent(name -> {
                        throw fault(
                                id,
                                "names " + Numbers.quote(name) + " in its " + key + ", which is not one of its " + site
                                        + "s.",
                                key,
                                name);
                    });
        }
    }
}
