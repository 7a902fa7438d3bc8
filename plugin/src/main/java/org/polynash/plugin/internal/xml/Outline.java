package org.polynash.plugin.internal.xml;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.xml.sax.Attributes;
import org.xml.sax.Locator;
import org.xml.sax.helpers.DefaultHandler;
import org.xml.sax.helpers.LocatorImpl;

/** The elements of a document by path. A path counts among siblings of one name, so other orders give the same paths. */
final class Outline extends DefaultHandler {
    record Place(String name, int depth, int line) {}

    private final Map<String, Place> places = new LinkedHashMap<>();
    private final Map<String, Integer> siblings = new HashMap<>();
    private final Deque<String> open = new ArrayDeque<>();
    private Locator locator = new LocatorImpl();

    @Override
    public void setDocumentLocator(Locator locator) {
        this.locator = locator;
    }

    @Override
    public void startElement(String uri, String name, String qualified, Attributes attributes) {
        String family = (open.isEmpty() ? "" : open.element()) + "/" + name;
        open.push(family + " " + siblings.merge(family, 1, Integer::sum));
        places.put(open.element(), new Place(name, open.size(), locator.getLineNumber()));
    }

    @Override
    public void endElement(String uri, String name, String qualified) {
        open.pop();
    }

    /** The outermost element that the other document lacks. */
    Optional<Place> missingFrom(Outline other) {
        return places.entrySet().stream()
                .filter(place -> !other.places.containsKey(place.getKey()))
                .map(Map.Entry::getValue)
                .min(Comparator.comparingInt(Place::depth));
    }
}
