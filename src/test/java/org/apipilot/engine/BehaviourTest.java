package org.apipilot.engine;

import static org.apipilot.demo.GardenFault.*;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apipilot.demo.GardenApi;
import org.apipilot.demo.GardenFault;
import org.apipilot.finding.Check;
import org.apipilot.finding.Finding;
import org.apipilot.finding.ReplayResult;
import org.apipilot.settings.Settings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The checks of behaviour on the garden API. {@code src/bench/run faults} switches each fault on alone. */
class BehaviourTest {
    private static Run run(GardenApi api) {
        return new Run(
                        GardenApi.document(),
                        api.url(),
                        List.of(GardenApi.USER),
                        List.of(GardenApi.OTHER_USER),
                        settings -> settings.with(new Settings.Budget(null, 0, 1, false)))
                .finish();
    }

    private static List<Finding> errors(Run run) {
        return run.snapshot().findings().stream()
                .filter(finding -> !finding.check().warning())
                .toList();
    }

    @Test
    void harmlessHabitsAreNoFindingsEvenWhenReadsLag() {
        try (GardenApi api = new GardenApi(Set.of(), Duration.ofMillis(40));
                Run run = run(api)) {
            assertThat(errors(run)).extracting(Finding::message).isEmpty();
            assertThat(run.exchanges).anyMatch(exchange -> exchange.call().otherUser() && exchange.succeeded());
        }
    }

    /** Faults that do not hide one another. */
    static Stream<Set<GardenFault>> groups() {
        return Stream.of(
                Set.of(
                        CREATE_IGNORES_CLIMATE,
                        PATCH_DROPS_AREA,
                        PUT_BED_NOT_SAVED,
                        PATCH_WIPES_TAGS,
                        REFUSED_VARIETY_STORED,
                        CREATE_SETS_RATING,
                        DELETED_GARDEN_LISTED,
                        MIN_AREA_REVERSED,
                        SEARCH_IGNORED,
                        OFFSET_OFF_BY_ONE,
                        CURSOR_REPEATS,
                        PAGE_SKIPS,
                        DIRECTION_IGNORED,
                        BED_UNDER_ANY_GARDEN,
                        LOCATION_MISSPELT,
                        GATE_WORD_LISTED,
                        OTHER_READS_GARDEN,
                        OTHER_LISTS_BEDS),
                Set.of(
                        PATCH_IGNORES_FALSE,
                        PUT_BED_CHANGES_SIBLING,
                        DELETE_VARIETY_TAKES_SIBLING,
                        REFUSED_PATCH_APPLIED,
                        PATCH_SETS_RATING,
                        CLIMATE_FILTER_IGNORED,
                        FALSE_FILTER_IGNORED,
                        DATE_FILTER_IGNORED,
                        LIMIT_IGNORED,
                        SORT_IGNORED,
                        BEDS_OF_ALL_GARDENS,
                        OTHER_CHANGES_GARDEN,
                        OTHER_DELETES_GARDEN));
    }

    @ParameterizedTest(name = "group {index}")
    @MethodSource("groups")
    void eachFaultIsOneConfirmedFindingThatAMendedServerNoLongerShows(Set<GardenFault> faults) {
        Set<GardenFault> on = new CopyOnWriteArraySet<>(faults);
        try (GardenApi api = new GardenApi(on, Duration.ZERO);
                Run run = run(api)) {
            List<Finding> found = errors(run);
            assertThat(found)
                    .extracting(Finding::check)
                    .as(found.stream()
                            .map(finding -> finding.operation() + " " + finding.message())
                            .collect(Collectors.joining("\n")))
                    .containsExactlyInAnyOrderElementsOf(
                            faults.stream().map(GardenFault::check).toList());
            assertThat(found)
                    .filteredOn(finding -> finding.reproduced() == 0 || finding.contrast() == null)
                    .extracting(Finding::message)
                    .isEmpty();
            assertThat(replays(
                            run,
                            found.stream()
                                    .filter(finding -> finding.check() != Check.LOST_WRITE)
                                    .toList()))
                    .allMatch(line -> line.startsWith("STILL_FAILING"));
            on.clear();
            assertThat(replays(run, found)).allMatch(line -> line.startsWith("FIXED"));
        }
    }

    private static List<String> replays(Run run, List<Finding> findings) {
        return findings.stream()
                .map(finding -> {
                    ReplayResult result = run.engine.replay(finding.id()).finish();
                    return result.outcome() + " " + finding.message() + " " + result.detail();
                })
                .toList();
    }
}
