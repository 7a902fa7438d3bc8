package org.polynash.cli.internal.solve;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.model.InvalidGameException;
import org.polynash.model.internal.number.Numbers;
import picocli.CommandLine.Option;

/** The option {@code --set}, for every command that reads a game. */
public final class ParameterOptions {
    @Option(
            names = "--set",
            paramLabel = "NAME=VALUE",
            description = "Override a parameter of the game file. May be repeated.")
    private List<String> settings = new ArrayList<>();

    /** The overrides by name; a later one wins. */
    public Map<String, BigFraction> values() {
        Map<String, BigFraction> values = new LinkedHashMap<>();
        for (String setting : settings) {
            int sign = setting.indexOf('=');
            if (sign < 1) {
                throw new InvalidGameException(
                        "--set takes NAME=VALUE, like a=190, but got " + Numbers.quote(setting) + ".");
            }
            String name = setting.substring(0, sign).strip();
            try {
                values.put(name, Numbers.parse(setting.substring(sign + 1)));
            } catch (InvalidGameException fault) {
                throw new InvalidGameException("--set " + name + ": " + fault.getMessage());
            }
        }
        return values;
    }
}
