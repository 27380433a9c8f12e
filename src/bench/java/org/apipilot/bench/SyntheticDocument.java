package org.apipilot.bench;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.apipilot.common.Json;

/** Makes OpenAPI documents of any size and the same texture: resources of five operations that refer to one another. */
final class SyntheticDocument {
    private static final int OPERATIONS_PER_RESOURCE = 5;
    private static final List<String> WORDS = List.of(
            "account", "basket", "carrier", "depot", "engine", "folder", "garden", "harbour", "invoice", "journal",
            "kernel", "ledger", "market", "network", "office", "parcel", "quota", "report", "sensor", "ticket", "unit",
            "vendor", "wallet", "yard", "zone");

    private static final String PATHS = """
        {"/NOUNs": {
          "get": {"summary": "List NOUNs", "parameters": [{"name": "PARENT_id", "in": "query", "schema": {"type": "integer"}}],
            "responses": {"200": {"description": "Found.", "content": {"application/json": {"schema": {"type": "array", "items": SCHEMA}}}}}},
          "post": {"summary": "Create a NOUN", "requestBody": {"required": true, CONTENT}, "responses": {"201": {"description": "Created.", CONTENT}}}},
         "/NOUNs/{id}": {
          "parameters": [{"name": "id", "in": "path", "required": true, "schema": {"type": "integer"}}],
          "get": {"summary": "Get a NOUN", "responses": {"200": {"description": "Found.", CONTENT}}},
          "put": {"summary": "Replace a NOUN", "requestBody": {"required": true, CONTENT}, "responses": {"200": {"description": "Replaced.", CONTENT}}},
          "delete": {"summary": "Delete a NOUN", "responses": {"204": {"description": "Deleted."}}}}}
        """.replace(
                    "CONTENT", "\"content\": {\"application/json\": {\"schema\": SCHEMA}}")
            .replace("SCHEMA", "{\"$ref\": \"#/components/schemas/NOUN\"}");

    private static final String RECORD = """
        {"type": "object", "required": ["name"], "properties": {
          "id": {"type": "integer", "readOnly": true, "description": "The id of the NOUN."},
          "name": {"type": "string", "maxLength": 80},
          "status": {"type": "string", "enum": ["draft", "active"]},
          "created_at": {"type": "string", "format": "date-time", "readOnly": true},
          "PARENT_id": {"type": "integer", "description": "The PARENT that it belongs to."}}}
        """;

    private SyntheticDocument() {}

    static String of(int operations) {
        ObjectNode document = Json.object().put("openapi", "3.0.3");
        document.putObject("info").put("title", "Synthetic").put("version", "1");
        ObjectNode paths = document.putObject("paths");
        ObjectNode schemas = document.putObject("components").putObject("schemas");
        for (int resource = 0; resource < operations / OPERATIONS_PER_RESOURCE; resource++) {
            paths.setAll(fill(PATHS, resource));
            schemas.set(noun(resource), fill(RECORD, resource));
        }
        return document.toString();
    }

    private static ObjectNode fill(String template, int resource) {
        return (ObjectNode) Json.parse(template.replace("NOUN", noun(resource)).replace("PARENT", noun(resource / 2)));
    }

    private static String noun(int resource) {
        String word = WORDS.get(resource % WORDS.size());
        return resource < WORDS.size() ? word : noun(resource / WORDS.size() - 1) + "_" + word;
    }
}
