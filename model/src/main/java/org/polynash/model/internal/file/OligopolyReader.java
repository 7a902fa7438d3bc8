package org.polynash.model.internal.file;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.model.Cost;
import org.polynash.model.Firm;
import org.polynash.model.Oligopoly;
import org.polynash.model.internal.document.Node;
import org.polynash.model.internal.game.Role;
import org.polynash.model.internal.number.Numbers;

/** Reads the markets and firms of an oligopoly. */
final class OligopolyReader {
    private static final List<String> MARKET_KEYS = List.of("id", "price", "priceCap", "limit");
    private static final List<String> FIRM_KEYS =
            List.of("id", "cost", "markets", "prices", "minimum", "capacity", "caps", "plants", "conduct", "contracts");
    private static final List<String> PLANT_KEYS = List.of("id", "cost", "minimum", "capacity");
    private static final Cost FREE = Cost.polynomial(0);

    private final Oligopoly.Builder oligopoly = Oligopoly.builder();
    private final Set<String> markets = new LinkedHashSet<>();
    private final Values values;
    private final CostReader costs;

    OligopolyReader(Values values) {
        this.values = values;
        costs = new CostReader(values);
    }

    Oligopoly read(Node root) {
        root.allowKeys("format", "kind", "name", "parameters", "units", "conduct", "markets", "firms", "limits");
        oligopoly.units(values.units(root));
        root.find("conduct").ifPresent(conduct -> oligopoly.conduct(values.number(conduct)));
        root.find("name").ifPresent(name -> oligopoly.name(name.text()));
        Entries.forEach(root.get("markets"), "market", MARKET_KEYS, this::addMarket);
        Entries.forEach(root.get("firms"), "firm", FIRM_KEYS, this::addFirm);
        new LimitReader(values, Role.FIRM).read(root, oligopoly::limit);
        return oligopoly.build();
    }

    private void addMarket(String id, Node entry) {
        oligopoly.market(new Oligopoly.Market(
                id,
                entry.find("price").map(costs::read),
                entry.find("priceCap").map(values::number),
                entry.find("limit")
                        .map(limit ->
                                Entries.at(limit, () -> Numbers.nonNegative(values.number(limit), "the limit")))));
        markets.add(id);
    }

    private void addFirm(String id, Node entry) {
        Firm.Builder firm = Firm.builder(id);
        entry.find("cost").ifPresent(cost -> firm.cost(costs.read(cost)));
        entry.find("conduct").ifPresent(conduct -> firm.conduct(values.number(conduct)));
        entry.find("contracts").ifPresent(sold -> values.amounts(sold, firm::contract, firm::contract));
        entry.find("minimum").ifPresent(minimum -> firm.minimum(values.number(minimum)));
        entry.find("capacity").ifPresent(capacity -> firm.capacity(values.number(capacity)));
        entry.find("markets").ifPresent(list -> firm.markets(Entries.ids(list, "market", markets)));
        for (Node price : entry.find("prices").map(Node::entries).orElse(List.of())) {
            firm.price(Entries.requireKnown(price, price.key(), "market", markets), costs.read(price));
        }
        entry.find("caps").ifPresent(caps -> values.amounts(caps, firm::cap, firm::cap));
        entry.find("plants").ifPresent(plants -> addPlants(firm, plants));
        oligopoly.firm(firm.build());
    }

    private void addPlants(Firm.Builder firm, Node plants) {
        // Without plants a firm would make any amount for nothing, which is not what an empty list says.
        if (plants.list().isEmpty()) {
            throw plants.error("\"plants\" is empty. Maybe list one, or give the firm a cost and a capacity.");
        }
        Entries.forEach(
                plants,
                "plant",
                PLANT_KEYS,
                (id, plant) -> firm.plant(
                        id,
                        plant.find("cost").map(costs::read).orElse(FREE),
                        values.number(plant, "minimum", BigFraction.ZERO),
                        values.number(plant.get("capacity"))));
    }
}
