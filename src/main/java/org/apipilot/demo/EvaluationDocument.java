package org.apipilot.demo;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.apipilot.common.Json;
import org.apipilot.demo.EvaluationResource.Member;
import org.apipilot.demo.EvaluationResource.Parameter;

/** Writes an {@link EvaluationApi}'s OpenAPI document, which gives names and descriptions but not the truth. */
record EvaluationDocument(EvaluationApi api, Random random) {
    JsonNode write() {
        ObjectNode root = Json.object().put("openapi", "3.0.3");
        root.putObject("info").put("title", api.name()).put("version", "1");
        ObjectNode paths = root.putObject("paths");
        for (EvaluationResource resource : shuffled(api.resources())) {
            ObjectNode record = record(resource);
            ObjectNode collection = paths.putObject(resource.path());
            answer(
                    collection.putObject("get"),
                    "200",
                    Json.object().put("type", "array").set("items", record));
            ObjectNode item = paths.putObject(resource.itemPath());
            item.putArray("parameters")
                    .addObject()
                    .put("name", resource.address().name())
                    .put("in", "path")
                    .put("required", true)
                    .put("description", resource.address().description())
                    .set("schema", schema(numeric(resource.address()), ""));
            answer(item.putObject("get"), "200", record);
            if (resource.writable()) {
                ObjectNode create = collection.putObject("post");
                content(create.putObject("requestBody").put("required", true), body(resource));
                answer(create, "201", record);
            }
        }
        return root;
    }

    private ObjectNode record(EvaluationResource resource) {
        ObjectNode record = Json.object().put("type", "object");
        for (Member member : shuffled(resource.members())) {
            record.withObjectProperty("properties").set(member.name(), schema(member.numeric(), member.description()));
        }
        return record;
    }

    private ObjectNode body(EvaluationResource resource) {
        ObjectNode body = Json.object().put("type", "object");
        for (Parameter input : shuffled(resource.inputs())) {
            body.withArrayProperty("required").add(input.name());
            body.withObjectProperty("properties").set(input.name(), schema(numeric(input), input.description()));
        }
        return body;
    }

    private boolean numeric(Parameter parameter) {
        return api.resources().stream()
                .anyMatch(resource -> resource.members().stream()
                        .anyMatch(member ->
                                member.numeric() && resource.meaning(member).equals(parameter.takes())));
    }

    private static ObjectNode schema(boolean numeric, String description) {
        return Json.object().put("type", numeric ? "integer" : "string").put("description", description);
    }

    private static void answer(ObjectNode operation, String status, JsonNode schema) {
        ObjectNode responses = operation.putObject("responses");
        content(responses.putObject(status).put("description", "Done"), schema);
        responses.putObject("4XX").put("description", "Refused");
    }

    private static void content(ObjectNode holder, JsonNode schema) {
        holder.putObject("content").putObject("application/json").set("schema", schema);
    }

    private <T> List<T> shuffled(List<T> items) {
        List<T> copy = new ArrayList<>(items);
        Collections.shuffle(copy, random);
        return copy;
    }
}
