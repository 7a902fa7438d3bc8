package org.polynash.analysis.internal.output;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Where the name of an output leads: to a file, or to a descriptor that the process was given. */
final class Links {
    private static final int MAX_LINKS = 40;
    private static final Pattern DESCRIPTOR = Pattern.compile(
            "(?:/dev|/proc/self|/proc/" + ProcessHandle.current().pid() + "(?:/task/\\d+)?)/fd/(\\d{1,9})");

    private Links() {}

    /** The end of a chain of symbolic links. A descriptor ends it, since the file behind that is not ours to replace. */
    static Path follow(Path file) throws IOException {
        Path target = inRealFolder(file.toAbsolutePath());
        for (int links = 0;
                Files.isSymbolicLink(target)
                        && !DESCRIPTOR.matcher(target.toString()).matches();
                links++) {
            if (links == MAX_LINKS) {
                throw new FileSystemException(file.toString(), null, "its links form a loop");
            }
            target = inRealFolder(target.resolveSibling(Files.readSymbolicLink(target)));
        }
        return target;
    }

    private static Path inRealFolder(Path file) throws IOException {
        Path folder = file.getParent();
        return folder == null ? file : folder.toRealPath().resolve(file.getFileName());
    }

    /** The descriptor that a followed name stands for, or that has standard output or error redirected to that file. */
    static OptionalInt descriptor(Path target) throws IOException {
        Matcher named = DESCRIPTOR.matcher(target.toString());
        if (named.matches()) {
            return OptionalInt.of(Integer.parseInt(named.group(1)));
        }
        for (int standard = 1; standard <= 2; standard++) {
            Path stream = Path.of("/dev/fd/" + standard);
            if (Files.isRegularFile(target) && Files.exists(stream) && Files.isSameFile(target, stream)) {
                return OptionalInt.of(standard);
            }
        }
        return OptionalInt.empty();
    }
}
