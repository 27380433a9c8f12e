package org.apipilot.demo;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.apipilot.api.Field;
import org.apipilot.api.Input;
import org.apipilot.demo.EvaluationResource.Parameter;

/**
 * A small API on which models are scored. A dependency is true if the server looks the input's value up among the
 * field's values.
 */
public final class EvaluationApi {
    private final String name;
    private final String difficulty;
    private final List<EvaluationResource> resources;

    EvaluationApi(String name, String difficulty, EvaluationResource... resources) {
        this.name = name;
        this.difficulty = difficulty;
        this.resources = List.of(resources);
    }

    public static List<EvaluationApi> all() {
        return List.of(EvaluationApis.clinic(), EvaluationApis.freight(), EvaluationApis.school());
    }

    public String name() {
        return name;
    }

    /** What makes it hard, in a few words. */
    public String difficulty() {
        return difficulty;
    }

    /** The OpenAPI document, as JSON. The seed orders its paths and members, and so the prompts. */
    public String document(long seed) {
        return new EvaluationDocument(this, new Random(seed)).write().toString();
    }

    /** Starts it on loopback. The seed decides its records' values. */
    public EvaluationServer start(long seed) {
        return new EvaluationServer(resources, new Random(seed));
    }

    /** What a field holds, as {@code collection.member}. */
    public String gives(String operation, Field field) {
        return resource(operation).name() + "." + field.leaf();
    }

    /** What an input must hold, as {@code collection.member}; empty if the server does not look it up. */
    public String takes(String operation, Input input) {
        EvaluationResource resource = resource(operation);
        return (input.inPath() ? Stream.of(resource.address()) : resource.inputs().stream())
                .filter(parameter -> parameter.name().equals(input.leaf()))
                .map(Parameter::takes)
                .findFirst()
                .orElse("");
    }

    /** A name that is the same for all inputs of one place. */
    public String place(String operation, Input input) {
        return resource(operation).path() + " " + input;
    }

    /** How many places need a value from another operation. */
    public int needs() {
        return (int) resources.stream()
                .flatMap(resource -> Stream.concat(Stream.of(resource.address()), resource.inputs().stream()))
                .filter(parameter -> !parameter.takes().isEmpty())
                .count();
    }

    List<EvaluationResource> resources() {
        return resources;
    }

    private EvaluationResource resource(String operation) {
        return resources.stream()
                .filter(resource -> resource.name().equals(operation.split("/")[1]))
                .findFirst()
                .orElseThrow();
    }
}
