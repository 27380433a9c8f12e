package org.apipilot.demo;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** The demo API on loopback. The same requests in the same order always get the same answers. */
public final class DemoServer implements AutoCloseable {
    private static final String AUTHORIZATION = "Bearer demo-5f1c9a7e3b2d4c68";

    private static final String OTHER_AUTHORIZATION = "Bearer demo-8e24b6d0a9c3f715";

    private final Host host;

    private DemoServer(Host host) {
        this.host = host;
    }

    /** Starts with the usual faults switched on. Port 0 takes any free port. */
    public static DemoServer start(int port) {
        return start(port, DemoFault.usual());
    }

    public static DemoServer start(int port, Set<DemoFault> faults) {
        Set<DemoFault> seeded = Set.copyOf(faults);
        Users users = new Users(seeded);
        Projects projects = new Projects(users, seeded);
        Issues issues = new Issues(projects, users, seeded);
        Reply document = new Reply(200, Map.of("Content-Type", "application/yaml"), document());

        Routes routes = new Routes();
        routes.add("GET /openapi.yaml", request -> document);
        users.addTo(routes);
        projects.addTo(routes);
        new Commits(projects, users, seeded).addTo(routes);
        issues.addTo(routes);
        return new DemoServer(Host.start(port, request -> {
            boolean open = request.is("GET /openapi.yaml")
                    || (request.is("GET /users") && seeded.contains(DemoFault.USER_LIST_IS_OPEN));
            return open || Set.of(AUTHORIZATION, OTHER_AUTHORIZATION).contains(request.account())
                    ? routes.answer(request)
                    : Reply.error(401, "a valid bearer token is required").with("WWW-Authenticate", "Bearer");
        }));
    }

    /** The base URL. The document is served below it at {@code /openapi.yaml}. */
    public String url() {
        return host.url();
    }

    /** The OpenAPI document, as YAML. */
    public static String document() {
        // The build copies it beside this class; an unbuilt checkout on the class path has only the source.
        URL beside = DemoServer.class.getResource("demo.yaml");
        URL source = beside != null ? beside : DemoServer.class.getResource("/sample-specs/demo.yaml");
        try (InputStream in = Objects.requireNonNull(source, "demo.yaml is not on the class path")
                .openStream()) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The header lines that log in. */
    public static List<String> headers() {
        return List.of("Authorization: " + AUTHORIZATION);
    }

    /** The header lines that log in to a second account, from which the first one's private projects are hidden. */
    public static List<String> otherHeaders() {
        return List.of("Authorization: " + OTHER_AUTHORIZATION);
    }

    @Override
    public void close() {
        host.close();
    }
}
