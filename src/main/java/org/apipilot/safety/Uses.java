package org.apipilot.safety;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apipilot.api.Input;
import org.apipilot.api.Schema;
import org.apipilot.common.Words;
import org.apipilot.pool.Draft;
import org.apipilot.pool.Ownership;
import org.apipilot.resource.Catalog;
import org.apipilot.resource.Endpoint;
import org.apipilot.resource.Kind;
import org.apipilot.traffic.Exchange;
import org.apipilot.wording.InputNames;

/** Finds the values of a write that could name a record, at any depth, and traces each to where it came from. */
public final class Uses {

    private final Catalog catalog;
    private final Ownership ownership;
    private final Census census;
    private final Set<String> attributes = new HashSet<>();

    public Uses(Catalog catalog, Ownership ownership, Census census) {
        this.catalog = catalog;
        this.ownership = ownership;
        this.census = census;
    }

    /** Those in the path come first, in its order. */
    public List<Use> of(Endpoint endpoint, Draft draft) {
        return new UseFinder(
                        catalog,
                        ownership,
                        census,
                        name -> attributes.contains(attribute(endpoint, name)),
                        endpoint,
                        draft)
                .find();
    }

    /**
     * Learns which numbers name no record: an improbable one was given back as sent, or refused for its size. Any
     * other refusal may mean that the server looked for a record.
     */
    public void learn(Endpoint endpoint, Draft draft, Exchange exchange) {
        for (Input input : draft.unique()) {
            JsonNode sent = draft.call().value(input);
            if (sent.isIntegralNumber() && !input.inPath()) {
                String said = exchange.transfer().responseBody().text();
                if (exchange.succeeded()
                        ? exchange.json().findValues(input.leaf()).contains(sent)
                        : exchange.status() != 404 && said.contains(input.leaf()) && InputNames.outOfRange(said)) {
                    attributes.add(attribute(endpoint, input.leaf()));
                }
            }
        }
    }

    private String attribute(Endpoint endpoint, String name) {
        return catalog.kinds().of(endpoint) + " " + name;
    }

    /** The flags that would take a role from another record, or extend the write to every record. */
    public List<Input> overreaching(Endpoint endpoint, Draft draft) {
        Kind about = catalog.kinds().of(endpoint);
        boolean confined = endpoint.route().variables().stream()
                .anyMatch(variable -> !catalog.kinds().at(variable).equals(about)
                        && ownership.addressed(endpoint, variable, draft.call()).isPresent());
        return Scalar.of(endpoint, draft.call()).stream()
                .filter(scalar -> !confined
                        && !scalar.input().inPath()
                        && !List.of("false", "").contains(scalar.text()))
                .filter(scalar -> (scalar.slot().schema().type() == Schema.Type.BOOLEAN
                                || scalar.value().isBoolean())
                        ? InputNames.soleRole(scalar.name())
                                || InputNames.meansAll(scalar.name())
                                || (!InputNames.switchesOn(scalar.name()) && census.heldByOne(about, scalar.name()))
                        : scalar.slot().schema().allowed().contains(scalar.value())
                                && !scalar.documented()
                                && Words.of(scalar.text()).size() == 1
                                && (InputNames.soleRole(scalar.text())
                                        || (endpoint.effect().changes() && InputNames.meansAll(scalar.text()))))
                .map(Scalar::input)
                .distinct()
                .toList();
    }
}
