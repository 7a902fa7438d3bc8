package org.polynash.plugin.internal.xml;

import jakarta.xml.bind.JAXBException;
import jakarta.xml.bind.Unmarshaller;
import jakarta.xml.bind.UnmarshallerHandler;
import jakarta.xml.bind.ValidationEvent;
import java.util.ArrayDeque;
import java.util.Deque;
import javax.xml.validation.ValidatorHandler;
import org.optaplanner.core.config.solver.SolverConfig;
import org.polynash.model.InvalidFileException;
import org.xml.sax.Attributes;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;
import org.xml.sax.helpers.LocatorImpl;

/**
 * Hands each element of a config to the schema, which knows its values and attributes, and to the bindings, which know
 * its children and classes. The file's own namespaces, the order of its elements and space around a value do not matter.
 */
final class StrictBinding extends DefaultHandler {
    private static final int MAX_DEPTH = 32;

    /** The schema's code for a child that does not come next in its parent's sequence. */
    private static final String OUT_OF_SEQUENCE = "cvc-complex-type.2.4";

    /** An open element, with its namespace in the bindings. */
    private record Element(String name, String namespace) {}

    private final String file;
    private final String root;
    private final String namespace;
    private final ValidatorHandler schema;
    private final UnmarshallerHandler bindings;
    private final Deque<Element> open = new ArrayDeque<>();
    private final StringBuilder text = new StringBuilder();
    private Locator locator = new LocatorImpl();

    StrictBinding(String file, String root, String namespace, ValidatorHandler schema, Unmarshaller unmarshaller)
            throws JAXBException {
        this.file = file;
        this.root = root;
        this.namespace = namespace;
        this.schema = schema;
        schema.setErrorHandler(this);
        unmarshaller.setEventHandler(event -> {
            throw fault(explain(event));
        });
        bindings = unmarshaller.getUnmarshallerHandler();
    }

    Object result() throws JAXBException {
        return bindings.getResult();
    }

    @Override
    public void setDocumentLocator(Locator locator) {
        this.locator = locator;
        bindings.setDocumentLocator(locator);
    }

    @Override
    public void startDocument() throws SAXException {
        schema.startDocument();
        bindings.startDocument();
    }

    @Override
    public void endDocument() throws SAXException {
        schema.endDocument();
        bindings.endDocument();
    }

    @Override
    public void startElement(String uri, String name, String qualified, Attributes attributes) throws SAXException {
        passText();
        Element parent = open.peek();
        // The schema of a benchmark has one namespace, but its bindings have the solver's from <solver> down.
        String inherited = parent == null ? namespace : parent.namespace();
        String bound = name.equals(SolverConfig.XML_ELEMENT_NAME) ? SolverConfig.XML_NAMESPACE : inherited;
        open.push(new Element(name, bound));
        if (parent == null && !name.equals(root)) {
            throw fault("the root element must be <" + root + ">.");
        }
        if (open.size() > MAX_DEPTH) {
            throw fault("elements are nested past the limit of " + MAX_DEPTH + ".");
        }
        bindings.startElement(bound, name, name, attributes);
        schema.startElement(namespace, name, name, attributes);
    }

    @Override
    public void characters(char[] characters, int start, int length) {
        text.append(characters, start, length);
    }

    @Override
    public void skippedEntity(String name) {
        throw fault("the entity &" + name + "; stands for text outside the file, which is not read.");
    }

    @Override
    public void endElement(String uri, String name, String qualified) throws SAXException {
        passText();
        schema.endElement(namespace, name, name);
        bindings.endElement(open.element().namespace(), name, name);
        open.pop();
    }

    private void passText() throws SAXException {
        char[] value = text.toString().strip().toCharArray();
        text.setLength(0);
        if (value.length > 0) {
            schema.characters(value, 0, value.length);
            bindings.characters(value, 0, value.length);
        }
    }

    /** Hears the schema's objections. */
    @Override
    public void error(SAXParseException objection) {
        String message = String.valueOf(objection.getMessage());
        if (!message.startsWith(OUT_OF_SEQUENCE)) {
            throw fault(message.replaceFirst("^cvc-[\\w.-]+: ", "")
                    .replaceFirst("is not facet-valid with respect to enumeration '\\[(.*)]'.*", "is none of $1.")
                    .replaceFirst("is not facet-valid with respect to \\w+Inclusive ('.*?').*", "is past $1."));
        }
    }

    private static String explain(ValidationEvent event) {
        Throwable cause = event.getLinkedException();
        if (cause == null) {
            return "this element is misspelt or out of place.";
        }
        while (cause.getCause() != null) {
            cause = cause.getCause();
        }
        if (cause instanceof ClassNotFoundException) {
            return "there is no class " + cause.getMessage() + ".";
        }
        // OptaPlanner's adapter of custom properties fails on an empty list.
        return cause instanceof NullPointerException
                ? "this element lacks its content. Maybe remove it."
                : "OptaPlanner cannot read this: " + cause.getMessage() + ".";
    }

    private InvalidFileException fault(String cause) {
        String place = open.isEmpty() ? "" : "<" + open.element().name() + ">: ";
        return new InvalidFileException(file, locator.getLineNumber(), place + cause);
    }
}
