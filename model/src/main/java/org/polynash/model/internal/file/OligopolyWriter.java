package org.polynash.model.internal.file;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.polynash.model.Firm;
import org.polynash.model.Oligopoly;

/** Writes the markets and firms of an oligopoly. */
final class OligopolyWriter {
    private OligopolyWriter() {}

    static GameWriter markets(GameWriter file, Stream<Oligopoly.Market> markets) throws IOException {
        return file.list("markets", markets, market -> {
            file.field("id", market.id());
            file.resourceIds.add(market.id());
            file.field("price", market.price());
            file.field("priceCap", market.priceCap());
            file.field("limit", market.limit());
        });
    }

    static GameWriter firms(GameWriter file, Stream<Firm> firms) throws IOException {
        return file.list("firms", firms, firm -> {
            file.field("id", firm.id());
            file.field("markets", firm.markets());
            file.field("cost", firm.plants().isEmpty() ? firm.cost() : null);
            file.field("minimum", GameWriter.unlessZero(firm.minimum()));
            file.field("capacity", firm.capacity());
            file.field("conduct", firm.conduct());
            List<String> own = firm.markets().orElse(file.resourceIds);
            file.field("prices", GameWriter.byResource(own, firm.prices(), null));
            file.field(
                    "caps", GameWriter.byResource(own, firm.caps(), firm.cap().orElse(null)));
            file.field(
                    "contracts", GameWriter.byResource(own, firm.contracts(), GameWriter.unlessZero(firm.contract())));
            if (!firm.plants().isEmpty()) {
                file.list("plants", firm.plants().stream(), plant -> {
                    file.field("id", plant.id());
                    file.field("cost", plant.cost());
                    file.field("minimum", GameWriter.unlessZero(plant.minimum()));
                    file.field("capacity", plant.capacity());
                });
            }
        });
    }
}
