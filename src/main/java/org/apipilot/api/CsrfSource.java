package org.apipilot.api;

import java.util.List;
import java.util.Optional;
import org.apipilot.wording.SecretNames;

/** Finds the read that gives a token against cross-site request forgery. */
public final class CsrfSource {
    private CsrfSource() {}

    /** The GET that speaks of such a token, and needs no value. */
    public static Optional<Operation> among(List<Operation> operations) {
        List<Operation> reads = plainReads(operations);
        return reads.stream()
                .filter(read -> SecretNames.csrf(read.path() + " " + read.id() + " " + read.summary()))
                .findFirst()
                .or(() -> reads.stream()
                        .filter(read -> Slots.fields(read).stream()
                                .anyMatch(slot -> SecretNames.csrf(slot.field().leaf())))
                        .findFirst());
    }

    /** The GETs that need no value. A server that has no route for tokens gives one with any of them. */
    public static List<Operation> plainReads(List<Operation> operations) {
        return operations.stream()
                .filter(operation -> operation.method().equals("GET")
                        && operation.parameters().stream().noneMatch(Parameter::required))
                .toList();
    }
}
