package org.apipilot.api;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apipilot.common.Words;
import org.apipilot.wording.SecretNames;

/** Finds the read that gives a token against cross-site request forgery. */
public final class CsrfSource {
    private static final int MAX_FIELDS = 3;

    private CsrfSource() {}

    /** The GET that speaks of such a token, and needs no value. */
    public static Optional<Operation> among(List<Operation> operations) {
        List<Operation> reads = plainReads(operations);
        Set<String> names = tokenNames(operations);
        return reads.stream()
                .filter(read -> SecretNames.csrf(read.path() + " " + read.id() + " " + read.summary()))
                .findFirst()
                .or(() -> reads.stream()
                        .filter(read -> Slots.fields(read).stream()
                                .map(slot -> slot.field().leaf())
                                .anyMatch(name -> SecretNames.csrf(name) || names.contains(words(name))))
                        .findFirst());
    }

    /** The {@link #words} of the headers in which the operations take a token. */
    public static Set<String> tokenNames(List<Operation> operations) {
        return operations.stream()
                .map(operation -> operation.delivery().csrfHeader())
                .filter(name -> !name.isEmpty())
                .map(CsrfSource::words)
                .collect(Collectors.toUnmodifiableSet());
    }

    /** The same for {@code X-Form-Guard} and {@code formGuard}. */
    public static String words(String name) {
        return Words.key(name).replaceFirst("^x ", "");
    }

    /**
     * Knows a token under any name by how it travels: a write requires a header, and a read that needs no value gives
     * little else than a value of that name, with a cookie or under a name for a token.
     */
    public static List<Operation> withTokensRecognised(List<Operation> operations) {
        if (operations.stream().flatMap(CsrfSource::requiredHeaders).findAny().isEmpty()) {
            return operations;
        }
        Set<String> given = new HashSet<>();
        for (Operation read : plainReads(operations)) {
            List<String> names =
                    Slots.fields(read).stream().map(slot -> slot.field().leaf()).toList();
            boolean setsCookie = names.stream().anyMatch("Set-Cookie"::equalsIgnoreCase);
            names.stream()
                    .filter(name -> names.size() <= MAX_FIELDS && (setsCookie || SecretNames.proof(name)))
                    .map(CsrfSource::words)
                    .forEach(given::add);
        }
        return operations.stream()
                .map(operation -> requiredHeaders(operation)
                        .filter(header -> given.contains(words(header.input().name())))
                        .findFirst()
                        .map(operation::withCsrfHeader)
                        .orElse(operation))
                .toList();
    }

    private static Stream<Parameter> requiredHeaders(Operation operation) {
        return operation.parameters().stream()
                .filter(parameter -> !operation.reads()
                        && operation.delivery().csrfHeader().isEmpty()
                        && parameter.required()
                        && parameter.input().location() == Input.Location.HEADER);
    }

    /** The GETs that need no value. A server that has no route for tokens gives one with any of them. */
    public static List<Operation> plainReads(List<Operation> operations) {
        return operations.stream()
                .filter(operation -> operation.method().equals("GET")
                        && operation.parameters().stream().noneMatch(Parameter::required))
                .toList();
    }
}
