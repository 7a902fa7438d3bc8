package org.polynash.model.internal.document;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.io.Reader;
import java.util.function.UnaryOperator;
import org.polynash.model.InvalidFileException;

/** Reads JSON token by token. Comments, trailing commas and NaN, which editors and scripts leave, are allowed. */
final class JsonSyntax {
    private static final Branch.Blank NULL = new Branch.Blank("");
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
            .disable(JsonFactory.Feature.FAIL_ON_SYMBOL_HASH_OVERFLOW)
            .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_TRAILING_COMMA)
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxStringLength(Documents.MAX_TEXT_LENGTH)
                    .maxNameLength(Documents.MAX_TEXT_LENGTH)
                    .maxNumberLength(Documents.MAX_TEXT_LENGTH)
                    .build())
            .build();

    private JsonSyntax() {}

    static Node read(Reader text, String file) throws IOException {
        try (JsonParser parser = FACTORY.createParser(text)) {
            try {
                return tree(parser, file);
            } catch (StreamConstraintsException fault) {
                throw Documents.tooLong(file, parser.currentLocation().getLineNr());
            } catch (JsonProcessingException fault) {
                JsonLocation place = fault.getLocation() == null ? parser.currentLocation() : fault.getLocation();
                throw new InvalidFileException(
                        file,
                        place.getLineNr(),
                        "not valid JSON at column " + place.getColumnNr() + ": " + cause(fault));
            }
        }
    }

    private static Node tree(JsonParser parser, String file) throws IOException {
        TreeBuilder tree = new TreeBuilder(file);
        for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
            int line = parser.currentTokenLocation().getLineNr();
            if (tree.isComplete()) {
                throw new InvalidFileException(file, line, "more text follows the end of the JSON value.");
            }
            switch (token) {
                case START_OBJECT, START_ARRAY -> tree.open(token == JsonToken.START_OBJECT, line);
                case END_OBJECT, END_ARRAY -> tree.close(UnaryOperator.identity());
                case FIELD_NAME -> tree.key(parser.currentName(), line);
                case VALUE_NULL -> tree.value(NULL, line);
                default -> tree.value(parser.getText(), line);
            }
        }
        return tree.root();
    }

    /** Jackson's message, without the parts that speak to programmers. */
    private static String cause(JsonProcessingException fault) {
        String message = fault.getOriginalMessage();
        if (message.startsWith("Unexpected end-of-input")) {
            return "the file ends too early. Maybe it was cut short, or a bracket or quote is not closed.";
        }
        String plain = message.split(": enable `| \\(for \\w+ starting at| \\(consider enabling", 2)[0].replaceAll(
                " \\(code \\d+( / 0x\\w+)?\\)", "");
        return Character.toLowerCase(plain.charAt(0)) + plain.substring(1) + ".";
    }
}
