package org.apipilot.execute;

import java.util.Optional;
import org.apipilot.model.Effect;
import org.apipilot.model.Endpoint;
import org.apipilot.model.Input;
import org.apipilot.model.Meaning;
import org.apipilot.model.Route;

/** Whose resource an input should name. */
enum Want {
    ANY,
    MINE,
    /** One of the session's that may be spoilt, kept for this purpose. */
    SCRATCH,
    /** One made for this request alone. */
    FRESH;

    static Want of(Endpoint target, Recipe recipe, Input input, Optional<Route.Variable> variable) {
        Effect effect = target.effect();
        if (variable.isEmpty()) {
            boolean addresses = effect.changes()
                    && (target.route().variables().isEmpty() || target.route().endsInVariable())
                    && (!input.inBody() || Composer.topLevel(input))
                    && Meaning.of(input.leaf()).identifies(target.route().resource());
            return !addresses ? Want.ANY : effect == Effect.DELETE ? Want.FRESH : Want.SCRATCH;
        }
        if (effect == Effect.READ || effect == Effect.QUERY || (recipe.anyParent() && effect == Effect.CREATE)) {
            return Want.ANY;
        }
        if (effect == Effect.CREATE
                || recipe.anyParent()
                || !variable.equals(target.route().deepest())) {
            return Want.MINE;
        }
        return effect == Effect.UPDATE ? Want.SCRATCH : Want.FRESH;
    }
}
