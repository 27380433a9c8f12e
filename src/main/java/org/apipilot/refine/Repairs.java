package org.apipilot.refine;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.apipilot.execute.Sent;
import org.apipilot.model.Endpoint;
import org.apipilot.model.InputSlot;
import org.apipilot.model.Upload;

/** What to change after one failure: first what the error points at, then what has helped elsewhere. */
public record Repairs(Means means, Endpoint form, Idea tried, Sent failure) {
    /** What repairs draw on. */
    public interface Means {
        List<Endpoint> forms(Endpoint endpoint);

        /** Whether edges lead to the input, looking for more now that it matters. */
        boolean linkable(Endpoint form, InputSlot slot);

        /** The same for an input by which the server has looked for a record, perhaps of one of these kinds. */
        boolean linkableToAnything(Endpoint form, InputSlot slot, List<String> sought);

        /** Values for the input from the document, a model, or requests that worked, the likeliest first. */
        List<JsonNode> alternatives(Endpoint form, InputSlot slot);

        /** Operations that have succeeded and might bring about a state that this one needs. */
        List<Endpoint> preludes(Endpoint endpoint, String complaint);

        Upload file(String extension);
    }

    /** Whether the response points at an input, as a server does that has understood the rest. */
    boolean specific() {
        Complaint complaint = new Complaint(failure.exchange());
        if (tried.recipe().form() > 0
                && complaint
                        .text()
                        .matches("(?is).*(deseriali[sz]e|unmarshal|parse|(must be|expected) (an? )?(object|dict)).*")) {
            return false;
        }
        return !complaint.blamed(form).isEmpty() || Complaint.saysMissing(complaint.text());
    }

    List<Idea> pointedAt() {
        return new Leads(means, form, tried, failure).list();
    }

    /** A pooled value that fares like a made-up one may only have come from the wrong field. */
    List<Idea> otherSources() {
        return new Leads(means, form, tried, failure).otherSources();
    }

    /** For a request that worked by luck: a text that must be new each time, or a made-up value that must be a real one. */
    public List<Idea> ofLuck() {
        return new Leads(means, form, tried, failure).ofLuck();
    }

    List<Idea> guesses() {
        return new Guesses(means, form, tried, failure).list();
    }
}
