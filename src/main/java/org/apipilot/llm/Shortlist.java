package org.apipilot.llm;

import java.util.List;
import org.apipilot.api.FieldSlot;
import org.apipilot.api.InputSlot;

/** An input that wants a producer, with the fields most like it, best first, each with its similarity. */
public record Shortlist(InputSlot input, List<Entry> entries) {
    /** A field that might feed the input. */
    public record Entry(FieldSlot field, double similarity) {}
}
