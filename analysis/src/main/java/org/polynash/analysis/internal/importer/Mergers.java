package org.polynash.analysis.internal.importer;

import java.util.ArrayList;
import org.polynash.analysis.internal.table.Cells;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.HashMap;
import java.util.Set;
import org.polynash.model.internal.number.Numbers;
import org.polynash.model.InvalidGameException;
import java.util.stream.Collectors;
import java.util.List;
/** Joins firms that the user lists. */
public final class Mergers {
 private Mergers() {}

 /** The units under their new owners. Each merger is a list such as {@code A,B}, and makes the firm {@code A+B}. */
 public static List<Generator> apply(List<Generator> units, List<String> mergers) {
  Set<String> firms = units.stream().map(Generator::owner).collect(Collectors.toCollection(LinkedHashSet::new));
        Map<String, String> joined = new HashMap<>();
        for (String merger : mergers) {
            List<String> members = members(merger, firms);
            String name = String.join("+", members);
            if (members.size() < 2 || firms.contains(name) || joined.containsValue(name)) {
                throw new InvalidGameException("--merge " + Numbers.quote(merger)
                        + (members.size() < 2
                                ? " needs at least two firms, as in --merge A,B."
                                : " makes the firm " + Numbers.quote(name) + ", which already exists."));
            }
            for (String member : members) {
                if (joined.put(member, name) != null) {
                    throw new InvalidGameException("--merge names the firm " + Numbers.quote(member)
                            + " twice. Maybe join all of them at once, as in --merge A,B,C.");
                }
            }
        }
return units.stream().map(unit -> unit.ownedBy(joined.getOrDefault(unit.owner(), unit.owner()))).toList();
}

    /** Splits a list at its commas, except those inside a firm's name, as in "Acme, Inc.". */
    private static List<String> members(String list, Set<String> firms) {
        List<String> parts = List.of(list.split(",", -1));
        List<String> members = new ArrayList<>();
        int start = 0;
        while (start < parts.size()) {
            int end = parts.size();
            while (end > start && !firms.contains(Cells.name(String.join(",", parts.subList(start, end))))) {
                end--;
            }
            if (end == start) {
                throw new InvalidGameException("--merge: there is no firm "
                        + Numbers.quote(parts.get(start).strip()) + ". The firms are "
                        + Cells.list(firms.stream().map(Numbers::quote).toList()) + ".");
            }
            members.add(Cells.name(String.join(",", parts.subList(start, end))));
            start = end;
        }
        return members;
    }
}
