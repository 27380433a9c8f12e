package org.apipilot.refine;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apipilot.api.Field;
import org.apipilot.api.FieldSlot;
import org.apipilot.api.InputSlot;
import org.apipilot.api.Schema;
import org.apipilot.api.Slots;
import org.apipilot.check.SchemaValidator;
import org.apipilot.common.Words;
import org.apipilot.generate.Values;
import org.apipilot.pool.Pool;
import org.apipilot.pool.Value;
import org.apipilot.resource.Catalog;
import org.apipilot.resource.Endpoint;
import org.apipilot.wording.Filters;
import org.apipilot.wording.Meaning;
import org.apipilot.wording.Passwords;
import org.apipilot.wording.RecordStates;

/** Ranks the pool's values for an input that no edge has served. Names and descriptions only set the order. */
final class PlausibleValues {
    /** A field that has nothing in common with the input gets only this many of its values tried. */
    private static final int PER_STRANGE_FIELD = 8;
    /** The session's own records are all alike. */
    private static final int OWN_PER_FIELD = 2;

    private static final double RELATED = 2;
    /** Each further value of a field waits behind the first values of slightly less likely fields. */
    private static final double COST_OF_ANOTHER_VALUE = 0.7;

    private static final Pattern DATE = Pattern.compile("\\d{4}-\\d\\d-\\d\\d.*");

    /** A value and how likely it is to be the one. */
    record Ranked(Value value, double score) {}

    private final Catalog catalog;
    private final Pool pool;
    private final SchemaValidator validator;
    private final Map<String, Map<Field, String>> descriptions = new HashMap<>();

    PlausibleValues(Catalog catalog, Pool pool, SchemaValidator validator) {
        this.catalog = catalog;
        this.pool = pool;
        this.validator = validator;
    }

    /** The values of every field that fit the input, in no order. */
    List<Ranked> anywhere(Endpoint target, InputSlot slot) {
        Set<String> named = new HashSet<>(Words.stems(slot.input().leaf()));
        target.route().variable(slot.input()).ifPresent(variable -> named.addAll(Words.of(variable.segment())));
        Set<String> described = telling(slot.description());
        List<Ranked> ranked = new ArrayList<>();
        for (Endpoint source : catalog.endpoints()) {
            for (Field field : source.name().equals(target.name()) ? Set.<Field>of() : pool.fields(source.name())) {
                // A secret in a URL would end up in the server's logs.
                if (Passwords.names(field.leaf())
                        || (field.part() == Field.Part.REQUEST
                                && source.operation().reads())) {
                    continue;
                }
                Set<String> place = new HashSet<>(Words.stems(field.name()));
                place.addAll(Words.of(source.route().resource()));
                Set<String> said = telling(field.leaf() + " " + description(source, field));
                double wording = 2 * shared(named, place)
                        + shared(named, said)
                        + Math.min(3, shared(described, said))
                        + 0.5 * Math.min(2, shared(described, place));
                double score = wording
                        + 0.4
                                * shared(
                                        Set.copyOf(target.route().literals()),
                                        Set.copyOf(source.route().literals()))
                        + (Meaning.of(field.leaf()).attribute().isEmpty() ? 0 : 1)
                        + (field.name().endsWith("/*") ? 0.5 : 0)
                        - (field.part() == Field.Part.REQUEST || source.effect().changes() ? 1.5 : 0);
                ranked.addAll(of(
                        source.name(), field, slot, score, wording >= RELATED ? Integer.MAX_VALUE : PER_STRANGE_FIELD));
            }
        }
        return ranked;
    }

    /** The values of one field that fit the input, those of records in different states first. */
    List<Ranked> of(String source, Field field, InputSlot slot, double score, int most) {
        Map<String, Integer> alike = new HashMap<>();
        List<Ranked> ranked = new ArrayList<>();
        for (Value value : pool.values(source, field)) {
            if (ranked.size() < most && value.live() && fits(value, slot)) {
                boolean own =
                        value.owner().isPresent() || value.trace().created().isPresent();
                int before = alike.merge(own + RecordStates.of(value.record()), 1, Integer::sum) - 1;
                if (!own || before < OWN_PER_FIELD) {
                    ranked.add(new Ranked(
                            value, score + looks(value, slot) - COST_OF_ANOTHER_VALUE * before - 0.1 * ranked.size()));
                }
            }
        }
        return ranked;
    }

    private boolean fits(Value value, InputSlot slot) {
        JsonNode typed = value.as(slot);
        boolean dated = slot.schema().format().startsWith("date")
                || Filters.takesDate(slot.input().leaf());
        return (dated || !DATE.matcher(value.text()).matches())
                && !value.text().contains("://")
                && value.text().chars().filter(Character::isWhitespace).count() < 4
                && switch (slot.schema().type()) {
                    case INTEGER, NUMBER -> typed.isNumber();
                    case STRING, ANY -> true;
                    case BOOLEAN, ARRAY, OBJECT -> false;
                }
                && (Values.underSpecified(slot.schema())
                        || validator.request(slot.schema(), typed).isEmpty());
    }

    /** Keys are seldom prose or amounts, and often look like the document's example. */
    private static double looks(Value value, InputSlot slot) {
        String example = slot.schema().get("examples").path(0).asText();
        return (!example.isEmpty() && outline(example).equals(outline(value.text())) ? 2 : 0)
                + (Meaning.distinctive(value.text()) ? 0.5 : 0)
                - (value.text().contains(" ") ? 2 : 0)
                - (value.json().isNumber() && slot.schema().type() == Schema.Type.STRING ? 1.5 : 0);
    }

    private static String outline(String text) {
        return text.replaceAll("\\p{Ll}+", "a").replaceAll("\\p{Lu}+", "A").replaceAll("\\d+", "9");
    }

    private String description(Endpoint source, Field field) {
        return descriptions
                .computeIfAbsent(
                        source.name(),
                        name -> Slots.fields(source.operation()).stream()
                                .collect(Collectors.toMap(FieldSlot::field, FieldSlot::description)))
                .getOrDefault(field, "");
    }

    /** Words of up to three letters are mostly articles and prepositions. */
    private static Set<String> telling(String text) {
        return Words.stems(text).stream().filter(word -> word.length() > 3).collect(Collectors.toSet());
    }

    private static long shared(Set<String> some, Set<String> others) {
        return some.stream().filter(others::contains).count();
    }
}
