package org.polynash.model.internal.document;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.polynash.model.InvalidFileException;

class DocumentsTest {
    private static Node read(String name, String text) {
        return Documents.read(new ByteArrayInputStream(text.getBytes(UTF_8)), name);
    }

    private static List<String> texts(Node list) {
        return list.list().stream().map(Node::text).toList();
    }

    private static void assertRefused(String name, String text, String... parts) {
        assertThatThrownBy(() -> read(name, text))
                .isInstanceOf(InvalidFileException.class)
                .hasMessageContainingAll(parts);
    }

    @Test
    void scalarsStayAsTyped() {
        assertThat(texts(read("a.yaml", "[010, no, 1.10, 12:30, null, 0x1F, 2001-01-01]")))
                .containsExactly("010", "no", "1.10", "12:30", "null", "0x1F", "2001-01-01");
        assertThat(texts(read("a.json", "[1.10, NaN, 1e999999999, true, 0.1000000000000000000001]")))
                .containsExactly("1.10", "NaN", "1e999999999", "true", "0.1000000000000000000001");
    }

    @Test
    void anEmptyOrNullValueCountsAsAbsent() {
        Node yaml = read("a.yaml", "a:\nb: ~\nc: 'null'");
        assertThat(yaml.find("a")).isEmpty();
        assertThat(yaml.find("b")).isEmpty();
        assertThat(yaml.find("c")).isPresent();
        assertThat(read("a.json", "{\"a\": null}").find("a")).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE", "windows-1252"})
    void everyEncodingAndLineEndReadsAlike(String encoding) {
        for (String text : List.of("a: 1\nb: Café €", "{\"a\": 1,\n\"b\": \"Café €\"}\n")) {
            for (String mark : encoding.startsWith("UTF") ? List.of("", "\ufeff") : List.of("")) {
                for (String end : List.of("\n", "\r\n", "\r")) {
                    byte[] bytes = (mark + text.replace("\n", end)).getBytes(Charset.forName(encoding));
                    // Nothing in the bytes tells UTF-16 or UTF-32 without a mark.
                    Charset given =
                            mark.isEmpty() && encoding.matches("UTF-(16|32).*") ? Charset.forName(encoding) : null;
                    Node value = Documents.read(new ByteArrayInputStream(bytes), "-", given)
                            .get("b");
                    assertThat(value.text()).isEqualTo("Café €");
                    assertThat(value.line()).isEqualTo(2);
                }
            }
        }
    }

    @Test
    void anEncodingThatIsNotDetectedIsAskedFor() {
        for (byte[] bytes : List.of(
                "a: 1".getBytes(StandardCharsets.UTF_16LE),
                "a: Москва и область".getBytes(Charset.forName("windows-1251")))) {
            assertThatThrownBy(() -> Documents.read(new ByteArrayInputStream(bytes), "a.yaml"))
                    .hasMessageContainingAll("a.yaml:", "--game-encoding");
        }
    }

    @Test
    void utf8IsReadWhereItResemblesAnotherEncodingOrComesLate() {
        assertThat(read("a.yaml", "a: Nº").get("a").text()).isEqualTo("Nº");
        assertThat(texts(read("a.json", "[" + " ".repeat(2 << 20) + "\"Zoë\"]")))
                .containsExactly("Zoë");
    }

    @Test
    void idsThatDifferByANoBreakSpaceStayApart() {
        List<String> ids = List.of("🚐 - 1", "🚐 -\u00a01", "a, b", "a,\u00a0b", "a  b", "a \u00a0b");
        for (String entry : List.of("-\u00a0%s\n", "\u00a0\u00a0- \"%s\" # a note\n", "- !!str '%s'\n")) {
            assertThat(texts(read("a.yaml", ids.stream().map(entry::formatted).collect(Collectors.joining()))))
                    .isEqualTo(ids);
        }
    }

    @Test
    @Timeout(60)
    void aVeryLongCommentIsSkipped() {
        assertThat(read("a.yaml", "# " + "1".repeat(5_000_000) + "\na: 1")
                        .get("a")
                        .text())
                .isEqualTo("1");
    }

    @Test
    void lettersSurviveEveryBufferBoundary() {
        String word = "é€🚐x".repeat(7);
        assertThat(texts(read("a.yaml", ("- " + word + "\n").repeat(5000))))
                .hasSize(5000)
                .containsOnly(word);
        assertThat(texts(read("a.json", "[" + ("\"" + word + "\",").repeat(20_000) + "]")))
                .hasSize(20_000)
                .containsOnly(word);
    }

    @Test
    void theContentDecidesTheSyntax() {
        assertThat(read("-", "{a: [1, 2]}").get("a").list()).hasSize(2);
        assertThat(read("a.yaml", "{\n\t\"a\": 1\n}").get("a").text()).isEqualTo("1");
        assertThat(read("a.json", "// a note\n{\"a\": 1, /* more */}").get("a").text())
                .isEqualTo("1");
        assertThat(read("a.yaml", "%YAML 1.1\n---\na: 1\n---\n").get("a").text())
                .isEqualTo("1");
    }

    @Test
    void aliasesAndMergesStandForTheirAnchors() {
        Node root = read("a.yaml", "a: &one {x: 1, y: &two 2}\nb: {<<: *one, x: 3}\nc: *two");
        assertThat(root.get("b").entries())
                .extracting(entry -> entry.key() + entry.text())
                .containsExactly("x3", "y2");
        assertThat(root.get("c").text()).isEqualTo("2");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "a:\t[1,\t2]\t# note\nb:\t\"x\ty\"\t\n",
                "a:\n\t\n  -\t1\t# note\n \t# a line of its own\n  - \t2\nb\t: x\ty\t",
                "a: [\n\t1,\n\t2\n\t]\nb:\t|-\t# note\n  x\ty\n",
                "---\t\na: &list\t[1, 2]\nb: !!str\t'x\ty'\n\t"
            })
    void tabsSeparateTokensAndStayInsideValues(String text) {
        Node root = read("a.yaml", text);
        assertThat(texts(root.get("a"))).containsExactly("1", "2");
        assertThat(root.get("b").text()).isEqualTo("x\ty");
    }

    @Test
    void aTabNeverIndents() {
        assertRefused("a.yaml", "a: ['[', \"\\\"[\"] # [\nb:\n  \tc: 1", "a.yaml:3:", "a tab");
        assertThat(read("a.yaml", "a: |\n  \tx\n  y\n").get("a").text()).isEqualTo("\tx\ny\n");
    }

    @Test
    void aSlashMayBeEscapedInDoubleQuotesOnly() {
        String lines = "- \"1\\/3\"\n- \"a\\\\/b\\\\\\/\"\n- 'a\\/b'\n- a\\/bc\n";
        assertThat(texts(read("a.yaml", lines.repeat(1100))))
                .isEqualTo(Collections.nCopies(1100, List.of("1/3", "a\\/b\\/", "a\\/b", "a\\/bc")).stream()
                        .flatMap(List::stream)
                        .toList());
    }

    @Test
    void aQuotedMergeKeyIsAnOrdinaryOne() {
        Node root = read("a.yaml", "a: &one {\"<<\": 1}\nb: {<<: *one, c: {'<<': 2}}");
        assertThat(root.get("a").get("<<").text()).isEqualTo("1");
        assertThat(root.get("b").get("<<").text()).isEqualTo("1");
        assertThat(root.get("b").get("c").get("<<").text()).isEqualTo("2");
    }

    @Test
    @EnabledOnOs({OS.LINUX, OS.MAC})
    @Timeout(60)
    void aPipeIsReadByItsPath(@TempDir Path folder) throws Exception {
        Path pipe = folder.resolve("pipe");
        assertThat(new ProcessBuilder("mkfifo", pipe.toString()).start().waitFor())
                .isZero();
        new ProcessBuilder("sh", "-c", "echo 'a: 1' >pipe")
                .directory(folder.toFile())
                .start();
        assertThat(Documents.read(pipe).get("a").text()).isEqualTo("1");
    }

    @Test
    void aLoneSurrogateIsSpelledOutAndAPairIsKeptAcrossWrites() throws IOException {
        String id = "a\ud83d 🚐 \ude90";
        StringWriter text = new StringWriter();
        try (Writer out = new SurrogateEscapes(text)) {
            for (char letter : ("[\"" + id + "\"]").toCharArray()) {
                out.write(letter);
            }
        }
        assertThat(text).hasToString("[\"a\\ud83d 🚐 \\ude90\"]");
        assertThat(texts(read("a.json", text.toString()))).containsExactly(id);
    }

    @Test
    void faultsOfSyntaxNameTheirLine() {
        assertRefused("a.json", "{\n\"a\": 1\n\"b\": 2}", "a.json:3:", "comma");
        assertRefused("-", "{\"a\": [1,\n2", "-:2:", "ends too early");
        assertRefused("a.json", "{}\n{}", "a.json:2:", "more text");
        assertRefused("a.yaml", "a:\n\tb: 1", "a.yaml:2:", "a tab");
        assertRefused("a.yaml", "a: {b: ${c} + x}", "a.yaml:1:", "quotes");
        assertRefused("a.yaml", "a: 1\n---\nb: 2", "a.yaml:3:", "second YAML document");
        assertRefused("a.yaml", "a: &a [*a]", "a.yaml:1:", "no anchor");
        assertRefused("a.yaml", "? [a]\n: 1", "a.yaml:1:", "a key must be plain text");
        assertRefused("a.yaml", "# nothing\n", "a.yaml: the file is empty.");
        assertRefused("a.yaml", "```yaml\na: 1\n```", "Markdown");
        assertRefused("a.xlsx", "PK\3\4\5\6", "control character U+0003");
    }

    @Test
    void aRepeatedKeyNamesBothLines() {
        assertRefused("a.yaml", "a: 1\nb: 2\na: 3", "a.yaml:3:", "\"a\" is repeated from line 1");
        String many =
                IntStream.range(0, 20).mapToObj(j -> "\"k" + j + "\": 1,\n").collect(Collectors.joining());
        assertRefused("a.json", "{" + many + "\"k4\": 2}", "a.json:21:", "\"k4\" is repeated from line 5");
    }

    @Test
    void anUnknownKeySuggestsTheNearest() {
        assertThatThrownBy(() -> read("a.yaml", "id: 1\ndemnad: 2").allowKeys("id", "caps", "demand"))
                .hasMessage("a.yaml:2: unknown key \"demnad\". Maybe you meant \"demand\".");
    }

    @Test
    void inputPastALimitIsRefused() {
        assertRefused("a.json", "[".repeat(100_000), "nest past the limit of 32");
        assertRefused("a.yaml", "a: " + "[".repeat(100_000), "nest past the limit of 32");
        String word = "1".repeat(200_000);
        for (String json : List.of("[" + word + "]", "[\"" + word + "\"]", "{\"" + word + "\": 1}")) {
            assertRefused("a.json", json, "past the limit of 100000 characters");
        }
        for (String yaml : List.of("a: " + word, "a: " + "1 ".repeat(100_000))) {
            assertRefused("a.yaml", yaml, "past the limit of 100000 characters");
        }
        StringBuilder laughs = new StringBuilder("k0: &k0 [a, a]\n");
        IntStream.range(1, 30)
                .forEach(j -> laughs.append("k" + j + ": &k" + j + " [*k" + (j - 1) + ", *k" + (j - 1) + "]\n"));
        assertRefused("a.yaml", laughs.toString(), "aliases expand past the limit");
    }

    @Test
    void aFileThatIsTooLargeIsRefusedUnread(@TempDir Path folder) throws IOException {
        for (String start : List.of("a: 1", "{\"a\": 1}")) {
            Path file = Files.writeString(folder.resolve("large"), start);
            try (RandomAccessFile sparse = new RandomAccessFile(file.toFile(), "rw")) {
                sparse.setLength((start.startsWith("{") ? Documents.MAX_JSON_BYTES : Documents.MAX_YAML_BYTES) + 1);
            }
            assertThatThrownBy(() -> Documents.read(file)).hasMessageContaining("the file is past the limit of");
        }
    }

    @Test
    void anEndlessStreamIsRefused() {
        InputStream endless = new InputStream() {
            @Override
            public int read() {
                return '\n';
            }

            @Override
            public int read(byte[] bytes, int offset, int length) {
                Arrays.fill(bytes, offset, offset + length, (byte) '\n');
                return length;
            }
        };
        assertThatThrownBy(() -> Documents.read(endless, "-")).hasMessageContaining("past the limit of 64 MB");
    }

    @Test
    void aFileThatCannotBeReadSaysWhy(@TempDir Path folder) {
        assertThatThrownBy(() -> Documents.read(folder.resolve("gone.yaml")))
                .hasMessageEndingWith("gone.yaml: cannot be read: no such file or folder.");
        assertThatThrownBy(() -> Documents.read(folder)).hasMessageContaining("cannot be read");
    }
}
