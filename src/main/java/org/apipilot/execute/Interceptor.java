package org.apipilot.execute;

import java.util.Set;
import java.util.function.Function;
import org.apipilot.api.Input;
import org.apipilot.pool.Draft;
import org.apipilot.resource.Endpoint;

/** One concern around sending. It may send requests of its own, which pass the whole chain. */
public interface Interceptor {
    /**
     * Completes a draft that the engine has composed, before anybody varies it.
     *
     * @param kept inputs whose values were chosen on purpose
     */
    default Draft prepare(Endpoint form, Template template, Draft draft, Set<Input> kept) {
        return draft;
    }

    /** @param next the rest of the chain */
    Attempt intercept(Request request, Function<Request, Attempt> next);
}
