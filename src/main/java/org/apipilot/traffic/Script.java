package org.apipilot.traffic;

import java.util.List;
import java.util.Optional;
import org.apipilot.api.Input;
import org.jspecify.annotations.Nullable;

/** Requests as they were sent, the last being the point, with the flow of values between them. What replay and exports work from. */
public record Script(List<Step> steps) {
    /**
     * One request.
     *
     * @param exchange the id of the recorded exchange; each binding names an earlier step by this id
     * @param unique inputs whose values were made up to be unlike any other, and are made anew on replay
     * @param status the status recorded
     * @param assertions what the tester expects; without one on the status, any 2xx will do
     * @param until set if the request is to be repeated, with pauses, until its answer says so
     */
    public record Step(
            long exchange,
            Call call,
            List<Binding> bindings,
            List<Input> unique,
            int status,
            List<Assertion> assertions,
            @Nullable Until until) {
        public Step(
                long exchange,
                Call call,
                List<Binding> bindings,
                List<Input> unique,
                int status,
                List<Assertion> assertions) {
            this(exchange, call, bindings, unique, status, assertions, null);
        }

        public Step(long exchange, Call call, List<Binding> bindings, List<Input> unique, int status) {
            this(exchange, call, bindings, unique, status, List.of());
        }

        /** How an answer to this step falls short, in words; empty if it will do. */
        public Optional<String> failure(Exchange answer, ExchangeLog steps) {
            if (!answer.succeeded() && assertions.stream().noneMatch(one -> one.kind() == Assertion.Kind.STATUS)) {
                return Optional.of("the status is " + answer.status() + ", not a 2xx");
            }
            return assertions.stream()
                    .flatMap(one -> one.failure(answer, steps).stream())
                    .findFirst();
        }
    }

    public Step last() {
        return steps.get(steps.size() - 1);
    }
}
