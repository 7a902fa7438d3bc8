package org.polynash.analysis.internal.importer;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.polynash.analysis.internal.table.Source;
import org.polynash.model.Cost;
import org.polynash.model.Game;
import org.polynash.model.Limit;
import org.polynash.model.Player;
import org.polynash.model.Resource;
import org.polynash.model.Units;
import org.polynash.model.internal.cost.Polynomial;
import org.polynash.model.internal.file.GameWriter;
import org.polynash.model.internal.game.Role;
import org.polynash.model.internal.number.Numbers;
import org.polynash.model.internal.number.Ratio;

/** Makes the games of a site, with its visits as players, after them its battery, and its slots as resources. */
public final class ChargingGame {
    /** The id of a site's battery, and the user that it is billed to. */
    public static final String BATTERY = "(battery)";

    /** The id of the limit on a site's exports, and the end of that on a feeder's. */
    public static final String EXPORT = "(export)";

    private final ChargingSite site;
    private final ChargingOptions options;
    private final Slots slots;
    private final List<Player> players = new ArrayList<>();
    private final BitSet kept = new BitSet();
    private final Map<String, BitSet> feederSlots = new TreeMap<>();

    private final boolean storing;

    private ChargingGame(ChargingSite site, boolean withStorage) {
        this.site = site;
        options = site.tables().options;
        slots = site.slots();
        storing = withStorage && options.storage.isPresent();
        for (Visit visit : site.visits()) {
            Map<Integer, Long> cover = slots.cover(visit);
            Player car = player(visit, cover);
            players.add(storing && options.storage.v2g.isGiven() ? options.storage.feedingBack(car) : car);
            cover.keySet().forEach(kept::set);
            visit.group(Grouping.FEEDER)
                    .ifPresent(feeder ->
                            cover.keySet().forEach(feederSlots.computeIfAbsent(feeder, any -> new BitSet())::set));
        }
        if (storing && options.storage.hasBattery()) {
            players.add(options.storage.battery(BATTERY, slots.hours()));
            kept.set(0, slots.count());
        }
    }

    /**
     * The game of a whole table of records.
     *
     * @param baseline where the profile of charging on arrival goes, if it is wanted
     */
    public static ChargingGame read(Source records, ChargingOptions options, @Nullable Appendable baseline) {
        ChargingSite site = new ChargingTables(records, options, Map.of(), options.notes).whole();
        if (baseline != null) {
            site.writeBaseline(baseline);
        }
        return onAllSlots(site);
    }

    /** The games on every slot from the first arrival to the last departure. */
    private static ChargingGame onAllSlots(ChargingSite site) {
        ChargingGame games = new ChargingGame(site, true);
        games.kept.set(0, site.slots().count());
        return games;
    }

    /** The games without the slots that change nothing: those with no car or battery, unless the base load alone is over the limit. */
    public static ChargingGame onUsedSlots(ChargingSite site, boolean withStorage) {
        ChargingGame games = new ChargingGame(site, withStorage);
        games.limit()
                .map(Ratio::of)
                .ifPresent(limit -> IntStream.range(0, site.slots().count())
                        .filter(slot -> Ratio.of(site.background(slot)).abs().compareTo(limit) > 0)
                        .forEach(games.kept::set));
        return games;
    }

    private Player player(Visit visit, Map<Integer, Long> cover) {
        long longest = Collections.max(cover.values());
        Player.Builder player = Player.builder(visit.id(), visit.energy())
                .resources(cover.keySet().stream().map(slots::id).toList())
                .cap(visit.kwh(longest));
        cover.forEach((slot, seconds) -> {
            if (seconds < longest) {
                player.cap(slots.id(slot), visit.kwh(seconds));
            }
        });
        return player.build();
    }

    private Optional<BigFraction> limit() {
        return site.limit().map(slots.hours()::multiply);
    }

    /** The game at the user's price, tariff and conduct, with or without the owners and the limits. */
    public Game priced(String name, boolean owned, boolean limited) {
        Game.Builder game =
                Game.builder().name(name).units(units(site.tables().money())).conduct(options.conduct.get());
        pricedSlots(limited).forEach(game::resource);
        players(owned).forEach(game::player);
        if (limited) {
            limits().forEach(game::limit);
        }
        return game.build();
    }

    /** Writes the game with its owners and limits. Without storage it is valid as it is made, and building it would double the time. */
    public void write(String name, Writer out) throws IOException {
        if (storing) {
            priced(name, true, true);
        }
        boolean nash = options.conduct.get().equals(BigFraction.ONE);
        new GameWriter(out, name, Role.PLAYER)
                .units(units(site.tables().money()))
                .resources(pricedSlots(true))
                .players(players(true)
                        .map(player -> nash
                                ? player
                                : player.toBuilder()
                                        .conduct(options.conduct.get())
                                        .build()))
                .limits(limits())
                .finish();
    }

    /** Whether discharging loses energy, so that filling the valleys need not give the least peak. */
    public boolean hasLosses() {
        return storing && !options.storage.efficiency.get().equals(BigFraction.ONE);
    }

    /**
     * Price takers at a cost equal to the load in kW, who fill the valleys and mind no wear. Without losses, no profile has a lower peak in either direction.
     *
     * @param limit the kWh that a slot may draw or export
     */
    public Game flattest(String name, Optional<BigFraction> limit) {
        Cost load = Polynomial.of(List.of(BigFraction.ZERO, slots.hours().reciprocal()));
        Game.Builder game = Game.builder().name(name).units(units("")).conduct(0);
        resources(slot -> load, limit).forEach(game::resource);
        players.forEach(player -> game.player(player.storage()
                .map(storage -> player.toBuilder().storage(storage.withWear(0)).build())
                .orElse(player)));
        limit.flatMap(this::exports).ifPresent(game::limit);
        return game.build();
    }

    private Units units(String money) {
        return new Units("kWh", "kW", slots.hours(), money);
    }

    private Stream<Resource> pricedSlots(boolean limited) {
        Polynomial price = options.price();
        BigFraction perHour = slots.hours().reciprocal();
        Map<BigDecimal, Cost> costs = new HashMap<>();
        Function<BigDecimal, Cost> cost = tariff -> Polynomial.of(IntStream.rangeClosed(0, price.degree())
                .mapToObj(j -> price.coefficient(j)
                        .multiply(perHour.pow(j))
                        .add(j == 0 ? Numbers.exact(tariff) : BigFraction.ZERO))
                .toList());
        return resources(slot -> costs.computeIfAbsent(site.tariff(slot), cost), limited ? limit() : Optional.empty());
    }

    private Stream<Resource> resources(IntFunction<Cost> cost, Optional<BigFraction> limit) {
        return kept.stream().mapToObj(slot -> {
            Resource idle = Resource.of(slots.id(slot), cost.apply(slot));
            Resource resource = site.background(slot).signum() == 0
                    ? idle
                    : idle.withBackground(Ratio.of(site.background(slot)).toFraction());
            return limit.map(resource::withLimit).orElse(resource);
        });
    }

    private Stream<Player> players(boolean owned) {
        return IntStream.range(0, players.size())
                .mapToObj(i -> (i < site.visits().size()
                                ? site.visits().get(i).group(Grouping.OWNER)
                                : Optional.<String>empty())
                        .filter(any -> owned)
                        .map(owner -> players.get(i).toBuilder().owner(owner).build())
                        .orElse(players.get(i)));
    }

    /** The limits beside those of the slots: on the site's exports, and on each feeder in both directions. */
    private List<Limit> limits() {
        List<Limit> limits = new ArrayList<>();
        limit().flatMap(this::exports).ifPresent(limits::add);
        feederSlots.forEach((feeder, used) -> {
            limits.add(feeder(feeder, feeder, used, 1));
            if (storing && options.storage.v2g.isGiven()) {
                limits.add(feeder(feeder + " " + EXPORT, feeder, used, -1));
            }
        });
        return limits;
    }

    /** The limit on exports, in the slots where generation and all that can discharge could pass it. */
    private Optional<Limit> exports(BigFraction limit) {
        Map<String, BigFraction> discharge = new HashMap<>();
        for (Player player : players) {
            player.storage()
                    .ifPresent(storage -> player.resources()
                            .orElseGet(() -> kept.stream().mapToObj(slots::id).toList())
                            .forEach(id -> discharge.merge(id, storage.discharge(id), BigFraction::add)));
        }
        Map<String, BigFraction> caps = new LinkedHashMap<>();
        kept.stream()
                .filter(slot -> site.background(slot).signum() < 0 || discharge.containsKey(slots.id(slot)))
                .forEach(slot -> {
                    BigFraction room = limit.add(Numbers.exact(site.background(slot)));
                    if (room.compareTo(discharge.getOrDefault(slots.id(slot), BigFraction.ZERO)) < 0) {
                        caps.put(slots.id(slot), room);
                    }
                });
        return caps.isEmpty()
                ? Optional.empty()
                : Optional.of(Limit.builder(EXPORT)
                        .resources(weights(caps.keySet().stream(), -1))
                        .caps(caps)
                        .build());
    }

    private Limit feeder(String id, String feeder, BitSet used, int sign) {
        return Limit.builder(id)
                .players(site.visits().stream()
                        .filter(visit -> feeder.equals(visit.groups().get(Grouping.FEEDER)))
                        .map(Visit::id)
                        .toList())
                .resources(weights(used.stream().mapToObj(slots::id), sign))
                .each()
                .cap(site.feederLimit(feeder).multiply(slots.hours()))
                .build();
    }

    private static Map<String, Integer> weights(Stream<String> ids, int weight) {
        Map<String, Integer> weights = new LinkedHashMap<>();
        ids.forEach(id -> weights.put(id, weight));
        return weights;
    }
}
