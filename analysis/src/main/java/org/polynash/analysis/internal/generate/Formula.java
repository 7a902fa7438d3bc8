package org.polynash.analysis.internal.generate;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.model.Cost;
import org.polynash.model.internal.cost.Polynomial;
import org.polynash.model.internal.number.Numbers;

/** A cost in both of its forms: as an object, and as it stands in a game file. Equal formulas are equal values. */
sealed interface Formula {
    Cost cost();

    void write(JsonGenerator json) throws IOException;

    /** Coefficients come lowest degree first. */
    static Formula polynomial(Number... coefficients) {
        return new Terms(Arrays.stream(coefficients).map(Numbers::exact).toList());
    }

    /** A polynomial. */
    record Terms(List<BigFraction> coefficients) implements Formula {
        @Override
        public Cost cost() {
            return Polynomial.of(coefficients);
        }

        @Override
        public void write(JsonGenerator json) throws IOException {
            json.writeString(cost().toString());
        }
    }

    /** The quartic Bureau of Public Roads curve. */
    record Road(BigFraction freeFlow, long capacity, BigFraction alpha) implements Formula {
        @Override
        public Cost cost() {
            return Cost.bpr(freeFlow, capacity, alpha, 4);
        }

        @Override
        public void write(JsonGenerator json) throws IOException {
            json.writeStartObject();
            json.writeStringField("type", "bpr");
            FileSink.number(json, "freeFlow", freeFlow);
            json.writeNumberField("capacity", capacity);
            FileSink.number(json, "alpha", alpha);
            json.writeEndObject();
        }
    }

    /** The delay of an M/M/1 queue. */
    record Server(int rate, BigFraction maxUtilization) implements Formula {
        @Override
        public Cost cost() {
            return Cost.mm1(rate, maxUtilization);
        }

        @Override
        public void write(JsonGenerator json) throws IOException {
            json.writeStartObject();
            json.writeStringField("type", "mm1");
            json.writeNumberField("rate", rate);
            FileSink.number(json, "maxUtilization", maxUtilization);
            json.writeEndObject();
        }
    }
}
