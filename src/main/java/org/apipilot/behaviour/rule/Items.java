package org.apipilot.behaviour.rule;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apipilot.common.Json;
import org.apipilot.common.Pointers;
import org.apipilot.resource.Listing;
import org.apipilot.traffic.Exchange;

/** Where a list's answers hold their records. */
public record Items(String pointer) {
    public static Optional<Items> in(JsonNode answer) {
        return Listing.pointer(answer).map(Items::new);
    }

    public List<JsonNode> of(Exchange page) {
        return Json.elements(Pointers.get(page.json(), pointer));
    }

    /** One member of each record. */
    public List<JsonNode> of(Exchange page, String member) {
        return of(page).stream().map(item -> Pointers.get(item, member)).toList();
    }

    /** The scalars beside the records, such as a total or a cursor, by pointer. */
    public Map<String, JsonNode> beside(Exchange page) {
        return Leaves.of(pointer.isEmpty() ? Json.missing() : Pointers.with(page.json(), pointer, Json.missing()));
    }

    static boolean readable(Exchange page) {
        return page.succeeded() && page.json().isContainerNode();
    }
}
