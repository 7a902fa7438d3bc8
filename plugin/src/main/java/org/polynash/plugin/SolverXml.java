package org.polynash.plugin;

import jakarta.xml.bind.JAXBContext;
import jakarta.xml.bind.JAXBException;
import jakarta.xml.bind.Unmarshaller;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import javax.xml.stream.util.StreamReaderDelegate;
import org.optaplanner.core.config.solver.SolverConfig;
import org.polynash.model.InvalidGameException;

/**
 * Reads a user's solver config with OptaPlanner's own bindings, but strictly. OptaPlanner's reader skips a misspelt
 * element, class or number in silence unless the file has a namespace, and names no line.
 */
final class SolverXml {
    private static final int MAX_FILE_BYTES = 1 << 20;

    private SolverXml() {}

    static SolverConfig read(Path file) {
        List<InvalidGameException> faults = new ArrayList<>();
        try {
            XMLStreamReader reader = inSolverNamespace(bytes(file));
            Unmarshaller unmarshaller =
                    JAXBContext.newInstance(SolverConfig.class).createUnmarshaller();
            unmarshaller.setEventHandler(event -> {
                faults.add(fault(file, reader.getLocation().getLineNumber(), String.valueOf(event.getMessage())));
                return false;
            });
            if (unmarshaller.unmarshal(reader) instanceof SolverConfig config && faults.isEmpty()) {
                return config;
            }
            faults.add(fault(file, 1, "its root element must be <solver>."));
        } catch (JAXBException | XMLStreamException failure) {
            Throwable cause =
                    failure instanceof JAXBException && failure.getCause() != null ? failure.getCause() : failure;
            int line = cause instanceof XMLStreamException xml && xml.getLocation() != null
                    ? xml.getLocation().getLineNumber()
                    : 1;
            faults.add(fault(
                    file,
                    line,
                    "it is not well-formed XML: "
                            + String.valueOf(cause.getMessage()).replaceFirst("(?s).*Message: ", "")));
        }
        throw faults.get(0);
    }

    private static byte[] bytes(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] xml = in.readNBytes(MAX_FILE_BYTES + 1);
            if (xml.length > MAX_FILE_BYTES) {
                throw new InvalidGameException(file + ": the solver config is past the limit of 1 MB.");
            }
            return xml;
        } catch (IOException failure) {
            throw new InvalidGameException(file + ": the solver config cannot be read. Maybe the path is wrong.");
        }
    }

    private static XMLStreamReader inSolverNamespace(byte[] xml) throws XMLStreamException {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        return new StreamReaderDelegate(factory.createXMLStreamReader(new ByteArrayInputStream(xml))) {
            @Override
            public String getNamespaceURI() {
                return SolverConfig.XML_NAMESPACE;
            }
        };
    }

    private static InvalidGameException fault(Path file, int line, String cause) {
        String plain = cause.replaceFirst(
                        "(?s)unexpected element .*?local:(\"[^\"]*\").*", "the element $1 is misspelt or out of place.")
                .replaceFirst("^(java\\.lang\\.\\w+: )+", "");
        return new InvalidGameException(file + ":" + line + ": this is not a solver config: " + plain);
    }
}
