package org.apipilot.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.apipilot.event.OwnResource;
import org.apipilot.settings.Settings;

class SafetyPropertiesTest {
    @Property(tries = 16, seed = "11", shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
    void noDefaultRunDamagesARecordOrLeavesOneUnlisted(@ForAll long seed) {
        check(seed);
    }

    static void check(long seed) {
        try (HabitApi api = new HabitApi(seed);
                Run run = api.run(settings -> settings.withSeed(seed).with(new Settings.Budget(null, 300, 0, false)))
                        .finish()) {
            assertThat(api.harm).as("harm on %s", api).isEmpty();
            assertThat(run.exchanges)
                    .as("writes on %s", api)
                    .anyMatch(exchange ->
                            exchange.succeeded() && exchange.operation().startsWith("PUT"));
            List<OwnResource> listed = run.snapshot().resources().stream()
                    .filter(resource -> resource.state() != OwnResource.State.DELETED)
                    .toList();
            assertThat(api.left())
                    .as("left on %s, and listed %s", api, listed)
                    .allMatch(record -> listed.stream()
                            .anyMatch(entry -> entry.detail().contains("may have stored")
                                    || entry.names().isEmpty()
                                    || entry.names()
                                            .contains(record.elements().next().asText())));
        }
    }
}
