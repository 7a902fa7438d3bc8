package org.polynash.plugin.internal.xml;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.optaplanner.core.config.solver.EnvironmentMode;
import org.optaplanner.core.config.solver.SolverConfig;
import org.optaplanner.core.impl.io.jaxb.SolverConfigIO;
import org.polynash.model.InvalidFileException;

class ConfigXmlTest {
    private static SolverConfig read(String xml) throws IOException {
        return ConfigXml.SOLVER.read("mine.xml", new ByteArrayInputStream(xml.getBytes(UTF_8)));
    }

    private static String resource(String name) throws IOException {
        try (InputStream in = ConfigXmlTest.class.getResourceAsStream("/org/polynash/plugin/" + name + ".xml")) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }

    private static String xml(SolverConfig config) {
        StringWriter text = new StringWriter();
        new SolverConfigIO().write(config, text);
        return text.toString();
    }

    private static void assertRefused(String xml, String... words) {
        assertThatThrownBy(() -> read(xml))
                .isInstanceOf(InvalidFileException.class)
                .hasMessageContainingAll(words);
    }

    @ParameterizedTest
    @ValueSource(strings = {"default", "best-response", "tabu", "late-acceptance", "simulated-annealing"})
    void aGoodConfigReadsAsOptaPlannerReadsIt(String name) throws IOException {
        assertThat(xml(read(resource(name))))
                .isEqualTo(xml(SolverConfig.createFromXmlResource("org/polynash/plugin/" + name + ".xml")));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "\uFEFF<solver>",
                "<!DOCTYPE xml><solver>",
                "<!DOCTYPE solver SYSTEM 'absent.dtd'><solver>",
                "<solver xmlns='https://www.optaplanner.org/xsd/solver' xsi:schemaLocation='urn:solver absent.xsd'"
                        + " xmlns:xsi='http://www.w3.org/2001/XMLSchema-instance'>"
            })
    void headingsOrderAndSpaceDoNotMatter(String start) throws IOException {
        SolverConfig config = read(start + """
                <localSearch>
                  <changeMoveSelector/>
                  <termination/>
                </localSearch>
                <randomSeed> 7 </randomSeed>
                <localSearch/>
                <environmentMode>
                    FULL_ASSERT <!-- slow -->
                </environmentMode>
                </solver>""");

        assertThat(config.getRandomSeed()).isEqualTo(7);
        assertThat(config.getEnvironmentMode()).isEqualTo(EnvironmentMode.FULL_ASSERT);
        assertThat(config.getPhaseConfigList()).hasSize(2);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            <localSerch/>                                                | <localSerch>: this element is misspelt
            <localSearch/><daemon>true</daemon><localSerch/>             | <localSerch>: this element is misspelt
            <localSearch><localSearchType>TABU</localSearchType>         | 'TABU' is none of HILL_CLIMBING, TABU_SEARCH
            <localSearch/><environmentMode>full_assert</environmentMode> | 'full_assert' is none of FULL_ASSERT
            <daemon>yes</daemon>                                         | 'yes' is not a valid value for 'boolean'
            <randomSeed>seven</randomSeed>                               | <randomSeed>: 'seven' is not a valid value
            <termination><stepCountLimit>4294967297</stepCountLimit>     | '4294967297' is past '2147483647'
            <solutionClass>no.Such</solutionClass>                       | there is no class no.Such.
            <entityClass>no.Such</entityClass>                           | there is no class no.Such.
            <termination/><termination/>                                 | <termination>: only one element
            <localSearch/><termination/><termination/>                   | <termination>: only one element
            <localSearch><swapMoveSelector/><changeMoveSelector/></localSearch> | <swapMoveSelector>: only one element
            <termination><spentLimit>30s</spentLimit>                    | <spentLimit>: OptaPlanner cannot read this
            <customPhase><customProperties/>                             | <customProperties>: this element lacks its
            <localSearch seed='1'/>                                      | 'seed' is not allowed
            <localSearch>TABU_SEARCH</localSearch>                       | 'localSearch' cannot have character
            <localSearch></solver>                                       | not well-formed XML
            """)
    void whatWouldBeSkippedOrChangedIsRefusedAtItsLine(String fault, String message) {
        assertRefused("<solver>\r\n" + fault + "\r\n</solver>", "mine.xml:2: ", message);
    }

    @Test
    void inputPastALimitIsRefused() {
        assertRefused("<solver><localSearch>" + "<unionMoveSelector>".repeat(20_000), "mine.xml:1: ", "limit of 32");
        assertRefused("<solver>" + " ".repeat(1 << 20) + "</solver>", "limit of 1 MB");
        assertRefused(
                "<!DOCTYPE solver [<!ENTITY a '" + " ".repeat(10_000) + "'>]><solver>" + "&a;".repeat(10_000), "limit");
    }

    @Test
    void anotherKindOfFileIsRefused() {
        assertRefused("<plannerBenchmark/>", "the root element must be <solver>");
        assertRefused("<?xml version='1.0' encoding='ANSI'?><solver/>", "mine.xml:1: the encoding ANSI is unknown");
    }

    @Test
    void noOtherFileIsRead(@TempDir Path folder) throws IOException {
        Path seed = Files.writeString(folder.resolve("seed.txt"), "7");
        assertRefused(
                "<!DOCTYPE solver [<!ENTITY seed SYSTEM '" + seed.toUri() + "'>]>"
                        + "<solver><randomSeed>&seed;</randomSeed></solver>",
                "&seed; stands for text outside the file");
    }

    @Test
    void messagesDoNotDependOnTheLocale() {
        Locale before = Locale.getDefault();
        Locale.setDefault(Locale.GERMANY);
        try {
            assertRefused("<solver><environmentMode>X</environmentMode></solver>", "'X' is none of");
            assertRefused("<solver><daemn/></solver>", "misspelt");
            assertRefused("", "Premature end of file");
        } finally {
            Locale.setDefault(before);
        }
    }

    @Test
    void aDamagedConfigIsReadOrRefused() throws IOException {
        String clean = resource("tabu");
        Random random = new Random(1);
        int refused = 0;
        for (int round = 0; round < 100; round++) {
            int at = random.nextInt(clean.length() - 20);
            int from = random.nextInt(clean.length() - 20);
            String damaged = clean.substring(0, at)
                    + clean.substring(from, from + random.nextInt(3))
                    + clean.substring(at + random.nextInt(3));
            try {
                assertThat(read(damaged).getPhaseConfigList()).as(damaged).hasSize(1);
            } catch (InvalidFileException refusal) {
                refused++;
            }
        }
        assertThat(refused).isBetween(1, 99);
    }
}
