package org.apipilot.teach;

import com.fasterxml.jackson.databind.JsonNode;
import org.apipilot.traffic.Binding;

/**
 * A pooled value that the tester can pick for an input.
 *
 * @param value in the type that the input takes
 * @param kind the kind of record that it names; empty if that is not known
 * @param fits whether it is of the input's kind, or an edge leads from its field to the input
 * @param own whether this session created its record
 * @param label what else its record is called; may be empty
 */
public record Choice(
        JsonNode value, Binding binding, String source, String kind, boolean fits, boolean own, String label) {}
