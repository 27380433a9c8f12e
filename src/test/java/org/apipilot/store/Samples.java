package org.apipilot.store;

import com.fasterxml.jackson.databind.node.IntNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apipilot.api.Api;
import org.apipilot.api.Field;
import org.apipilot.api.Input;
import org.apipilot.common.Bytes;
import org.apipilot.common.Json;
import org.apipilot.event.Event;
import org.apipilot.event.JournalEntry;
import org.apipilot.event.Lesson;
import org.apipilot.event.ModelCall;
import org.apipilot.event.Obstacle;
import org.apipilot.event.OwnResource;
import org.apipilot.event.Phase;
import org.apipilot.event.PoolValue;
import org.apipilot.finding.Check;
import org.apipilot.finding.Finding;
import org.apipilot.graph.Claim;
import org.apipilot.graph.ClaimKey;
import org.apipilot.graph.Decision;
import org.apipilot.graph.Edge;
import org.apipilot.graph.EdgeKey;
import org.apipilot.graph.Origin;
import org.apipilot.graph.Phantom;
import org.apipilot.graph.Place;
import org.apipilot.graph.Proposal;
import org.apipilot.graph.Status;
import org.apipilot.graph.Verdict;
import org.apipilot.graph.Workflow;
import org.apipilot.graph.WorkflowRun;
import org.apipilot.settings.Generator;
import org.apipilot.settings.Settings;
import org.apipilot.spec.SpecLoader;
import org.apipilot.traffic.Binding;
import org.apipilot.traffic.Call;
import org.apipilot.traffic.Exchange;
import org.apipilot.traffic.Expectation;
import org.apipilot.traffic.Header;
import org.apipilot.traffic.Script;
import org.apipilot.traffic.Transfer;

/** Made-up parts of a session, for tests of the store and the reports. */
public final class Samples {
    public static final Instant TIME = Instant.parse("2026-01-02T03:04:05.678Z");
    public static final Setup SETUP = new Setup(Settings.of("shop.yaml", "http://shop.test"), null);
    public static final EdgeKey EDGE =
            new EdgeKey("GET /pets", Field.body("/*/id"), "GET /pets/{id}", Input.path("id"));

    private Samples() {}

    public static Api api() {
        return SpecLoader.fromText("shop.yaml", """
                openapi: 3.0.3
                info: {title: Shop, version: '1'}
                paths:
                  /pets:
                    get:
                      responses:
                        '200':
                          description: the pets
                          content: {application/json: {schema: {type: array, items: {properties: {id: {type: integer}}}}}}
                    post:
                      operationId: addPet
                      requestBody: {content: {application/json: {schema: {properties: {name: {type: string}}}}}}
                      responses: {'201': {description: added}, 4XX: {description: refused}}
                  /pets/{id}:
                    get:
                      parameters: [{name: id, in: path, required: true, schema: {type: integer}}]
                      responses: {'200': {description: the pet}, '404': {description: no such pet}}
                """);
    }

    public static Exchange exchange(long id, String operation, int status) {
        return exchange(
                id,
                Call.to(operation),
                "http://shop.test/pets/" + id,
                Transfer.Outcome.ANSWERED,
                status,
                Bytes.of("{\"id\":" + id + "}"));
    }

    public static Exchange exchange(
            long id, Call call, String url, Transfer.Outcome outcome, int status, Bytes answer) {
        List<Header> headers = new ArrayList<>(List.of(new Header("Authorization", "Bearer " + Transfer.MASK)));
        if (call.hasBody()) {
            headers.add(new Header("Content-Type", call.mediaType()));
        }
        Bytes body = call.hasBody() ? Bytes.of(call.body().toString()) : Bytes.EMPTY;
        Transfer transfer = new Transfer(
                call.operation().split(" ")[0],
                url,
                headers,
                body,
                outcome,
                status,
                List.of(new Header("Content-Type", "application/json")),
                answer,
                "",
                TIME,
                3);
        return new Exchange(id, Exchange.Purpose.WORKFLOW, Expectation.ACCEPT, "", call, List.of(), transfer);
    }

    public static Edge edge(EdgeKey key, Origin origin, String model, Status status) {
        return Edge.proposed(key, Edge.Type.IDENTIFIER, new Proposal(origin, 0.75, "the names match", model, ""), true)
                .with(new Verdict(status, "the control failed", List.of(1L), List.of(2L)));
    }

    public static Script.Step step(Exchange exchange, Binding... bindings) {
        return new Script.Step(exchange.id(), exchange.call(), List.of(bindings), List.of(), exchange.status());
    }

    public static Event.WorkflowRan ran(String id, WorkflowRun.Result result, Script.Step... steps) {
        List<String> names = steps.length == 0
                ? List.of("GET /pets")
                : Stream.of(steps).map(step -> step.call().operation()).toList();
        return new Event.WorkflowRan(new WorkflowRun(
                new Workflow(id, names.get(names.size() - 1), 1, names, List.of(EDGE), List.of()),
                result,
                new Script(List.of(steps)),
                ""));
    }

    public static Finding finding(String id, Check check, String message, Exchange shown) {
        return new Finding(
                id,
                shown.operation(),
                check,
                shown.status(),
                message,
                4,
                new Script(List.of(step(shown))),
                2,
                2,
                false);
    }

    /** At least one event of every kind. */
    public static List<Event> everyEvent() {
        Call call = Call.to("POST /pets")
                .with(Input.parse("query:big"), Json.parse("9007199254740993"))
                .with(Input.body("/price"), Json.parse("0.10"))
                .with(Input.body("/name"), TextNode.valueOf("é\uD83D\0"));
        Exchange created = exchange(
                1, call, "http://shop.test/pets", Transfer.Outcome.ANSWERED, 201, Bytes.of(new byte[] {0, -1, -2}));
        Event.WorkflowRan ran = ran(
                "w1",
                WorkflowRun.Result.SUCCEEDED,
                step(created, new Binding(Input.path("id"), 1, Field.body("/*/id"), Field.body("/0/id"))));
        return List.of(
                new Event.Progressed(Phase.EXECUTE, 2, "Run a workflow", 3, 4),
                new Event.EdgeChanged(edge(EDGE, Origin.LLM, "tiny", Status.VALIDATED)
                        .with(new Edge.Review(Decision.ACCEPTED, "yes", TIME))),
                new Event.EdgeChanged(edge(
                        new EdgeKey("POST /pets", null, "GET /pets", null), Origin.STRUCTURE, "", Status.REJECTED)),
                new Event.ClaimChanged(Claim.of(
                                new ClaimKey("pet", "id", new Place("/pets/{id}", Input.path("id"))),
                                Edge.Type.IDENTIFIER)
                        .over(List.of(edge(EDGE, Origin.LLM, "tiny", Status.VALIDATED)), List.of("pet"))
                        .with(new Edge.Review(Decision.ACCEPTED, "yes", TIME))),
                new Event.PhantomFound(new Phantom(
                        "GET /pets",
                        "body:/soul",
                        "GET /pets/{id}",
                        "path:id",
                        "why not",
                        "no such field",
                        "tiny",
                        "c1")),
                new Event.ModelCalled(
                        new ModelCall("c1", "tiny", ModelCall.Role.JUDGE_EDGES, "prompt", "reply", 120, null, 9, "")),
                new Event.Exchanged(created),
                new Event.Planned("POST /pets", List.of(ran.run().workflow())),
                ran,
                new Event.FindingChanged(finding("3fa9c1", Check.SERVER_ERROR, "boom", created)),
                new Event.Learnt(new Lesson(
                        "POST /pets",
                        Input.body("/name"),
                        Lesson.Cause.DOCUMENT_DISAGREES,
                        "name is required",
                        List.of(1L),
                        false)),
                new Event.PoolChanged(
                        "GET /pets",
                        Field.body("/*/id"),
                        List.of(new PoolValue(
                                IntNode.valueOf(7), Map.of("owner", "3"), 1, PoolValue.Standing.PREFERRED, true))),
                new Event.OwnershipChanged(new OwnResource(
                        1,
                        "POST /pets",
                        "pet",
                        List.of("7"),
                        Map.of(),
                        OwnResource.State.LEFT_BEHIND,
                        "nothing deletes it")),
                new Event.ObstacleChanged("GET /pets/{id}", new Obstacle(Obstacle.Kind.BLOCKED, "No id.", "Give one.")),
                new Event.GeneratorChanged(
                        "POST /pets",
                        Input.body("/name"),
                        new Generator(Generator.Strategy.FIXED, List.of(TextNode.valueOf("Rex")))),
                new Event.Remembered("rounds", Json.parse("{\"a\":[1,null]}")),
                new Event.WriteBegun(new JournalEntry(1, call, List.of())),
                new Event.WriteBegun(new JournalEntry(2, call, List.of(Input.body("/name")))),
                new Event.WriteSettled(1),
                new Event.Warned("careful"),
                new Event.Aborted("the server died"));
    }
}
