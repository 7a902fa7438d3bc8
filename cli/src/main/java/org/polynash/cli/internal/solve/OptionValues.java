package org.polynash.cli.internal.solve;

import java.time.Duration;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.analysis.internal.text.Settings;
import org.polynash.model.InvalidGameException;
import org.polynash.model.PacketRule;
import org.polynash.model.internal.number.Numbers;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** The readers of {@link Settings}, as converters of options. */
public final class OptionValues {

    private OptionValues() {}

    /** Makes a fault of a parser a fault of usage, which picocli reports with the option's name. */
    private abstract static class Converter<T> implements ITypeConverter<T> {
        abstract T parse(String text);

        @Override
        public T convert(String text) {
            try {
                return parse(text);
            } catch (InvalidGameException fault) {
                throw new TypeConversionException(fault.getMessage());
            }
        }
    }

    /** An option that is any exact number. */
    public static final class ToNumber extends Converter<BigFraction> {
        @Override
        BigFraction parse(String text) {
            return Numbers.parse(text);
        }
    }

    static final class ToEpsilon extends Converter<BigFraction> {
        @Override
        BigFraction parse(String text) {
            return Settings.epsilon(text);
        }
    }

    static final class ToPacketRule extends Converter<PacketRule> {
        @Override
        PacketRule parse(String text) {
            return Settings.packetRule(text);
        }
    }

    static final class ToDuration extends Converter<Duration> {
        @Override
        Duration parse(String text) {
            return Settings.duration(text);
        }
    }

    static final class ToCount extends Converter<Long> {
        @Override
        Long parse(String text) {
            return Settings.count(text);
        }
    }
}
