package org.apipilot.api;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.apipilot.common.Pointers;
import org.apipilot.wording.OutcomeWords;

/**
 * One method on one path.
 *
 * @param method in upper case
 * @param bodies the request body's media types, the one to prefer first; empty if it takes no body
 * @param secured whether the document demands credentials for it
 * @param pointer where the document describes it, under a path that may be spelt otherwise
 */
public record Operation(
        String method,
        String path,
        String id,
        String summary,
        String description,
        List<String> tags,
        List<Parameter> parameters,
        List<Media> bodies,
        boolean bodyRequired,
        List<Response> responses,
        boolean secured,
        Delivery delivery,
        String pointer) {

    public Operation(
            String method,
            String path,
            String id,
            String summary,
            String description,
            List<String> tags,
            List<Parameter> parameters,
            List<Media> bodies,
            boolean bodyRequired,
            List<Response> responses,
            boolean secured) {
        this(
                method,
                path,
                id,
                summary,
                description,
                tags,
                parameters,
                bodies,
                bodyRequired,
                responses,
                secured,
                Delivery.PLAIN,
                Pointers.child("/paths", path) + "/" + method.toLowerCase(Locale.ROOT));
    }

    public Operation withBodies(List<Media> taken) {
        return new Operation(
                method,
                path,
                id,
                summary,
                description,
                tags,
                parameters,
                taken,
                bodyRequired,
                responses,
                secured,
                delivery,
                pointer);
    }

    /** With that parameter left to the client. */
    Operation withCsrfHeader(Parameter header) {
        return new Operation(
                method,
                path,
                id,
                summary,
                description,
                tags,
                parameters.stream().filter(other -> !other.equals(header)).toList(),
                bodies,
                bodyRequired,
                responses,
                secured,
                new Delivery(
                        delivery.basePath(),
                        delivery.usualBasePath(),
                        delivery.idempotencyKey(),
                        header.input().name()),
                pointer);
    }

    public Operation withResponses(List<Response> given) {
        return new Operation(
                method,
                path,
                id,
                summary,
                description,
                tags,
                parameters,
                bodies,
                bodyRequired,
                given,
                secured,
                delivery,
                pointer);
    }

    /** The name used everywhere: {@code GET /projects/{id}}. */
    public String name() {
        return method + " " + path;
    }

    public boolean reads() {
        return method.equals("GET") || method.equals("HEAD") || method.equals("OPTIONS");
    }

    /** Whether the document says that its answer may never end. */
    public boolean streams() {
        return responses.stream()
                .filter(Response::success)
                .anyMatch(response -> OutcomeWords.streaming(response.description())
                        || (!response.content().isEmpty()
                                && response.content().stream().map(Media::type).allMatch(Media::isStream)));
    }

    public Optional<Media> body() {
        return bodies.stream().findFirst();
    }

    public Optional<Parameter> parameter(Input input) {
        return parameters.stream()
                .filter(parameter -> parameter.input().equals(input))
                .findFirst();
    }

    /** Whether it lists this very code, and not just its range. */
    public boolean documents(int status) {
        return responses.stream().anyMatch(response -> response.status().equals(Integer.toString(status)));
    }

    /** The response that documents a status: by its code, else its range, else the default. */
    public Optional<Response> response(int status) {
        for (String key : List.of(Integer.toString(status), status / 100 + "XX", "default")) {
            for (Response response : responses) {
                if (response.status().equalsIgnoreCase(key)) {
                    return Optional.of(response);
                }
            }
        }
        return Optional.empty();
    }

    @Override
    public String toString() {
        return name();
    }
}
