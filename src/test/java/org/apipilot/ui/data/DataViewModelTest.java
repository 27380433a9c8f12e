package org.apipilot.ui.data;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.apipilot.event.Phase;
import org.apipilot.ui.state.Desk;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DataViewModelTest {
    @Test
    void showsALessonWithItsEvidenceAndAFieldsValues(@TempDir Path folder) {
        try (Desk desk = new Desk(folder)) {
            DataViewModel model = Desk.shown(new DataViewModel(desk.demoAt(Phase.PLAN)));
            model.search.set("priority");
            desk.await(() -> model.evidence().getValue().left().text().contains("priority must be"));
            assertThat(model.evidence().getValue().right().badge().text()).isEqualTo("201");

            model.search.set(Desk.COMMITS + " body:/*/id");
            assertThat(model.values.get())
                    .isNotEmpty()
                    .allMatch(value -> value.value().asText().matches("[0-9a-f]{40}"));
        }
    }
}
