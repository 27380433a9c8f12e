package org.apipilot.execute;

import java.util.Optional;
import org.apipilot.api.Input;
import org.apipilot.api.Route;
import org.apipilot.resource.Effect;
import org.apipilot.resource.Endpoint;
import org.apipilot.wording.Meaning;

/** Whose record an input should name. */
enum RecordChoice {
    ANY,
    MINE,
    /** One of the session's that may be spoilt, kept for this purpose. */
    SCRATCH,
    /** One made for this request alone. */
    FRESH;

    static RecordChoice of(
            Endpoint target, Template template, Input input, Optional<Route.Variable> variable, boolean disposable) {
        Effect effect = target.effect();
        if (variable.isEmpty()) {
            boolean addresses = effect.changes()
                    && (target.route().variables().isEmpty() || target.route().endsInVariable())
                    && (!input.inBody() || RequestBuilder.topLevel(input))
                    && Meaning.of(input.leaf()).identifies(target.route().resource());
            return !addresses
                    ? (effect.writes() && !disposable ? RecordChoice.MINE : RecordChoice.ANY)
                    : effect == Effect.DELETE ? RecordChoice.FRESH : RecordChoice.SCRATCH;
        }
        if (effect == Effect.READ || effect == Effect.QUERY || (template.anyParent() && effect == Effect.CREATE)) {
            return RecordChoice.ANY;
        }
        if (effect == Effect.CREATE
                || template.anyParent()
                || !variable.equals(target.route().deepest())) {
            return RecordChoice.MINE;
        }
        return effect == Effect.UPDATE ? RecordChoice.SCRATCH : RecordChoice.FRESH;
    }
}
