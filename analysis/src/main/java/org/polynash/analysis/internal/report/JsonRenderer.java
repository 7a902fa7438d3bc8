package org.polynash.analysis.internal.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.Writer;
import java.math.BigInteger;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.model.internal.number.Numbers;

/**
 * Renders a table's values as a JSON list with an object for each row. A null value is left out. Fractions and
 * {@link BigInteger}s are exact strings, as in result files, since many parsers read numbers as doubles.
 */
public final class JsonRenderer {
    private JsonRenderer() {}

    /** Writes a whole document. The caller closes the output. */
    public static void render(DataTable<?> table, Writer out) throws IOException {
        JsonGenerator json = new JsonFactory().createGenerator(out).useDefaultPrettyPrinter();
        render(table, json);
        json.writeRaw('\n');
        json.flush();
    }

    /** Writes the list as the next value of a larger document. */
    static <R> void render(DataTable<R> table, JsonGenerator json) throws IOException {
        json.writeStartArray();
        for (R row : table.rows()) {
            json.writeStartObject();
            for (DataTable.TableColumn<R> column : table.columns()) {
                Object value = column.value().of(row);
                if (value instanceof BigFraction || value instanceof BigInteger) {
                    json.writeStringField(column.heading(), Numbers.fraction(Numbers.exact((Number) value)));
                } else if (value instanceof Number || value instanceof Boolean) {
                    json.writeObjectField(column.heading(), value);
                } else if (value != null) {
                    json.writeStringField(column.heading(), value.toString());
                }
            }
            json.writeEndObject();
        }
        json.writeEndArray();
    }
}
