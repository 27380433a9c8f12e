package org.apipilot.check;

import static org.apipilot.check.Fixtures.*;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.InetAddress;
import java.util.List;
import java.util.stream.Collectors;
import mockwebserver3.MockWebServer;
import org.apipilot.api.Input;
import org.apipilot.api.Operation;
import org.apipilot.api.Parameter;
import org.apipilot.api.Schema;
import org.apipilot.common.Bytes;
import org.apipilot.common.Json;
import org.apipilot.traffic.Upload;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SchemaValidatorTest {
    private final SchemaValidator validator = new SchemaValidator();

    private static String summary(List<Problem> problems) {
        return problems.stream()
                .map(found -> found.keyword() + "@" + found.pointer())
                .collect(Collectors.joining(" "));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            {'type':'string','enum':['a']}                          | 1                    | type@
            {'type':['string','null'],'enum':['a',null]}            | null                 | ~~
            {'additionalProperties':false}                          | {'x':1}              | additionalProperties@/x
            {'items':{'anyOf':[{'type':'string'},{'required':['a']}]}} | ['a',{}]          | anyOf@/1
            {'anyOf':[{'required':['a']},{'type':'null'}]}          | {}                   | required@/a
            {'oneOf':[{'type':'object'},{'required':['a']}]}        | {'a':1}              | ~~
            {'type':'string','format':'email'}                      | 'nobody'             | ~~
            {'type':'string','format':'date-time'}                  | '2020-01-01'         | format@
            {'type':'integer','format':'int32'}                     | 2147483648           | format@
            {'type':'integer'}                                      | 1.0                  | ~~
            {'type':'integer','maximum':9007199254740992}           | 9007199254740993     | maximum@
            {'type':'number','multipleOf':0.01}                     | 19.99                | ~~
            {'pattern':'^[a-','maxLength':1}                        | 'xx'                 | maxLength@
            {'pattern':'^(a+)+\\\\1$'}                              | 'aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa!' | ~~
            {'$ref':'#/$defs/A','$defs':{'A':{'allOf':[{'$ref':'#/$defs/A'}]}}} | 1        | ~~
            {'$ref':'#/$defs/A«b»','$defs':{'A«b»':{'required':['n'],'properties':{'k':{'$ref':'#/$defs/A«b»'}}}}} | {'n':1,'k':{}} | required@/k/n
            """)
    void judgesResponses(String schema, String value, String expected) {
        assertThat(summary(validator.response(schema(schema), json(value)))).isEqualTo(expected);
    }

    @Test
    void readOnlyAndWriteOnlyDependOnDirection() {
        Schema user = schema("""
                {'allOf':[{'$ref':'#/$defs/User'},{'required':['id','password']}],
                 '$defs':{'User':{'properties':{'id':{'readOnly':true},'password':{'writeOnly':true}}}}}""");
        assertThat(summary(validator.request(user, json("{}")))).isEqualTo("required@/password");
        assertThat(summary(validator.response(user, json("{}")))).isEqualTo("required@/id");
    }

    @Test
    void neverFetchesAUrl() throws IOException {
        try (MockWebServer server = new MockWebServer()) {
            server.start(InetAddress.getLoopbackAddress(), 0);
            Schema schema = schema("{'$schema':'URL','$id':'URL','required':['b'],'properties':{'a':{'$ref':'URL'}}}"
                    .replace("URL", server.url("/schema").toString()));
            assertThat(summary(validator.response(schema, json("{'a':1}")))).isEqualTo("required@/b");
            assertThat(server.getRequestCount()).isZero();
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            {'type':'integer'}                          | '5'   | ~~
            {'type':'string'}                           | 5     | ~~
            {'type':'boolean'}                          | 'true'| ~~
            {'type':'array','items':{'type':'integer'}} | '5'   | ~~
            {'type':'integer'}                          | 'x'   | type@query:q
            {'type':'integer','maximum':4}              | '5'   | maximum@query:q
            {'type':'array'}                            | []    | required@query:q
            """)
    void judgesParametersAsTheText(String schema, String value, String expected) {
        Input input = Input.parse("query:q");
        Operation operation =
                operation("GET", List.of(new Parameter(input, true, "", schema(schema), "form", true, "")), List.of());
        assertThat(summary(validator.request(operation, CALL.with(input, json(value)))))
                .isEqualTo(expected);
    }

    @Test
    void aFormHasNoTypesButJsonHas() {
        String schema = "{'properties':{'n':{'type':'integer'},'f':{'type':'string','format':'binary'}}}";
        Operation operation =
                operation("POST", List.of(), List.of(media(JSON, schema), media("multipart/form-data", schema)));
        JsonNode body = Json.object().put("n", "5").set("f", new Upload("a.txt", "text/plain", Bytes.of("a")).toJson());

        assertThat(validator.request(operation, CALL.withBody("multipart/form-data", body)))
                .isEmpty();
        assertThat(summary(validator.request(operation, CALL.withBody(JSON, body))))
                .isEqualTo("type@body:/n");
        assertThat(summary(validator.request(operation, CALL.withBody("text/csv", body))))
                .isEqualTo("mediaType@body:");
        assertThat(summary(validator.request(operation, CALL))).isEqualTo("required@body:");
    }
}
