package org.apipilot.refine;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.apipilot.api.InputSlot;
import org.apipilot.resource.Endpoint;
import org.apipilot.traffic.Upload;

/** What the session can offer to a repair. */
public interface Means {
    List<Endpoint> forms(Endpoint endpoint);

    /** Proposes edges into an input that has turned out to matter, unless it has some already. */
    void proposeSources(Endpoint form, InputSlot slot);

    /** Proposes edges into an input by which the server has looked for a record, perhaps of one of these kinds. */
    void proposeSources(Endpoint form, InputSlot slot, List<String> soughtKinds);

    /** Whether an edge that requests may use leads to the input. */
    boolean hasSource(Endpoint form, InputSlot slot);

    /** Values for the input from the document, a model, or requests that worked, the likeliest first. */
    List<JsonNode> alternatives(Endpoint form, InputSlot slot);

    /** Bodies with which the kind of record in the path has been created, or in which its collection is listed. */
    List<JsonNode> relatedBodies(Endpoint form);

    /** Operations that have succeeded and might bring about a state that this one needs. */
    List<Endpoint> preludes(Endpoint endpoint, String error);

    Upload file(String extension);
}
