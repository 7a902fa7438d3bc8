package org.polynash.analysis.internal.profile;

import static java.math.BigInteger.ONE;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigInteger;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.polynash.analysis.internal.table.Cells;
import org.polynash.analysis.internal.table.Column;
import org.polynash.analysis.internal.table.CsvWriter;
import org.polynash.analysis.internal.table.Field;
import org.polynash.analysis.internal.table.NumberColumn;
import org.polynash.analysis.internal.table.Row;
import org.polynash.analysis.internal.table.Table;
import org.polynash.model.Oligopoly;
import org.polynash.model.PacketRule;
import org.polynash.model.Player;
import org.polynash.model.Problem;
import org.polynash.model.Profile;
import org.polynash.model.Resource;
import org.polynash.model.internal.document.SurrogateEscapes;
import org.polynash.model.internal.game.IndexedGame;
import org.polynash.model.internal.lattice.Lattice;
import org.polynash.model.internal.lattice.Packets;
import org.polynash.model.internal.lattice.ProfileDraft;
import org.polynash.model.internal.lattice.Violation;
import org.polynash.model.internal.number.Numbers;
import org.polynash.model.internal.number.Ratio;
import org.polynash.model.internal.result.Caveats;
import org.polynash.plugin.Polynash;
import org.polynash.reference.internal.Audit;

/**
 * The exact loads in a CSV of {@code player,resource,load} or {@code firm,market,quantity}. A pair that is left out has
 * no load, and the loads need not be feasible. A store discharges what a column {@code discharged} says, or else the least that its load needs. They are counted in packets so fine that nothing is rounded.
 */
public final class LoadProfile {
    private static final String REMEDY = "head the columns player,resource,load or firm,market,quantity";
    private static final Field PLAYER = field("player", "^(player|firm)(id|name)?$");
    private static final Field RESOURCE = field("resource", "^(resource|market)(id|name)?$");
    private static final Field LOAD = field("load", "^(load|quantity)$", "^(load|quantity|value$|amount$)");

    private static final Field DISCHARGED = field("discharged", "^discharged$");

    /** Even whole loads get fine packets, so that deviations and plants' outputs can fall between them. */
    private static final BigInteger FINENESS = BigInteger.TEN.pow(30);

    private static final int MAX_DENOMINATOR_DIGITS = 500;

    private final String file;
    private final Packets packets;
    private final List<Violation> strays = new ArrayList<>();

    /** A row of the file, by the game's numbers for its player and resource. */
    record Entry(int player, int resource, Ratio load, Ratio discharged) {}

    private LoadProfile(String file, Problem problem, BigInteger denominator, List<Entry> entries) {
        this.file = file;
        Lattice lattice = Lattice.of(problem, new BigFraction(ONE, denominator));
        IndexedGame game = lattice.game();
        ProfileDraft draft = new ProfileDraft(lattice);
        for (Entry entry : entries) {
            String player = game.players().get(entry.player()).id();
            String resource = game.resources().get(entry.resource()).id();
            Optional<Map<String, BigFraction>> pins =
                    game.players().get(entry.player()).pinnedLoads();
            if (pins.isPresent()) {
                Ratio off = entry.load().minus(Ratio.of(pins.get().getOrDefault(resource, BigFraction.ZERO)));
                if (off.signum() != 0) {
                    strays.add(new Violation(
                            off.abs(),
                            game.role().name(player) + " is off its pinned load on " + Numbers.quote(resource),
                            true));
                }
            } else if (game.slotOf(entry.player(), entry.resource()) >= 0) {
                Ratio arriving = game.stores().has(entry.player())
                        ? entry.discharged()
                                .times(Ratio.of(
                                        game.stores().storage(entry.player()).efficiency()))
                        : Ratio.ZERO;
                draft.packets(
                        player,
                        resource,
                        entry.load().plus(arriving).times(denominator).floor());
                draft.discharged(
                        player, resource, entry.discharged().times(denominator).floor());
            } else if (entry.load().signum() != 0) {
                strays.add(new Violation(
                        entry.load().abs(),
                        game.role().name(player) + " may not use " + Numbers.quote(resource),
                        true));
            }
        }
        packets = Packets.of(draft.build());
    }

    private static Field field(String what, String... names) {
        return new Field(
                what, REMEDY, Arrays.stream(names).map(Pattern::compile).toList());
    }

    /**
     * Reads the loads of a problem's players.
     *
     * @param file what messages call the table
     * @param notes hears of whatever was set aside
     */
    public static LoadProfile read(
            Problem problem, String file, InputStream in, @Nullable Charset encoding, Consumer<String> notes)
            throws IOException {
        Table table =
                Table.read(file, in, encoding, Field.vocabulary(List.of(PLAYER, RESOURCE, LOAD, DISCHARGED)), notes);
        IndexedGame game = IndexedGame.of(problem);
        if (game.players().stream().noneMatch(player -> player.id().equalsIgnoreCase("total"))) {
            table.dropTotals();
        }
        boolean firms = problem instanceof Oligopoly;
        int sites = problem instanceof Oligopoly oligopoly ? oligopoly.markets().size() : game.resourceCount();
        Ids players = Ids.of(
                table,
                PLAYER,
                firms ? "firm" : "player",
                game.players().stream().map(Player::id));
        Ids resources = Ids.of(
                table,
                RESOURCE,
                firms ? "market" : "resource",
                game.resources().stream().limit(sites).map(Resource::id));
        NumberColumn loads = NumberColumn.ungrouped(LOAD.requireNumbers(table, null), firms ? "quantity" : "load");
        Optional<NumberColumn> discharges =
                DISCHARGED.findNumbers(table, null).map(column -> NumberColumn.ungrouped(column, "discharge"));
        List<Entry> entries = new ArrayList<>();
        Map<Long, Integer> lines = new HashMap<>();
        BigInteger denominator = Numbers.lcm(FINENESS, game.rankGcd().getDenominator());
        BigInteger limit = denominator.multiply(BigInteger.TEN.pow(MAX_DENOMINATOR_DIGITS));
        for (Row row : table.rows()) {
            int player = players.index(row);
            Ratio load = loads.exact(row);
            Ratio efficiency = game.stores().has(player)
                    ? Ratio.of(game.stores().storage(player).efficiency())
                    : Ratio.ONE;
            Ratio discharged = !game.stores().has(player)
                    ? Ratio.ZERO
                    : discharges
                            .filter(column -> !column.column().isMissing(row))
                            .map(column -> column.exact(row))
                            .orElseGet(() -> load.negate().max(Ratio.ZERO).times(efficiency.reciprocal()));
            Entry entry = new Entry(player, resources.index(row), load, discharged);
            Integer earlier = lines.put((long) entry.player() * sites + entry.resource(), row.line());
            if (earlier != null) {
                throw table.fault(
                        row.line(),
                        "this " + players.kind() + " and " + resources.kind() + " are already on line " + earlier
                                + ". Maybe add the two up.");
            }
            denominator = Numbers.lcm(denominator, entry.load().denominator());
            denominator = discharged.signum() == 0
                    ? denominator
                    : Numbers.lcm(denominator, discharged.denominator().multiply(efficiency.denominator()));
            if (denominator.compareTo(limit) > 0) {
                throw loads.column()
                        .fault(
                                row,
                                "takes the loads' common denominator past the limit of " + MAX_DENOMINATOR_DIGITS
                                        + " digits.");
            }
            entries.add(entry);
        }
        return new LoadProfile(file, problem, denominator, entries);
    }

    /** What messages call the table. */
    public String file() {
        return file;
    }

    public Problem problem() {
        return packets.problem();
    }

    /** The loads without tolls. A table of sales leaves open which plants run, so a firm runs its cheapest. */
    Packets packets() {
        return Audit.dispatched(packets);
    }

    /**
     * Judges the loads. A table has no tolls, so under shared limits the solver proposes them; whatever it proposes, the
     * verdict is exact.
     *
     * @param tolerance how far past a rule a load may be, or null for a default that allows for rounding
     */
    public Audit audit(BigFraction epsilon, @Nullable BigFraction tolerance) {
        Packets tolled = packets;
        if (!packets.lattice().limits().isEmpty()) {
            Profile solved = Polynash.defaults()
                    .withPacketRule(PacketRule.auto(epsilon))
                    .solve(problem())
                    .profile();
            tolled = packets.withTolls(Packets.of(solved).tolls().toArray());
        }
        return new Audit(Audit.dispatched(tolled), strays, epsilon, tolerance);
    }

    /** What limits a verdict on these loads, such as costs that are rounded. */
    public List<String> warnings() {
        return Caveats.ofCosts(packets);
    }

    /** Loads on resources that their players may not use. They count as infeasible, and in no total. */
    List<Violation> strays() {
        return strays;
    }

    /** Finds the game's ids in a column: as the writer guarded them, as they are, or tidied. */
    private record Ids(Column column, String kind, Map<String, Integer> exact, Map<String, Integer> tidied) {
        static Ids of(Table table, Field field, String kind, Stream<String> ids) {
            Ids found = new Ids(
                    field.find(table, null, column -> true).orElseThrow(() -> field.missing(table)),
                    kind,
                    new HashMap<>(),
                    new HashMap<>());
            ids.forEachOrdered(id -> {
                found.tidied.putIfAbsent(Cells.name(id), found.exact.size());
                found.tidied.putIfAbsent(Cells.name(SurrogateEscapes.in(id)), found.exact.size());
                found.exact.put(id, found.exact.size());
            });
            return found;
        }

        int index(Row row) {
            String cell = column.raw(row);
            Integer index = exact.getOrDefault(CsvWriter.original(cell), exact.get(cell));
            index = index != null ? index : tidied.get(Cells.name(cell));
            if (index == null) {
                throw column.fault(
                        row,
                        "is no " + kind + " of the game. Maybe the profile belongs to another game, or a spreadsheet"
                                + " has reformatted the ids.");
            }
            return index;
        }
    }
}
