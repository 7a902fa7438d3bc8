package org.polynash.model.internal.file;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.util.MinimalPrettyPrinter;
import java.io.IOException;
import java.io.Writer;
import org.polynash.model.internal.document.SurrogateEscapes;

/** Lays out JSON with one line for each top-level key and each item of a top-level list, which suits grep and diff. */
final class RowPerLine extends MinimalPrettyPrinter {
    private static final long serialVersionUID = 1L;

    // The fast writer also prints the same digits on every JDK. A file that fails halfway must not look complete.
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
            .disable(StreamWriteFeature.AUTO_CLOSE_CONTENT)
            .build();
    /** A generator in this layout that leaves its output open. */
    static JsonGenerator generator(Writer out) throws IOException {
        return FACTORY.createGenerator(new SurrogateEscapes(out)).setPrettyPrinter(new RowPerLine());
    }

    @Override
    public void beforeObjectEntries(JsonGenerator json) throws IOException {
        json.writeRaw(depth(json) == 1 ? "\n  " : "");
    }

    @Override
    public void writeObjectFieldValueSeparator(JsonGenerator json) throws IOException {
        json.writeRaw(": ");
    }

    @Override
    public void writeObjectEntrySeparator(JsonGenerator json) throws IOException {
        json.writeRaw(depth(json) == 1 ? ",\n  " : ", ");
    }

    @Override
    public void writeEndObject(JsonGenerator json, int entries) throws IOException {
        json.writeRaw(depth(json) == 1 ? "\n}" : "}");
    }

    @Override
    public void beforeArrayValues(JsonGenerator json) throws IOException {
        json.writeRaw(depth(json) == 2 ? "\n    " : "");
    }

    @Override
    public void writeArrayValueSeparator(JsonGenerator json) throws IOException {
        json.writeRaw(depth(json) == 2 ? ",\n    " : ", ");
    }

    @Override
    public void writeEndArray(JsonGenerator json, int values) throws IOException {
        json.writeRaw(depth(json) == 2 && values > 0 ? "\n  ]" : "]");
    }

    private static int depth(JsonGenerator json) {
        return json.getOutputContext().getNestingDepth();
    }
}
