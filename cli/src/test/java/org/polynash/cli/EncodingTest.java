package org.polynash.cli;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.polynash.model.Game;
import org.polynash.model.GameFiles;

class EncodingTest {
    private static final Charset POLISH = Charset.forName("windows-1250");

    @Test
    void anImportReadsItsTableInTheNamedEncoding(@TempDir Path folder) throws IOException {
        Path units = Files.writeString(folder.resolve("u.csv"), "name,capacity,linear\nŁódź,10,2\n", POLISH);
        Object[] args = {"import", "generators", units, "--price", "20 - x", "--encoding", "windows-1250"};
        assertThat(Invocation.of(args).out()).contains("\"Łódź\"");
        args[args.length - 1] = "ANSI";
        Invocation.of(args).wasRefusedWith("--encoding", "\"ANSI\" is no known encoding");
    }

    @Test
    void aGameAndItsTableOfLoadsEachHaveTheirOwnEncoding(@TempDir Path folder) throws IOException {
        String text = "resources: [{id: a, cost: x}]\nplayers: [{id: Łódź, demand: 1}]\n";
        Path game = Files.writeString(folder.resolve("g.yaml"), text, UTF_16LE);
        Path loads = Files.writeString(folder.resolve("p.csv"), "player,resource,load\nŁódź,a,1\n", POLISH);
        Invocation.of("solve", game).wasRefusedWith("g.yaml", "--game-encoding");
        assertThat(Invocation.of("solve", game, "--game-encoding=UTF-16LE").exitCode())
                .isZero();
        assertThat(Invocation.of("verify", game, loads, "--game-encoding=UTF-16LE", "--encoding=cp1250")
                        .exitCode())
                .isZero();
        assertThat(GameFiles.read(game, Map.of(), UTF_16LE))
                .isInstanceOfSatisfying(
                        Game.class,
                        read -> assertThat(read.players().get(0).id()).isEqualTo("Łódź"));
    }
}
