package org.polynash.analysis.internal.profile;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.analysis.internal.table.Cells;
import org.polynash.analysis.internal.table.Column;
import org.polynash.analysis.internal.table.CsvWriter;
import org.polynash.analysis.internal.table.Field;
import org.polynash.analysis.internal.table.NumberColumn;
import org.polynash.analysis.internal.table.Row;
import org.polynash.analysis.internal.table.Table;
import org.polynash.model.Oligopoly;
import org.polynash.model.Player;
import org.polynash.model.Problem;
import org.polynash.model.Resource;
import org.polynash.model.internal.game.IndexedGame;
import org.polynash.model.internal.lattice.Lattice;
import org.polynash.model.internal.market.ReducedOligopoly;
import org.polynash.model.internal.number.Numbers;
import org.polynash.model.internal.number.Ratio;

/**
 * The exact loads in a CSV of {@code player,resource,load} or {@code firm,market,quantity}. A pair that is left out has
 * no load, and the loads need not be feasible. They are counted in packets so fine that nothing is rounded.
 */
public final class LoadProfile {
    private static final String REMEDY = "head the columns player,resource,load or firm,market,quantity";
    private static final Field PLAYER = field("player", "^(player|firm)(id|name)?$");
    private static final Field RESOURCE = field("resource", "^(resource|market)(id|name)?$");
    private static final Field LOAD = field("load", "^(load|quantity)$", "^(load|quantity|value$|amount$)");

    /** Even whole loads get fine packets, so that deviations and plants' outputs can fall between them. */
    private static final BigInteger FINENESS = BigInteger.TEN.pow(30);

    private static final int MAX_DENOMINATOR_DIGITS = 500;

    private final String file;
    private final Lattice lattice;
    private final BigInteger[][] counts;
    private final List<Entry> strays = new ArrayList<>();

    /** A row of the file, by the game's numbers for its player and resource. */
    record Entry(int player, int resource, Ratio load) {}

    private LoadProfile(String file, Problem problem, BigInteger denominator, List<Entry> entries) {
        this.file = file;
        lattice = Lattice.of(problem, new BigFraction(ONE, denominator));
        counts = new BigInteger[lattice.playerCount()][];
        for (int i = 0; i < counts.length; i++) {
            counts[i] = new BigInteger[lattice.slots(i).length];
            Arrays.fill(counts[i], ZERO);
        }
        for (Entry entry : entries) {
            int slot = lattice.game().slotOf(entry.player(), entry.resource());
            if (slot >= 0) {
                counts[entry.player()][slot] = entry.load().times(denominator).floor();
            } else if (entry.load().signum() != 0) {
                strays.add(entry);
            }
        }
        if (problem instanceof ReducedOligopoly oligopoly) {
            for (int firm = 0; firm < counts.length; firm++) {
                Dispatch.fillSlack(
                        oligopoly.firms().get(firm), counts[firm], lattice.strategies(firm), lattice.packet());
            }
        }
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
    public static LoadProfile read(Problem problem, String file, InputStream in, Consumer<String> notes)
            throws IOException {
        Table table = Table.read(file, in, Field.vocabulary(List.of(PLAYER, RESOURCE, LOAD)), notes);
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
        List<Entry> entries = new ArrayList<>();
        Map<Long, Integer> lines = new HashMap<>();
        BigInteger denominator = Numbers.lcm(FINENESS, game.rankGcd().getDenominator());
        BigInteger limit = denominator.multiply(BigInteger.TEN.pow(MAX_DENOMINATOR_DIGITS));
        for (Row row : table.rows()) {
            Entry entry = new Entry(players.index(row), resources.index(row), loads.exact(row));
            Integer earlier = lines.put((long) entry.player() * sites + entry.resource(), row.line());
            if (earlier != null) {
                throw table.fault(
                        row.line(),
                        "this " + players.kind() + " and " + resources.kind() + " are already on line " + earlier
                                + ". Maybe add the two up.");
            }
            denominator = Numbers.lcm(denominator, entry.load().denominator());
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
        return lattice.problem();
    }

    Lattice lattice() {
        return lattice;
    }

    /** A row of packets for each player, which the caller must not change. A firm runs its plants at least cost. */
    BigInteger[][] counts() {
        return counts;
    }

    /** Loads on resources that their players may not use. They count as infeasible, and in no total. */
    List<Entry> strays() {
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
