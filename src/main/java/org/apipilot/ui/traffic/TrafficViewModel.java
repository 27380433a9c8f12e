package org.apipilot.ui.traffic;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import org.apipilot.http.Curl;
import org.apipilot.store.TrafficFilter;
import org.apipilot.store.TrafficRow;
import org.apipilot.traffic.Exchange;
import org.apipilot.ui.state.Changes;
import org.apipilot.ui.state.Derived;
import org.apipilot.ui.state.Live;
import org.apipilot.ui.state.Notices;
import org.apipilot.ui.state.ScreenModel;
import org.apipilot.ui.state.Selection;
import org.apipilot.ui.state.Spread;
import org.apipilot.ui.state.Texts;
import org.apipilot.ui.state.Workspace;

/** The request log. During a run it reads only the rows that are new. */
final class TrafficViewModel extends ScreenModel {
    /** Reading in pages lets the run write in between. */
    private static final int PAGE = 5000;

    private record Log(TrafficFilter filter, List<TrafficRow> rows) {}

    private record Opened(Optional<Exchange> exchange, Spread spread) {}

    final StringProperty search = new SimpleStringProperty("");
    final ObjectProperty<Set<Integer>> statusClasses = new SimpleObjectProperty<>(Set.of());
    final ObjectProperty<Set<Exchange.Purpose>> purposes = new SimpleObjectProperty<>(Set.of());

    /** One operation's name, or empty for all. */
    final StringProperty operation = new SimpleStringProperty("");

    final StringProperty count = new SimpleStringProperty("");
    final StringProperty whyEmpty = new SimpleStringProperty("");

    private final Derived<Log> log;
    private final Derived<Opened> opened;
    private final ObjectProperty<List<TrafficRow>> rows = new SimpleObjectProperty<>(List.of());
    private final Changes openedInputs = new Changes();
    private TrafficFilter askedFilter = TrafficFilter.ALL;
    private long askedRequests = -1;

    TrafficViewModel(Workspace workspace) {
        super(workspace);
        log = new Derived<>(workspace.background(), new Log(TrafficFilter.ALL, List.of()));
        opened = new Derived<>(workspace.background(), new Opened(Optional.empty(), Spread.EMPTY));
        log.value().subscribe((before, after) -> {
            rows.set(after.rows());
            if (!after.filter().equals(before.filter()) && !after.filter().equals(TrafficFilter.ALL)) {
                keepSelected(after.rows(), TrafficRow::id, selection().exchange());
            }
        });
        refreshOn(search, statusClasses, purposes, operation, rows, selection().exchange());
    }

    ObservableValue<List<TrafficRow>> rows() {
        return rows;
    }

    ObservableValue<Spread> spread() {
        return opened.value().map(Opened::spread);
    }

    /** Why the selected request was sent; empty while none is selected. */
    ObservableValue<String> about() {
        return opened.value()
                .map(now -> now.exchange()
                        .map(exchange -> Texts.join(
                                "#" + exchange.id(),
                                exchange.operation(),
                                Texts.of(exchange.purpose()),
                                exchange.note()))
                        .orElse(""));
    }

    @Override
    protected void update(Live live) {
        TrafficFilter filter = new TrafficFilter(operation.get(), statusClasses.get(), purposes.get(), search.get());
        long requests = live.snapshot().requests();
        if (!filter.equals(askedFilter) || requests != askedRequests) {
            askedFilter = filter;
            askedRequests = requests;
            Log known = log.get();
            log.compute(() -> extended(known.filter().equals(filter) ? known.rows() : List.of(), filter));
        }
        count.set(Texts.shown(
                rows.get().size(), filter.equals(TrafficFilter.ALL) ? rows.get().size() : requests, "request"));
        whyEmpty.set(requests == 0 ? "Nothing has been sent yet." : "No request matches.");
        if (selection().exchange().get() == null && !rows.get().isEmpty()) {
            selection().exchange().set(rows.get().get(0).id());
        }
        Long id = selection().exchange().get();
        if (id != null && openedInputs.in(id)) {
            opened.compute(() -> {
                Optional<Exchange> exchange = workspace.session().exchange(id);
                return new Opened(exchange, exchange.map(Spread::of).orElse(Spread.EMPTY));
            });
        }
    }

    @Override
    protected void reveal(Selection.Link link) {
        search.set("");
        statusClasses.set(Set.of());
        purposes.set(Set.of());
        operation.set(link instanceof Selection.ToOperation to ? to.operation() : "");
    }

    Optional<String> curl() {
        return opened.get().exchange().map(exchange -> Curl.of(exchange.transfer()));
    }

    void edit() {
        opened.get().exchange().ifPresent(exchange -> selection().editExchange(exchange.id()));
    }

    Notices notices() {
        return workspace.notices();
    }

    private Log extended(List<TrafficRow> known, TrafficFilter filter) {
        List<TrafficRow> all = new ArrayList<>(known);
        List<TrafficRow> page;
        do {
            page = workspace.session().traffic(filter, all.size(), PAGE).rows();
            all.addAll(page);
        } while (page.size() == PAGE);
        return new Log(filter, all);
    }
}
