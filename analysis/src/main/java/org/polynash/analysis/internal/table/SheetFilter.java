package org.polynash.analysis.internal.table;

import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import javax.xml.stream.XMLStreamWriter;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites a sheet's XML into what the workbook library reads well. A formula gives way to its saved result, or to its own text if
 * it has none; the library would look through all array formulas for each cell. An ISO date becomes text, and a cell that is merged
 * over several rows stands in each.
 */
final class SheetFilter {

    private static final Pattern RANGE = Pattern.compile("([A-Z]{1,3})(\\d{1,7}):[A-Z]{1,3}(\\d{1,7})");

    private final XMLInputFactory readers = XMLInputFactory.newDefaultFactory();
    private final boolean uncalculated;

    /** The last row of each merged range, by its first cell. */
    private final Map<String, Integer> mergedUpTo = new HashMap<>();

    /** The merged cells that reach the present row, by their column. */
    private final Map<String, SavedCell> reaching = new HashMap<>();

    /** A cell's type, style and value, and the last row that shows it. */
    private record SavedCell(
            @Nullable String type, @Nullable String style, String value, int lastRow) {}

    /** @param uncalculated whether the workbook asks to be calculated when it is opened, so that a result of 0 only holds a place */
    SheetFilter(boolean uncalculated) {
        this.uncalculated = uncalculated;
        readers.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    }

    boolean hasMergedRows() {
        return !mergedUpTo.isEmpty();
    }

    /** Ranges come after the cells, so the sheet is read twice. */
    void copy(Source.Opener sheet, Writer out) throws IOException, XMLStreamException {
        try (InputStream first = sheet.open();
                InputStream second = sheet.open()) {
            for (XMLStreamReader xml = readers.createXMLStreamReader(first); xml.hasNext(); xml.next()) {
                if (xml.isStartElement() && xml.getLocalName().equals("mergeCell")) {
                    RANGE.matcher(String.valueOf(xml.getAttributeValue(null, "ref")))
                            .results()
                            .filter(range -> !range.group(2).equals(range.group(3)))
                            .forEach(range ->
                                    mergedUpTo.put(range.group(1) + range.group(2), Integer.valueOf(range.group(3))));
                }
            }
            XMLStreamWriter copy = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(out);
            copy.writeStartElement("worksheet");
            copy.writeStartElement("sheetData");
            copyRows(readers.createXMLStreamReader(second), copy);
            copy.writeEndDocument();
            copy.flush();
        }
    }

    private void copyRows(XMLStreamReader xml, XMLStreamWriter out) throws XMLStreamException {
        for (int row = 0; xml.hasNext(); xml.next()) {
            String name = xml.isStartElement() || xml.isEndElement() ? xml.getLocalName() : "";
            if (name.equals("row") && xml.isStartElement()) {
                row = Optional.ofNullable(xml.getAttributeValue(null, "r"))
                        .map(Integer::parseInt)
                        .orElse(row + 1);
                out.writeStartElement("row");
                out.writeAttribute("r", String.valueOf(row));
            } else if (name.equals("row")) {
                int number = row;
                reaching.values().removeIf(cell -> cell.lastRow() < number);
                for (Map.Entry<String, SavedCell> merged : reaching.entrySet()) {
                    write(merged.getKey() + row, merged.getValue(), out);
                }
                out.writeEndElement();
            } else if (name.equals("c") && xml.isStartElement()) {
                String place = xml.getAttributeValue(null, "r");
                SavedCell cell = read(xml, mergedUpTo.getOrDefault(place, 0));
                write(place, cell, out);
                if (cell.lastRow() > row) {
                    reaching.put(place.replaceAll("\\d", ""), cell);
                }
            }
        }
    }

    private SavedCell read(XMLStreamReader xml, int lastRow) throws XMLStreamException {
        String type = xml.getAttributeValue(null, "t");
        String style = xml.getAttributeValue(null, "s");
        String formula = null;
        StringBuilder value = new StringBuilder();
        for (boolean phonetic = false;
                !(xml.isEndElement() && xml.getLocalName().equals("c"));
                xml.next()) {
            String name = xml.isStartElement() ? xml.getLocalName() : "";
            phonetic |= name.equals("rPh");
            if (name.equals("f")) {
                formula = xml.getElementText();
            } else if (name.equals("v") || (name.equals("t") && !phonetic)) {
                value.append(xml.getElementText());
            }
        }
        if (formula != null
                && ((value.isEmpty() && !"str".equals(type)) || (uncalculated && "0".contentEquals(value)))) {
            return new SavedCell("str", null, "=" + formula, lastRow);
        }
        return new SavedCell(
                "d".equals(type) || "inlineStr".equals(type) ? "str" : type, style, value.toString(), lastRow);
    }

    private static void write(@Nullable String place, SavedCell cell, XMLStreamWriter out) throws XMLStreamException {
        out.writeStartElement("c");
        attribute(out, "r", place);
        if (!cell.value().isEmpty()) {
            attribute(out, "t", cell.type());
            attribute(out, "s", cell.style());
            out.writeStartElement("v");
            out.writeCharacters(cell.value());
            out.writeEndElement();
        }
        out.writeEndElement();
    }

    private static void attribute(XMLStreamWriter out, String name, @Nullable String value) throws XMLStreamException {
        if (value != null) {
            out.writeAttribute(name, value);
        }
    }
}
