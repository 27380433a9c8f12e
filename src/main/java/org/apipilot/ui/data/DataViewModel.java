package org.apipilot.ui.data;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import org.apipilot.api.Field;
import org.apipilot.event.Lesson;
import org.apipilot.event.OwnResource;
import org.apipilot.event.PoolValue;
import org.apipilot.event.Snapshot;
import org.apipilot.traffic.Exchange;
import org.apipilot.ui.state.Changes;
import org.apipilot.ui.state.Derived;
import org.apipilot.ui.state.Live;
import org.apipilot.ui.state.ScreenModel;
import org.apipilot.ui.state.Search;
import org.apipilot.ui.state.Spread;
import org.apipilot.ui.state.Transcript;
import org.apipilot.ui.state.Workspace;

/** The pool, the lessons and the session's own resources, under one search. */
final class DataViewModel extends ScreenModel {
    /** The pool's values for one field. */
    record PoolRow(String key, String source, Field field, List<PoolValue> values) {
        long count(PoolValue.Standing standing) {
            return values.stream().filter(value -> value.standing() == standing).count();
        }
    }

    final StringProperty search = new SimpleStringProperty("");
    final ObjectProperty<List<PoolRow>> fields = new SimpleObjectProperty<>(List.of());
    final ObjectProperty<String> field = new SimpleObjectProperty<>();
    final ObjectProperty<List<PoolValue>> values = new SimpleObjectProperty<>(List.of());
    final ObjectProperty<List<Lesson>> lessons = new SimpleObjectProperty<>(List.of());
    final ObjectProperty<Lesson> lesson = new SimpleObjectProperty<>();
    final ObjectProperty<List<OwnResource>> resources = new SimpleObjectProperty<>(List.of());

    private final Derived<Spread> evidence;
    private final Changes poolInputs = new Changes();
    private final Changes lessonInputs = new Changes();
    private final Changes resourceInputs = new Changes();

    DataViewModel(Workspace workspace) {
        super(workspace);
        evidence = new Derived<>(workspace.background(), Spread.EMPTY);
        lesson.subscribe((before, after) -> evidence.compute(() -> evidenceFor(after)));
        refreshOn(search, field);
    }

    ObservableValue<Spread> evidence() {
        return evidence.value();
    }

    @Override
    protected void update(Live live) {
        Snapshot snapshot = live.snapshot();
        Search words = Search.of(search.get());
        if (poolInputs.in(snapshot.pool(), search.get())) {
            fields.set(snapshot.pool().stream()
                    .filter(entry -> !entry.values().isEmpty())
                    .map(entry -> new PoolRow(
                            entry.source() + " " + entry.field(), entry.source(), entry.field(), entry.values()))
                    .filter(row -> words.finds(row::key))
                    .toList());
        }
        keepSelected(fields.get(), PoolRow::key, field);
        values.set(fields.get().stream()
                .filter(row -> row.key().equals(field.get()))
                .findFirst()
                .map(PoolRow::values)
                .orElse(List.of()));
        if (lessonInputs.in(snapshot.lessons(), search.get())) {
            lessons.set(snapshot.lessons().stream()
                    .filter(one -> words.finds(() -> one.operation() + " " + one.input() + " " + one.change()))
                    .toList());
            keepSelected(lessons.get(), one -> one, lesson);
        }
        if (resourceInputs.in(snapshot.resources(), search.get())) {
            resources.set(snapshot.resources().stream()
                    .filter(one -> words.finds(() -> one.operation() + " " + one.kind() + " " + one.names()))
                    .toList());
        }
    }

    static String context(Map<String, String> context) {
        return context.entrySet().stream()
                .map(entry -> entry.getKey() + " " + entry.getValue())
                .collect(Collectors.joining(", "));
    }

    /** The failure that taught the lesson, beside the request that bore it out. */
    private Spread evidenceFor(Lesson learnt) {
        List<Exchange> exchanges = learnt.evidence().stream()
                .flatMap(id -> workspace.session().exchange(id).stream())
                .toList();
        return switch (exchanges.size()) {
            case 0 -> Spread.EMPTY;
            case 1 -> Spread.of(exchanges.get(0)).brief();
            default ->
                Spread.comparing(
                        Transcript.whole("Before", exchanges.get(0)),
                        Transcript.whole("After", exchanges.get(exchanges.size() - 1)));
        };
    }
}
