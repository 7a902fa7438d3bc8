package org.polynash.analysis.internal.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.polynash.model.internal.document.SurrogateEscapes;
import org.polynash.model.internal.number.Rounding;

/** The data of one picture, which {@code charts.js} draws. Data too large for a page is thinned by min-max decimation. */
public abstract sealed class Chart permits LineChart, CategoryChart {
    /** The bytes past which a chart is thinned. */
    static final int BUDGET = 400_000;

    private static final int MAX_NAME = 80;
    private static final int DIGITS = 7;

    private final String title;
    final String xName;
    final String yName;

    /** A chart as JSON, and what the reader should be told under it. */
    record Drawing(String json, List<String> notes) {}

    Chart(String title, String xName, String yName) {
        this.title = title;
        this.xName = xName;
        this.yName = yName;
    }

    final String title() {
        return title;
    }

    /** The most points of any one curve. */
    abstract int length();

    /** Writes the chart's fields, with each curve decimated by {@link Series#outline} in runs of this length. */
    abstract void write(JsonGenerator json, int run) throws IOException;

    List<String> notes() {
        return List.of();
    }

    /** Draws the chart on a page where these names have the first colours. */
    final Drawing draw(List<String> reserved) {
        // A point takes at least 4 bytes, so shorter runs need not be tried.
        int run = Math.max(1, length() / (BUDGET / 4) * 2);
        String json = json(reserved, run);
        for (int size = size(json); size > BUDGET && run < length(); size = size(json)) {
            run = (int) Math.min(length(), Math.max(4, (long) Math.ceil(1.2 * run * size / BUDGET)));
            json = json(reserved, run);
        }
        List<String> notes = new ArrayList<>(notes());
        if (run > 2) {
            notes.add("To keep the page small, each run of " + Figures.count(run)
                    + " neighbours keeps only its highest and lowest points. The saved CSV has the same points.");
        }
        return new Drawing(json, notes);
    }

    /** The bytes that the JSON takes in a page, where each angle bracket is an escape of six. */
    private static int size(String json) {
        return json.getBytes(StandardCharsets.UTF_8).length
                + 5 * (int) json.chars().filter(c -> c == '<').count();
    }

    private String json(List<String> reserved, int run) {
        StringWriter text = new StringWriter();
        try (JsonGenerator json = new JsonFactory().createGenerator(text)) {
            json.writeStartObject();
            json.writeStringField("xName", name(xName));
            json.writeStringField("yName", name(yName));
            json.writeArrayFieldStart("reserved");
            for (String name : reserved) {
                json.writeString(name(name));
            }
            json.writeEndArray();
            write(json, run);
            json.writeEndObject();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    static String name(String text) {
        return SurrogateEscapes.in(Figures.clip(text, MAX_NAME));
    }

    /** Opens the object of a curve and writes all but its x values. */
    static void start(JsonGenerator json, Series series) throws IOException {
        json.writeStartObject();
        json.writeStringField("name", name(series.name()));
        json.writeStringField("style", series.style().name().toLowerCase(Locale.ROOT));
        numbers(json, "y", series.y());
    }

    static void numbers(JsonGenerator json, String field, double[] values) throws IOException {
        json.writeArrayFieldStart(field);
        for (double value : values) {
            if (!Double.isFinite(value)) {
                json.writeNull();
            } else if (Math.abs(value) < 1e15 && value == (long) value) {
                json.writeNumber((long) value);
            } else {
                json.writeNumber(Rounding.NEAREST.toDigits(value, DIGITS));
            }
        }
        json.writeEndArray();
    }
}
