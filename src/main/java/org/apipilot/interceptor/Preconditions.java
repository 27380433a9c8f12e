package org.apipilot.interceptor;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apipilot.api.Field;
import org.apipilot.api.Input;
import org.apipilot.api.InputSlot;
import org.apipilot.common.Pointers;
import org.apipilot.common.Words;
import org.apipilot.execute.Attempt;
import org.apipilot.execute.Interceptor;
import org.apipilot.execute.RecordReads;
import org.apipilot.execute.Request;
import org.apipilot.execute.Sent;
import org.apipilot.execute.Template;
import org.apipilot.pool.Draft;
import org.apipilot.pool.Link;
import org.apipilot.pool.Value;
import org.apipilot.resource.Endpoint;
import org.apipilot.traffic.Call;
import org.apipilot.traffic.Exchange;
import org.apipilot.wording.InputNames;
import org.apipilot.wording.Nouns;

/** Passes a record's current token from a read to a write: its ETag, its version, or a header of the same name. */
public final class Preconditions implements Interceptor {
    private static final Input IF_MATCH = new Input(Input.Location.HEADER, "If-Match");
    private static final Map<String, String> CONDITIONS =
            Map.of("if-match", "ETag", "if-unmodified-since", "Last-Modified");

    private final RecordReads reads;
    /** The operations that have insisted on a token which the document calls optional, or omits. */
    private final Set<String> insisting = new HashSet<>();

    private final Set<String> tokenless = new HashSet<>();

    public Preconditions(RecordReads reads) {
        this.reads = reads;
    }

    @Override
    public Draft prepare(Endpoint form, Template template, Draft draft, Set<Input> kept) {
        return withTokens(form, draft, kept, false);
    }

    @Override
    public Attempt intercept(Request request, Function<Request, Attempt> next) {
        Endpoint endpoint = request.endpoint();
        boolean handMade =
                request.purpose() == Exchange.Purpose.CLEAN_UP || request.purpose() == Exchange.Purpose.PROBE;
        Request first =
                handMade ? request.with(withTokens(endpoint, request.draft(), Set.of(), request.essential())) : request;
        Attempt attempt = next.apply(first);
        boolean mendable =
                handMade || request.purpose() == Exchange.Purpose.REACH || request.purpose() == Exchange.Purpose.SUPPLY;
        if (!mendable
                || !(attempt instanceof Sent refusal)
                || !asksForToken(refusal)
                || !insisting.add(endpoint.name())) {
            return attempt;
        }
        tokenless.remove(endpoint.name());
        Draft mended = withTokens(endpoint, first.draft(), Set.of(), request.essential());
        Attempt again = mended.call().equals(first.draft().call()) ? attempt : next.apply(first.with(mended));
        if (again instanceof Sent sent && sent.status() == refusal.status()) {
            insisting.remove(endpoint.name());
        }
        return again;
    }

    private static boolean asksForToken(Sent refusal) {
        int status = refusal.status();
        return status == 428
                || status == 412
                || (status / 100 == 4
                        && status != 404
                        && InputNames.speaksOfToken(
                                refusal.exchange().transfer().responseBody().text()));
    }

    private Draft withTokens(Endpoint write, Draft start, Set<Input> kept, boolean essential) {
        List<Input> inputs = write.effect().changes() && !tokenless.contains(write.name())
                ? tokenInputs(write, start.call())
                        .filter(input -> !kept.contains(input))
                        .toList()
                : List.of();
        Sent read =
                inputs.isEmpty() ? null : reads.current(write, start, essential).orElse(null);
        if (read == null) {
            return start;
        }
        Draft draft = start;
        for (Input input : inputs) {
            Optional<Link> link = token(input, read)
                    .map(value -> new Link(input, value))
                    .filter(found -> !reads.barred(found, write));
            draft = link.isPresent() ? draft.with(link.get(), link.get().value().as(write.slot(input))) : draft;
        }
        if (inputs.stream().allMatch(input -> token(input, read).isEmpty())) {
            tokenless.add(write.name());
        }
        return draft;
    }

    private Stream<Input> tokenInputs(Endpoint write, Call call) {
        boolean insists = insisting.contains(write.name());
        List<Input> documented = write.inputs().stream()
                .filter(slot -> slot.schema().scalar()
                        && slot.schema().allowed().isEmpty()
                        && (insists || !call.value(slot.input()).isMissingNode()))
                .map(InputSlot::input)
                .filter(input -> switch (input.location()) {
                    case HEADER -> true;
                    case QUERY ->
                        InputNames.version(input.name()) || write.slot(input).required();
                    case BODY ->
                        InputNames.version(input.leaf())
                                && Pointers.segments(input.name()).size() <= 2
                                && (Pointers.parent(input.name()).isEmpty()
                                        || Nouns.envelope(Pointers.parent(input.name())));
                    case PATH, COOKIE -> false;
                })
                .toList();
        boolean lacksIfMatch =
                insists && documented.stream().noneMatch(input -> input.name().equalsIgnoreCase(IF_MATCH.name()));
        return Stream.concat(documented.stream(), lacksIfMatch ? Stream.of(IF_MATCH) : Stream.empty());
    }

    /** A header of the input's name, else a member of that name, else whatever holds the version. */
    private static Optional<Value> token(Input input, Sent read) {
        String name = input.leaf();
        String condition = CONDITIONS.get(name.toLowerCase(Locale.ROOT));
        Field header = new Field(Field.Part.HEADER, condition == null ? name : condition);
        if (input.location() == Input.Location.HEADER
                && !read.exchange().value(header).isMissingNode()
                && !name.matches("(?i)content-.*|date|.*(request|correlation|trace)-?id")) {
            return Optional.of(Value.at(read.exchange(), read.trace(), header, header));
        }
        List<Value> members = read.values().stream()
                .filter(value -> value.field().part() == Field.Part.BODY
                        && !value.field().name().contains("*")
                        && Pointers.segments(value.field().name()).size() <= 2)
                .sorted(Comparator.comparingInt(
                        value -> Pointers.segments(value.field().name()).size()))
                .toList();
        boolean wantsVersion = InputNames.version(name) || name.equalsIgnoreCase(IF_MATCH.name());
        return members.stream()
                .filter(value -> Words.key(value.field().leaf()).equals(Words.key(name)))
                .findFirst()
                .or(() -> members.stream()
                        .filter(value ->
                                wantsVersion && InputNames.version(value.field().leaf()))
                        .findFirst());
    }
}
