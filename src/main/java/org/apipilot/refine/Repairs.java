package org.apipilot.refine;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.apipilot.api.InputSlot;
import org.apipilot.execute.Sent;
import org.apipilot.resource.Endpoint;
import org.apipilot.traffic.Upload;

/** What to change after one failure: first what the error points at, then what has helped elsewhere. */
public record Repairs(Means means, Endpoint form, Candidate tried, Sent failure) {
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
        List<Endpoint> preludes(Endpoint endpoint, String error);

        Upload file(String extension);
    }

    /** Whether the response points at an input, as a server does that has understood the rest. */
    boolean specific() {
        ErrorResponse error = new ErrorResponse(failure.exchange());
        if (tried.template().form() > 0
                && error.text()
                        .matches("(?is).*(deseriali[sz]e|unmarshal|parse|(must be|expected) (an? )?(object|dict)).*")) {
            return false;
        }
        return !error.blamed(form).isEmpty() || ErrorResponse.saysMissing(error.text());
    }

    List<Candidate> pointedAt() {
        return new ErrorRepairs(means, form, tried, failure).list();
    }

    /** A pooled value that fares like a made-up one may only have come from the wrong field. */
    List<Candidate> otherSources() {
        return new ErrorRepairs(means, form, tried, failure).otherSources();
    }

    /** For a request that worked by luck: a text that must be new each time, or a made-up value that must be a real one. */
    public List<Candidate> ofLuck() {
        return new ErrorRepairs(means, form, tried, failure).ofLuck();
    }

    List<Candidate> guesses() {
        return new BlindRepairs(means, form, tried, failure).list();
    }
}
