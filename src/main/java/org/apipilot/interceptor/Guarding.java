package org.apipilot.interceptor;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apipilot.api.Input;
import org.apipilot.api.InputSlot;
import org.apipilot.common.Json;
import org.apipilot.event.Obstacle;
import org.apipilot.execute.Attempt;
import org.apipilot.execute.Blocked;
import org.apipilot.execute.Interceptor;
import org.apipilot.execute.Request;
import org.apipilot.execute.RequestBuilder;
import org.apipilot.execute.Sent;
import org.apipilot.execute.Template;
import org.apipilot.generate.Values;
import org.apipilot.pool.Draft;
import org.apipilot.pool.Markers;
import org.apipilot.resource.Effect;
import org.apipilot.resource.Endpoint;
import org.apipilot.safety.OwnWrites;
import org.apipilot.safety.Use;
import org.apipilot.safety.Uses;
import org.apipilot.safety.WriteGuard;
import org.apipilot.wording.Meaning;
import org.apipilot.wording.Passwords;
import org.apipilot.wording.RecordStates;

/** Stops what the guard refuses. In the default write mode it first spares a draft the values that would have it held. */
public final class Guarding implements Interceptor {
    private static final int MAX_CHANGES = 60;

    private final WriteGuard guard;
    private final OwnWrites ownWrites;
    private final Uses uses;
    private final RequestBuilder builder;

    public Guarding(WriteGuard guard, OwnWrites ownWrites, Uses uses, RequestBuilder builder) {
        this.guard = guard;
        this.ownWrites = ownWrites;
        this.uses = uses;
        this.builder = builder;
    }

    @Override
    public Attempt intercept(Request request, Function<Request, Attempt> next) {
        Optional<Obstacle> refusal = guard.refusal(request.endpoint(), request.draft());
        Attempt attempt = refusal.isPresent() ? new Blocked(refusal.get()) : next.apply(request);
        if (attempt instanceof Sent sent && request.writes()) {
            uses.learn(request.endpoint(), request.draft(), sent.exchange());
        }
        return attempt;
    }

    @Override
    public Draft prepare(Endpoint form, Template template, Draft start, Set<Input> kept) {
        Draft draft = form.effect() == Effect.CREATE ? marked(form, template, start, kept) : start;
        if (guard.disposable() || !form.effect().writes()) {
            return draft;
        }
        Set<Input> handled = new HashSet<>();
        for (int i = 0; i < MAX_CHANGES; i++) {
            Use use = ownWrites.unreleased(form, draft).stream()
                    .filter(unsafe -> !unsafe.input().inPath()
                            && !kept.contains(pattern(unsafe.input()))
                            && !handled.contains(unsafe.input()))
                    .findFirst()
                    .orElse(null);
            if (use == null) {
                break;
            }
            handled.add(use.input());
            draft = without(form, template, draft, use);
        }
        for (Input flag : uses.overreaching(form, draft)) {
            InputSlot slot = form.slot(pattern(flag));
            JsonNode sent = draft.call().value(flag);
            JsonNode modest = sent.isBoolean()
                    ? BooleanNode.FALSE
                    : slot.schema().allowed().stream()
                            .filter(value -> !value.equals(sent))
                            .findFirst()
                            .orElse(Json.missing());
            draft = kept.contains(slot.input())
                    ? draft
                    : draft.with(draft.call().with(flag, modest));
        }
        return draft;
    }

    /** A value that nothing needs is left out, and one that was made up is made up anew. A needed reference stays, to be held. */
    private Draft without(Endpoint form, Template template, Draft draft, Use use) {
        Input input = pattern(use.input());
        Input outermost = outermost(use.input());
        boolean needed = form.slot(pattern(outermost)).required()
                || template.include().stream()
                        .anyMatch(included -> outermost(included).equals(pattern(outermost)));
        boolean newName = use.subject()
                && form.effect() == Effect.CREATE
                && !Meaning.of(input.leaf()).isId();
        if (!needed && !newName) {
            return draft.with(draft.call().without(outermost));
        }
        if (!draft.call().value(input).equals(draft.call().value(use.input()))) {
            return draft.with(draft.call().without(use.input()));
        }
        return use.provenance() == Use.Provenance.FOREIGN && !newName
                ? draft
                : builder.renew(form, template, draft, input);
    }

    /** A create with no made-up name gets a made-up text, by which its record can be found again. */
    private Draft marked(Endpoint form, Template template, Draft draft, Set<Input> kept) {
        return form.inputs().stream()
                .filter(slot -> Markers.of(form, draft).isEmpty()
                        && slot.input().inBody()
                        && !slot.input().name().contains("*")
                        && !Passwords.names(slot.input().leaf())
                        && !kept.contains(slot.input()))
                .filter(slot -> !exemplified(form, draft.call().value(slot.input())))
                .filter(slot -> draft.call().value(slot.input()).isTextual()
                        && draft.linked(slot.input()).isEmpty())
                .filter(slot -> Values.underSpecified(slot.schema())
                        && !RecordStates.names(slot.input().leaf())
                        && !template.constraints().containsKey(slot.input())
                        && template.base() != Template.Base.EXAMPLE
                        && template.base() != Template.Base.COPY)
                .filter(slot -> RequestBuilder.topLevel(slot.input())
                        || Meaning.of(slot.input().leaf())
                                .identifies(form.route().resource()))
                .min(Comparator.comparing(slot -> !RequestBuilder.topLevel(slot.input())))
                .map(slot -> builder.renew(form, template, draft, slot.input()))
                .orElse(draft);
    }

    /** A text from an example of the whole body is likely to be one of few that the server takes. */
    private static boolean exemplified(Endpoint form, JsonNode value) {
        return form.operation().body().stream()
                .flatMap(media -> Stream.concat(
                        media.examples().stream(),
                        Stream.of(media.schema().get("examples"), media.schema().get("example"))))
                .anyMatch(example -> example.toString().contains(value.toString()));
    }

    private static Input pattern(Input input) {
        return input.inBody() ? Input.body(input.name().replaceAll("/\\d+(?=/|$)", "/*")) : input;
    }

    /** The member of the body, or of the body's item, that holds the input. */
    private static Input outermost(Input input) {
        return input.inBody() ? Input.body(input.name().replaceFirst("^((?:/(?:\\d+|\\*))?/[^/]*).*", "$1")) : input;
    }
}
