package org.apipilot.interceptor;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apipilot.api.Field;
import org.apipilot.api.Input;
import org.apipilot.api.Route;
import org.apipilot.common.Json;
import org.apipilot.common.Pointers;
import org.apipilot.common.Words;
import org.apipilot.execute.Attempt;
import org.apipilot.execute.Interceptor;
import org.apipilot.execute.RecordReads;
import org.apipilot.execute.Request;
import org.apipilot.execute.Sent;
import org.apipilot.execute.Timers;
import org.apipilot.pool.Addressing;
import org.apipilot.pool.Anchor;
import org.apipilot.pool.Draft;
import org.apipilot.pool.Link;
import org.apipilot.pool.Markers;
import org.apipilot.pool.OwnRecord;
import org.apipilot.pool.Ownership;
import org.apipilot.pool.Value;
import org.apipilot.resource.Catalog;
import org.apipilot.resource.Effect;
import org.apipilot.resource.Endpoint;
import org.apipilot.resource.Kind;
import org.apipilot.resource.Listing;
import org.apipilot.resource.Role;
import org.apipilot.safety.Census;
import org.apipilot.traffic.Call;
import org.apipilot.traffic.Exchange;
import org.apipilot.traffic.Until;
import org.apipilot.wording.Meaning;
import org.apipilot.wording.Readiness;

/** Sees a write through: polls the job behind a 202, waits for a record that is not ready, and learns a new record's address. */
public final class Completion implements Interceptor {
    private static final Duration PATIENCE = Duration.ofSeconds(10);
    private static final Duration LAG = Duration.ofSeconds(2);
    private static final Set<Integer> NOT_NOW = Set.of(400, 409, 412, 422, 423, 425, 503);

    private final Catalog catalog;
    private final Ownership ownership;
    private final Census census;
    private final RecordReads reads;
    private final Polling polling;
    /** The creates whose records were seen to refuse changes at first. */
    private final Set<String> unreadyAtFirst = new HashSet<>();
    /** States that only sound passing, such as an order's {@code pending}. */
    private final Set<String> lasting = new HashSet<>();

    private final Set<String> verified = new HashSet<>();
    private final Set<String> readyAtOnce = new HashSet<>();

    public Completion(Catalog catalog, Ownership ownership, Census census, RecordReads reads, Timers timers) {
        this.catalog = catalog;
        this.ownership = ownership;
        this.census = census;
        this.reads = reads;
        this.polling = new Polling(reads, timers);
    }

    @Override
    public Attempt intercept(Request request, Function<Request, Attempt> next) {
        Attempt attempt = next.apply(request);
        if (!request.writes() || !(attempt instanceof Sent sent)) {
            return attempt;
        }
        if (NOT_NOW.contains(sent.status()) && !request.odd() && becameReady(request, sent)) {
            return next.apply(request);
        }
        sent.trace().created().ifPresent(this::verify);
        if (sent.succeeded()
                && request.endpoint().effect() == Effect.CREATE
                && ownership.deferred(request.endpoint(), sent.exchange())) {
            findCreated(request, sent);
        } else if (sent.status() == 202 && !request.odd() && !request.essential()) {
            job(sent).flatMap(poll -> await(poll, PATIENCE)).ifPresent(done -> completed(sent, done));
        }
        OwnRecord created = sent.trace().created().filter(own -> !own.gone()).orElse(null);
        if (created != null) {
            settleAddress(created);
            if (!request.odd() && unreadyAtFirst.contains(request.endpoint().name())) {
                own(created, false).flatMap(poll -> await(poll, PATIENCE)).ifPresent(ready -> completed(sent, ready));
            }
        }
        return sent;
    }

    /** A small number that came without the record is read back, once for each create, to see whose it is. */
    private void verify(OwnRecord own) {
        boolean bare = !own.markers().isEmpty()
                && !own.markers().in(own.state())
                && own.names().stream().anyMatch(name -> name.text().matches("\\d{1,8}"));
        if (!bare || verified.contains(own.creator().name())) {
            return;
        }
        own(own, true).flatMap(reads::send).filter(Sent::succeeded).ifPresent(read -> {
            JsonNode record = Pointers.get(
                    read.exchange().json(),
                    Listing.recordPointer(read.exchange().json(), own.kind()));
            boolean anothers = !own.markers().in(record)
                    && own.trace().draft().unique().stream()
                            .anyMatch(input -> record.path(input.leaf()).isTextual()
                                    && own.markers().texts().stream()
                                            .noneMatch(marker -> Words.key(record.path(input.leaf())
                                                            .asText())
                                                    .contains(Words.key(marker)))
                                    && own.trace().draft().unique().size() == 1);
            if (anothers) {
                ownership.disown(own);
            } else {
                verified.add(own.creator().name());
            }
        });
    }

    /** Reads a new record back by each of its keys, until it is known which one each path takes. */
    public void settleAddress(OwnRecord own) {
        Addressing addressing = ownership.addressing();
        for (Addressing.Question question : addressing.questions(own)) {
            if (addressing.open(question)
                    && question.draft().links().stream().noneMatch(link -> reads.barred(link, question.reader()))) {
                reads.send(Request.probe(
                                question.reader(),
                                question.draft().following(List.of(own.trace())),
                                "to learn which key addresses a new record",
                                true))
                        .ifPresent(answer -> addressing.answer(question, answer.exchange()));
            }
        }
    }

    /** Whether the refused write's record was still being set up, and now is. */
    private boolean becameReady(Request request, Sent refusal) {
        OwnRecord own = request.endpoint()
                .route()
                .deepest()
                .map(last -> refusal.trace().context().get(last.kind()))
                .map(Anchor::owned)
                .orElse(null);
        if (own == null
                || readyAtOnce.contains(own.creator().name())
                || (own.state().isObject()
                        && Polling.state(own.state()).isEmpty()
                        && !unreadyAtFirst.contains(own.creator().name()))) {
            return false;
        }
        Request poll = own(own, request.essential()).orElse(null);
        Sent now = poll == null ? null : reads.send(poll).orElse(null);
        if (poll == null || now == null || !busy(now)) {
            if (!unreadyAtFirst.contains(own.creator().name())) {
                readyAtOnce.add(own.creator().name());
            }
            return false;
        }
        Optional<Sent> ready = await(
                poll,
                unreadyAtFirst.contains(own.creator().name()) || own.trace().status() == 202
                        ? PATIENCE
                        : PATIENCE.dividedBy(2));
        ready.ifPresent(done -> {
            unreadyAtFirst.add(own.creator().name());
            own.trace()
                    .completedBy(
                            done.trace(), Polling.state(done.exchange().json()).orElse(new Until("", "")));
        });
        return ready.isPresent();
    }

    /** What a 202 gives may be the record or a job, so the record counts as ours only once a read has shown it. */
    private void findCreated(Request request, Sent accepted) {
        Duration patience = request.odd() ? Duration.ZERO : PATIENCE;
        if (adoptFrom(request, accepted, accepted)) {
            if (accepted.trace()
                            .created()
                            .filter(own -> Polling.state(own.state()).isPresent())
                            .isPresent()
                    && Polling.atWork(accepted)) {
                unreadyAtFirst.add(request.endpoint().name());
            }
            return;
        }
        Request job = job(accepted).orElse(null);
        Optional<Sent> done = job == null
                ? Optional.empty()
                : polling.until(
                        job,
                        lasting.contains(job.endpoint().name()) ? Duration.ZERO : patience,
                        answer -> adoptFrom(request, accepted, answer) || !busy(answer));
        done.filter(Sent::succeeded).ifPresent(answer -> completed(accepted, answer));
        if (accepted.trace().created().isEmpty()
                && !request.odd()
                && !lasting.contains(request.endpoint().name())
                && !adoptFromList(request, accepted)) {
            lasting.add(request.endpoint().name());
            Stream.ofNullable(job).forEach(poll -> lasting.add(poll.endpoint().name()));
        }
    }

    /** Tries each key in an answer as the new record's, by reading it. */
    private boolean adoptFrom(Request request, Sent accepted, Sent answer) {
        Endpoint creator = request.endpoint();
        Kind kind = catalog.kinds().of(creator);
        Markers markers = Markers.of(creator, request.draft());
        Endpoint reader = catalog.at(creator.route().shape() + "/{}", "GET").orElse(null);
        Set<String> tried = new HashSet<>();
        for (Value key : reader == null ? List.<Value>of() : answer.values()) {
            Field field = key.field();
            boolean keyLike = field.part() == Field.Part.REQUEST
                    ? markers.matches(key.text())
                    : !Meaning.of(field.asMember().leaf()).attribute().isEmpty();
            boolean namedAsKind = !answer.equals(accepted)
                    && !Meaning.of(field.asMember().leaf()).kind().isEmpty()
                    && catalog.kinds()
                            .namedBy(catalog.get(key.source()), field, "")
                            .equals(Optional.of(kind));
            Sent read = reader == null || !keyLike || !tried.add(key.text())
                    ? null
                    : read(reader, request, accepted, key).orElse(null);
            JsonNode record = read == null
                    ? Json.missing()
                    : Pointers.get(
                            read.exchange().json(),
                            Listing.recordPointer(read.exchange().json(), kind));
            if (read != null
                    && (markers.isEmpty()
                            ? namedAsKind && !census.kindsWith(key.text()).contains(kind)
                            : markers.in(record))) {
                ownership
                        .adopt(
                                creator,
                                accepted.trace(),
                                List.of(key),
                                accepted.exchange().transfer().millis())
                        .seenAs(record);
                Stream.of(accepted, answer, read).forEach(sent -> ownership.relate(sent.values()));
                if (request.odd()) {
                    accepted.trace().created().ifPresent(OwnRecord::reserve);
                }
                return true;
            }
        }
        return false;
    }

    private Optional<Sent> read(Endpoint reader, Request request, Sent accepted, Value key) {
        Input last = reader.route().deepest().orElseThrow().input();
        Draft draft = Draft.of(Call.to(reader.name()));
        List<Route.Variable> parents = request.endpoint().route().variables();
        for (int i = 0; i < parents.size(); i++) {
            draft = draft.with(draft.call()
                    .with(
                            reader.route().variables().get(i).input(),
                            request.draft().call().value(parents.get(i).input())));
        }
        Link link = new Link(last, key);
        return reads.barred(link, reader)
                ? Optional.empty()
                : reads.send(Request.probe(
                                reader,
                                draft.with(link, key.as(reader.slot(last))).following(List.of(accepted.trace())),
                                "to find what a 202 created",
                                false))
                        .filter(Sent::succeeded);
    }

    private boolean adoptFromList(Request request, Sent accepted) {
        Endpoint creator = request.endpoint();
        Markers markers = Markers.of(creator, request.draft());
        Kind kind = catalog.kinds().of(creator);
        Function<Sent, List<Value>> keys = list -> list.values().stream()
                .filter(value -> value.field().part() == Field.Part.BODY
                        && markers.in(value.record())
                        && Meaning.of(value.field().leaf()).identifies(kind.name()))
                .toList();
        Sent listed = catalog.at(creator.route().shape(), "GET")
                .filter(list -> !markers.isEmpty())
                .flatMap(list -> reads.under(list, creator, request.draft())
                        .map(draft -> Request.probe(
                                list,
                                RecordReads.longPage(list, draft).following(List.of(accepted.trace())),
                                "to find what a 202 created",
                                false)))
                .flatMap(list ->
                        polling.until(list, LAG, answer -> !keys.apply(answer).isEmpty()))
                .filter(answer -> !keys.apply(answer).isEmpty())
                .orElse(null);
        if (listed != null) {
            ownership.adopt(
                    creator,
                    accepted.trace(),
                    keys.apply(listed),
                    accepted.exchange().transfer().millis());
            ownership.relate(listed.values());
        }
        return listed != null;
    }

    /** The read of the job that an answer names: by the address that it gives, or else by its id. */
    private Optional<Request> job(Sent accepted) {
        Exchange exchange = accepted.exchange();
        List<Field> addresses = Stream.concat(
                        Stream.of("Location", "Operation-Location", "Content-Location")
                                .map(name -> new Field(Field.Part.HEADER, name)),
                        accepted.values().stream()
                                .filter(value -> value.field().part() == Field.Part.BODY
                                        && value.whole().contains("/"))
                                .map(Value::at))
                .toList();
        List<Endpoint> readers = catalog.endpoints().stream()
                .filter(reader -> reader.effect() == Effect.READ
                        && reader.route().variables().size() == 1)
                .toList();
        for (Field field : addresses) {
            String url = field.part() == Field.Part.HEADER
                    ? exchange.transfer().header(field.name()).orElse("")
                    : exchange.value(field).asText();
            for (Endpoint reader : readers) {
                Matcher path = Pattern.compile(".*"
                                + Pattern.quote(reader.operation().path())
                                        .replaceFirst("\\{[^}]+}", "\\\\E([^/?]+)\\\\Q")
                                + "/?(\\?.*)?")
                        .matcher(url);
                if (path.matches()) {
                    return Optional.of(poll(reader, accepted, path.group(1)));
                }
            }
        }
        return accepted.values().stream()
                .filter(value -> value.field().part() == Field.Part.BODY
                        && Meaning.of(value.field().leaf()).isId())
                .flatMap(id -> readers.stream()
                        .filter(reader -> reader.route().endsInVariable()
                                && (reader.route()
                                                .resource()
                                                .equals(Meaning.of(id.field().leaf())
                                                        .kind())
                                        || (Readiness.job(reader.route().resource())
                                                && !catalog.kinds().of(reader).has(Role.CREATE))))
                        .map(reader -> poll(reader, accepted, id.text())))
                .findFirst();
    }

    private static Request poll(Endpoint reader, Sent accepted, String id) {
        Input input = reader.route().deepest().orElseThrow().input();
        Draft draft = Draft.of(Call.to(reader.name()).with(input, TextNode.valueOf(id)))
                .following(List.of(accepted.trace()));
        Optional<Value> source = accepted.values().stream()
                .filter(value -> value.text().equals(id))
                .min(Comparator.comparing(value -> value.field().part() != Field.Part.BODY));
        return Request.probe(
                reader,
                source.map(value -> draft.with(new Link(input, value), value.as(reader.slot(input))))
                        .orElse(draft),
                "to see whether the job has finished",
                false);
    }

    private Optional<Request> own(OwnRecord own, boolean essential) {
        return catalog.at(own.collection() + "/{}", "GET").flatMap(reader -> {
            Input key = reader.route().deepest().orElseThrow().input();
            return own.names().stream()
                    .min(Comparator.comparing(
                            name -> !Meaning.of(name.field().asMember().leaf()).isId()))
                    .map(name -> Request.probe(
                            reader,
                            own.address(Draft.of(Call.to(reader.name())), reader, key, name),
                            "to see the new record",
                            essential));
        });
    }

    /** The answer that ends a wait. A state that outlasts it is not waited for again. */
    private Optional<Sent> await(Request poll, Duration patience) {
        Optional<Sent> last = polling.until(poll, patience, answer -> !busy(answer));
        boolean over =
                last.filter(answer -> answer.succeeded() && !busy(answer)).isPresent();
        last.filter(this::busy).ifPresent(answer -> lasting.add(stateOf(answer)));
        return over ? last : Optional.empty();
    }

    private boolean busy(Sent answer) {
        return Polling.atWork(answer) && !lasting.contains(stateOf(answer));
    }

    private static String stateOf(Sent answer) {
        return answer.exchange().operation() + " "
                + Polling.state(answer.exchange().json());
    }

    private static void completed(Sent write, Sent poll) {
        write.trace()
                .completedBy(poll.trace(), Polling.state(poll.exchange().json()).orElse(new Until("", "")));
    }
}
