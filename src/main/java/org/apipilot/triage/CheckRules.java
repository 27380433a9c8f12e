package org.apipilot.triage;

import java.util.List;
import java.util.stream.Stream;
import org.apipilot.api.Api;
import org.apipilot.api.Operation;
import org.apipilot.common.UserError;
import org.apipilot.common.Words;
import org.apipilot.finding.Check;
import org.apipilot.safety.Selector;
import org.apipilot.settings.CheckRule;
import org.apipilot.settings.Settings;

/** Applies the settings that switch a check off, or make it a warning, for chosen operations. */
public final class CheckRules {
    private final Api api;
    private final Settings settings;

    public CheckRules(Api api, Settings settings) {
        this.api = api;
        this.settings = settings;
    }

    public boolean skips(Check check, String operation) {
        return any(settings.policy().skip(), check, operation);
    }

    /** Whether the check's findings on this operation leave a run passing. */
    boolean warns(Check check, String operation) {
        return any(settings.policy().warn(), check, operation)
                || (check.warning() && !settings.failOn().contains(check));
    }

    /** Refuses a rule that applies to nothing, since it is most likely mistyped. */
    public void requireMatches() {
        for (CheckRule rule : Stream.concat(settings.policy().skip().stream(), settings.policy().warn().stream())
                .toList()) {
            if (api.operations().stream().noneMatch(operation -> selects(rule, operation))) {
                throw new UserError("'" + Words.clip(rule.toString(), 100) + "' matches no operation of the document");
            }
        }
    }

    private boolean any(List<CheckRule> rules, Check check, String operation) {
        return rules.stream()
                .anyMatch(rule -> rule.check() == check
                        && api.find(operation)
                                .filter(found -> selects(rule, found))
                                .isPresent());
    }

    private static boolean selects(CheckRule rule, Operation operation) {
        return rule.selector().isEmpty() || Selector.parse(rule.selector()).matches(operation);
    }
}
