package org.polynash.analysis.internal.importer;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.analysis.internal.report.Figures;
import org.polynash.analysis.internal.table.Cells;
import org.polynash.analysis.internal.table.Table;
import org.polynash.cli.internal.console.Console;
import org.polynash.cli.internal.console.ExitCode;
import org.polynash.model.Cost;
import org.polynash.model.Firm;
import org.polynash.model.InvalidGameException;
import org.polynash.model.Oligopoly;
import org.polynash.model.internal.cost.Polynomial;
import org.polynash.model.internal.number.Numbers;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The {@code import generators} command. */
@Command(
        name = "generators",
        description = "Make an oligopoly of a table of generators and a demand curve.",
        sortOptions = false,
        abbreviateSynopsis = true)
final class GeneratorsCommand implements Callable<Integer> {
    private static final String MARKET = "market";

    private final Console console;

    @Option(
            names = "--price",
            required = true,
            paramLabel = "PRICE",
            description = "The price as a polynomial in the total output x, such as \"200 - 0.5x\".")
    String price = "";

    @Option(
            names = "--merge",
            paramLabel = "A,B",
            description = "Join two or more firms into one, named A+B. May be repeated.")
    List<String> mergers = new ArrayList<>();

    @Mixin
    FleetOptions columns = new FleetOptions();

    @Mixin
    TableOptions input = new TableOptions();

    GeneratorsCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() {
        Polynomial demand = TableOptions.price(price);
        TableOptions.requireWritable(input.output, input.file);
        Table table = TableOptions.read(console, input.file, Fleet.vocabulary(columns));
        Map<String, List<Firm.Plant>> firms = merged(new Fleet(table, input.decimal).firms(columns));
        BigFraction capacity = firms.values().stream()
                .flatMap(List::stream)
                .map(Firm.Plant::capacity)
                .reduce(BigFraction.ZERO, BigFraction::add);
        requireConcave(demand, capacity);
        console.note("game: " + Figures.count(firms.size(), "firm") + " with "
                + Figures.count(table.rows().size(), "unit") + " and a capacity of " + Numbers.brief(capacity)
                + "; the price is " + demand + " at a total output of x");
        input.write(
                console,
                writer -> writer.field("kind", "oligopoly")
                        .field("name", input.title("Generators"))
                        .list("markets", Stream.of(GameWriter.mapping("id", MARKET, "price", demand)))
                        .list("firms", firms.entrySet().stream().map(firm -> firm(firm.getKey(), firm.getValue()))));
        return ExitCode.OK;
    }

    /** The model's own check of a price, over all that the fleet can make. */
    private static void requireConcave(Polynomial price, BigFraction capacity) {
        try {
            Oligopoly.builder()
                    .market(MARKET, price)
                    .firm(Firm.builder("fleet")
                            .plant("all", Cost.polynomial(0), capacity)
                            .build())
                    .build();
        } catch (InvalidGameException fault) {
            throw new InvalidGameException("--price " + price + ": " + fault.getMessage());
        }
    }

    private static Map<String, Object> firm(String id, List<Firm.Plant> plants) {
        List<Map<String, Object>> written = plants.stream()
                .map(plant -> GameWriter.mapping("id", plant.id(), "cost", plant.cost(), "capacity", plant.capacity()))
                .toList();
        return plants.size() == 1 && plants.get(0).id().equals(id)
                ? written.get(0)
                : GameWriter.mapping("id", id, "plants", written);
    }

    /** A merged firm takes the place of its first member in the table. */
    private Map<String, List<Firm.Plant>> merged(Map<String, List<Firm.Plant>> firms) {
        Map<String, String> joined = new HashMap<>();
        for (String merger : mergers) {
            List<String> members = members(merger, firms.keySet());
            String name = String.join("+", members);
            if (members.size() < 2 || firms.containsKey(name) || joined.containsValue(name)) {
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
        Map<String, List<Firm.Plant>> merged = new LinkedHashMap<>();
        firms.forEach(
                (firm, plants) -> merged.computeIfAbsent(joined.getOrDefault(firm, firm), name -> new ArrayList<>())
                        .addAll(plants));
        return merged;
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
