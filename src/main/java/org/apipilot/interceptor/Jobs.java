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
import org.apipilot.traffic.Expectation;
import org.apipilot.wording.Meaning;
import org.apipilot.wording.Readiness;

/** Polls the job behind a 202, and finds the record that it made. A job's id must never pass for the record's. */
public final class Jobs implements Interceptor {
    private static final Duration LAG = Duration.ofSeconds(2);
    private static final String FINDING = "to find the new record";

    private final Catalog catalog;
    private final Ownership ownership;
    private final Census census;
    private final RecordReads reads;
    private final Polling polling;
    private final Set<String> verified = new HashSet<>();
    private final Set<String> repeated = new HashSet<>();
    /** Creates and jobs whose record was waited for in vain. */
    private final Set<String> fruitless = new HashSet<>();

    public Jobs(Catalog catalog, Ownership ownership, Census census, RecordReads reads, Polling polling) {
        this.catalog = catalog;
        this.ownership = ownership;
        this.census = census;
        this.reads = reads;
        this.polling = polling;
    }

    @Override
    public Attempt intercept(Request request, Function<Request, Attempt> next) {
        Attempt attempt = next.apply(request);
        if (!request.writes() || !(attempt instanceof Sent sent) || !sent.succeeded()) {
            return attempt;
        }
        if (ownership.undecided(request.endpoint(), request.draft().call())
                && request.purpose() != Exchange.Purpose.MANUAL
                && repeated.add(request.endpoint().name())) {
            Request again = new Request(
                    request.endpoint(),
                    request.draft(),
                    Exchange.Purpose.PROBE,
                    Expectation.UNKNOWN,
                    "to see whether it makes a record or finds one",
                    false);
            if (next.apply(again) instanceof Sent) {
                ownership.relate(sent.values());
            }
        }
        sent.trace().created().ifPresent(this::verify);
        if (request.endpoint().effect() == Effect.CREATE && ownership.deferred(request.endpoint(), sent.exchange())) {
            findCreated(request, sent);
        } else if (sent.status() == 202 && !request.odd() && !request.essential()) {
            job(sent)
                    .flatMap(poll -> polling.await(poll, Polling.PATIENCE))
                    .ifPresent(done -> Polling.completed(sent.trace(), done));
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
        reads.own(own, true).flatMap(reads::send).filter(Sent::succeeded).ifPresent(read -> {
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

    /** What a 202 gives may be the record or a job, so the record counts as ours only once a read has shown it. */
    private void findCreated(Request request, Sent accepted) {
        Duration patience = request.odd() ? Duration.ZERO : Polling.PATIENCE;
        if (adoptFrom(request, accepted, accepted)) {
            return;
        }
        Request job = job(accepted).orElse(null);
        Optional<Sent> done = job == null
                ? Optional.empty()
                : polling.until(
                        job,
                        fruitless.contains(job.endpoint().name()) ? Duration.ZERO : patience,
                        answer -> adoptFrom(request, accepted, answer) || !polling.busy(answer));
        done.filter(Sent::succeeded).ifPresent(answer -> Polling.completed(accepted.trace(), answer));
        if (accepted.trace().created().isEmpty()
                && !request.odd()
                && !fruitless.contains(request.endpoint().name())
                && !adoptFromList(request, accepted)) {
            fruitless.add(request.endpoint().name());
            Stream.ofNullable(job).forEach(poll -> fruitless.add(poll.endpoint().name()));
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
                                FINDING,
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
                                FINDING,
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
}
