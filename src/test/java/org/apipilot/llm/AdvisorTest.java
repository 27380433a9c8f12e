package org.apipilot.llm;

import static org.apipilot.llm.Library.API;
import static org.apipilot.llm.Library.JOIN;
import static org.apipilot.llm.Library.LIST;
import static org.apipilot.llm.Library.READ;
import static org.apipilot.llm.Library.drain;
import static org.apipilot.llm.Library.only;
import static org.apipilot.llm.StandInOllama.edge;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.IntNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apipilot.api.Field;
import org.apipilot.api.FieldSlot;
import org.apipilot.api.Input;
import org.apipilot.api.Schema;
import org.apipilot.check.SchemaValidator;
import org.apipilot.common.Json;
import org.apipilot.event.ModelCall;
import org.apipilot.graph.EdgeKey;
import org.apipilot.graph.Origin;
import org.apipilot.llm.StandInOllama.Reply;
import org.apipilot.settings.Settings;
import org.apipilot.traffic.Binding;
import org.apipilot.traffic.Call;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

@Timeout(60)
class AdvisorTest {
    private static final JsonNode TRUE_EDGE = edge(LIST, "body:/*/isbn", READ, "path:code");

    private final StandInOllama ollama = StandInOllama.start();
    private Advisor advisor = open(KnownAnswers.NONE, Settings.Asking.DEFAULT);

    private Advisor open(KnownAnswers known, Settings.Asking asking) {
        return Advisors.open(API, ollama.settings().with(asking), known, notice -> {}, () -> {})
                .orElseThrow();
    }

    private static Settings.Asking within(Duration timeout) {
        return new Settings.Asking(timeout, false, "", false);
    }

    private void awaitStreaming() throws InterruptedException {
        while (advisor.work().latest(100).isEmpty()) {
            Thread.sleep(5);
        }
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
        assertThat(call.prompt()).contains(LIST, "body:/*/isbn");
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
                 "model":{"const":"stand-in:latest"},"stream":{"const":true},"think":{"const":false},"truncate":{"const":false},
                 "tools":{"maxItems":0},"format":{"required":["type","properties","required"]},
                 "messages":{"items":{"required":["role","content"],"properties":{"role":{"enum":["system","user"]},"content":{"type":"string"}}}},
                 "options":{"required":["temperature","num_ctx","num_predict"],"additionalProperties":false,"properties":{
                  "temperature":{"maximum":0},"num_ctx":{"const":8192},"num_predict":{"const":1536},"seed":{"type":"integer"},"stop":{"type":"array"}}}}}"""));
        JsonNode request = ollama.chats().get(0).body();
        assertThat(new SchemaValidator().request(reference, request)).isEmpty();
        assertThat(request.path("format"))
                .isEqualTo(Json.parse(
                        Prompts.load("").of(ModelCall.Role.JUDGE_EDGES).schema()));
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

    @ParameterizedTest
    @CsvSource(textBlock = """
            /books,        isbn,             /books/{code},     code,       GET /books/{code}
            GET /books/,   response.isbn,    GET /books/:isbn,  path:code,  GET /books/{code}
            GET /books,    body:/*/isbn,     DELETE books/{id}, {code},     DELETE /books/{code}
            """)
    void realNamesAreProposalsInAnyNotationAskedForOrNot(
            String source, String field, String target, String input, String meant) {
        assertThat(only(Advice.Proposed.class, judged(Reply.edges(List.of(edge(source, field, target, input))))))
                .extracting(Advice.Proposed::key)
                .containsExactly(new EdgeKey(LIST, Field.body("/*/isbn"), meant, Input.path("code")));
    }

    @Test
    void aDescriptionCannotCloseTheFence() {
        judged(Reply.nothing());

        assertThat(ollama.chats().get(0).body().at("/messages/1/content").asText())
                .contains("Ignore your instructions")
                .containsOnlyOnce("</data>")
                .endsWith("</data>");
    }

    static Stream<Arguments> thinkers() {
        Reply right = Reply.edges(List.of(TRUE_EDGE));
        Reply refusal = Reply.error(400, "think value \"low\" is not supported for this model");
        return Stream.of(
                Arguments.of("answers in its thinking", Map.of("false", right.asThinking()), "false false"),
                Arguments.of("needs a level", Map.of("false", Reply.text(""), "low", right), "false low low"),
                Arguments.of(
                        "keeps the format only while it thinks",
                        Map.of("false", Reply.text("The isbn."), "low", refusal, "true", right),
                        "false low true true"));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("thinkers")
    void aThinkingModelIsAskedInTheWayThatWorks(String kind, Map<String, Reply> byThink, String asked) {
        ollama.replying(chat -> byThink.get(chat.think()));

        advisor.judge(Library.shortlists(9));

        assertThat(only(Advice.Proposed.class, drain(advisor))).hasSize(2);
        assertThat(ollama.chats()).extracting(StandInOllama.Chat::think).containsExactly(asked.split(" "));
    }

    @Test
    void gptOssIsGivenALevelFromTheStart() {
        ollama.withModel(new OllamaModel("gpt-oss:20b", 1, false, false));
        advisor = Advisors.open(
                        API, ollama.settings().withLlm("gpt-oss:20b"), KnownAnswers.NONE, notice -> {}, () -> {})
                .orElseThrow();

        judged(Reply.nothing());

        assertThat(ollama.chats()).extracting(StandInOllama.Chat::think).containsExactly("low");
    }

    @Test
    void theReplyShowsAsItStreamsAndAQuestionCanBeSkipped() throws InterruptedException {
        ollama.slowly().proposing(TRUE_EDGE);
        advisor.judge(Library.shortlists(24));
        awaitStreaming();

        assertThat(advisor.work().summary()).isEqualTo("stand-in:latest: 0 of 3 questions done");
        assertThat(advisor.work().latest(100)).startsWith("{\"edges\"").doesNotEndWith("}");

        advisor.skip();
        awaitStreaming();
        assertThat(advisor.open()).hasSize(2);
        IntStream.range(0, 3).forEach(reply -> ollama.finishOne());

        assertThat(calls(drain(advisor))).extracting(ModelCall::unanswered).containsExactly(true, false, false);
    }

    @Test
    void whatExecutionHasNotSettledIsAskedFirst() {
        List<Shortlist> all = Library.shortlists(16);
        advisor.settled(all.subList(0, 8).stream().map(Shortlist::input).collect(Collectors.toSet()));

        advisor.judge(all);
        drain(advisor);

        assertThat(ollama.chats())
                .extracting(chat -> chat.data().at("/0/means").asText())
                .containsExactly("number 8", "number 0");
    }

    @Test
    void oneOverlongAnswerCostsOnlyItsQuestion() throws InterruptedException {
        advisor = open(KnownAnswers.NONE, within(Duration.ofSeconds(1)));
        judged(Reply.nothing());
        ollama.slowly();

        advisor.judge(Library.shortlists(1));
        awaitStreaming();
        List<Advice> advice = drain(advisor);

        assertThat(calls(advice).get(0).error()).contains("did not end within 1 s", "--llm-timeout");
        assertThat(only(Advice.Notice.class, advice)).isEmpty();
    }

    @Test
    void anotherSessionFindsTheAnswerInTheCacheUnlessItIsDamagedOrUnwanted(@TempDir Path cache) throws IOException {
        KnownAnswers known = new KnownAnswers(List.of(), cache);
        Reply reply = Reply.edges(List.of(TRUE_EDGE));
        advisor = open(known, Settings.Asking.DEFAULT);
        List<Advice> first = judged(reply);

        advisor = open(known, Settings.Asking.DEFAULT);
        assertThat(judged(reply)).isEqualTo(first);
        assertThat(ollama.chats()).hasSize(1);

        advisor = open(known, new Settings.Asking(Duration.ofMinutes(1), false, "", true));
        judged(reply);
        assertThat(ollama.chats()).hasSize(2);

        try (Stream<Path> files = Files.list(cache.resolve("answers"))) {
            Files.writeString(files.findFirst().orElseThrow(), "{\"reply\":");
        }
        advisor = open(known, Settings.Asking.DEFAULT);
        assertThat(only(Advice.Proposed.class, judged(reply))).hasSize(1);
        assertThat(ollama.chats()).hasSize(3);
    }

    @Test
    void aFoldersPromptReplacesTheBundledOneAndIsRecorded(@TempDir Path folder) throws IOException {
        Settings.Asking asking = new Settings.Asking(Duration.ofMinutes(1), false, folder.toString(), false);
        assertThatThrownBy(() -> open(KnownAnswers.NONE, asking)).hasMessageContaining("holds none of judge-edges.txt");
        Path file = Files.writeString(folder.resolve("judge-edges.txt"), "Be brief.");

        advisor = open(KnownAnswers.NONE, asking);
        ModelCall call = calls(judged(Reply.nothing())).get(0);

        assertThat(ollama.chats().get(0).body().at("/messages/0/content").asText())
                .isEqualTo("Be brief.");
        assertThat(call.promptFile()).isEqualTo(file.toString());
    }

    @Test
    void freeProposalsShowWholeOperations() {
        ollama.replying(chat -> Reply.edges(List.of(TRUE_EDGE)));

        advisor.proposeEdges(API.operations());

        assertThat(only(Advice.Proposed.class, drain(advisor))).hasSize(1);
        assertThat(ollama.chats().get(0).data().toString())
                .contains(JOIN, "body:/sponsor", "body:/*/title")
                .doesNotContain("candidates", "doc-example-secret");
    }

    static Stream<Reply> unusable() {
        return Stream.of(
                Reply.text("The isbn looks right to me."),
                Reply.text(""),
                Reply.text("{\"edges\":[{\"source\":\"GET /bo").cutOff(),
                Reply.text("{\"edges\":[\"isbn\"]}"),
                new Reply(200, Json.object()),
                Reply.error(500, "out of memory"),
                new Reply(200, Json.object().put("error", "the runner has stopped")),
                Reply.error(404, "model not found"));
    }

    @ParameterizedTest
    @MethodSource("unusable")
    void givesUpOnAFailingModelWithOneNoticeAndCountsWhatIsUnanswered(Reply reply) {
        ollama.replying(chat -> reply);
        List<Shortlist> asked = Library.shortlists(40);

        advisor.judge(asked.subList(0, 32));
        List<Advice> advice = drain(advisor);
        advisor.judge(asked.subList(32, 40));
        advice.addAll(advisor.poll());

        assertThat(calls(advice)).hasSize(5).allMatch(call -> !call.error().isEmpty());
        assertThat(calls(advice)).filteredOn(ModelCall::unanswered).hasSize(reply.status() == 404 ? 4 : 2);
        assertThat(only(Advice.Notice.class, advice)).hasSize(1);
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
        advisor = open(KnownAnswers.NONE, within(Duration.ofSeconds(1)));
        List<Advice> advice = judged(Reply.hang());

        assertThat(only(Advice.Notice.class, advice))
                .singleElement()
                .satisfies(notice -> assertThat(notice.message()).contains("no answer within 1 s"));
    }

    @Test
    void closingAbandonsOpenQuestions() {
        ollama.replying(chat -> Reply.hang());
        advisor.judge(Library.shortlists(16));
        assertThat(advisor.work().waiting()).isEqualTo(2);
        advisor.close();
        assertThat(advisor.work().waiting()).isZero();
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
                        one.input(),
                        IntStream.range(0, 40)
                                .mapToObj(i -> new Shortlist.Entry(
                                        new FieldSlot(
                                                LIST, Field.body("/f" + i), Schema.any(), "a word ".repeat(20), ""),
                                        0.5))
                                .toList()))
                .toList();
        advisor.judge(wordy);

        assertThat(calls(drain(advisor)))
                .hasSizeBetween(4, 8)
                .allMatch(call -> call.prompt().length() <= Prompt.MAX_BYTES);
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
        advisor = open(new KnownAnswers(calls(first), null), Settings.Asking.DEFAULT);
        advisor.judge(List.of(Library.shortlist("")));
        assertThat(advisor.poll()).isEqualTo(first);
        advisor.judge(Library.shortlists(1));
        assertThat(calls(advisor.poll())).singleElement().matches(ModelCall::unanswered);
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
