package org.polynash.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.polynash.model.internal.number.Numbers;

/**
 * A cap that several players share, on one weighted sum of their loads or on each resource apart. It counts no
 * background; for a resource's total load there is {@link Resource#withLimit}. In an oligopoly the players are firms
 * and the resources are markets. Immutable.
 *
 * <pre>{@code
 * Limit garage = Limit.builder("garage").players("van-1", "van-2").each().cap(22).build();
 * Limit co2 = Limit.builder("co2").plants(Map.of("coal", 0.9, "gas", 0.4)).cap(500).build();
 * }</pre>
 */
public final class Limit {
    private final String id;
    private final List<Term> terms;
    private final boolean each;
    private final @Nullable BigFraction cap;
    private final Map<String, BigFraction> caps;

    /**
     * Amounts picked by weight: a player's weight times that of a resource or plant. Absent players or resources mean
     * all of them at weight 1. A term that names plants counts their outputs, and no sales.
     */
    public record Term(
            Optional<Map<String, BigFraction>> players,
            Optional<Map<String, BigFraction>> resources,
            Optional<Map<String, BigFraction>> plants) {
        /** Every player's load on every resource. */
        public static final Term ALL = new Term(Optional.empty(), Optional.empty(), Optional.empty());

        public Term {
            players = players.map(Term::exact);
            resources = resources.map(Term::exact);
            plants = plants.map(Term::exact);
        }

        public Term withPlayers(Map<String, ? extends Number> weights) {
            return new Term(Optional.of(exact(weights)), resources, plants);
        }

        public Term withResources(Map<String, ? extends Number> weights) {
            return new Term(players, Optional.of(exact(weights)), plants);
        }

        public Term withPlants(Map<String, ? extends Number> weights) {
            return new Term(players, resources, Optional.of(exact(weights)));
        }

        private static Map<String, BigFraction> exact(Map<String, ? extends Number> weights) {
            Map<String, BigFraction> exact = new LinkedHashMap<>();
            weights.forEach((id, weight) -> exact.put(id, Numbers.exact(weight)));
            return Collections.unmodifiableMap(exact);
        }
    }

    private Limit(Builder builder) {
        id = builder.id;
        List<Term> all = new ArrayList<>(builder.terms);
        if (all.isEmpty() || !builder.own.equals(Term.ALL)) {
            all.add(0, builder.own);
        }
        terms = List.copyOf(all);
        each = builder.each;
        cap = builder.cap;
        caps = Term.exact(builder.caps);
        if (cap == null && !builder.byResource) {
            throw fault("has no cap.");
        }
        for (Term term : terms) {
            if (term.plants().isPresent() && term.resources().isPresent()) {
                throw fault("has a term with both plants and markets. Maybe make them two terms.");
            }
            if (term.plants().isPresent() && each) {
                throw fault("holds on each market apart, so it cannot count plants. Maybe give each plant a capacity.");
            }
        }
    }

    private InvalidGameException fault(String predicate) {
        return new InvalidGameException("the limit " + Numbers.quote(id) + " " + predicate, "limits", id);
    }

    public static Builder builder(String id) {
        return new Builder(id);
    }

    /** A builder that starts from this limit. Its own {@code players}, {@code resources} and {@code plants} change the first term. */
    public Builder toBuilder() {
        Builder builder = new Builder(id);
        boolean lost = terms.size() > 1 && terms.get(0).equals(Term.ALL);
        builder.own = terms.get(0);
        builder.terms.addAll(terms.subList(lost ? 0 : 1, terms.size()));
        builder.each = each;
        builder.cap = cap;
        builder.byResource = cap == null;
        builder.caps.putAll(caps);
        return builder;
    }

    public String id() {
        return id;
    }

    /** The terms whose sum is capped. */
    public List<Term> terms() {
        return terms;
    }

    /** Whether the cap holds on each resource apart. */
    public boolean each() {
        return each;
    }

    /** The cap on the sum or, under {@link #each}, on the resources that have none of their own. */
    public Optional<BigFraction> cap() {
        return Optional.ofNullable(cap);
    }

    /** The caps that were given for single resources. */
    public Map<String, BigFraction> caps() {
        return caps;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Limit limit
                && id.equals(limit.id)
                && terms.equals(limit.terms)
                && each == limit.each
                && Objects.equals(cap, limit.cap)
                && caps.equals(limit.caps);
    }

    @Override
    public int hashCode() {
        return Objects.hash(id, terms, each, cap, caps);
    }

    @Override
    public String toString() {
        return id;
    }

    /** Describes a limit. Its own players, resources and plants make one term, to which {@link #term} adds others. */
    public static final class Builder {
        private final String id;
        private final List<Term> terms = new ArrayList<>();
        private final Map<String, BigFraction> caps = new LinkedHashMap<>();
        private Term own = Term.ALL;
        private boolean each;
        private boolean byResource;
        private @Nullable BigFraction cap;

        private Builder(String id) {
            this.id = Objects.requireNonNull(id);
        }

        public Builder cap(Number cap) {
            this.cap = Numbers.exact(cap);
            return this;
        }

        /** The cap on one resource, which implies {@link #each}. Without a cap for all, the others are free. */
        public Builder cap(String resource, Number cap) {
            return caps(Map.of(resource, cap));
        }

        /** As {@link #cap(String, Number)}, for several resources. */
        public Builder caps(Map<String, ? extends Number> caps) {
            this.caps.putAll(Term.exact(caps));
            byResource = true;
            return each();
        }

        /** Makes the cap hold on each resource apart. */
        public Builder each() {
            each = true;
            return this;
        }

        public Builder players(String... ids) {
            return players(List.of(ids));
        }

        public Builder players(List<String> ids) {
            return players(unweighted(ids));
        }

        public Builder players(Map<String, ? extends Number> weights) {
            own = own.withPlayers(weights);
            return this;
        }

        public Builder resources(String... ids) {
            return resources(List.of(ids));
        }

        public Builder resources(List<String> ids) {
            return resources(unweighted(ids));
        }

        public Builder resources(Map<String, ? extends Number> weights) {
            own = own.withResources(weights);
            return this;
        }

        public Builder plants(String... ids) {
            return plants(unweighted(List.of(ids)));
        }

        public Builder plants(Map<String, ? extends Number> weights) {
            own = own.withPlants(weights);
            return this;
        }

        public Builder term(Term term) {
            terms.add(term);
            return this;
        }

        private static Map<String, BigFraction> unweighted(List<String> ids) {
            Map<String, BigFraction> weights = new LinkedHashMap<>();
            ids.forEach(id -> weights.put(id, BigFraction.ONE));
            return weights;
        }

        public Limit build() {
            return new Limit(this);
        }
    }
}
