package org.apipilot.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Set;
import java.util.TreeSet;
import org.apipilot.common.Json;
import org.apipilot.traffic.ExchangeLog;

/** The successful workflows as a Postman 2.1 collection: a folder for each, whose steps pass values on. */
final class Postman {
    private static final String SCHEMA = "https://schema.getpostman.com/json/collection/v2.1.0/collection.json";

    private Postman() {}

    static Translation.Document of(Results results, ExchangeLog log) {
        Set<String> secrets = new TreeSet<>();
        Translation translation = Translation.of(results, log, (workflow, flow) -> {
            flow.steps().forEach(step -> step.credentials().forEach(secret -> secrets.add(Flow.name(secret.name()))));
            return Json.object()
                    .put(
                            "name",
                            (workflow.name().isEmpty() ? workflow.target() : workflow.name()) + " (" + workflow.id()
                                    + ")")
                    .set("item", JsonReport.each(flow.steps(), step -> new PostmanStep(flow, step).item()));
        });
        ObjectNode root = Json.object();
        root.putObject("info")
                .put("name", "Workflows of " + results.api().title())
                .put(
                        "description",
                        translation.description("Exported by " + Version.PRODUCT
                                + ". Set baseUrl and the credentials among the variables."))
                .put("schema", SCHEMA);
        ArrayNode variables = root.putArray("variable");
        variables
                .addObject()
                .put("key", "baseUrl")
                .put("value", results.settings().baseUrl().replaceAll("/+$", ""));
        secrets.forEach(secret -> variables
                .addObject()
                .put("key", secret)
                .put("value", "")
                .put("description", "The credential's whole value, with any prefix such as Bearer."));
        return translation.in(root.set("item", translation.workflows()));
    }
}
