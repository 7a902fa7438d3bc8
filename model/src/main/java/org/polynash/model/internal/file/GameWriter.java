package org.polynash.model.internal.file;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.polynash.model.Firm;
import org.polynash.model.Game;
import org.polynash.model.InvalidGameException;
import org.polynash.model.Limit;
import org.polynash.model.Oligopoly;
import org.polynash.model.Player;
import org.polynash.model.Problem;
import org.polynash.model.Resource;
import org.polynash.model.Storage;
import org.polynash.model.Units;
import org.polynash.model.internal.cost.Curve;
import org.polynash.model.internal.game.IndexedGame;
import org.polynash.model.internal.game.Role;
import org.polynash.model.internal.number.Definition;
import org.polynash.model.internal.number.Numbers;
import org.polynash.model.internal.polymatroid.Ranks;

/** Writes a game file in JSON, one entry on each line. It keeps no entry, so they may be made as they are written. */
public final class GameWriter {
    private final JsonGenerator json;
    private final Role role;
    final List<String> resourceIds = new ArrayList<>();

    /** A long game repeats one cap or one cost many times in a row, and spelling it is most of the work. */
    private @Nullable Object lastSpelled;

    private Object spelling = "";

    /** Starts a file. Entries follow list by list, and then {@link #finish}. */
    public GameWriter(Writer out, @Nullable String name, Role role) throws IOException {
        this(RowPerLine.generator(out), name, role);
    }

    private GameWriter(JsonGenerator json, @Nullable String name, Role role) throws IOException {
        this.role = role;
        this.json = json;
        json.writeStartObject();
        field("format", "polynash-game/1");
        field("kind", role == Role.FIRM ? "oligopoly" : null);
        field("name", name);
    }

    public static void write(Problem problem, Writer out) throws IOException {
        fields(problem, RowPerLine.generator(out)).finish();
    }

    /** Writes the problem as one value among others. */
    public static void write(Problem problem, JsonGenerator json) throws IOException {
        fields(problem, json);
        json.writeEndObject();
    }

    private static GameWriter fields(Problem problem, JsonGenerator json) throws IOException {
        GameWriter file = new GameWriter(
                json, problem.name().orElse(null), IndexedGame.of(problem).role());
        file.units(problem.units());
        file.field("conduct", problem.conduct().equals(BigFraction.ONE) ? null : problem.conduct());
        if (problem instanceof Oligopoly oligopoly) {
            file.markets(oligopoly.markets().stream()).firms(oligopoly.firms().stream());
        } else if (problem instanceof Game game) {
            file.resources(game.resources().stream()).players(game.players().stream());
        }
        return file.limits(problem.limits());
    }

    public GameWriter parameters(Map<String, BigFraction> parameters) throws IOException {
        field("parameters", parameters);
        return this;
    }

    /** Writes the units that are known. */
    public GameWriter units(Units units) throws IOException {
        Map<String, Object> known = Definition.of(
                "amount", units.amount(), "rate", units.rate(), "slotHours", units.slotHours(), "money", units.money());
        known.values().removeIf(""::equals);
        field("units", units.equals(Units.NONE) ? null : known);
        return this;
    }

    public GameWriter resources(Stream<Resource> resources) throws IOException {
        return list("resources", resources, resource -> {
            field("id", resource.id());
            resourceIds.add(resource.id());
            field("cost", resource.cost());
            field("background", unlessZero(resource.background()));
            field("limit", resource.limit());
        });
    }

    public GameWriter players(Stream<Player> players) throws IOException {
        return list("players", players, player -> {
            field("id", player.id());
            field("demand", player.demand());
            field("resources", player.resources());
            List<String> own = player.resources().orElse(resourceIds);
            field("costs", byResource(own, player.costs(), null));
            field("caps", byResource(own, player.caps(), player.cap().orElse(null)));
            field("minimums", byResource(own, player.minimums(), unlessZero(player.minimum())));
            field("constraint", player.constraint());
            field("storage", player.storage().map(storage -> definition(storage, own)));
            field("conduct", player.conduct());
            field("owner", player.owner());
            field("pinned", player.pinnedLoads().map(TreeMap::new));
        });
    }

    private static Map<String, @Nullable Object> definition(Storage storage, List<String> resources) {
        Map<String, @Nullable Object> keys = new LinkedHashMap<>();
        keys.put("capacity", storage.capacity());
        keys.put(
                "discharge",
                storage.discharges().isEmpty()
                        ? storage.discharge()
                        : byResource(resources, storage.discharges(), null));
        keys.put("initial", unlessZero(storage.initial()));
        keys.put("reserve", unlessZero(storage.reserve()));
        keys.put("efficiency", storage.efficiency().equals(BigFraction.ONE) ? null : storage.efficiency());
        keys.put("wear", unlessZero(storage.wear()));
        return keys;
    }

    public GameWriter markets(Stream<Oligopoly.Market> markets) throws IOException {
        return OligopolyWriter.markets(this, markets);
    }

    public GameWriter firms(Stream<Firm> firms) throws IOException {
        return OligopolyWriter.firms(this, firms);
    }

    /** Writes shared limits, if there are any. */
    public GameWriter limits(List<Limit> limits) throws IOException {
        return limits.isEmpty()
                ? this
                : list("limits", limits.stream(), limit -> {
                    field("id", limit.id());
                    field("each", limit.each() ? true : null);
                    Object cap =
                            byResource(resourceIds, limit.caps(), limit.cap().orElse(null));
                    field("cap", cap == null ? Map.of() : cap);
                    if (limit.terms().size() == 1) {
                        term(limit.terms().get(0));
                    } else {
                        list("terms", limit.terms().stream(), this::term);
                    }
                });
    }

    private void term(Limit.Term term) throws IOException {
        field(role.actor + "s", term.players().map(GameWriter::picks));
        field(role.site + "s", term.resources().map(GameWriter::picks));
        field("plants", term.plants().map(GameWriter::picks));
    }

    private static Object picks(Map<String, BigFraction> weights) {
        return weights.values().stream().allMatch(BigFraction.ONE::equals) ? List.copyOf(weights.keySet()) : weights;
    }

    /** Ends the file and flushes it. The output stays open. */
    public void finish() throws IOException {
        json.writeEndObject();
        json.writeRaw('\n');
        json.close();
    }

    static @Nullable BigFraction unlessZero(BigFraction value) {
        return Numbers.signum(value) == 0 ? null : value;
    }

    /** A file has one value for all resources or a map, where a builder takes both. */
    static @Nullable Object byResource(List<String> ids, Map<String, ?> single, @Nullable Object usual) {
        if (single.isEmpty()) {
            return usual;
        }
        Map<String, Object> values = new LinkedHashMap<>();
        ids.forEach(id -> values.compute(id, (key, none) -> single.containsKey(id) ? single.get(id) : usual));
        return values;
    }

    <T> GameWriter list(String key, Stream<T> entries, ResultWriter.Fields<T> fields) throws IOException {
        json.writeArrayFieldStart(key);
        for (Iterator<T> next = entries.iterator(); next.hasNext(); ) {
            json.writeStartObject();
            fields.write(next.next());
            json.writeEndObject();
        }
        json.writeEndArray();
        return this;
    }

    void field(String key, @Nullable Object value) throws IOException {
        Object present = value instanceof Optional<?> optional ? optional.orElse(null) : value;
        if (present != null) {
            json.writeFieldName(key);
            value(present);
        }
    }

    /** A number that JSON takes as it is. */
    private record Digits(String text) {}

    @SuppressWarnings("ReferenceEquality") // Comparing fractions costs as much as spelling them.
    private Object spelling(Object value) {
        if (value != lastSpelled) {
            lastSpelled = value;
            spelling = value instanceof BigFraction number
                    ? (Numbers.isDecimal(number) ? new Digits(Numbers.text(number)) : Numbers.fraction(number))
                    : ((Curve) value).definition();
        }
        return spelling;
    }

    private void value(Object value) throws IOException {
        if (value instanceof String text) {
            json.writeString(text);
        } else if (value instanceof Boolean truth) {
            json.writeBoolean(truth);
        } else if (value instanceof BigFraction || value instanceof Curve) {
            value(spelling(value));
        } else if (value instanceof Digits digits) {
            json.writeNumber(digits.text());
        } else if (value instanceof Ranks ranks) {
            value(ranks.definition());
        } else if (value instanceof List<?> list) {
            json.writeStartArray();
            for (Object item : list) {
                value(item);
            }
            json.writeEndArray();
        } else if (value instanceof Map<?, ?> map) {
            json.writeStartObject();
            for (Map.Entry<?, ?> entry : map.entrySet()) {
                field(entry.getKey().toString(), entry.getValue());
            }
            json.writeEndObject();
        } else {
            throw new InvalidGameException("a file cannot hold a cost or a rank function that is your own code, as at "
                    + json.getOutputContext().pathAsPointer() + ". Maybe use a spline, or a table of ranks.");
        }
    }
}
