package org.apipilot.engine;

import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.apipilot.behaviour.rule.Judgement;
import org.apipilot.check.Fault;
import org.apipilot.check.Places;
import org.apipilot.execute.Sent;
import org.apipilot.finding.Check;
import org.apipilot.finding.Finding;
import org.apipilot.finding.ReplayResult.Outcome;
import org.apipilot.traffic.Exchange;
import org.apipilot.traffic.Script;
import org.apipilot.wording.Meaning;

/** Tells from a replay's answers whether a finding still fails, is fixed, or could not be put to the test. */
final class Symptoms {
    private static final Set<Check> MENDED_BY_A_REFUSAL =
            Set.of(Check.USE_AFTER_DELETE, Check.AUTH_IGNORED, Check.INVALID_ACCEPTED);

    private Symptoms() {}

    static Outcome outcome(Judgement judgement) {
        return judgement instanceof Judgement.Broken
                ? Outcome.STILL_FAILING
                : judgement instanceof Judgement.Kept ? Outcome.FIXED : Outcome.COULD_NOT_RUN;
    }

    static String detail(Judgement judgement, Collection<Sent> steps) {
        return judgement instanceof Judgement.Broken broken
                ? "Expected: " + broken.contrast().expected() + ". Actual: "
                        + broken.contrast().actual() + "."
                : steps.stream()
                        .map(step -> String.valueOf(step.status()))
                        .collect(Collectors.joining(", ", "The steps answered ", "."));
    }

    /**
     * For a finding that its last answer alone shows.
     *
     * @param shown the faults in that answer
     * @param exactly whether only the very same fault counts, and not another of its check
     */
    static Outcome outcome(Finding finding, Script.Step step, Exchange answer, List<Fault> shown, boolean exactly) {
        if (shows(finding, answer, shown, exactly)) {
            return Outcome.STILL_FAILING;
        }
        int status = answer.status();
        boolean turnedAway = status == 0
                || status == 429
                || ((status == 401 || status == 403) && !answer.call().anonymous());
        // A fault in a success cannot show in a refusal, nor any fault when the record or its state is not there.
        boolean lacksState = (status == 404 || status == 409)
                && status != finding.status()
                && finding.check() != Check.USE_AFTER_DELETE
                && step.unique().stream()
                        .noneMatch(input ->
                                input.inPath() || Meaning.of(input.leaf()).isId())
                && step.bindings().stream().anyMatch(binding -> binding.input().inPath());
        boolean otherAnswer =
                (finding.check() == Check.RESPONSE_SCHEMA && !Places.couldShow(finding.message(), answer.json()))
                        || (finding.status() / 100 == 2
                                && !answer.succeeded()
                                && !MENDED_BY_A_REFUSAL.contains(finding.check()));
        return turnedAway || lacksState || otherAnswer ? Outcome.COULD_NOT_RUN : Outcome.FIXED;
    }

    private static boolean shows(Finding finding, Exchange answer, List<Fault> shown, boolean exactly) {
        return switch (finding.check()) {
            case USE_AFTER_DELETE, AUTH_IGNORED, INVALID_ACCEPTED -> answer.succeeded();
            case CREATED_NOT_FOUND -> answer.status() == 404;
            case VALID_REFUSED -> answer.status() == 400 || answer.status() == 422;
            default ->
                shown.stream()
                        .anyMatch(seen -> seen.id().equals(finding.id())
                                || (!exactly
                                        && seen.check() == finding.check()
                                        && seen.check() != Check.RESPONSE_SCHEMA));
        };
    }
}
