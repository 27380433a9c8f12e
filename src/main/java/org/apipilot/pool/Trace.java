package org.apipilot.pool;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.apipilot.traffic.Script;
import org.apipilot.traffic.Until;
import org.jspecify.annotations.Nullable;

/** A sent request with its ancestry, kept without its response for as long as a value from it is in the pool. */
public final class Trace {
    private final long id;
    private final Draft draft;
    private final int status;
    private final Map<String, Anchor> context;
    private final int depth;
    private @Nullable OwnRecord created;
    private boolean foundExisting;
    private @Nullable Trace awaited;
    private @Nullable Until until;

    Trace(long id, Draft draft, int status, Map<String, Anchor> context) {
        this.id = id;
        this.draft = draft;
        this.status = status;
        this.context = context;
        int deepest = 0;
        for (Link link : draft.links()) {
            deepest = Math.max(deepest, link.value().trace().depth);
        }
        for (Trace earlier : draft.after()) {
            deepest = Math.max(deepest, earlier.depth);
        }
        this.depth = deepest + 1;
    }

    public long id() {
        return id;
    }

    public Draft draft() {
        return draft;
    }

    public int status() {
        return status;
    }

    public String operation() {
        return draft.call().operation();
    }

    /** The resources in and above its path, by kind. */
    public Map<String, Anchor> context() {
        return context;
    }

    public Map<String, String> contextTexts() {
        Map<String, String> texts = new LinkedHashMap<>();
        context.forEach((kind, anchor) -> texts.put(kind, anchor.text()));
        return texts;
    }

    public Optional<OwnRecord> created() {
        return Optional.ofNullable(created);
    }

    void created(OwnRecord resource) {
        created = resource;
    }

    /** Whether it is known what this write created, or that it only found a record. */
    public boolean explained() {
        return created != null || foundExisting;
    }

    void foundExisting() {
        foundExisting = true;
    }

    /** Notes the read that was repeated until this write had taken effect. */
    public void completedBy(Trace poll, Until condition) {
        awaited = poll;
        poll.until = condition;
    }

    int depth() {
        return depth;
    }

    /** Whether none of the session's resources that it lies under has been deleted. */
    public boolean stands() {
        for (Anchor anchor : context.values()) {
            if (anchor.owned() != null && anchor.owned().gone()) {
                return false;
            }
        }
        return true;
    }

    /** The requests that lead to this one on a server that holds nothing of this session's. */
    public Script script() {
        return script(List.of(this));
    }

    /** The same for several requests together. */
    public static Script script(List<Trace> traces) {
        Map<Long, Script.Step> steps = new TreeMap<>();
        traces.forEach(trace -> trace.addTo(steps));
        return new Script(List.copyOf(steps.values()));
    }

    /** As if a smaller request had been sent in its place. */
    public Trace with(Draft smaller) {
        return new Trace(id, smaller, status, context);
    }

    /** For a record that has outlived its parents. */
    public Trace withoutParents() {
        return new Trace(id, draft, status, Map.of());
    }

    /** As if its path had not named this kind. */
    Trace outside(String kind) {
        Map<String, Anchor> rest = new LinkedHashMap<>(context);
        rest.remove(kind);
        return new Trace(id, draft, status, rest);
    }

    private void addTo(Map<Long, Script.Step> steps) {
        if (steps.containsKey(id)) {
            return;
        }
        // A value that was only listed again is bound to its creation, which a fresh server needs anyway.
        List<Link> links = draft.links().stream()
                .map(link -> new Link(link.input(), link.value().origin()))
                .toList();
        steps.put(
                id,
                new Script.Step(
                        id,
                        draft.call(),
                        links.stream().map(Link::binding).toList(),
                        draft.unique(),
                        status,
                        List.of(),
                        until));
        if (awaited != null) {
            awaited.addTo(steps);
        }
        draft.after().forEach(earlier -> earlier.addTo(steps));
        for (Link link : links) {
            link.value().trace().addTo(steps);
            link.value()
                    .cause()
                    .filter(cause -> cause.trace().id < id)
                    .ifPresent(cause -> cause.trace().addTo(steps));
        }
    }
}
