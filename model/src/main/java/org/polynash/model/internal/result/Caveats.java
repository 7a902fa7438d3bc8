package org.polynash.model.internal.result;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.model.Player;
import org.polynash.model.internal.cost.Load;
import org.polynash.model.internal.game.IndexedGame;
import org.polynash.model.internal.game.Role;
import org.polynash.model.internal.lattice.Lattice;
import org.polynash.model.internal.lattice.Packets;
import org.polynash.model.internal.lattice.Violation;
import org.polynash.model.internal.number.Numbers;
import org.polynash.model.internal.polymatroid.Ranks;

/** Collects what limits a verdict. Each kind of caveat is said once, for its first case, with a count of the others. */
public final class Caveats {

    public static final String PRICE_TAKERS =
            "price takers can swap loads at no cost, so each one's split may be one of many.";

    public static final String OWNERS =
            "an owner's players can swap loads at no cost to it, so the split among them is one of many.";

    private final Map<String, String> firstSubject = new LinkedHashMap<>();
    private final Map<String, Integer> cases = new HashMap<>();

    private Caveats() {}

    /** The caveats of an equilibrium, which may be one of many. */
    static List<String> ofEquilibrium(Packets profile, boolean given) {
        Lattice lattice = profile.lattice();
        IndexedGame game = lattice.game();
        BigInteger[] totals = lattice.totals(profile.counts());
        List<String> caveats = new ArrayList<>(ofCosts(profile, totals));
        caveats.addAll(freedoms(profile, totals));
        new StoreOutcomes(profile).burning().ifPresent(caveats::add);
        if (given && lattice.hasStorage()) {
            caveats.add(
                    "with storage, moves of several packets may gain although no single packet does, and only the regret bound covers those.");
        }
        if (given
                && !game.limits().isEmpty()
                && !game.owners().isTrivial()
                && !profile.tolls().isZero()) {
            caveats.add(
                    "where an owner's players pay different tolls, only the regret bound covers trades between them.");
        }
        return List.copyOf(caveats);
    }

    /** The ways in which loads can move from an equilibrium to another. */
    private static List<String> freedoms(Packets profile, BigInteger[] totals) {
        Lattice lattice = profile.lattice();
        IndexedGame game = lattice.game();
        List<String> caveats = new ArrayList<>();
        FreeLoads free = new FreeLoads(profile, totals);
        boolean firms = game.role() == Role.FIRM;
        free.first()
                .map(
                        move -> "leave " + (firms ? "outputs" : "loads") + " free: " + indifference(lattice, move)
                                + (firms
                                        ? "."
                                        : ". Another may have a different peak. Maybe add a small slope, such as 0.0001x, to each cost."))
                .or(() -> free.firstTrade()
                        .map(move -> "leave the shares of a limit free: tolls included, " + indifference(lattice, move)
                                + ", and can trade places with another."))
                .ifPresent(cause -> caveats.add("this equilibrium is one of many, since flat costs " + cause));
        if (game.role() == Role.PLAYER
                && IntStream.range(0, game.playerCount())
                                .filter(i -> game.stores().periods(i) > 1
                                        && game.conduct(i).signum() == 0)
                                .count()
                        > 1) {
            caveats.add(PRICE_TAKERS);
        }
        free.firstSwap().ifPresent(move -> caveats.add(OWNERS));
        return caveats;
    }

    /** Why figures of an equilibrium's game may differ at another equilibrium, as far as this one shows it. */
    public static List<String> ofOtherEquilibria(Packets profile) {
        List<String> causes = freedoms(profile, profile.lattice().totals(profile.counts()));
        if (!profile.tolls().isZero() && profile.lattice().playerCount() > 1) {
            causes.add("a shared limit binds, and this is the equilibrium in which all pay the same toll for it.");
        }
        return causes;
    }

    private static String indifference(Lattice lattice, FreeLoads.Move move) {
        return lattice.game()
                        .role()
                        .name(lattice.game().players().get(move.player()).id()) + " is indifferent between "
                + Numbers.quote(lattice.slotName(move.player(), move.from())) + " and "
                + Numbers.quote(lattice.slotName(move.player(), move.to()));
    }

    /** What limits any verdict on a profile: its pinned players, and its costs and ranks that are rounded or trusted. */
    public static List<String> ofCosts(Packets profile) {
        return ofCosts(profile, profile.lattice().totals(profile.counts()));
    }

    private static List<String> ofCosts(Packets profile, BigInteger[] totals) {
        Lattice lattice = profile.lattice();
        IndexedGame game = lattice.game();
        Load[] loads = new Load[totals.length];
        Arrays.setAll(loads, e -> lattice.load(e, totals[e]));
        Caveats caveats = new Caveats();
        BitSet seen = new BitSet();
        for (int i = 0; i < game.playerCount(); i++) {
            Player player = game.players().get(i);
            if (player.pinnedLoads().isPresent()) {
                caveats.add(game.role().name(player.id()), "is pinned, so the verdict covers the free players only");
                caveats.addMisfits(game, player, player.pinnedLoads().get());
                continue;
            }
            player.constraint()
                    .flatMap(constraint -> Ranks.of(constraint).caveat())
                    .ifPresent(caveat ->
                            caveats.add("the rank function of " + game.role().name(player.id()), caveat));
            for (int slot = 0; slot < game.slots(i).length; slot++) {
                int e = game.slots(i)[slot];
                boolean shared = lattice.isShared(i, slot);
                if (!shared || !seen.get(e)) {
                    Optional<String> caveat = lattice.cost(i, slot).caveat(loads[e]);
                    if (caveat.isPresent()) {
                        caveats.add(subject(game, i, slot, shared), caveat.get());
                    }
                    seen.set(e, shared || seen.get(e));
                }
            }
        }
        return Stream.concat(Violation.nearOutputBound(profile).stream(), caveats.sentences().stream())
                .toList();
    }

    private static String subject(IndexedGame game, int player, int slot, boolean shared) {
        Role role = game.role();
        String user = role.name(game.players().get(player).id());
        if (game.slack().isSlack(player, slot)) {
            return "the production cost of " + user;
        }
        return "the " + role.curve + " of " + (shared ? "" : user + " on ")
                + role.siteName(game.slack().name(player, slot));
    }

    /** Pinned loads are facts and need be no strategy, but a slip in them should not pass in silence. A store's net loads do not tell. */
    private void addMisfits(IndexedGame game, Player player, Map<String, BigFraction> pinned) {
        String who = game.role().name(player.id()) + ", pinned at ";
        BigFraction total = pinned.values().stream().reduce(BigFraction.ZERO, BigFraction::add);
        if (player.storage().isPresent()) {
            return;
        }
        if (total.compareTo(player.demand()) != 0) {
            add(
                    who + Numbers.brief(total) + " in all with a demand of " + Numbers.brief(player.demand()) + ",",
                    "does not place its demand");
        }
        for (String id : game.idsOf(player)) {
            BigFraction load = pinned.getOrDefault(id, BigFraction.ZERO);
            BigFraction allowed = player.cap(id)
                    .filter(cap -> load.compareTo(cap) > 0)
                    .orElse(load.compareTo(player.minimum(id)) < 0 ? player.minimum(id) : load);
            int side = load.compareTo(allowed);
            if (side != 0) {
                String bound = side > 0 ? "cap" : "minimum";
                add(
                        who + Numbers.brief(load) + " on " + game.role().siteName(id) + " with a " + bound + " of "
                                + Numbers.brief(allowed) + ",",
                        "breaks its " + bound);
            }
        }
    }

    private void add(String subject, String predicate) {
        firstSubject.putIfAbsent(predicate, subject);
        cases.merge(predicate, 1, Integer::sum);
    }

    private List<String> sentences() {
        return firstSubject.entrySet().stream()
                .map(entry -> {
                    int others = cases.getOrDefault(entry.getKey(), 1) - 1;
                    return entry.getValue() + (others == 0 ? "" : " (and " + others + " more)") + " " + entry.getKey()
                            + ".";
                })
                .toList();
    }
}
