package org.apipilot.check;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apipilot.api.Operation;
import org.apipilot.api.Schema;
import org.apipilot.finding.Check;
import org.apipilot.traffic.Exchange;
import org.apipilot.wording.Members;

/** An answer holds no value for a member that its own schema calls {@code writeOnly}. */
final class WriteOnlyCheck implements ExchangeCheck {
    private static final int MAX_DEPTH = 6;
    private static final int MAX_ITEMS = 50;

    @Override
    public List<Fault> inspect(Operation operation, Exchange exchange) {
        Set<String> shown = new LinkedHashSet<>();
        StatusCheck.describingBody(operation, exchange)
                .flatMap(documented -> MediaTypes.match(documented.content(), ContentTypeCheck.type(exchange)))
                .ifPresent(media -> collect(media.schema(), exchange.json(), 0, shown));
        return shown.stream()
                .map(name -> Fault.of(
                        Check.WRITE_ONLY_EXPOSED, exchange, name, "The answer shows " + name + ", which is writeOnly."))
                .toList();
    }

    private static void collect(Schema schema, JsonNode value, int depth, Set<String> shown) {
        if (depth == MAX_DEPTH) {
            return;
        }
        for (int i = 0; value.isArray() && i < Math.min(value.size(), MAX_ITEMS); i++) {
            collect(schema.items(), value.get(i), depth + 1, shown);
        }
        for (Map.Entry<String, JsonNode> member : value.properties()) {
            Schema declared = schema.properties().get(member.getKey());
            JsonNode given = member.getValue();
            if (declared != null && given.isContainerNode()) {
                collect(declared, given, depth + 1, shown);
            } else if (declared != null && declared.writeOnly() && !declared.readOnly() && Members.reveals(given)) {
                shown.add(member.getKey());
            }
        }
    }
}
