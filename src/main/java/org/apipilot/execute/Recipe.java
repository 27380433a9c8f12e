package org.apipilot.execute;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apipilot.model.Input;
import org.apipilot.model.Json;

/**
 * How to compose a request for one operation: the document's advice plus what has been learnt.
 *
 * @param form which of the operation's {@link Forms} to use
 * @param include optional inputs to send
 * @param constraints schema keywords that replace the document's
 * @param unique inputs that need a new value each time
 * @param linked inputs to take from the pool although nothing marks them as references
 * @param invented inputs to generate although edges lead to them
 * @param prelude operations to run on the same resource first
 * @param anyParent whether to give up the preference for the session's own resources in the path
 */
public record Recipe(
        int form,
        Base base,
        List<Input> include,
        List<Input> omit,
        Map<Input, JsonNode> fixed,
        Map<Input, JsonNode> constraints,
        List<Input> unique,
        List<Input> linked,
        List<Input> invented,
        List<String> prelude,
        boolean anyParent) {

    /** What the body starts from. */
    public enum Base {
        NONE,
        MINIMAL,
        /** The required members and those that name the record. */
        NAMED,
        /** The same with every feature switched on, since operations below the record may need one. */
        ENABLED,
        EXAMPLE,
        FULL,
        /** The record as the server gives it, changed a little. */
        AS_READ,
        /** An existing record of the same kind, under a new name. */
        COPY
    }

    public static Recipe of(int form, Base base) {
        return new Recipe(
                form, base, List.of(), List.of(), Map.of(), Map.of(), List.of(), List.of(), List.of(), List.of(),
                false);
    }

    public Recipe from(int nextForm, Base nextBase) {
        return new Recipe(
                nextForm, nextBase, include, omit, fixed, constraints, unique, linked, invented, prelude, anyParent);
    }

    public Recipe including(Input input) {
        return new Recipe(
                form,
                base,
                plus(include, input),
                minus(omit, input),
                fixed,
                constraints,
                unique,
                linked,
                invented,
                prelude,
                anyParent);
    }

    public Recipe omitting(Input input) {
        Recipe r = reset(input);
        return new Recipe(
                form,
                base,
                minus(include, input),
                plus(omit, input),
                r.fixed,
                constraints,
                r.unique,
                r.linked,
                r.invented,
                prelude,
                anyParent);
    }

    public Recipe fixing(Input input, JsonNode value) {
        Recipe r = reset(input);
        return new Recipe(
                form,
                base,
                r.include,
                r.omit,
                put(fixed, input, value),
                constraints,
                r.unique,
                r.linked,
                r.invented,
                prelude,
                anyParent);
    }

    public Recipe constraining(Input input, ObjectNode keywords) {
        ObjectNode merged = constraints.get(input) instanceof ObjectNode known ? known.deepCopy() : Json.object();
        Recipe r = reset(input);
        return new Recipe(
                form,
                base,
                r.include,
                r.omit,
                r.fixed,
                put(constraints, input, merged.setAll(keywords)),
                unique,
                r.linked,
                plus(invented, input),
                prelude,
                anyParent);
    }

    /** A fixed value stays as the shape to imitate. */
    public Recipe makingUnique(Input input) {
        Recipe r = reset(input);
        return new Recipe(
                form,
                base,
                r.include,
                r.omit,
                fixed,
                constraints,
                plus(unique, input),
                r.linked,
                r.invented,
                prelude,
                anyParent);
    }

    public Recipe linking(Input input) {
        Recipe r = reset(input);
        return new Recipe(
                form,
                base,
                r.include,
                r.omit,
                r.fixed,
                constraints,
                r.unique,
                plus(linked, input),
                r.invented,
                prelude,
                anyParent);
    }

    public Recipe inventing(Input input) {
        Recipe r = reset(input);
        return new Recipe(
                form,
                base,
                r.include,
                r.omit,
                r.fixed,
                constraints,
                r.unique,
                r.linked,
                plus(invented, input),
                prelude,
                anyParent);
    }

    public Recipe after(List<String> operations) {
        return new Recipe(
                form, base, include, omit, fixed, constraints, unique, linked, invented, operations, anyParent);
    }

    public Recipe underAnyParent() {
        return new Recipe(form, base, include, omit, fixed, constraints, unique, linked, invented, prelude, true);
    }

    /** Sends the input, and forgets where its value was to come from. */
    private Recipe reset(Input input) {
        Map<Input, JsonNode> others = new LinkedHashMap<>(fixed);
        others.remove(input);
        return new Recipe(
                form,
                base,
                plus(include, input),
                minus(omit, input),
                others,
                constraints,
                minus(unique, input),
                minus(linked, input),
                minus(invented, input),
                prelude,
                anyParent);
    }

    private static List<Input> plus(List<Input> inputs, Input input) {
        return Stream.concat(inputs.stream(), Stream.of(input)).distinct().toList();
    }

    private static List<Input> minus(List<Input> inputs, Input input) {
        return inputs.stream().filter(other -> !other.equals(input)).toList();
    }

    private static Map<Input, JsonNode> put(Map<Input, JsonNode> map, Input input, JsonNode value) {
        Map<Input, JsonNode> changed = new LinkedHashMap<>(map);
        changed.put(input, value);
        return Collections.unmodifiableMap(changed);
    }
}
