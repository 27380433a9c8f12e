package org.apipilot.ui.traffic;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apipilot.event.Phase;
import org.apipilot.store.TrafficRow;
import org.apipilot.traffic.Call;
import org.apipilot.traffic.Exchange;
import org.apipilot.ui.state.Desk;
import org.apipilot.ui.state.Workspace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TrafficViewModelTest {
    @Test
    void followsTheLogOnlyWhileInViewAndFiltersIt(@TempDir Path folder) {
        try (Desk desk = new Desk(folder)) {
            Workspace workspace = desk.demoAt(Phase.REVIEW);
            TrafficViewModel traffic = new TrafficViewModel(workspace);
            send(desk, workspace, Call.to("GET /projects"));
            assertThat(traffic.rows().getValue()).isEmpty();

            traffic.setVisible(true);
            desk.await(() -> traffic.rows().getValue().size() == 1);
            send(desk, workspace, Call.to("GET /projects").withoutCredentials());
            desk.await(() -> traffic.rows().getValue().size() == 2);
            assertThat(traffic.rows().getValue()).extracting(TrafficRow::status).containsExactly(200, 401);

            traffic.statusClasses.set(Set.of(4));
            desk.await(() -> traffic.rows().getValue().size() == 1);
            assertThat(traffic.count.get()).isEqualTo("1 of 2 requests");
            assertThat(traffic.rows().getValue()).extracting(TrafficRow::status).containsExactly(401);
        }
    }

    private static void send(Desk desk, Workspace workspace, Call call) {
        List<Exchange> sent = new ArrayList<>();
        workspace.after(workspace.session().send(call), sent::add);
        desk.await(() -> !sent.isEmpty());
    }
}
