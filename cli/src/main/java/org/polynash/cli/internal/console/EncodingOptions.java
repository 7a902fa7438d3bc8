package org.polynash.cli.internal.console;

import java.nio.charset.Charset;
import org.polynash.analysis.internal.option.Option;
import org.polynash.analysis.internal.option.Options;
import org.polynash.model.internal.document.Encodings;

/** The encodings that may be named to a command that reads a game file and a table of loads. */
public final class EncodingOptions extends Options {
    public final OfGame game = include("", new OfGame());
    public final Option<Charset> table = option("encoding", "NAME", Encodings::parse)
            .help("The encoding of a table of loads, such as windows-1250. Default: detected.");

    /** The part for a command that reads no table. */
    public static final class OfGame extends Options {
        final Option<Charset> encoding = option("game-encoding", "NAME", Encodings::parse)
                .help("The game file's encoding, such as UTF-16LE. Default: detected.");
    }
}
