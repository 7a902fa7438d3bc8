package org.polynash.analysis.internal.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.polynash.model.InvalidFileException;

class WorkbookTest {
    private static final String HEADER = row(1, text("name") + text("kwh"));
    private static final String STYLES = """
   <styleSheet><numFmts><numFmt numFmtId="164" formatCode="dd.mm.yyyy\\ hh:mm"/>
   <numFmt numFmtId="165" formatCode="#,##0\\ &quot;Wh&quot;"/><numFmt numFmtId="166" formatCode="[Red]0.0 &quot;days&quot;"/></numFmts>
   <cellXfs><xf numFmtId="0"/><xf numFmtId="164"/><xf numFmtId="20"/><xf numFmtId="165"/><xf numFmtId="166"/><xf numFmtId="14"/></cellXfs></styleSheet>""";

    private static String text(String text) {
        return "<c t='inlineStr'><is><t>" + text + "</t></is></c>";
    }

    private static String number(int style, String value) {
        return "<c s='" + style + "'><v>" + value + "</v></c>";
    }

    private static String row(int line, String cells) {
        return "<row r='" + line + "'>" + cells + "</row>";
    }

    /** A workbook whose sheets are called S1, S2 and so on. */
    private static byte[] workbook(boolean from1904, String... sheets) throws IOException {
        Map<String, String> parts = new LinkedHashMap<>();
        StringBuilder list = new StringBuilder();
        StringBuilder links = new StringBuilder();
        for (int i = 1; i <= sheets.length; i++) {
            list.append("<sheet name='S#' sheetId='#' r:id='r#'/>".replace("#", "" + i));
            links.append("<Relationship Id='r#' Target='s#.xml'/>".replace("#", "" + i));
            parts.put("xl/s" + i + ".xml", "<worksheet><sheetData>" + sheets[i - 1] + "</sheetData></worksheet>");
        }
        parts.put(
                "[Content_Types].xml",
                "<Types><Override PartName='/xl/styles.xml' ContentType='application/vnd.openxmlformats-officedocument.spreadsheetml.styles+xml'/></Types>");
        parts.put("xl/styles.xml", STYLES);
        parts.put("xl/_rels/workbook.xml.rels", "<Relationships>" + links + "</Relationships>");
        parts.put(
                "xl/workbook.xml",
                "<workbook xmlns:r='http://schemas.openxmlformats.org/officeDocument/2006/relationships'><workbookPr date1904='"
                        + from1904 + "'/><sheets>" + list + "</sheets></workbook>");
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, String> part : parts.entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write(part.getValue().getBytes(StandardCharsets.UTF_8));
            }
        }
        return bytes.toByteArray();
    }

    private static Table read(byte[] bytes, String sheet) {
        return Source.of("t.xlsx", () -> new ByteArrayInputStream(bytes))
                .withSheet(sheet)
                .read(Set.of("name", "kwh")::contains, note -> {});
    }

    @ParameterizedTest
    @CsvSource({
        "false,1,45322.711805555555,2024-01-31 17:05:00",
        "true,1,43860.5,2024-01-31 12:00:00",
        "false,2,0.75,18:00:00",
        "false,0,0.30000000000000004,0.3",
        "false,0,1.5E+3,1500",
        "false,3,6500,6500 Wh",
        "false,4,2.5,2.5",
        "false,5,45322,2024-01-31"
    })
    void aCellReadsAsItIsShown(boolean from1904, int style, String value, String shown) throws IOException {
        Table table = read(workbook(from1904, HEADER + row(2, text("a") + number(style, value))), null);
        assertThat(table.rows().get(0).raw(1)).isEqualTo(shown);
    }

    @Test
    void aNumberKeepsItsValueBesideTextWithDecimalCommas() throws IOException {
        Table table = read(
                workbook(false, HEADER + row(2, text("a") + number(0, "1.234")) + row(7, text("b") + text("7,5"))),
                null);
        NumberColumn numbers = NumberColumn.of(table.columns().get(1), "energy", null);
        assertThat(table.rows())
                .extracting(row -> row.line() + ": " + numbers.amount(row))
                .containsExactly("2: 1.234", "7: 7.5");
    }

    @Test
    void aSheetIsChosenOnlyIfNoOtherFits() throws IOException {
        String notes = row(1, text("Exported by") + text("admin")) + row(2, text("x") + text("y"));
        String first = HEADER + row(2, text("a") + number(0, "1"));
        byte[] two = workbook(false, notes, first, HEADER + row(2, text("b") + number(0, "2")));
        assertThat(read(workbook(false, notes, first), null).rows().get(0).raw(0))
                .isEqualTo("a");
        assertThatThrownBy(() -> read(two, null)).hasMessageContainingAll("\"S2\", \"S3\"", "--sheet");
        assertThat(List.of(read(two, "s3"), read(two, "3")))
                .allMatch(table -> table.rows().get(0).raw(0).equals("b"));
        assertThatThrownBy(() -> read(two, "S4")).hasMessageContaining("there is no sheet");
    }

    @Test
    void aDamagedWorkbookGivesATableOrAMessage() throws IOException {
        byte[] whole = workbook(false, HEADER + row(2, text("a") + number(0, "1")));
        Random random = new Random(5);
        int refused = 0;
        for (int run = 0; run < 60; run++) {
            byte[] damaged = whole.clone();
            damaged[random.nextInt(damaged.length)] ^= (byte) 0x55;
            try {
                assertThat(read(damaged, null).rows()).hasSize(1);
            } catch (InvalidFileException refusal) {
                refused++;
            }
        }
        assertThat(refused).isPositive();
    }

    @Test
    void anArchiveThatUnpacksPastTheLimitIsRefused() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            zip.setLevel(1);
            zip.putNextEntry(new ZipEntry("xl/sharedStrings.xml"));
            byte[] megabyte = new byte[1_000_000];
            for (int i = 0; i <= Workbook.MAX_UNPACKED_MEGABYTES; i++) {
                zip.write(megabyte);
            }
        }
        assertThatThrownBy(() -> read(bytes.toByteArray(), null))
                .hasMessageContaining("unpacked, the workbook is past the limit of 250 MB");
    }
}
