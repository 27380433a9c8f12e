package org.apipilot.api;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.apipilot.common.UserError;

/** A loaded OpenAPI document. */
public final class Api {
    private final String title;
    private final String version;
    private final List<String> servers;
    private final Map<String, Operation> byName = new LinkedHashMap<>();
    private final List<Operation> operations;
    private final List<String> warnings;
    private final JsonNode bundle;
    private final Supplier<List<DocumentProblem>> problems;

    public Api(
            String title,
            String version,
            List<String> servers,
            List<Operation> operations,
            List<String> warnings,
            JsonNode bundle) {
        this(title, version, servers, operations, warnings, bundle, List::of);
    }

    public Api(
            String title,
            String version,
            List<String> servers,
            List<Operation> operations,
            List<String> warnings,
            JsonNode bundle,
            Supplier<List<DocumentProblem>> problems) {
        this.problems = problems;
        this.title = title;
        this.version = version;
        this.servers = List.copyOf(servers);
        this.operations = List.copyOf(operations);
        this.warnings = List.copyOf(warnings);
        this.bundle = bundle;
        operations.forEach(operation -> byName.put(operation.name(), operation));
    }

    public String title() {
        return title;
    }

    public String version() {
        return version;
    }

    /** The document's own server URLs: offered to the tester, never called unasked. */
    public List<String> servers() {
        return servers;
    }

    public List<Operation> operations() {
        return operations;
    }

    public Optional<Operation> find(String name) {
        return Optional.ofNullable(byName.get(name));
    }

    public Operation operation(String name) {
        return find(name).orElseThrow(() -> new UserError("the document has no operation " + name));
    }

    public List<String> warnings() {
        return warnings;
    }

    /** Where the document breaks the specification. The first call may take seconds, so nothing that sends waits for it. */
    public List<DocumentProblem> problems() {
        return problems.get();
    }

    /** The whole document as one value with no outside references, as a session stores it. */
    public JsonNode bundle() {
        return bundle;
    }
}
