package org.apipilot.demo;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.apipilot.api.Field;
import org.apipilot.api.FieldSlot;
import org.apipilot.api.Input;
import org.apipilot.api.Operation;
import org.apipilot.api.Slots;
import org.apipilot.graph.EdgeKey;
import org.apipilot.spec.SpecLoader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class TruthTest {
    static Stream<TestApi> apis() {
        return Stream.of(TestApi.demo(), TestApi.library());
    }

    @ParameterizedTest(name = "API {index}")
    @MethodSource("apis")
    void everyPathVariableNeedsAProducerAndEveryNeedHasADocumentedOne(TestApi running) {
        List<Operation> operations =
                SpecLoader.fromText("openapi.yaml", running.document()).operations();
        List<Truth.Need> inputs = operations.stream()
                .flatMap(operation -> Slots.inputs(operation).stream())
                .map(slot -> new Truth.Need(slot.operation(), slot.input()))
                .toList();
        List<FieldSlot> fields = operations.stream()
                .flatMap(operation -> Slots.fields(operation).stream())
                .toList();
        Truth truth = running.truth();

        assertThat(truth.needProducer())
                .isSubsetOf(inputs)
                .containsAll(
                        inputs.stream().filter(need -> need.input().inPath()).toList())
                .allMatch(need -> fields.stream()
                        .anyMatch(field -> !field.operation().equals(need.operation())
                                && truth.isTrue(new EdgeKey(
                                        field.operation(), field.field(), need.operation(), need.input()))));
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
        POST /projects,             header:Location,        GET /projects/{id},                    path:id,           true
        POST /users,                request:body:/username, GET /users/{username},                 path:username,     true
        GET /projects/{id}/issues,  body:/*/iid,            GET /projects/{id}/issues/{issue_iid}, path:issue_iid,    true
        GET /projects/{id}/issues,  body:/*/id,             GET /projects/{id}/issues/{issue_iid}, path:issue_iid,    false
        GET /users,                 body:/*/id,             GET /projects/{id}/issues,             query:assignee_id, false
        GET /users,                 body:/*/username,       POST /users,                           body:/username,    false
        DELETE /projects/{id},      request:path:id,        GET /projects/{id},                    path:id,           false
        """)
    void anEdgeIsTrueWhenBothEndsMeanTheSame(
            String source, String field, String target, String input, boolean expected) {
        assertThat(new DemoTruth().isTrue(new EdgeKey(source, Field.parse(field), target, Input.parse(input))))
                .isEqualTo(expected);
    }

    @Test
    void creationComesOnlyBeforeTheUseOfWhatWasCreated() {
        assertThat(new DemoTruth().isTrue(new EdgeKey("POST /projects", null, "GET /projects/{id}", null)))
                .isTrue();
        assertThat(new DemoTruth().isTrue(new EdgeKey("POST /projects", null, "GET /users/{username}", null)))
                .isFalse();
    }
}
