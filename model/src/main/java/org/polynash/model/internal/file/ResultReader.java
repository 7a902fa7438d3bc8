package org.polynash.model.internal.file;

import static java.math.BigInteger.ONE;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.model.InvalidFileException;
import org.polynash.model.InvalidGameException;
import org.polynash.model.PacketRule;
import org.polynash.model.Problem;
import org.polynash.model.Profile;
import org.polynash.model.internal.document.Node;
import org.polynash.model.internal.game.IndexedGame;
import org.polynash.model.internal.game.Role;
import org.polynash.model.internal.lattice.Lattice;
import org.polynash.model.internal.number.Numbers;

/** Reads the profile in a result file, and the rule that it claims to meet. It ignores the file's own figures. */
public final class ResultReader {
    private static final List<String> ANY_KEYS = List.of();

    private final Node root;
    private final Problem problem;
    private final Role role;
    private final Set<String> players = new LinkedHashSet<>();
    private final Set<String> resources = new LinkedHashSet<>();

    public ResultReader(Node root, Problem problem) {
        if (!root.isMap()) {
            throw root.error("this is not a result. Maybe write one with polynash solve --format json.");
        }
        this.root = root.requireFormat("polynash-result", 1);
        this.problem = problem;
        IndexedGame game = IndexedGame.of(problem);
        role = game.role();
        game.players().forEach(player -> players.add(player.id()));
        game.resources().subList(0, game.slack().resourceCount()).forEach(resource -> resources.add(resource.id()));
    }

    /** The file's packet rule. One that states no rule claims its epsilon, if it has one, and else only its packets. */
    public PacketRule claimedRule() {
        Optional<Node> epsilon = root.find("epsilon");
        PacketRule paper = epsilon.map(node -> Entries.at(node, () -> PacketRule.paper(exact(node))))
                .orElse(PacketRule.paper());
        Optional<Node> rule = root.find("packetRule");
        return switch (rule.map(Entries::word).orElse(epsilon.isPresent() ? "auto" : "given")) {
            case "paper" -> paper;
            case "auto" -> PacketRule.auto(paper.epsilon());
            case "exact" -> PacketRule.exact().withEpsilon(paper.epsilon());
            case "given" -> PacketRule.given(packetSize()).withEpsilon(paper.epsilon());
            default ->
                throw Entries.unknown(rule.orElseThrow(), "packet rule", List.of("paper", "auto", "given", "exact"));
        };
    }

    /**
     * The profile at the file's packet size. Players that the file leaves out have no packets.
     *
     * @param misplaced told of packets on a resource that their player may not use, or of a toll without a limit,
     *     which the profile cannot hold
     */
    public Profile profile(Consumer<InvalidFileException> misplaced) {
        return profile(ONE, misplaced, misplaced);
    }

    /** The same loads as a start, in finer packets if the file's do not fit a game that has changed since. */
    public Profile start() {
        BigFraction size = packetSize();
        BigInteger parts = IndexedGame.of(problem).rankGcd().divide(size).getDenominator();
        return profile(
                fits(size) ? ONE : parts,
                fault -> {
                    throw fault;
                },
                tollOfAnEarlierLimit -> {});
    }

    private boolean fits(BigFraction size) {
        if (IndexedGame.of(problem).rankGcd().divide(size).getDenominator().equals(ONE)) {
            return true;
        }
        try {
            Lattice.requireFit(problem, size);
            return true;
        } catch (InvalidGameException misfit) {
            return false;
        }
    }

    private Profile profile(
            BigInteger parts, Consumer<InvalidFileException> misplaced, Consumer<InvalidFileException> strayToll) {
        BigFraction size = packetSize().divide(parts);
        Profile.Builder profile = Entries.at(root.get("packetSize"), () -> Profile.builder(problem, size));
        String kind = role.actor;
        Set<String> seen = new HashSet<>();
        List<InvalidFileException> strays = new ArrayList<>();
        Entries.forEach(root.get(kind + "s"), kind, ANY_KEYS, (id, entry) -> {
            Entries.requireKnown(entry, id, kind, players);
            requireOnce(seen, id, entry);
            BiConsumer<Node, BiConsumer<String, BigInteger>> counts = (map, setter) -> {
                for (Node count : map.entries()) {
                    String resource = Entries.requireKnown(count, count.key(), role.site, resources);
                    try {
                        setter.accept(resource, count(count).multiply(parts));
                    } catch (InvalidGameException fault) {
                        if (strays.isEmpty()) {
                            strays.add(count.error(String.valueOf(fault.getMessage())));
                        }
                    }
                }
            };
            counts.accept(entry.get("packets"), (resource, packets) -> profile.packets(id, resource, packets));
            entry.find("discharged")
                    .ifPresent(map ->
                            counts.accept(map, (resource, packets) -> profile.discharged(id, resource, packets)));
            entry.find("plants").ifPresent(plants -> addPlants(profile, id, plants, parts));
        });
        strays.forEach(misplaced);
        root.find(role.site + "s").filter(Node::isList).ifPresent(list -> addTolls(profile, list, false, strayToll));
        root.find("limits").ifPresent(list -> addTolls(profile, list, true, strayToll));
        return profile.build();
    }

    private void addTolls(Profile.Builder profile, Node rows, boolean named, Consumer<InvalidFileException> stray) {
        Set<List<?>> seen = new HashSet<>();
        for (Node row : rows.list()) {
            BigFraction toll =
                    row.isMap() ? row.find("toll").map(ResultReader::exact).orElse(BigFraction.ZERO) : BigFraction.ZERO;
            if (Numbers.signum(toll) != 0) {
                String id = Entries.id(row.get("id"));
                String resource = named ? row.find(role.site).map(Entries::id).orElse(null) : id;
                if (!seen.add(Arrays.asList(id, resource))) {
                    throw row.error("the toll of " + Numbers.quote(id) + " is listed twice.");
                }
                try {
                    profile.toll(named ? id : null, resource, toll);
                } catch (InvalidGameException fault) {
                    stray.accept(row.error("there is a toll, but " + fault.getMessage()));
                }
            }
        }
    }

    private static void addPlants(Profile.Builder profile, String firm, Node plants, BigInteger parts) {
        Set<String> seen = new HashSet<>();
        Entries.forEach(plants, "plant", ANY_KEYS, (id, plant) -> {
            requireOnce(seen, id, plant);
            BigInteger packets = count(plant.get("packets")).multiply(parts);
            Entries.at(plant, () -> profile.plantPackets(firm, id, packets));
        });
    }

    private static void requireOnce(Set<String> seen, String id, Node entry) {
        if (!seen.add(id)) {
            throw entry.error("it is listed twice.");
        }
    }

    private BigFraction packetSize() {
        Node size = root.get("packetSize");
        return Entries.at(size, () -> Numbers.positive(exact(size), "the packet size"));
    }

    private static BigFraction exact(Node node) {
        return node.parse(text -> Numbers.parse(text, Numbers.MAX_PACKET_DIGITS));
    }

    private static BigInteger count(Node node) {
        String text = node.text();
        if (!text.isEmpty()
                && text.length() <= Numbers.MAX_PACKET_DIGITS
                && text.chars().allMatch(c -> c >= '0' && c <= '9')) {
            return new BigInteger(text);
        }
        BigFraction count = exact(node);
        if (!count.getDenominator().equals(ONE)) {
            throw node.error("a count of packets must be whole, but is " + Numbers.quote(text) + ".");
        }
        return count.getNumerator();
    }
}
