package org.polynash.analysis.internal.table;

import java.io.BufferedWriter;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStreamWriter;
import java.io.PushbackInputStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.StandardCharsets;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import javax.xml.stream.XMLStreamException;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ExcelReaderException;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;
import org.polynash.model.InvalidFileException;
import org.polynash.model.internal.number.Numbers;

/** Reads a sheet of an .xlsx file as rows of text, in which numbers and dates have a spelling that leaves no doubt. */
final class Workbook {
    static final int MAX_UNPACKED_MEGABYTES = 250;
    static final int SIGNATURE_LENGTH = 4;

    /** Empty cells count, since a cell in a far column takes few bytes but as much time as a full row. */
    private static final long MAX_CELLS = 100_000_000;

    /** A spreadsheet keeps 17 digits, of which the last two are the noise of binary fractions. */
    private static final MathContext SHOWN = new MathContext(15);

    private static final Pattern LITERAL = Pattern.compile("\"[^\"]*+\"|\\[(?![hms]++])[^]]*+]|[\\\\_*].|general");
    private static final Pattern SCALING = Pattern.compile("[0#](,++)(?![0#?])");
    private static final Pattern UNCALCULATED = Pattern.compile("fullCalcOnLoad=.(?:1|true)");
    private static final DateTimeFormatter STAMP = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT);
    private static final LocalDateTime EPOCH_1904 = LocalDateTime.of(1904, 1, 1, 0, 0);
    private static final int LAST_DAY = 2_900_000;

    private final String file;
    private final ReadableWorkbook book;
    private final Map<String, Function<BigDecimal, String>> formats = new HashMap<>();
    private long cells;

    private Workbook(String file, ReadableWorkbook book) {
        this.file = file;
        this.book = book;
    }

    /** Whether a stream starts as a zip file does. Nothing is taken from it. */
    static boolean isNext(PushbackInputStream in) throws IOException {
        byte[] start = in.readNBytes(SIGNATURE_LENGTH);
        in.unread(start);
        return Arrays.equals(start, new byte[] {'P', 'K', 3, 4});
    }

    /** Hands over the rows that are not blank, of the named sheet or else of the only one that has a fitting header. */
    static void read(String file, InputStream in, SheetChoice choice, Consumer<Row> rows, Consumer<String> notes)
            throws IOException {
        byte[] packed = in.readNBytes(TableText.MAX_MEGABYTES * 1_000_000 + 1);
        TableText.requireSmall(file, packed.length);
        try {
            requireSmallUnpacked(file, packed);
            try (ReadableWorkbook book = open(filtered(packed, notes))) {
                Workbook workbook = new Workbook(file, book);
                Sheet sheet = workbook.choose(choice);
                notes.accept("read the sheet " + Numbers.quote(sheet.getName()));
                workbook.scan(sheet, Integer.MAX_VALUE, rows);
            }
        } catch (InvalidFileException fault) {
            throw fault;
        } catch (IOException | XMLStreamException | RuntimeException damaged) {
            // The library reports damage with whatever exception its parsing met.
            InvalidFileException fault = new InvalidFileException(
                    file,
                    0,
                    "this is an archive, but no .xlsx workbook that can be read. Maybe unpack it, or save it as CSV.");
            fault.initCause(damaged);
            throw fault;
        }
    }

    /** Counts the bytes themselves, since the sizes that an archive declares may be false. */
    private static void requireSmallUnpacked(String file, byte[] packed) throws IOException {
        try (ZipFile zip = archive(packed)) {
            byte[] buffer = new byte[1 << 16];
            long size = 0;
            for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
                // Other methods would need libraries that are not on the class path.
                if (entry.getMethod() != ZipEntry.STORED && entry.getMethod() != ZipEntry.DEFLATED) {
                    throw new IOException("A workbook's parts are stored or deflated.");
                }
                try (InputStream part = zip.getInputStream(entry)) {
                    for (int read = part.read(buffer); read >= 0; read = part.read(buffer)) {
                        size += read;
                        if (Math.max(size, entry.getSize()) > MAX_UNPACKED_MEGABYTES * 1_000_000L) {
                            throw new InvalidFileException(
                                    file,
                                    0,
                                    "unpacked, the workbook is past the limit of " + MAX_UNPACKED_MEGABYTES
                                            + " MB. Maybe save the sheet as CSV.");
                        }
                    }
                }
            }
        }
    }

    private static ZipFile archive(byte[] packed) throws IOException {
        return ZipFile.builder()
                .setSeekableByteChannel(new SeekableInMemoryByteChannel(packed))
                .get();
    }

    /** The workbook with each sheet put through a {@link SheetFilter}. */
    private static byte[] filtered(byte[] packed, Consumer<String> notes) throws IOException, XMLStreamException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipFile zip = archive(packed);
                ZipOutputStream out = new ZipOutputStream(bytes)) {
            out.setLevel(Deflater.BEST_SPEED);
            ZipArchiveEntry settings = zip.getEntry("xl/workbook.xml");
            boolean uncalculated = settings != null
                    && UNCALCULATED
                            .matcher(new String(zip.getInputStream(settings).readAllBytes(), StandardCharsets.UTF_8))
                            .find();
            boolean merged = false;
            for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
                out.putNextEntry(new ZipEntry(entry.getName()));
                if (entry.getName().matches("(?i).*worksheets/[^/]*\\.xml")) {
                    SheetFilter filter = new SheetFilter(uncalculated);
                    filter.copy(
                            () -> zip.getInputStream(entry),
                            new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8)));
                    merged |= filter.hasMergedRows();
                } else {
                    zip.getInputStream(entry).transferTo(out);
                }
            }
            if (merged) {
                notes.accept("a cell that is merged over several rows counts in each of them");
            }
        }
        return bytes.toByteArray();
    }

    private static ReadableWorkbook open(byte[] packed) throws IOException {
        try {
            return new ReadableWorkbook(new ByteArrayInputStream(packed), new ReadingOptions(true, true));
        } catch (ExcelReaderException noStyles) {
            return new ReadableWorkbook(new ByteArrayInputStream(packed), new ReadingOptions(false, true));
        }
    }

    private Sheet choose(SheetChoice choice) throws IOException {
        List<Sheet> sheets = book.getSheets().toList();
        String given = choice.name();
        if (given != null) {
            return sheets.stream()
                    .filter(sheet -> Cells.spelling(sheet.getName()).equals(Cells.spelling(given)))
                    .findFirst()
                    .or(() -> sheets.stream()
                            .filter(sheet -> given.equals(String.valueOf(sheet.getIndex() + 1)))
                            .findFirst())
                    .orElseThrow(() -> new InvalidFileException(
                            file,
                            0,
                            "there is no sheet " + Numbers.quote(given) + ". The sheets are " + names(sheets) + "."));
        }
        List<Sheet> tables = new ArrayList<>();
        List<Sheet> fitting = new ArrayList<>();
        for (Sheet sheet : sheets) {
            List<Row> first = new ArrayList<>();
            if (sheet.getVisibility() == SheetVisibility.VISIBLE) {
                scan(sheet, HeaderGuess.SAMPLE_ROWS, first::add);
            }
            HeaderGuess.of(first, ',', choice.knownName())
                    .ifPresent(layout -> (layout.known() < 2 ? tables : fitting).add(sheet));
        }
        List<Sheet> best = fitting.isEmpty() ? tables : fitting;
        if (best.size() > 1) {
            throw new InvalidFileException(
                    file,
                    0,
                    "the table could be in any of the sheets " + names(best) + ". Maybe choose one with "
                            + choice.flag() + ".");
        }
        return best.isEmpty() ? sheets.get(0) : best.get(0);
    }

    private static String names(List<Sheet> sheets) {
        return Cells.list(
                sheets.stream().map(sheet -> Numbers.quote(sheet.getName())).toList());
    }

    private void scan(Sheet sheet, int most, Consumer<Row> rows) throws IOException {
        try (var stream = sheet.openStream()) {
            int line = 0;
            int count = 0;
            for (var next = stream.iterator(); count < most && next.hasNext(); ) {
                var row = next.next();
                line = Math.max(line + 1, row.getRowNum());
                cells += row.getCellCount();
                if (cells > MAX_CELLS) {
                    throw new InvalidFileException(
                            file,
                            line,
                            "the workbook is past the limit of " + MAX_CELLS
                                    + " cells, empty ones included. Maybe save the sheet as CSV.");
                }
                String[] texts = row.stream().map(this::text).toArray(String[]::new);
                int width = texts.length;
                while (width > 0 && Cells.plain(texts[width - 1]).isEmpty()) {
                    width--;
                }
                if (width > 0) {
                    rows.accept(new Row(line, Arrays.asList(Arrays.copyOf(texts, width))));
                    count++;
                }
            }
        }
    }

    private String text(@Nullable Cell cell) {
        if (cell == null) {
            return "";
        }
        if (cell.getValue() instanceof BigDecimal number) {
            return formats.computeIfAbsent(format(cell), this::spelling).apply(number);
        }
        return cell.getText().strip();
    }

    /** The formats 27 to 36 and 50 to 58 are dates and times of East Asian versions, which the library does not name. */
    private static String format(Cell cell) {
        int id = Objects.requireNonNullElse(cell.getDataFormatId(), 0);
        return Objects.requireNonNullElse(
                cell.getDataFormatString(), (id >= 27 && id <= 36) || (id >= 50 && id <= 58) ? "h" : "");
    }

    /** How to spell the numbers of a format: as moments, or with the unit that the format shows after them. */
    private Function<BigDecimal, String> spelling(String format) {
        String codes = LITERAL.matcher(format.toLowerCase(Locale.ROOT)).replaceAll("");
        if (codes.matches(".*[ymdhs].*")) {
            return number -> moment(number, codes.matches(".*[hs].*"));
        }
        if (codes.contains("%")) {
            return number -> digits(number.movePointRight(2)) + "%";
        }
        // Each comma after the digits shows the number a thousand times smaller.
        int thousands = SCALING.matcher(codes.replaceFirst(";.*", ""))
                .results()
                .mapToInt(found -> found.group(1).length())
                .sum();
        String shown = format.replaceFirst("^[^;\"\\\\]*+", "")
                .replaceAll(";.*|[\"\\\\]", "")
                .strip();
        String unit = Label.of(shown).filter(label -> label.unit() != null).isPresent() ? " " + shown : "";
        return number -> digits(thousands == 0 ? number : number.movePointLeft(3 * thousands)) + unit;
    }

    private static String digits(BigDecimal number) {
        if (number.scale() == 0) {
            return number.toPlainString();
        }
        BigDecimal shown = number.round(SHOWN).stripTrailingZeros();
        String text =
                Math.abs(shown.scale()) > NumberColumn.MAX_AMOUNT_DIGITS ? shown.toString() : shown.toPlainString();
        // Beside cells of text with decimal commas, 1.234 would be read as a thousand and more.
        return DecimalMark.isAmbiguous(text) ? text + "0" : text;
    }

    private String moment(BigDecimal number, boolean showsTime) {
        double days = number.doubleValue();
        if (days < 0 || days > LAST_DAY) {
            return digits(number);
        }
        long seconds = Math.round(days * 86_400);
        if (seconds <= 86_400) {
            return String.format(Locale.ROOT, "%02d:%02d:%02d", seconds / 3600, seconds / 60 % 60, seconds % 60);
        }
        LocalDateTime moment = (book.isDate1904() ? EPOCH_1904 : TimeColumn.SPREADSHEET_EPOCH).plusSeconds(seconds);
        // A date alone is not midnight, since its time of day may be in the next column.
        return showsTime || seconds % 86_400 != 0
                ? STAMP.format(moment)
                : moment.toLocalDate().toString();
    }
}
