package org.apipilot.refine;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import org.apipilot.api.Input;
import org.apipilot.execute.Attempt;
import org.apipilot.execute.RequestOptions;
import org.apipilot.execute.RequestRunner;
import org.apipilot.execute.Sender;
import org.apipilot.execute.Sent;
import org.apipilot.pool.Draft;
import org.apipilot.resource.Endpoint;
import org.apipilot.traffic.Exchange;
import org.apipilot.wording.RecordStates;

/** Brings into the pool the records that a list's first page does not show. */
final class ListReader {
    private static final int MAX_PAGES = 12;
    private static final int MAX_FILTERS = 8;

    private final RequestRunner runner;
    private final Sender sender;

    ListReader(RequestRunner runner, Sender sender) {
        this.runner = runner;
        this.sender = sender;
    }

    /** Reads the list afresh, on through its later pages, and once for each state that it can be filtered by. */
    void read(Endpoint list) {
        if (runner.run(list, RequestOptions.plain(), Exchange.Purpose.SUPPLY) instanceof Sent first
                && first.succeeded()) {
            readOn(list, first);
            Draft plain = first.draft();
            list.inputs().stream()
                    .filter(slot -> slot.input().location() == Input.Location.QUERY
                            && RecordStates.names(slot.input().leaf()))
                    .flatMap(slot -> slot.schema().allowed().stream()
                            .map(state -> plain.call().with(slot.input(), state)))
                    .limit(MAX_FILTERS)
                    .forEach(filtered -> sender.send(list, plain.with(filtered), Exchange.Purpose.SUPPLY));
        }
    }

    private void readOn(Endpoint list, Sent first) {
        Set<JsonNode> seen = new HashSet<>();
        Attempt attempt = first;
        // A server that ignores the position gives the same page again.
        while (attempt instanceof Sent page
                && page.succeeded()
                && seen.add(page.exchange().json())
                && seen.size() < MAX_PAGES) {
            Optional<Draft> next = NextPage.after(list, page);
            if (next.isEmpty()) {
                return;
            }
            attempt = sender.send(list, next.get(), Exchange.Purpose.SUPPLY);
        }
    }
}
