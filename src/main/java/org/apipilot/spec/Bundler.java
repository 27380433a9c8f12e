package org.apipilot.spec;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.nio.file.Files;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apipilot.api.Fetcher;
import org.apipilot.common.Json;
import org.apipilot.common.Pointers;
import org.apipilot.common.UserError;

/**
 * Gathers a document's files into one tree. Each outside file is embedded whole and every reference becomes local. A
 * reference that cannot be followed keeps the reason beside it, so that it costs only the operations that use it.
 */
final class Bundler {
    static final String FILES = "x-apipilot-files";
    static final String PROBLEM = "x-apipilot-problem";
    static final String WARNINGS = "x-apipilot-warnings";
    static final String URL = "x-apipilot-url";

    /** By pointer, the references within the main file that had to be spelt otherwise, as they were written. */
    static final String RESPELT = "x-apipilot-respelt";

    private record Part(Source source, JsonNode tree, String pointer) {}

    private final Fetcher fetcher;
    private final List<Source> allowed;
    private final ObjectNode files = Json.object();
    private final ObjectNode respelt = Json.object();
    private final Map<String, String> pointers = new HashMap<>();
    private final Map<String, UserError> unreadable = new HashMap<>();
    private final Deque<Part> pending = new ArrayDeque<>();
    private final List<String> warnings = new ArrayList<>();
    private long bytes;

    Bundler(Fetcher fetcher, List<Source> allowed) {
        this.fetcher = fetcher;
        this.allowed = new ArrayList<>(allowed);
    }

    ObjectNode bundle(Source source) {
        ObjectNode root = Version.checked(source.toString(), read(source));
        if (root.remove(FILES) instanceof ObjectNode embedded) {
            files.setAll(embedded);
        }
        allowed.add(source.home());
        pointers.put(source.identity(), "");
        pending.add(new Part(source, root, ""));
        while (!pending.isEmpty()) {
            Part part = pending.remove();
            localise(part);
            if (bytes > Limits.BYTES) {
                throw Limits.tooLarge(source + " with the files that it refers to");
            }
            if (pointers.size() > Limits.FILES) {
                throw new UserError(source + " refers to more than " + Limits.FILES + " files");
            }
        }
        if (!files.isEmpty()) {
            root.set(FILES, files);
        }
        if (!respelt.isEmpty()) {
            root.set(RESPELT, respelt);
        }
        if (source instanceof Source.Remote) {
            root.put(URL, source.toString());
        }
        if (!warnings.isEmpty()) {
            warnings.forEach(root.putArray(WARNINGS)::add);
        }
        return root;
    }

    private JsonNode read(Source source) {
        if (source instanceof Source.Text text) {
            return Documents.parse(text.fileName(), text.content(), warnings::add);
        }
        byte[] content = source instanceof Source.Remote remote
                ? fetcher.fetch(remote.uri())
                : Documents.bytes(((Source.Local) source).path());
        bytes += content.length;
        return Documents.parse(source.toString(), content, warnings::add);
    }

    private void localise(Part part) {
        Map<String, String> identified = new HashMap<>();
        Scope.walk(part.tree(), (node, scope) -> scope.identify(node, identified));
        Scope.walk(part.tree(), (node, scope) -> localise(part, node, scope, identified));
    }

    private void localise(Part part, ObjectNode node, Scope scope, Map<String, String> identified) {
        if (node.path("$ref").isTextual()) {
            try {
                String written = node.path("$ref").asText();
                String local = local(part, written, scope, identified);
                node.put("$ref", local);
                if (!local.equals(written) && part.pointer().isEmpty() && !local.startsWith("#/" + FILES)) {
                    respelt.put(scope.pointer(), written);
                }
            } catch (UserError e) {
                node.put(PROBLEM, e.getMessage());
            }
        }
        if (node.path("discriminator").path("mapping") instanceof ObjectNode mapping) {
            for (Map.Entry<String, JsonNode> entry : mapping.properties()) {
                try {
                    if (!References.isBareName(entry.getValue().asText())) {
                        entry.setValue(
                                TextNode.valueOf(local(part, entry.getValue().asText(), scope, identified)));
                    }
                } catch (UserError e) {
                    warnings.add(e.getMessage());
                }
            }
        }
    }

    private String local(Part part, String reference, Scope scope, Map<String, String> identified) {
        String[] halves = reference.split("#", 2);
        String fragment = halves.length == 2 ? halves[1] : "";
        String address = scope.resolve(halves[0]);
        String anchored = identified.getOrDefault(address + "#" + fragment, identified.get(reference));
        if (anchored != null) {
            return "#" + part.pointer() + anchored;
        }
        String resource = identified.getOrDefault(address, identified.get(halves[0]));
        // Many documents give a schema an $id and still point from the top of the file.
        if (resource != null
                && !(halves[0].isEmpty()
                        && Pointers.get(part.tree(), resource + rooted(References.decode(fragment)))
                                .isMissingNode())) {
            return "#" + part.pointer() + resource + rooted(fragment);
        }
        if (halves[0].isEmpty()) {
            return "#" + part.pointer() + rooted(fragment);
        }
        if (part.tree().path("definitions").has(reference)) {
            return "#" + Pointers.child(part.pointer() + "/definitions", reference);
        }
        return "#" + embed(part.source().resolve(halves[0])) + rooted(fragment);
    }

    private static String rooted(String fragment) {
        return fragment.isEmpty() || fragment.startsWith("/") ? fragment : "/" + fragment;
    }

    private String embed(Source source) {
        String identity = source.identity();
        String known = pointers.get(identity);
        if (known != null) {
            return known;
        }
        UserError earlier = unreadable.get(identity);
        if (earlier != null) {
            throw earlier;
        }
        try {
            JsonNode tree = readReferenced(source);
            String key = References.unusedName(source.fileName().replaceFirst("(?i)\\.(json|ya?ml)$", ""), files::has);
            String pointer = "/" + FILES + "/" + key;
            files.set(key, tree);
            pointers.put(identity, pointer);
            pending.add(new Part(source, tree, pointer));
            return pointer;
        } catch (UserError e) {
            unreadable.put(identity, e);
            throw e;
        }
    }

    private JsonNode readReferenced(Source source) {
        if (allowed.stream().noneMatch(root -> root.contains(source))) {
            Source leave = (source instanceof Source.Local ? Source.of(source.identity()) : source).home();
            throw new UserError(source
                    + " lies outside the document's own folder or origin; to read it, pass --allow-refs " + leave);
        }
        if (bytes > Limits.BYTES || pointers.size() > Limits.FILES) {
            throw Limits.tooLarge(source.toString());
        }
        if (source instanceof Source.Local file && Files.exists(file.path()) && !Files.isRegularFile(file.path())) {
            throw new UserError(source + " is not a regular file");
        }
        return read(source);
    }
}
