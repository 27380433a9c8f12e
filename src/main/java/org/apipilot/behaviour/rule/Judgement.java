package org.apipilot.behaviour.rule;

import org.apipilot.common.Words;
import org.apipilot.finding.Contrast;

/** What some exchanges say of a rule. */
public sealed interface Judgement {
    Judgement KEPT = new Kept();
    Judgement UNCLEAR = new Unclear();

    /** The answers are as they should be. */
    record Kept() implements Judgement {}

    /** The answers cannot tell, as when a request that the rule needs was refused. */
    record Unclear() implements Judgement {}

    /** The answers show the fault. */
    record Broken(Contrast contrast) implements Judgement {}

    static Judgement broken(String expected, String actual) {
        return new Broken(new Contrast(Words.clip(expected, 160), Words.clip(actual, 160)));
    }
}
