package org.polynash.analysis.internal.importer;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.polynash.analysis.internal.table.Cells;
import org.polynash.model.InvalidGameException;
import org.polynash.model.internal.number.Numbers;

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
        return units.stream()
                .map(unit -> unit.ownedBy(joined.getOrDefault(unit.owner(), unit.owner())))
                .toList();
    }

    /**
     * The units after some of them go to other firms, which may be new.
     *
     * @param buyers by unit
     * @param gone the firms that have merged into others
     */
    public static List<Generator> divest(List<Generator> units, Map<String, String> buyers, Set<String> gone) {
        Map<String, String> owners = new LinkedHashMap<>();
        units.forEach(unit -> owners.put(unit.id(), unit.owner()));
        buyers.forEach((unit, buyer) -> {
            String flag = "--divest " + Numbers.quote(unit + "=" + buyer) + ": ";
            if (!owners.containsKey(unit)) {
                throw new InvalidGameException(flag + "there is no unit " + Numbers.quote(unit) + ". The units are "
                        + Cells.list(
                                owners.keySet().stream().map(Numbers::quote).toList()) + ".");
            }
            if (buyer.equals(owners.get(unit)) || gone.contains(buyer)) {
                throw new InvalidGameException(flag + "the firm " + Numbers.quote(buyer)
                        + (gone.contains(buyer) ? " has merged" : " owns that unit already")
                        + ". Maybe name a rival, or a new firm.");
            }
        });
        return units.stream()
                .map(unit -> unit.ownedBy(buyers.getOrDefault(unit.id(), unit.owner())))
                .toList();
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
