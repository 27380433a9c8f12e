package org.apipilot.ui.state;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import org.apipilot.graph.EdgeKey;

/** What the user is looking at. The graph and the tables share it. A property holds null while nothing is chosen. */
public final class Selection {
    /** Operations and edges to light on the graph, and the operation whose step is in view. */
    public record Trail(List<String> operations, List<EdgeKey> edges, String current) {
        public static final Trail NONE = new Trail(List.of(), List.of(), "");
    }

    private final ObjectProperty<Screen> screen = new SimpleObjectProperty<>(Screen.OVERVIEW);

    private final ObjectProperty<Subject> subject = new SimpleObjectProperty<>();
    private final ObjectProperty<String> operation = new SimpleObjectProperty<>();
    private final ObjectProperty<Long> exchange = new SimpleObjectProperty<>();
    private final ObjectProperty<Trail> trail = new SimpleObjectProperty<>(Trail.NONE);
    private final List<Consumer<Link>> followers = new ArrayList<>();

    /** What a link from another screen points at. */
    public sealed interface Link {}

    public record ToSubject(Subject subject) implements Link {}

    public record ToOperation(String operation) implements Link {}

    public record ToExchange(long id) implements Link {}

    public record ToTrail(Trail trail) implements Link {}

    /** An operation that others wait for. */
    public record ToBlocked(String operation) implements Link {}

    /** An empty id stands for a new workflow. */
    public record ToWorkflow(String id) implements Link {}

    public ObjectProperty<Screen> screen() {
        return screen;
    }

    public ObjectProperty<Subject> subject() {
        return subject;
    }

    public ObjectProperty<String> operation() {
        return operation;
    }

    public ObjectProperty<Long> exchange() {
        return exchange;
    }

    public ObjectProperty<Trail> trail() {
        return trail;
    }

    public void showEdge(EdgeKey key, Screen on) {
        show(new Subject.OfEdge(key), on);
    }

    public void showClaim(String id, Screen on) {
        show(new Subject.OfClaim(id), on);
    }

    public void show(Subject chosen, Screen on) {
        follow(on, new ToSubject(chosen), () -> subject.set(chosen));
    }

    public void showOperation(String name, Screen on) {
        follow(on, new ToOperation(name), () -> operation.set(name));
    }

    public void showExchange(long id) {
        follow(Screen.TRAFFIC, new ToExchange(id), () -> exchange.set(id));
    }

    public void showTrail(Trail lit) {
        follow(Screen.GRAPH, new ToTrail(lit), () -> trail.set(lit));
    }

    /** Opens the editor on the engine's best attempt at an operation. */
    public void editRequest(String name) {
        follow(Screen.EDITOR, new ToOperation(name), () -> {});
    }

    /** The same, and the run goes on as soon as the request succeeds. */
    public void mendRequest(String name) {
        follow(Screen.EDITOR, new ToBlocked(name), () -> {});
    }

    /** Opens the editor on a request that was sent. */
    public void editExchange(long id) {
        follow(Screen.EDITOR, new ToExchange(id), () -> {});
    }

    public void showWorkflow(String id, Screen on) {
        follow(on, new ToWorkflow(id), () -> {});
    }

    void onLink(Consumer<Link> follower) {
        followers.add(follower);
    }

    /** The screen makes room first, since one whose filters hide the selection replaces it. */
    private void follow(Screen target, Link link, Runnable select) {
        screen.set(target);
        List.copyOf(followers).forEach(follower -> follower.accept(link));
        select.run();
    }
}
