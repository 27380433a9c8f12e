package org.apipilot.safety;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apipilot.api.Schema;
import org.apipilot.common.Json;
import org.apipilot.pool.Draft;
import org.apipilot.pool.Ownership;
import org.apipilot.resource.Catalog;
import org.apipilot.resource.Endpoint;
import org.apipilot.resource.Kind;
import org.apipilot.resource.Listing;
import org.apipilot.traffic.Call;
import org.jspecify.annotations.Nullable;

/** What is known of the records that were on the server before the session's first write. */
public final class Census {
    /** Where some records with numbers were not seen, any number up to this may be the id of one. */
    private static final int SMALL = 1000;

    private final Catalog catalog;
    private final Ownership ownership;
    private final List<Sample> samples = new ArrayList<>();
    private final Map<String, Set<Kind>> byKey = new HashMap<>();
    private long highestId = -1;
    private @Nullable Boolean unseenIds;

    public Census(Catalog catalog, Ownership ownership) {
        this.catalog = catalog;
        this.ownership = ownership;
    }

    public void add(Endpoint list, Draft request, JsonNode answer) {
        Kind kind = catalog.kinds().of(list);
        Sample sample = new Sample(list, request, kind, answer, record -> isOwn(record, kind));
        samples.add(sample);
        unseenIds = null;
        for (JsonNode record : sample.records()) {
            for (String key : Listing.keys(record, kind).values()) {
                byKey.computeIfAbsent(folded(key), text -> new LinkedHashSet<>())
                        .add(kind);
                if (kind.written() && key.matches("\\d{1,8}")) {
                    highestId = Math.max(highestId, Long.parseLong(key));
                }
            }
        }
    }

    /** Whether a listed record is one of the session's. */
    public boolean isOwn(JsonNode record, Kind kind) {
        return Listing.keys(record, kind).values().stream()
                .anyMatch(key -> ownership.bearing(key).stream()
                        .anyMatch(own -> Ownership.particular(own, key)
                                || (own.kind().equals(kind)
                                        && (own.markers().in(record)
                                                || own.trace().context().isEmpty())
                                        && own.names().get(0).text().equals(key))));
    }

    public List<Sample> samples() {
        return List.copyOf(samples);
    }

    /** The kinds that have a record with this key. A title and its slug count as the same. */
    public Set<Kind> kindsWith(String key) {
        return byKey.getOrDefault(folded(key), Set.of());
    }

    /** Whether a number lies among the ids of records that a write could change. */
    boolean amongIds(long number) {
        if (unseenIds == null) {
            unseenIds = catalog.kinds().all().stream()
                    .filter(kind -> kind.written() && kind.parents().isEmpty() && !complete(kind))
                    .flatMap(kind -> kind.roles().keySet().stream())
                    .anyMatch(endpoint -> endpoint.route()
                            .deepest()
                            .filter(key -> endpoint.slot(key.input()).schema().type() == Schema.Type.INTEGER)
                            .isPresent());
        }
        return number >= 0 && number <= (unseenIds ? Math.max(highestId, SMALL) : highestId);
    }

    /** Whether every record of a kind was seen, so that a key which none has is free. */
    boolean complete(Kind kind) {
        return samples.stream()
                .anyMatch(sample -> sample.kind().equals(kind)
                        && sample.complete()
                        && sample.list().route().variables().isEmpty());
    }

    /** Whether the whole list at a create's own path was seen, and no record in it had this key. */
    boolean lacks(Endpoint creator, Call call, String key) {
        return samples.stream()
                .filter(sample -> sample.complete()
                        && sample.list().route().shape().equals(creator.route().shape())
                        && sample.under(creator, call))
                .anyMatch(sample -> sample.records().stream()
                        .noneMatch(record -> record.asText().equals(key)
                                || Json.elements(record).stream()
                                        .anyMatch(member -> member.asText().equals(key))));
    }

    /** Whether just one record has this value in this member, and all others have their own. */
    boolean singlesOut(Kind kind, String member, String value) {
        List<String> values = values(kind, member).map(JsonNode::asText).toList();
        return values.contains(value) && Set.copyOf(values).size() == values.size();
    }

    /** Whether a flag is set on one record alone, among several. */
    boolean heldByOne(Kind kind, String flag) {
        List<JsonNode> values = values(kind, flag).filter(JsonNode::isBoolean).toList();
        return values.size() > 1 && values.stream().filter(JsonNode::asBoolean).count() == 1;
    }

    private Stream<JsonNode> values(Kind kind, String member) {
        return samples.stream()
                .filter(sample -> sample.kind().equals(kind))
                .limit(1)
                .flatMap(sample -> sample.records().stream())
                .map(record -> record.path(member))
                .filter(JsonNode::isValueNode);
    }

    private static String folded(String key) {
        String letters = key.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N}]", "");
        return letters.isEmpty() ? key : letters;
    }
}
