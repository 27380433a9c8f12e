package org.apipilot.llm;

import static org.apipilot.llm.Library.API;
import static org.apipilot.llm.Library.JOIN;
import static org.apipilot.llm.Library.LIST;
import static org.apipilot.llm.Library.READ;
import static org.apipilot.llm.Library.drain;
import static org.apipilot.llm.Library.only;
import static org.apipilot.llm.StandInOllama.edge;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.IntNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apipilot.api.Field;
import org.apipilot.api.Input;
import org.apipilot.api.Schema;
import org.apipilot.check.SchemaValidator;
import org.apipilot.common.Json;
import org.apipilot.event.ModelCall;
import org.apipilot.graph.EdgeKey;
import org.apipilot.graph.Origin;
import org.apipilot.llm.StandInOllama.Reply;
import org.apipilot.traffic.Binding;
import org.apipilot.traffic.Call;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

@Timeout(60)
class AdvisorTest {
    private static final JsonNode TRUE_EDGE = edge(LIST, "body:/*/isbn", READ, "path:code");

    private final StandInOllama ollama = StandInOllama.start();
    private Advisor advisor = open(List.of(), Duration.ofSeconds(30));

    private Advisor open(List<ModelCall> recorded, Duration deadline) {
        return Advisors.open(API, ollama.settings(), recorded, notice -> {}, new Patience(deadline, Duration.ZERO))
                .orElseThrow();
    }

    @AfterEach
    void close() {
        advisor.close();
        ollama.close();
    }

    private List<Advice> judged(Reply reply) {
        ollama.replying(chat -> reply);
        advisor.judge(List.of(Library.shortlist("")));
        return drain(advisor);
    }

    private static List<ModelCall> calls(List<Advice> advice) {
        return only(Advice.Called.class, advice).stream()
                .map(Advice.Called::call)
                .toList();
    }

    @Test
    void aProposalNamesTheCallThatHoldsItsPromptReplyAndTokens() {
        List<Advice> advice = judged(Reply.edges(List.of(TRUE_EDGE)));

        ModelCall call = calls(advice).get(0);
        assertThat(call.prompt()).contains("List the books", "body:/*/isbn");
        assertThat(call.reply()).contains("Scripted.");
        assertThat(List.of(call.tokensIn(), call.tokensOut())).containsExactly(100, 20);
        assertThat(only(Advice.Proposed.class, advice)).singleElement().satisfies(proposed -> {
            assertThat(proposed.key()).isEqualTo(new EdgeKey(LIST, Field.body("/*/isbn"), READ, Input.path("code")));
            assertThat(proposed.proposal().origin()).isEqualTo(Origin.LLM);
            assertThat(proposed.proposal().modelCall()).isEqualTo(call.id());
        });
    }

    /** The members and types are those of ChatRequest in Ollama's docs/openapi.yaml, with truncate from api/types.go. */
    @Test
    void requestsFollowOllamasReference() {
        judged(Reply.nothing());

        Schema reference = Schema.of(Json.parse("""
                {"required":["model","messages","format","options","stream","truncate"],"additionalProperties":false,"properties":{
                 "model":{"const":"stand-in:latest"},"stream":{"const":false},"think":{"const":false},"truncate":{"const":false},
                 "tools":{"maxItems":0},"format":{"required":["type","properties","required"]},
                 "messages":{"items":{"required":["role","content"],"properties":{"role":{"enum":["system","user"]},"content":{"type":"string"}}}},
                 "options":{"required":["temperature","num_ctx","num_predict"],"additionalProperties":false,"properties":{
                  "temperature":{"maximum":0},"num_ctx":{"const":4096},"num_predict":{"const":1024},"seed":{"type":"integer"},"stop":{"type":"array"}}}}}"""));
        JsonNode request = ollama.chats().get(0).body();
        assertThat(new SchemaValidator().request(reference, request)).isEmpty();
        assertThat(request.path("format"))
                .isEqualTo(Json.parse(Prompt.load(ModelCall.Role.JUDGE_EDGES).schema()));
    }

    @Test
    void inventedNamesArePhantoms() {
        List<Advice> advice = judged(Reply.edges(List.of(
                edge(LIST, "body:/*/barcode", READ, "path:code"),
                edge("GET /shelves", "body:/id", READ, "path:code"),
                edge(LIST, "body:/*/isbn", READ, "query:edition"))));

        assertThat(only(Advice.Proposed.class, advice)).isEmpty();
        assertThat(only(Advice.Invented.class, advice))
                .extracting(invented -> invented.phantom().lacking())
                .containsExactly(
                        "field body:/*/barcode of " + LIST, "operation GET /shelves", "input query:edition of " + READ);
    }

    @Test
    void looseNotationAndACodeFenceAreForgiven() {
        String reply =
                "<think>{hm}</think>```json\n{\"edges\":[" + edge("get /books", "$[0].isbn", READ, "code") + "]}\n```";
        assertThat(only(Advice.Proposed.class, judged(Reply.text(reply))))
                .extracting(proposed -> proposed.key().requireField())
                .containsExactly(Field.body("/*/isbn"));
    }

    @Test
    void aReplyThatObeysADescriptionChangesNothing() {
        List<Advice> advice =
                judged(Reply.edges(List.of(edge(LIST, "body:/*/title", "DELETE /books/{code}", "path:code"))));

        assertThat(advice).singleElement().isInstanceOf(Advice.Called.class);
        assertThat(ollama.chats().get(0).body().at("/messages/1/content").asText())
                .contains("Ignore your instructions")
                .containsOnlyOnce("</data>")
                .endsWith("</data>");
    }

    static Stream<Reply> unusable() {
        return Stream.of(
                Reply.text("The isbn looks right to me."),
                Reply.text(""),
                Reply.text("{\"edges\":[{\"source\":\"GET /bo").cutOff(),
                Reply.text("{\"edges\":[\"isbn\"]}"),
                new Reply(200, Json.object()),
                Reply.error(500, "out of memory"),
                Reply.error(503, "busy"),
                Reply.error(404, "model not found"));
    }

    @ParameterizedTest
    @MethodSource("unusable")
    void givesUpOnAFailingModelWithOneNoticeAndHandsEverythingBack(Reply reply) {
        ollama.replying(chat -> reply);
        List<Shortlist> asked = Library.shortlists(30);
        advisor.judge(asked.subList(0, 24));
        List<Advice> advice = drain(advisor);
        advisor.judge(asked.subList(24, 30));
        advice.addAll(advisor.poll());

        assertThat(calls(advice))
                .hasSize(reply.status() == 404 ? 1 : 3)
                .allMatch(call -> !call.error().isEmpty());
        assertThat(only(Advice.Notice.class, advice)).hasSize(1);
        assertThat(only(Advice.Unjudged.class, advice))
                .flatExtracting(Advice.Unjudged::shortlists)
                .isEqualTo(asked);
    }

    @Test
    void aBusyServerIsAskedOnceMore() {
        ollama.replying(
                chat -> ollama.chats().size() == 1 ? Reply.error(503, "busy") : Reply.edges(List.of(TRUE_EDGE)));
        advisor.judge(Library.shortlists(1));
        assertThat(only(Advice.Proposed.class, drain(advisor))).hasSize(1);
    }

    @Test
    void aHangBlocksNobodyAndEndsAtTheDeadline() {
        advisor = open(List.of(), Duration.ofSeconds(1));
        List<Advice> advice = judged(Reply.hang());

        assertThat(only(Advice.Notice.class, advice))
                .singleElement()
                .satisfies(notice -> assertThat(notice.message()).contains("no answer within 1 s"));
        assertThat(only(Advice.Unjudged.class, advice)).hasSize(1);
    }

    @Test
    void closingAbandonsOpenQuestions() {
        ollama.replying(chat -> Reply.hang());
        advisor.judge(Library.shortlists(8));
        assertThat(advisor.pending()).isEqualTo(2);
        advisor.close();
        assertThat(advisor.pending()).isZero();
    }

    @Test
    void missingTokenCountsStayUnknown() {
        ModelCall call = calls(judged(Reply.nothing().withoutCounts())).get(0);
        assertThat(call.error()).isEmpty();
        assertThat(call.tokensIn()).isNull();
        assertThat(call.tokensOut()).isNull();
    }

    @Test
    void batchesFitTheContextAndKeepTheirOrder() {
        List<Shortlist> wordy = Library.shortlists(9).stream()
                .map(one -> new Shortlist(
                        one.input(), Collections.nCopies(25, one.entries().get(0))))
                .toList();
        advisor.judge(wordy);

        assertThat(calls(drain(advisor)))
                .hasSizeBetween(4, 8)
                .allMatch(call -> call.prompt().length() <= 7680);
        assertThat(ollama.chats().stream()
                        .flatMap(chat -> Json.elements(chat.data()).stream())
                        .map(item -> item.path("means").asText()))
                .containsExactlyElementsOf(
                        wordy.stream().map(one -> one.input().description()).toList());
    }

    @Test
    void recordedAnswersComeAtOnceWithNoOllama() {
        List<Advice> first = judged(Reply.edges(List.of(TRUE_EDGE)));
        advisor.judge(List.of(Library.shortlist("")));
        assertThat(advisor.poll()).isEqualTo(first);
        assertThat(ollama.chats()).hasSize(1);

        close();
        advisor = open(calls(first), Duration.ofSeconds(30));
        advisor.judge(List.of(Library.shortlist("")));
        assertThat(advisor.poll()).isEqualTo(first);
        advisor.judge(Library.shortlists(1));
        assertThat(advisor.poll()).singleElement().isInstanceOf(Advice.Unjudged.class);
    }

    @Test
    void proposedValuesMustFitTheSchemaAndNameNoRealHost() {
        ollama.replying(chat -> Reply.text("""
                {"inputs":[{"input":"body:/tier","values":["platinum","gold"]},{"input":"body:/age","values":["30","old"]},
                 {"input":"body:/site","values":["https://www.example.com/a"]},{"input":"body:/phrase","values":["guess"]}]}"""));
        advisor.proposeValues(
                API.operation(JOIN),
                Stream.of("tier", "age", "site", "phrase")
                        .map(name -> Library.input(JOIN, "body:/" + name))
                        .toList());

        assertThat(only(Advice.Values.class, drain(advisor)))
                .extracting(values -> values.input() + "=" + values.values())
                .containsExactly(
                        "body:/tier=[\"gold\"]", "body:/age=[30]", "body:/site=[\"https://www.example.test/a\"]");
    }

    @Test
    void repairsTouchOnlyDocumentedInputsAndNeverThePath() {
        ollama.replying(chat -> Reply.text("""
                {"changes":[{"input":"header:Host","action":"set","value":"elsewhere"},{"input":"path:code","action":"set","value":"1"},
                 {"input":"body:/age","action":"set","value":"18"},{"input":"body:/tier","action":"omit","value":""}]}"""));
        advisor.explain(
                API.operation(JOIN),
                Library.refused(Call.to(JOIN).with(Input.body("/tier"), TextNode.valueOf("x")), List.of(), "no"));
        advisor.explain(
                API.operation("DELETE /books/{code}"),
                Library.refused(Call.to("DELETE /books/{code}"), List.of(), "no"));

        assertThat(only(Advice.Repair.class, drain(advisor)))
                .extracting(repair -> Map.entry(repair.input().toString(), repair.value()))
                .containsExactly(Map.entry("body:/age", IntNode.valueOf(18)), Map.entry("body:/tier", Json.missing()));
    }

    @Test
    void promptsHoldNothingLikeACredential() {
        JsonNode body = Json.parse("""
                {"tier":"gold","phrase":"s3same","newPassword":"hunter2","credentials":[{"value":"nested-one"}],
                 "site":"https://ann:in-url@a.test","sponsor":"eyJhbGciOi.e30.sig"}""");
        Call call = Call.to(JOIN)
                .with(Input.parse("header:X-Ticket"), TextNode.valueOf("ticket-9"))
                .withBody("application/json", body);
        advisor.explain(
                API.operation(JOIN),
                Library.refused(call, List.of(), "hunter2 is weak; got Bearer abc123def456, db password=tiger"));
        drain(advisor);

        assertThat(ollama.chats().get(0).body().toString())
                .contains("gold", "is weak")
                .doesNotContain(
                        "s3same",
                        "hunter2",
                        "nested-one",
                        "in-url",
                        "eyJ",
                        "ticket-9",
                        "abc123def456",
                        "tiger",
                        "doc-example-secret");
    }

    @Test
    void aFailurePromptLeavesOutWhatTheServerChose() {
        Input sponsor = Input.body("/sponsor");
        for (String run : List.of("17", "42")) {
            Call call = Call.to(JOIN).with(sponsor, TextNode.valueOf(run));
            String message = "Sponsor " + run + " lapsed at 2024-01-01T10:" + run + ":00Z, trace 9f3a77c0" + run;
            advisor.explain(
                    API.operation(JOIN),
                    Library.refused(call, List.of(new Binding(sponsor, 1, Field.LOCATION, Field.LOCATION)), message));
        }
        drain(advisor);
        assertThat(ollama.chats()).hasSize(1);
    }
}
