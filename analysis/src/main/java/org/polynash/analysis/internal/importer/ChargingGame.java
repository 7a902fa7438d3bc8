package org.polynash.analysis.internal.importer;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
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

/** Makes the games of a site, with its visits as players and its slots as resources. */
public final class ChargingGame {
    private final ChargingSite site;
    private final ChargingOptions options;
    private final Slots slots;
    private final List<Player> players = new ArrayList<>();
    private final BitSet kept = new BitSet();
    private final Map<String, BitSet> feederSlots = new TreeMap<>();

    private ChargingGame(ChargingSite site) {
        this.site = site;
        options = site.tables().options;
        slots = site.slots();
        for (Visit visit : site.visits()) {
            Map<Integer, Long> cover = slots.cover(visit);
            players.add(player(visit, cover));
            cover.keySet().forEach(kept::set);
            visit.group(Grouping.FEEDER)
                    .ifPresent(feeder ->
                            cover.keySet().forEach(feederSlots.computeIfAbsent(feeder, any -> new BitSet())::set));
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
        ChargingGame games = new ChargingGame(site);
        games.kept.set(0, site.slots().count());
        return games;
    }

    /** The games without the slots that change nothing: those with no car, unless the base load alone is over the limit. */
    public static ChargingGame onUsedSlots(ChargingSite site) {
        ChargingGame games = new ChargingGame(site);
        games.limit()
                .map(Ratio::of)
                .ifPresent(limit -> IntStream.range(0, site.slots().count())
                        .filter(slot -> Ratio.of(site.background(slot)).compareTo(limit) > 0)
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
            feeders().forEach(game::limit);
        }
        return game.build();
    }

    /** Writes the game with its owners and limits. It is valid as it is made, and building it would double the time. */
    public void write(String name, Writer out) throws IOException {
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
                .limits(feeders())
                .finish();
    }

    /** Price takers at a cost equal to the load in kW, who fill the valleys. No profile has a lower peak. */
    public Game flattest(String name) {
        Cost load = Polynomial.of(List.of(BigFraction.ZERO, slots.hours().reciprocal()));
        Game.Builder game = Game.builder().name(name).units(units("")).conduct(0);
        resources(slot -> load, Optional.empty()).forEach(game::resource);
        players.forEach(game::player);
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
                .mapToObj(i -> site.visits()
                        .get(i)
                        .group(Grouping.OWNER)
                        .filter(any -> owned)
                        .map(owner -> players.get(i).toBuilder().owner(owner).build())
                        .orElse(players.get(i)));
    }

    private List<Limit> feeders() {
        return feederSlots.entrySet().stream()
                .map(feeder -> feeder(feeder.getKey(), feeder.getValue()))
                .toList();
    }

    private Limit feeder(String feeder, BitSet used) {
        return Limit.builder(feeder)
                .players(site.visits().stream()
                        .filter(visit -> feeder.equals(visit.groups().get(Grouping.FEEDER)))
                        .map(Visit::id)
                        .toList())
                .resources(used.stream().mapToObj(slots::id).toList())
                .each()
                .cap(site.feederLimit(feeder).multiply(slots.hours()))
                .build();
    }
}
