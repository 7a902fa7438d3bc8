package org.polynash.jackson;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.type.WritableTypeId;
import com.fasterxml.jackson.core.util.JsonGeneratorDelegate;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.jsontype.TypeDeserializer;
import com.fasterxml.jackson.databind.jsontype.TypeSerializer;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.util.TokenBuffer;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.Map;
import java.util.function.BiFunction;
import org.polynash.model.Game;
import org.polynash.model.InvalidFileException;
import org.polynash.model.Oligopoly;
import org.polynash.model.PacketRule;
import org.polynash.model.Problem;
import org.polynash.model.Profile;
import org.polynash.model.Result;
import org.polynash.model.Verdict;
import org.polynash.model.internal.document.Documents;
import org.polynash.model.internal.document.Node;
import org.polynash.model.internal.file.GameWriter;
import org.polynash.model.internal.file.ProblemReader;
import org.polynash.model.internal.file.ResultReader;
import org.polynash.model.internal.file.ResultWriter;
import org.polynash.model.internal.number.Numbers;
import org.polynash.model.internal.result.Answer;
import org.polynash.plugin.PacketGame;
import org.polynash.reference.Validator;
import org.polynash.reference.internal.Judgement;

/**
 * Reads and writes problems, results, verdicts and profiles as their files spell them, and a {@code PacketGame} as its game and packet size, with exact numbers. {@code
 * ObjectMapper.findAndRegisterModules()} and Spring Boot find it by themselves.
 *
 * <p>A result names no game, so reading one needs the problem as an attribute. It is validated again as it is read, and
 * its own figures are not believed:
 *
 * <pre>{@code
 * Result result = mapper.readerFor(Result.class).withAttribute(Problem.class, game).readValue(json);
 * }</pre>
 */
public final class PolynashModule extends SimpleModule {
    private static final long serialVersionUID = 1L;
    private static final JsonFactory TEXT = new JsonFactory();

    public PolynashModule() {
        super("polynash");
        write(Problem.class, GameWriter::write);
        write(Result.class, ResultWriter::write);
        write(Verdict.class, PolynashModule::writeVerdict);
        write(Profile.class, (profile, json) -> writeVerdict(Validator.validate(profile), json));
        readProblem(Problem.class);
        readProblem(Game.class);
        readProblem(Oligopoly.class);
        read(Profile.class, (document, context) -> profile(reader(document, context)));
        read(Result.class, (document, context) -> result(reader(document, context)));
        if (PolynashModule.class.getClassLoader().getResource("org/polynash/plugin/PacketGame.class") != null) {
            PacketGames.addTo(this);
        }
    }

    /** Apart, so that the module also loads without the optional plugin. */
    private static final class PacketGames {
        static void addTo(PolynashModule module) {
            module.write(PacketGame.class, (game, json) -> {
                json.writeStartObject();
                json.writeStringField("packetSize", Numbers.fraction(game.packetSize()));
                json.writeFieldName("game");
                GameWriter.write(game.game(), json);
                json.writeEndObject();
            });
            module.read(PacketGame.class, (document, context) -> {
                Game game = problem(document.allowKeys("packetSize", "game").get("game"), Game.class);
                return document.get("packetSize").parse(size -> PacketGame.of(game, Numbers.parse(size)));
            });
        }
    }

    private interface Writer<T> {
        void write(T value, JsonGenerator json) throws IOException;
    }

    private <T> void write(Class<T> type, Writer<T> writer) {
        addSerializer(type, new JsonSerializer<T>() {
            @Override
            public void serialize(T value, JsonGenerator json, SerializerProvider provider) throws IOException {
                writer.write(value, json instanceof TokenBuffer ? exactly(json) : json);
            }

            /** The id is that of the public type, and wraps the value, whose keys belong to the file format. */
            @Override
            public void serializeWithType(
                    T value, JsonGenerator json, SerializerProvider provider, TypeSerializer types) throws IOException {
                Class<?> named =
                        value instanceof Game ? Game.class : value instanceof Oligopoly ? Oligopoly.class : type;
                WritableTypeId id = types.typeId(
                        value,
                        JsonToken.VALUE_EMBEDDED_OBJECT,
                        types.getTypeIdResolver().idFromValueAndType(null, named));
                types.writeTypePrefix(json, id);
                serialize(value, json, provider);
                types.writeTypeSuffix(json, id);
            }
        });
    }

    /** A buffer on the way to a tree would take a number that is given as digits for a double. */
    private static JsonGenerator exactly(JsonGenerator buffer) {
        return new JsonGeneratorDelegate(buffer, false) {
            @Override
            public void writeNumber(String digits) throws IOException {
                BigDecimal number = new BigDecimal(digits);
                if (number.scale() == 0) {
                    writeNumber(number.toBigInteger());
                } else {
                    writeNumber(number);
                }
            }
        };
    }

    /** A verdict alone makes no claim on regret, so it is a result at a given packet size. */
    private static void writeVerdict(Verdict verdict, JsonGenerator json) throws IOException {
        ResultWriter.write(
                Answer.ofCheck(verdict, PacketRule.given(verdict.profile().packetSize())), json);
    }

    private <T> void read(Class<T> type, BiFunction<Node, DeserializationContext, T> reader) {
        addDeserializer(type, new JsonDeserializer<T>() {
            @Override
            public T deserialize(JsonParser json, DeserializationContext context) throws IOException {
                try {
                    return reader.apply(document(json), context);
                } catch (InvalidFileException fault) {
                    throw JsonMappingException.from(json, fault.reason(), fault);
                }
            }

            @Override
            public Object deserializeWithType(JsonParser json, DeserializationContext context, TypeDeserializer types)
                    throws IOException {
                return types.deserializeTypedFromAny(json, context);
            }
        });
    }

    private <T extends Problem> void readProblem(Class<T> type) {
        read(type, (document, context) -> problem(document, type));
    }

    private static <T extends Problem> T problem(Node document, Class<T> type) {
        Problem problem = ProblemReader.read(document, Map.of());
        if (!type.isInstance(problem)) {
            throw document.error("this is " + (problem instanceof Game ? "a game" : "an oligopoly") + ", which is no "
                    + type.getSimpleName() + ".");
        }
        return type.cast(problem);
    }

    /** The value at the parser, with its numbers as they were typed. */
    private static Node document(JsonParser json) throws IOException {
        ByteArrayOutputStream text = new ByteArrayOutputStream();
        try (JsonGenerator copy = TEXT.createGenerator(text)) {
            int depth = 0;
            do {
                JsonToken token = json.currentToken();
                if (token.isNumeric()) {
                    copy.writeString(json.getText());
                } else {
                    copy.copyCurrentEvent(json);
                }
                depth += token.isStructStart() ? 1 : token.isStructEnd() ? -1 : 0;
            } while (depth > 0 && json.nextToken() != null);
        }
        return Documents.read(new ByteArrayInputStream(text.toByteArray()), "JSON");
    }

    private static ResultReader reader(Node document, DeserializationContext context) {
        if (context.getAttribute(Problem.class) instanceof Problem problem) {
            return new ResultReader(document, problem);
        }
        throw document.error(
                "a result can only be read for its problem. Maybe add withAttribute(Problem.class, problem) to the reader.");
    }

    private static Profile profile(ResultReader reader) {
        return reader.profile(misplaced -> {
            throw misplaced;
        });
    }

    private static Result result(ResultReader reader) {
        Verdict verdict = Validator.validate(profile(reader));
        verdict.infeasibility().ifPresent(reason -> {
            throw new InvalidFileException("JSON", 0, "this is no result of the problem, since " + reason);
        });
        PacketRule rule = reader.claimedRule();
        return Answer.ofCheck(Judgement.of(verdict).forOutsider(rule), rule);
    }
}
