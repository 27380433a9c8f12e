package org.apipilot.ui.findings;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apipilot.finding.Check;
import org.apipilot.finding.Finding;
import org.apipilot.traffic.Script;
import org.junit.jupiter.api.Test;

class FindingGroupsTest {
    private static final String NOT_FOUND = "UNDOCUMENTED_STATUS 404";

    private final FindingGroups groups = new FindingGroups();
    private final List<Finding> findings = Stream.of(
                    many(300, Check.UNDOCUMENTED_STATUS, 404),
                    many(1, Check.AUTH_IGNORED, 200),
                    many(5, Check.SERVER_ERROR, 500))
            .flatMap(List::stream)
            .toList();

    @Test
    void hundredsOfLikeFindingsTakeOneRowBelowTheServerErrors() {
        assertThat(groups.rows(findings, false, null))
                .extracting(FindingRow::key)
                .containsExactly("SERVER_ERROR 500", "500-0", "500-1", "500-2", "500-3", "500-4", NOT_FOUND, "200-0");
    }

    @Test
    void aGroupOpensAndFoldsAgain() {
        FindingRow.Group group =
                (FindingRow.Group) groups.rows(findings, false, null).get(6);
        assertThat(group.title()).isEqualTo("300 findings with status 404");
        groups.setOpen(group, true);
        assertThat(groups.rows(findings, false, NOT_FOUND)).hasSize(308);
        groups.setOpen(group, false);
        assertThat(groups.rows(findings, false, NOT_FOUND)).hasSize(8);
    }

    @Test
    void whatIsSearchedForOrSelectedIsNotFoldedAway() {
        assertThat(groups.rows(findings, true, null))
                .extracting(FindingRow::key)
                .contains("404-7");
        assertThat(groups.rows(findings, false, "404-7"))
                .extracting(FindingRow::key)
                .contains("404-7");
    }

    private static List<Finding> many(int count, Check check, int status) {
        return IntStream.range(0, count)
                .mapToObj(i -> new Finding(
                        status + "-" + i, "GET /things/" + i, check, status, "", 1, new Script(List.of()), 0, 0, false))
                .toList();
    }
}
