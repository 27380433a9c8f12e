package org.apipilot.spec;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import org.apipilot.common.UserError;

/** The dialect of a document. */
enum Version {
    SWAGGER_2,
    OPENAPI_3_0,
    OPENAPI_3_1,
    /** Read as far as 3.1 reaches. */
    LATER;

    private static final String SUPPORTED = "Swagger 2.0 and OpenAPI 3 are supported";

    /** The tree, if it is a document of a version that can be read. */
    static ObjectNode checked(String name, JsonNode tree) {
        if (!(tree instanceof ObjectNode root) || declared(tree).isEmpty()) {
            String hint = tree.has("swaggerVersion")
                    ? "it is Swagger 1; " + SUPPORTED
                    : tree.path("info").has("_postman_id")
                            ? "it is a Postman collection"
                            : tree.has("asyncapi")
                                    ? "it is an AsyncAPI document"
                                    : "it has no 'openapi' or 'swagger' version at its top";
            throw new UserError(name + " is not an OpenAPI document: " + hint);
        }
        if (!declared(tree).matches("[23](\\..*)?")) {
            throw new UserError(name + " declares version " + declared(tree) + "; " + SUPPORTED);
        }
        return root;
    }

    static Version of(JsonNode root) {
        String declared = declared(root);
        if (declared.startsWith("2")) {
            return SWAGGER_2;
        }
        if (declared.equals("3") || declared.startsWith("3.0")) {
            return OPENAPI_3_0;
        }
        return declared.matches("3\\.1(\\D.*)?") ? OPENAPI_3_1 : LATER;
    }

    static String declared(JsonNode root) {
        return root.path(root.has("openapi") ? "openapi" : "swagger").asText("").strip();
    }

    /** Whether its schemas are JSON Schema 2020-12, where keywords beside a reference count. */
    boolean hasModernSchemas() {
        return this == OPENAPI_3_1 || this == LATER;
    }
}
