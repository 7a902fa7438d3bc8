package org.polynash.analysis.internal.generate;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.MinimalPrettyPrinter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.polynash.model.internal.number.Numbers;

/** Streams the game as a JSON file with one part on each line, in constant memory. */
final class FileSink implements Sink {
    private final JsonGenerator json;
    private String section = "";

    FileSink(String name, Writer out) throws IOException {
        json = new JsonFactory().createGenerator(out).setPrettyPrinter(new OnePartALine());
        json.writeStartObject();
        json.writeStringField("format", "polynash-game/1");
        json.writeStringField("name", name);
    }

    @Override
    public void resource(String id, @Nullable Formula cost, BigFraction background) {
        part("resources", id, () -> {
            formula("cost", cost);
            number(json, "background", Numbers.signum(background) == 0 ? null : background);
        });
    }

    @Override
    public void player(PlayerDraft player) {
        part("players", player.id(), () -> {
            number(json, "demand", player.demand());
            ids("resources", player.resources());
            number(json, "caps", player.cap());
            numbers("caps", player.caps());
            numbers("minimums", player.minimums());
            formulas("costs", player.costs());
        });
    }

    @Override
    public void market(String id, Formula price) {
        part("markets", id, () -> formula("price", price));
    }

    @Override
    public void firm(FirmDraft firm) {
        part("firms", firm.id(), () -> {
            ids("markets", firm.markets());
            formula("cost", firm.cost());
            number(json, "capacity", firm.capacity());
            plants(firm.plants());
            formulas("prices", firm.prices());
            numbers("caps", firm.caps());
        });
    }

    /** Ends the file, and leaves the stream open. */
    void finish() throws IOException {
        json.writeEndArray();
        json.writeEndObject();
        json.writeRaw('\n');
        json.flush();
    }

    private void part(String list, String id, Fields fields) {
        try {
            if (!section.equals(list)) {
                if (!section.isEmpty()) {
                    json.writeEndArray();
                }
                if (list.equals("markets")) {
                    json.writeStringField("kind", "oligopoly");
                }
                json.writeArrayFieldStart(list);
                section = list;
            }
            json.writeStartObject();
            json.writeStringField("id", id);
            fields.write();
            json.writeEndObject();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** Writes a number that has a finite decimal, if there is one. */
    static void number(JsonGenerator json, String key, @Nullable BigFraction value) throws IOException {
        if (value != null) {
            json.writeFieldName(key);
            json.writeNumber(value.bigDecimalValue().toPlainString());
        }
    }

    private void formula(String key, @Nullable Formula formula) throws IOException {
        if (formula != null) {
            json.writeFieldName(key);
            formula.write(json);
        }
    }

    private void ids(String key, @Nullable List<String> ids) throws IOException {
        if (ids != null) {
            json.writeFieldName(key);
            json.writeArray(ids.toArray(String[]::new), 0, ids.size());
        }
    }

    private void numbers(String key, Map<String, BigFraction> values) throws IOException {
        if (!values.isEmpty()) {
            json.writeObjectFieldStart(key);
            for (Map.Entry<String, BigFraction> entry : values.entrySet()) {
                number(json, entry.getKey(), entry.getValue());
            }
            json.writeEndObject();
        }
    }

    private void formulas(String key, Map<String, Formula> values) throws IOException {
        if (!values.isEmpty()) {
            json.writeObjectFieldStart(key);
            for (Map.Entry<String, Formula> entry : values.entrySet()) {
                formula(entry.getKey(), entry.getValue());
            }
            json.writeEndObject();
        }
    }

    private void plants(List<PlantDraft> plants) throws IOException {
        if (!plants.isEmpty()) {
            json.writeArrayFieldStart("plants");
            for (PlantDraft plant : plants) {
                json.writeStartObject();
                json.writeStringField("id", plant.id());
                formula("cost", plant.cost());
                number(json, "capacity", plant.capacity());
                json.writeEndObject();
            }
            json.writeEndArray();
        }
    }

    private interface Fields {
        void write() throws IOException;
    }

    private static final class OnePartALine extends MinimalPrettyPrinter {
        private static final long serialVersionUID = 1L;

        @Override
        public void writeStartObject(JsonGenerator json) throws IOException {
            // A part lies in a list, which lies in the file's outer object.
            json.writeRaw(json.getOutputContext().getNestingDepth() == 3 ? "\n{" : "{");
        }
    }
}
