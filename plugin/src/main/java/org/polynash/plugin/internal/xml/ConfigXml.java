package org.polynash.plugin.internal.xml;

import jakarta.xml.bind.JAXBContext;
import jakarta.xml.bind.JAXBException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UnsupportedEncodingException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParserFactory;
import javax.xml.validation.Schema;
import javax.xml.validation.SchemaFactory;
import javax.xml.validation.ValidatorHandler;
import org.optaplanner.core.config.solver.SolverConfig;
import org.polynash.model.InvalidFileException;
import org.polynash.model.internal.document.Documents;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.XMLReader;
import org.xml.sax.helpers.DefaultHandler;

/**
 * Reads one kind of OptaPlanner config with OptaPlanner's own schema and bindings, but strictly. In a file without a
 * namespace, OptaPlanner's reader skips a misspelt element, class or value in silence, and it names no line.
 *
 * @param root the name of the root element
 * @param schema the resource that holds the schema, in the jar of {@code type}
 */
public record ConfigXml<T>(Class<T> type, String root, String namespace, String schema) {
    public static final ConfigXml<SolverConfig> SOLVER = new ConfigXml<>(
            SolverConfig.class, SolverConfig.XML_ELEMENT_NAME, SolverConfig.XML_NAMESPACE, "/solver.xsd");

    private static final int MAX_FILE_BYTES = 1 << 20;
    private static final String MESSAGE_LOCALE = "http://apache.org/xml/properties/locale";

    /** Building these takes far longer than reading a config. Both are thread-safe. */
    private static final Map<ConfigXml<?>, Grammar> GRAMMARS = new ConcurrentHashMap<>();

    private record Grammar(JAXBContext bindings, Schema schema) {}

    public T read(Path file) {
        try (InputStream in = Documents.open(file)) {
            return read(file.toString(), in);
        } catch (IOException fault) {
            throw new InvalidFileException(file.toString(), "cannot be read", fault);
        }
    }

    /** The config in a stream, which is left open. A fault in it is an {@link InvalidFileException}. */
    public T read(String file, InputStream in) throws IOException {
        byte[] xml = in.readNBytes(MAX_FILE_BYTES + 1);
        if (xml.length > MAX_FILE_BYTES) {
            throw new InvalidFileException(file, 0, "the file is past the limit of 1 MB for an XML config.");
        }
        try {
            Grammar grammar = GRAMMARS.computeIfAbsent(this, ConfigXml::grammar);
            JAXBContext context = grammar.bindings();
            ValidatorHandler validator = grammar.schema().newValidatorHandler();
            validator.setProperty(MESSAGE_LOCALE, Locale.ROOT);
            StrictBinding binding = new StrictBinding(file, root, namespace, validator, context.createUnmarshaller());
            T config = type.cast(parse(xml, binding).result());
            // Where one element is allowed, the bindings keep the last of several. Writing them out shows what they
            // kept.
            Outline kept = new Outline();
            context.createMarshaller().marshal(config, kept);
            parse(xml, new Outline()).missingFrom(kept).ifPresent(lost -> {
                throw new InvalidFileException(
                        file,
                        lost.line(),
                        "<" + lost.name() + ">: only one element of this kind may stand here, but there are more.");
            });
            return config;
        } catch (UnsupportedEncodingException fault) {
            throw new InvalidFileException(
                    file, 1, "the encoding " + fault.getMessage() + " is unknown. Maybe use UTF-8.");
        } catch (SAXParseException fault) {
            throw new InvalidFileException(
                    file, Math.max(0, fault.getLineNumber()), "not well-formed XML: " + fault.getMessage());
        } catch (SAXException | JAXBException | ParserConfigurationException fault) {
            throw new IllegalStateException("The XML reader failed on " + file + ".", fault);
        }
    }

    private Grammar grammar() {
        try {
            return new Grammar(
                    JAXBContext.newInstance(type),
                    SchemaFactory.newDefaultInstance().newSchema(type.getResource(schema)));
        } catch (JAXBException | SAXException fault) {
            throw new IllegalStateException("OptaPlanner's schema " + schema + " cannot be loaded.", fault);
        }
    }

    /** Some editors add a DOCTYPE, so one is allowed, but nothing outside the file is opened. */
    private static <H extends DefaultHandler> H parse(byte[] xml, H handler)
            throws SAXException, ParserConfigurationException, IOException {
        SAXParserFactory factory = SAXParserFactory.newDefaultNSInstance();
        factory.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
        factory.setFeature("http://xml.org/sax/features/external-general-entities", false);
        factory.setFeature("http://xml.org/sax/features/external-parameter-entities", false);
        XMLReader parser = factory.newSAXParser().getXMLReader();
        parser.setProperty("jdk.xml.totalEntitySizeLimit", MAX_FILE_BYTES);
        parser.setProperty(MESSAGE_LOCALE, Locale.ROOT);
        parser.setContentHandler(handler);
        parser.setErrorHandler(handler);
        parser.parse(new InputSource(new ByteArrayInputStream(xml)));
        return handler;
    }
}
