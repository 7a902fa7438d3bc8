package org.polynash.analysis.internal.batch;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.polynash.model.InvalidGameException;
import org.polynash.model.internal.number.Numbers;

/** Every {@code count}-th run of a config, starting with the {@code number}-th, which counts from 1. */
public record Shard(int number, int count) {
    public Shard {
        if (number < 1 || number > count || count > Config.MAX_RUNS) {
            throw new InvalidGameException("there is no shard " + number + "/" + count
                    + ": in K/N, K must be from 1 to N, and N at most " + Config.MAX_RUNS + "."
                    + (number == 0 ? " Maybe add 1 to an index that counts from 0." : ""));
        }
    }

    /** Reads {@code K/N}. */
    public static Shard parse(String text) {
        Matcher parts = Pattern.compile("(\\d{1,9}) */ *(\\d{1,9})").matcher(text.strip());
        if (!parts.matches()) {
            throw new InvalidGameException(
                    "the shard " + Numbers.quote(text) + " is not K/N. Maybe write 2/3 for the second of three.");
        }
        return new Shard(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2)));
    }

    <T> List<T> of(List<T> runs) {
        return IntStream.iterate(number - 1, run -> run < runs.size(), run -> run + count)
                .mapToObj(runs::get)
                .toList();
    }

    /** A number that no other shard has. */
    long position() {
        return (long) count * (count - 1) / 2 + number;
    }

    @Override
    public String toString() {
        return number + "/" + count;
    }
}
