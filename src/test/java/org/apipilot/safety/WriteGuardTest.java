package org.apipilot.safety;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.TextNode;
import java.util.Map;
import org.apipilot.api.Input;
import org.apipilot.common.UserError;
import org.apipilot.pool.Draft;
import org.apipilot.pool.TypedTraffic;
import org.apipilot.resource.Endpoint;
import org.apipilot.settings.Settings;
import org.apipilot.traffic.Call;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Customer 1 and order 1 were there before. Customer 7 and order 8 are the session's. */
class WriteGuardTest {
    private final TypedTraffic traffic = new TypedTraffic("""
            GET /customers
            POST /customers 201 {'properties': {'id': {}, 'name': {'example': 'Ada'}, 'countryId': {}, 'isDefault': {'type': 'boolean'}}}
            PATCH /customers 200 {'properties': {'id': {}, 'name': {}}}
            PUT /customers/{id} 200 {'properties': {'id': {}, 'name': {}}}
            DELETE /customers/{id}
            POST /customers/{id}/make-primary
            POST /customers/{id}/restart
            POST /customers/{id}/notes 201
            DELETE /customers/{id}/notes/{noteId}
            POST /customers/{id}/warnings 201
            POST /customers/export
            POST /customers/{id}
            GET /countries
            GET /orders
            POST /orders 201 {'properties': {'customerId': {}, 'quantity': {}}}
            DELETE /orders/{id}
            POST /cancelOrders 200 {'properties': {'orderIds': {'type': 'array', 'items': {'type': 'integer'}}}}
            PUT /days/{date}
            PUT /settings 200 {'properties': {'customerId': {}}}
            GET /settings
            POST /login-attempts/clear
            POST /search/reindex
            POST /orders/search""");

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            PUT /customers/7 {'id': 7, 'name': 'zqother'}               | sent
            PUT /customers/1 {}                                         | held
            PUT /customers/8 {}                                         | held
            PUT /customers/7 {'id': 1}                                  | held
            PUT /customers/1234567890 {'id': 1}                         | held
            PUT /customers/1234567890 {}                                | sent
            PUT /days/2031-05-17                                        | held
            POST /customers {'name': 'zqother'}                         | sent
            POST /customers {'name': 'grace'}                           | held
            POST /customers {'id': 2, 'name': 'zqother'}                | held
            POST /customers {'isDefault': true}                         | held
            POST /customers {'isDefault': false}                        | sent
            POST /customers {'countryId': 1}                            | sent
            POST /customers {'countryIds': [1]}                         | country
            POST /customers/7/make-primary                              | held
            POST /customers/7/restart                                   | sent
            POST /customers/1/restart                                   | held
            POST /customers/1/notes                                     | sent
            POST /customers/1/warnings                                  | customer
            POST /customers/7/warnings                                  | sent
            DELETE /customers/1/notes/1                                 | held
            PATCH /customers {'id': 7, 'name': 'zqwxyz'}                | held
            POST /orders {'customerId': 7, 'quantity': 1}               | sent
            POST /orders {'customerId': 1}                              | customer
            POST /orders {'customerId': 8}                              | customer
            POST /orders {'lines': [{'customer': {'id': 1}}]}           | customer
            POST /orders {'payer': 1}                                   | held
            POST /orders {'payer': 'Grace'}                             | customer
            POST /cancelOrders {'orderIds': [8]}                        | sent
            POST /cancelOrders {'orderIds': [8, 1]}                     | order
            POST /cancelOrders {'orderIds': []}                         | held
            PUT /settings {'customerId': 7}                             | held
            POST /login-attempts/clear                                  | held
            POST /search/reindex                                        | held
            POST /orders/search {'customerId': 1}                       | sent
            """)
    void theDefaultModeGoesByWhereEachValueCameFrom(String request, String outcome) {
        assertThat(outcome(Settings.Safety.DEFAULT, request)).isEqualTo(outcome);
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            POST /orders {'customerId': 1}       | sent
            POST /customers/1/warnings           | sent
            DELETE /customers/1                  | held
            POST /cancelOrders {'orderIds': [1]} | order
            """)
    void mayUseReleasesReferencesToOneKindAndNoChanges(String request, String outcome) {
        assertThat(outcome(Settings.Safety.DEFAULT.using("customers"), request)).isEqualTo(outcome);
    }

    @Test
    void anUnknownKindIsRefusedWithTheKindsThatExist() {
        assertThatThrownBy(() -> new Holds(traffic.catalog, Settings.Safety.DEFAULT.using("client")))
                .isInstanceOf(UserError.class)
                .hasMessageContainingAll("--may-use 'client'", "customer");
    }

    @Test
    void aValueThatSpellsASiblingRouteIsNeverSent() {
        Endpoint item = traffic.catalog.get("POST /customers/{id}");

        assertThat(traffic.catalog.shadowing(
                        item, Call.to(item.name()).with(Input.path("id"), TextNode.valueOf("export"))))
                .contains("/customers/export");
        assertThat(traffic.catalog.shadowing(
                        item, Call.to(item.name()).with(Input.path("id"), TextNode.valueOf("search"))))
                .isEmpty();
    }

    /** The word {@code sent}, else the kind whose release would send it, else {@code held}. */
    private String outcome(Settings.Safety safety, String request) {
        Census census = new Census(traffic.catalog, traffic.ownership);
        Map.of(
                        "GET /customers",
                        "[{'id': 1, 'name': 'Grace'}]",
                        "GET /orders",
                        "[{'id': 1}]",
                        "GET /countries",
                        "[{'id': 1}]")
                .forEach((list, answer) ->
                        census.add(traffic.catalog.get(list), traffic.draft(list), TypedTraffic.json(answer)));
        traffic.answer("POST /customers {'name': 'zqwxyz'}", 201, "{'id': 7, 'name': 'zqwxyz'}");
        traffic.answer("POST /orders {}", 201, "{'id': 8}");
        Holds holds = new Holds(traffic.catalog, safety);
        Uses uses = new Uses(traffic.catalog, traffic.ownership, census);
        WriteGuard guard = new WriteGuard(
                traffic.catalog,
                holds,
                uses,
                new OwnWrites(traffic.catalog, traffic.ownership, uses, holds, (operation, input) -> false),
                new AnyWrites(uses, new BulkDeletes(traffic.catalog, traffic.pool)),
                value -> false);
        Draft draft = traffic.draft(request);
        return guard.refusal(traffic.endpoint(draft), draft)
                .map(hold -> hold.recordKind().isEmpty() ? "held" : hold.recordKind())
                .orElse("sent");
    }
}
