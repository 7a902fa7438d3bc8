package org.polynash.cli.internal.importer;

import org.polynash.analysis.internal.option.Option;
import org.polynash.analysis.internal.option.Options;
import org.polynash.model.InvalidGameException;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.TypeConversionException;

/** Turns declared options into picocli's flags. */
public final class Flags {
    private Flags() {}

    /** An annotated command with a flag added for each option. A flag sets its option as it is parsed. */
    public static CommandLine addTo(Object command, Options... groups) {
        CommandSpec flags = CommandSpec.create();
        for (Options options : groups) {
            options.byName().forEach((name, option) -> flags.addOption(flag("--" + name, option)));
        }
        return new CommandLine(command).addMixin("options", flags);
    }

    /** A value that is refused is a fault of usage, which picocli reports with the flag's name. */
    private static OptionSpec flag(String name, Option<?> option) {
        boolean isSwitch = option.label().isEmpty();
        return OptionSpec.builder(name)
                .type(isSwitch ? boolean.class : option.isRepeatable() ? String[].class : String.class)
                .paramLabel(option.label())
                .description(option.help())
                .required(option.isRequired())
                .converters(text -> {
                    try {
                        option.parse(text);
                        return isSwitch ? Boolean.valueOf(text) : text;
                    } catch (InvalidGameException fault) {
                        throw new TypeConversionException(fault.getMessage());
                    }
                })
                .build();
    }
}
