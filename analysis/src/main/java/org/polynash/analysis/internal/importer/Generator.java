package org.polynash.analysis.internal.importer;

import org.polynash.model.Firm;
import java.util.Map;
import org.apache.commons.math3.fraction.BigFraction;
import java.util.LinkedHashMap;
import java.util.stream.Collectors;
import java.util.List;
import org.polynash.model.Cost;
/** A generating unit, and the firm that owns it. */
public record Generator(String id, String owner, Cost cost, BigFraction capacity) {
 public Generator ownedBy(String firm) { return new Generator(id, firm, cost, capacity); }

 /** A firm for each owner, in the order of their first units. A unit that is its own firm is no separate plant. */
 public static List<Firm.Builder> firms(List<Generator> units) {
  Map<String, List<Generator>> owners = units.stream().collect(Collectors.groupingBy(Generator::owner, LinkedHashMap::new, Collectors.toList()));
  return owners.values().stream().map(Generator::firm).toList();
 }

 private static Firm.Builder firm(List<Generator> plants) {
  Generator first = plants.get(0);
  Firm.Builder firm = Firm.builder(first.owner);
  if (plants.size() == 1 && first.id.equals(first.owner)) { return firm.cost(first.cost).capacity(first.capacity); }
  plants.forEach(plant -> firm.plant(plant.id, plant.cost, plant.capacity));
  return firm;
 }
}