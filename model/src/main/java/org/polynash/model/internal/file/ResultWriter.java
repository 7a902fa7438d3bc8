package org.polynash.model.internal.file;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.polynash.model.Problem;
import org.polynash.model.Result;
import org.polynash.model.Verdict;
import org.polynash.model.internal.game.IndexedGame;
import org.polynash.model.internal.game.Role;
import org.polynash.model.internal.number.Numbers;
import org.polynash.model.internal.number.Ratio;
import org.polynash.model.internal.result.Outcomes;

/** Writes a result file, row by row. */
public final class ResultWriter {

    private final JsonGenerator json;
    private final Map<String, BigFraction> resourceTolls = new HashMap<>();

    private final Result result;
    private @Nullable Outcomes precise;

    private ResultWriter(JsonGenerator json, Result result) {
        this.json = json;
        this.result = result;
    }

    /** Writes and flushes, and leaves the output open. */
    public static void write(Result result, Writer out) throws IOException {
        write(result, out, json -> {});
    }

    /** The same, with more top-level fields at the end. */
    public static void write(Result result, Writer out, Fields<JsonGenerator> more) throws IOException {
        try (JsonGenerator json = RowPerLine.generator(out)) {
            json.writeStartObject();
            new ResultWriter(json, result).write();
            more.write(json);
            json.writeEndObject();
            json.writeRaw('\n');
        }
    }

    /** Writes the result as one value among others. */
    public static void write(Result result, JsonGenerator json) throws IOException {
        json.writeStartObject();
        new ResultWriter(json, result).write();
        json.writeEndObject();
    }

    /** A constant as files spell it, such as {@code time-limit}. */
    public static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    private void write() throws IOException {
        Problem problem = result.profile().problem();
        json.writeStringField("format", "polynash-result/1");
        if (problem.name().isPresent()) {
            json.writeStringField("name", problem.name().get());
        }
        verdict();
        List<Result.LimitOutcome> limits = new ArrayList<>();
        for (Result.LimitOutcome limit : result.limits()) {
            if (limit.id().isPresent()) {
                limits.add(limit);
            } else {
                resourceTolls.put(limit.resource().orElseThrow(), limit.toll());
            }
        }
        Role role = IndexedGame.of(problem).role();
        if (role == Role.FIRM) {
            optional("consumerSurplus", result.consumerSurplus());
            optional("totalSurplus", result.totalSurplus());
            rows("firms", result.firms(), this::firm);
            rows("markets", result.markets(), this::market);
        } else {
            Iterator<Result.StoreOutcome> stores = result.stores().iterator();
            IndexedGame game = IndexedGame.of(problem);
            rows("players", result.players(), player -> {
                player(player);
                if (!game.stores().isEmpty() && game.stores().has(game.playerIndex(player.id()))) {
                    store(stores.next());
                }
            });
            rows("resources", result.resources(), this::resource);
        }
        List<Result.OwnerOutcome> owners = result.owners();
        if (!owners.isEmpty()) {
            rows("owners", owners, this::owner);
        }
        if (!limits.isEmpty()) {
            rows("limits", limits, limit -> limit(limit, role));
        }
        object("run", result.run(), this::run);
    }

    private void verdict() throws IOException {
        json.writeStringField("status", result.isEquilibrium() ? "equilibrium" : "not-equilibrium");
        exact("epsilon", result.packetRule().epsilon());
        exact("packetSize", result.profile().packetSize());
        json.writeStringField("packetRule", word(result.packetRule().kind()));
        object("paper", result.paper().orElse(null), this::paper);
        json.writeNumberField("maxRegret", result.verdict().maxRegret().stripTrailingZeros());
        Verdict verdict = result.verdict();
        if (verdict.achievedGain().signum() > 0) {
            json.writeNumberField("achievedGain", verdict.achievedGain().stripTrailingZeros());
        }
        if (!result.limits().isEmpty()) {
            json.writeNumberField("slackValue", verdict.slackValue().stripTrailingZeros());
        }
        if (result.isEquilibrium() && !verdict.isIntegralEquilibrium()) {
            json.writeBooleanField("integral", false);
        }
        if (verdict.brokenLimit().isPresent()) {
            json.writeStringField("brokenLimit", verdict.brokenLimit().get());
        }
        object("deviation", result.isEquilibrium() ? null : verdict.deviation().orElse(null), this::deviation);
        List<String> warnings = result.warnings();
        if (!warnings.isEmpty()) {
            json.writeFieldName("warnings");
            json.writeArray(warnings.toArray(String[]::new), 0, warnings.size());
        }
    }

    private void paper(Result.PaperInputs paper) throws IOException {
        exact("rankGcd", paper.rankGcd());
        exact("lipschitz", paper.lipschitz());
        exact("maxDemand", paper.maxDemand());
        json.writeNumberField("resources", paper.resources());
    }

    private void deviation(Verdict.Deviation deviation) throws IOException {
        json.writeStringField("player", deviation.player());
        json.writeStringField("from", deviation.from());
        json.writeStringField("to", deviation.to());
        json.writeNumberField(
                "gain",
                Ratio.of(deviation.gain()).toDecimal(MathContext.DECIMAL64).stripTrailingZeros());
        exact("exactGain", deviation.gain());
    }

    private void player(Result.PlayerOutcome player) throws IOException {
        json.writeStringField("id", player.id());
        if (player.pinned()) {
            json.writeBooleanField("pinned", true);
        }
        figure(
                "cost",
                player.cost(),
                all -> all.cost(IndexedGame.of(result.profile().problem()).playerIndex(player.id())));
        json.writeNumberField("regret", player.regret().stripTrailingZeros());
        split("loads", player.loads(), player.packets());
    }

    private void store(Result.StoreOutcome store) throws IOException {
        counts("discharged", store.discharged());
        amounts("levels", store.levels());
        json.writeNumberField("lost", store.lost());
    }

    private void resource(Result.ResourceOutcome resource) throws IOException {
        json.writeStringField("id", resource.id());
        json.writeNumberField("load", resource.load());
        if (resource.price().isPresent()) {
            figure("price", resource.price().getAsDouble(), all -> all.sharedPrice(resource.id()));
        }
        toll(resource.id());
    }

    private void toll(String resource) throws IOException {
        BigFraction toll = resourceTolls.get(resource);
        if (toll != null) {
            exact("toll", toll);
        }
    }

    private void owner(Result.OwnerOutcome owner) throws IOException {
        json.writeStringField("id", owner.id());
        figure(
                "cost",
                owner.cost(),
                all -> all.cost(player -> player.pinnedLoads().isEmpty()
                        && player.owner().filter(owner.id()::equals).isPresent()));
        json.writeNumberField("regret", owner.regret().stripTrailingZeros());
    }

    private void limit(Result.LimitOutcome limit, Role role) throws IOException {
        json.writeStringField("id", limit.id().orElseThrow());
        if (limit.resource().isPresent()) {
            json.writeStringField(role.site, limit.resource().get());
        }
        json.writeNumberField("load", limit.load());
        json.writeNumberField("cap", limit.cap());
        exact("toll", limit.toll());
    }

    private void firm(Result.FirmOutcome firm) throws IOException {
        json.writeStringField("id", firm.id());
        json.writeNumberField("profit", firm.profit());
        json.writeNumberField("output", firm.output());
        json.writeNumberField("regret", firm.regret().stripTrailingZeros());
        split("quantities", firm.quantities(), firm.packets());
        if (!firm.plants().isEmpty()) {
            rows("plants", firm.plants(), this::plant);
        }
    }

    private void plant(Result.PlantOutcome plant) throws IOException {
        json.writeStringField("id", plant.id());
        json.writeNumberField("output", plant.output());
        json.writeStringField("packets", plant.packets().toString());
    }

    private void market(Result.MarketOutcome market) throws IOException {
        json.writeStringField("id", market.id());
        json.writeNumberField("quantity", market.quantity());
        optional("price", market.price());
        toll(market.id());
    }

    private void run(Result.Run run) throws IOException {
        json.writeStringField("solver", run.solver());
        json.writeNumberField("seed", run.seed());
        json.writeNumberField("steps", run.steps());
        json.writeStringField("stop", word(run.stop()));
        json.writeNumberField("solveSeconds", BigDecimal.valueOf(run.solveTime().toNanos() / 1000, 6));
        json.writeNumberField(
                "verifySeconds", BigDecimal.valueOf(run.verifyTime().toNanos() / 1000, 6));
    }

    private void split(String key, Map<String, Double> amounts, Map<String, BigInteger> packets) throws IOException {
        amounts(key, amounts);
        counts("packets", packets);
    }

    private void amounts(String key, Map<String, Double> amounts) throws IOException {
        json.writeObjectFieldStart(key);
        for (Map.Entry<String, Double> amount : amounts.entrySet()) {
            json.writeNumberField(amount.getKey(), amount.getValue().doubleValue());
        }
        json.writeEndObject();
    }

    private void counts(String key, Map<String, BigInteger> packets) throws IOException {
        json.writeObjectFieldStart(key);
        for (Map.Entry<String, BigInteger> count : packets.entrySet()) {
            json.writeStringField(count.getKey(), count.getValue().toString());
        }
        json.writeEndObject();
    }

    private void exact(String key, BigFraction value) throws IOException {
        json.writeStringField(key, Numbers.fraction(value));
    }

    /** JSON has no infinity, but it does have numbers beyond doubles. */
    private void figure(String key, double value, Function<Outcomes, BigDecimal> beyondDoubles) throws IOException {
        if (Double.isFinite(value)) {
            json.writeNumberField(key, value);
            return;
        }
        precise = precise == null ? new Outcomes(result.verdict()) : precise;
        json.writeNumberField(
                key, beyondDoubles.apply(precise).round(MathContext.DECIMAL64).stripTrailingZeros());
    }

    private void optional(String key, OptionalDouble value) throws IOException {
        if (value.isPresent()) {
            json.writeNumberField(key, value.getAsDouble());
        }
    }

    private <T> void object(String key, @Nullable T value, Fields<T> fields) throws IOException {
        if (value != null) {
            json.writeObjectFieldStart(key);
            fields.write(value);
            json.writeEndObject();
        }
    }

    private <T> void rows(String key, List<T> rows, Fields<T> fields) throws IOException {
        json.writeArrayFieldStart(key);
        for (T row : rows) {
            json.writeStartObject();
            fields.write(row);
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    /** Writes fields into the object that is open. */
    public interface Fields<T> {
        void write(T value) throws IOException;
    }
}
