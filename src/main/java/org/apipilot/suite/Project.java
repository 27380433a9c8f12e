package org.apipilot.suite;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.apipilot.api.CsrfSource;
import org.apipilot.api.Input;
import org.apipilot.api.Operation;
import org.apipilot.common.Bytes;
import org.apipilot.common.Words;
import org.apipilot.report.Flow.Step;
import org.apipilot.report.Wire;
import org.apipilot.resource.Catalog;
import org.apipilot.traffic.Header;
import org.apipilot.traffic.Transfer;
import org.apipilot.wording.SecretNames;

/** What the code of all tests has in common: the files beside it, the base path, and the names of the credentials. */
final class Project {
    private final Naming naming;
    private final String basePath;
    private final Map<String, Bytes> resources = new TreeMap<>();
    private final Map<Boolean, Set<Input>> credentials =
            Map.of(false, new LinkedHashSet<>(), true, new LinkedHashSet<>());

    Project(Catalog catalog, String baseUrl) {
        naming = new Naming(catalog);
        basePath = baseUrl.replaceFirst("^\\w+://[^/]*", "").replaceAll("/+$", "");
    }

    Naming naming() {
        return naming;
    }

    String basePath() {
        return basePath;
    }

    /** Adds a file to the class path, and returns its name there. */
    String resource(String folder, Operation operation, String extension, Bytes content) {
        String name = folder + "/" + Java.name(naming.command(operation)) + "-" + Words.digest(content.base64(), 6)
                + "." + extension;
        resources.put(name, content);
        return name;
    }

    Map<String, Bytes> resources() {
        return resources;
    }

    void noteCredentials(Step step) {
        Transfer sent = step.recorded().transfer();
        boolean withToken = sent.requestHeaders().stream().anyMatch(header -> isCsrfToken(step, header));
        Wire.credentials(sent).stream()
                .filter(input ->
                        !withToken || (input.location() != Input.Location.COOKIE && !SecretNames.csrf(input.name())))
                .forEach(credentials(step.call().otherUser())::add);
    }

    Set<Input> credentials(boolean otherUser) {
        return Objects.requireNonNull(credentials.get(otherUser));
    }

    /** Whether the client fetched the header's value by itself, rather than being given it by an earlier step. */
    boolean isCsrfToken(Step step, Header header) {
        return (SecretNames.csrf(header.name())
                        || header.name()
                                .equalsIgnoreCase(step.operation().delivery().csrfHeader()))
                && step.call()
                        .value(new Input(Input.Location.HEADER, header.name()))
                        .isMissingNode()
                && !csrfSource().isEmpty();
    }

    /** The path of a read that gives a CSRF token; empty if there is none. */
    String csrfSource() {
        List<Operation> operations = naming.catalog().api().operations();
        return CsrfSource.among(operations)
                .or(() -> CsrfSource.plainReads(operations).stream().findFirst())
                .map(Operation::path)
                .orElse("");
    }
}
