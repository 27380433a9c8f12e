package org.apipilot.behaviour;

import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apipilot.behaviour.rule.Judgement;
import org.apipilot.behaviour.rule.Rule;
import org.apipilot.execute.Sent;
import org.apipilot.finding.Check;
import org.apipilot.finding.Oracle;
import org.apipilot.pool.Trace;
import org.apipilot.traffic.Exchange;

/** Judges what the experiments saw, and keeps the broken rules until they are confirmed or cleared. */
public final class Suspicions {
    /** A second record may confirm what the first could not. */
    private static final int MAX_TRIES = 2;

    /** What would be reported, and of which exchange. */
    public record Charge(Check check, Sent blamed, String subject, String message) {}

    private final Map<String, Suspicion> open = new LinkedHashMap<>();
    private final Map<String, Integer> tries = new HashMap<>();
    private final Set<String> passed = new HashSet<>();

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
        String key = key(charge.check(), charge.blamed().exchange(), charge.subject());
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

    /** Notes that the exchange's operation has been free of the fault for some record. */
    public void pass(Check check, Exchange exchange) {
        passed.add(key(check, exchange, ""));
    }

    /** Whether other records have been free of the fault. */
    public boolean passedBefore(Suspicion suspicion) {
        return passed.contains(key(suspicion.check(), suspicion.blamed(), suspicion.subject()));
    }

    private static String key(Check check, Exchange exchange, String subject) {
        return check + " " + exchange.operation() + " " + subject;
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
