package org.apipilot.behaviour;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apipilot.behaviour.rule.Judgement;
import org.apipilot.behaviour.rule.Rule;
import org.apipilot.execute.Sent;
import org.apipilot.finding.Check;
import org.apipilot.finding.Oracle;
import org.apipilot.pool.Trace;

/** Judges what the experiments saw, and keeps the broken rules until they are confirmed or cleared. */
public final class Suspicions {
    /** A second record may confirm what the first could not. */
    private static final int MAX_TRIES = 2;

    /** What would be reported, and of which exchange. */
    public record Charge(Check check, Sent blamed, String subject, String message) {}

    private final Map<String, Suspicion> open = new LinkedHashMap<>();
    private final Map<String, Integer> tries = new HashMap<>();

    static boolean broken(Rule rule, Sent... judged) {
        return judge(rule, List.of(judged)) instanceof Judgement.Broken;
    }

    static Judgement judge(Rule rule, List<Sent> judged) {
        return rule.judge(judged.stream().map(Sent::exchange).toList());
    }

    /** Whether the rule is broken. The exchanges and all that they follow from become the reproducer. */
    public boolean examine(Charge charge, Rule rule, List<Sent> judged) {
        if (!(judge(rule, judged) instanceof Judgement.Broken)) {
            return false;
        }
        String key = charge.check() + " " + charge.blamed().exchange().operation() + " " + charge.subject();
        if (!open.containsKey(key) && tries.merge(key, 1, Integer::sum) <= MAX_TRIES) {
            open.put(
                    key,
                    new Suspicion(
                            charge.check(),
                            charge.blamed().exchange(),
                            charge.subject(),
                            charge.message(),
                            Trace.script(judged.stream().map(Sent::trace).toList()),
                            new Oracle(
                                    rule.toJson(), judged.stream().map(Sent::id).toList(), 0)));
        }
        return true;
    }

    /** A missing list entry comes last: other steps' creates must not disturb the list while it is watched. */
    public List<Suspicion> open() {
        return open.values().stream()
                .sorted(Comparator.comparing(suspicion -> suspicion.check() == Check.CREATED_NOT_LISTED))
                .toList();
    }

    public void close(Suspicion suspicion) {
        open.values().remove(suspicion);
    }
}
