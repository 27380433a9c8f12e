package org.apipilot.validate;

import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.apipilot.api.Field;
import org.apipilot.common.Pointers;
import org.apipilot.graph.EdgeKey;
import org.apipilot.pool.Pool;
import org.apipilot.pool.Value;
import org.apipilot.resource.Catalog;
import org.apipilot.resource.Endpoint;
import org.apipilot.wording.Meaning;

/** The small identifiers that each kind of resource has shown, which may collide with one another. */
final class Rivals {
    private final Catalog catalog;
    private final Pool pool;

    Rivals(Catalog catalog, Pool pool) {
        this.catalog = catalog;
        this.pool = pool;
    }

    static boolean mayCollide(Value value) {
        return value.text().length() < 10 && value.text().chars().allMatch(Character::isDigit);
    }

    /** The kind that a field's values identify. */
    String kind(EdgeKey edge) {
        return kind(catalog.get(edge.source()), edge.requireField());
    }

    private static String kind(Endpoint source, Field field) {
        String resource = source.route().resource();
        Meaning meaning = Meaning.of(field.asMember().leaf());
        return meaning.identifies(resource) && ownRecord(field) && meaning.isId()
                ? resource
                : resource + " " + field.leaf();
    }

    /** The live ids by kind, as the lists, reads and creates of each kind gave them. */
    Map<String, Set<String>> byKind() {
        Map<String, Set<String>> ids = new TreeMap<>();
        for (Endpoint source : catalog.endpoints()) {
            String resource = source.route().resource();
            for (Field field : source.effect().changes() ? Set.<Field>of() : pool.fields(source.name())) {
                Field member = field.asMember();
                boolean id = member.part() == Field.Part.BODY
                        && member.name().regionMatches(true, member.name().length() - 2, "id", 0, 2)
                        && ownRecord(field)
                        && !Meaning.of(member.leaf()).attribute().isEmpty()
                        && Meaning.of(member.leaf()).identifies(resource);
                if (id) {
                    pool.values(source.name(), field).stream()
                            .filter(value -> value.live() && mayCollide(value))
                            .forEach(value -> ids.computeIfAbsent(kind(source, field), kind -> new TreeSet<>())
                                    .add(value.text()));
                }
            }
        }
        return ids;
    }

    /** Whether the field belongs to the record that its operation is about, and not to one nested in it. */
    static boolean ownRecord(Field field) {
        String holder = Pointers.parent(field.asMember().name());
        return field.part() != Field.Part.BODY
                || holder.isEmpty()
                || (holder.endsWith("*")
                        && Pointers.segments(holder).size() <= (holder.startsWith("/_embedded/") ? 3 : 2))
                || holder.equals("/data");
    }
}
