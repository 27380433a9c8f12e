package org.apipilot.behaviour;

import org.apipilot.finding.Check;
import org.apipilot.finding.Oracle;
import org.apipilot.traffic.Exchange;
import org.apipilot.traffic.Script;

/**
 * A broken rule that a fresh record has yet to confirm.
 *
 * @param blamed the exchange whose operation is at fault
 * @param subject what tells this fault from others of the same check and operation; free of values
 */
public record Suspicion(Check check, Exchange blamed, String subject, String message, Script script, Oracle oracle) {}
