package org.apipilot.demo;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Finds the handler of a request among operations named like {@code GET /projects/{id}}. */
final class Routes {
    private record Route(String method, List<String> template, Function<Request, Reply> handler) {
        boolean fits(List<String> segments) {
            return segments.size() == template.size()
                    && IntStream.range(0, template.size())
                            .allMatch(i -> template.get(i).startsWith("{")
                                    ? !segments.get(i).isEmpty()
                                    : template.get(i).equals(segments.get(i)));
        }
    }

    private final List<Route> routes = new ArrayList<>();

    void add(String operation, Function<Request, Reply> handler) {
        String[] parts = operation.split(" /", 2);
        routes.add(new Route(parts[0], List.of(parts[1].split("/")), handler));
    }

    Reply answer(Request request) {
        List<String> allowed = new ArrayList<>();
        for (Route route : routes) {
            if (route.fits(request.segments())) {
                if (route.method().equals(request.method())) {
                    request.bind(route.template());
                    return route.handler().apply(request);
                }
                allowed.add(route.method());
            }
        }
        return allowed.isEmpty()
                ? Reply.error(404, "no such path")
                : Reply.error(405, "method not allowed").with("Allow", String.join(", ", allowed));
    }
}
