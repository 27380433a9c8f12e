package org.apipilot.execute;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.apipilot.api.Input;
import org.apipilot.common.Json;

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
public record Template(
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

    public static Template of(int form, Base base) {
        return new Template(
                form, base, List.of(), List.of(), Map.of(), Map.of(), List.of(), List.of(), List.of(), List.of(),
                false);
    }

    public Template from(int nextForm, Base nextBase) {
        return new Template(
                nextForm, nextBase, include, omit, fixed, constraints, unique, linked, invented, prelude, anyParent);
    }

    public Template including(Input input) {
        return edited(edit -> edit.send(input));
    }

    public Template omitting(Input input) {
        return edited(edit -> {
            edit.reset(input);
            edit.include.remove(input);
            edit.omit.add(input);
        });
    }

    public Template fixing(Input input, JsonNode value) {
        return edited(edit -> edit.reset(input).fixed.put(input, value));
    }

    public Template constraining(Input input, ObjectNode keywords) {
        ObjectNode merged = constraints.get(input) instanceof ObjectNode known ? known.deepCopy() : Json.object();
        return edited(edit -> {
            edit.reset(input).constraints.put(input, merged.setAll(keywords));
            edit.unique.addAll(unique);
            edit.invented.add(input);
        });
    }

    /** A fixed value stays as the shape to imitate. */
    public Template makingUnique(Input input) {
        return edited(edit -> {
            edit.reset(input).fixed.putAll(fixed);
            edit.unique.add(input);
        });
    }

    public Template linking(Input input) {
        return edited(edit -> edit.reset(input).linked.add(input));
    }

    public Template inventing(Input input) {
        return edited(edit -> edit.reset(input).invented.add(input));
    }

    public Template after(List<String> operations) {
        return new Template(
                form, base, include, omit, fixed, constraints, unique, linked, invented, operations, anyParent);
    }

    public Template underAnyParent() {
        return new Template(form, base, include, omit, fixed, constraints, unique, linked, invented, prelude, true);
    }

    private Template edited(Consumer<Edit> change) {
        Edit edit = new Edit(this);
        change.accept(edit);
        return new Template(
                form,
                base,
                List.copyOf(edit.include),
                List.copyOf(edit.omit),
                Collections.unmodifiableMap(edit.fixed),
                Collections.unmodifiableMap(edit.constraints),
                List.copyOf(edit.unique),
                List.copyOf(edit.linked),
                List.copyOf(edit.invented),
                prelude,
                anyParent);
    }

    /** A working copy of what a template says of single inputs. */
    private static final class Edit {
        final Set<Input> include;
        final Set<Input> omit;
        final Map<Input, JsonNode> fixed;
        final Map<Input, JsonNode> constraints;
        final Set<Input> unique;
        final Set<Input> linked;
        final Set<Input> invented;

        Edit(Template template) {
            include = new LinkedHashSet<>(template.include);
            omit = new LinkedHashSet<>(template.omit);
            fixed = new LinkedHashMap<>(template.fixed);
            constraints = new LinkedHashMap<>(template.constraints);
            unique = new LinkedHashSet<>(template.unique);
            linked = new LinkedHashSet<>(template.linked);
            invented = new LinkedHashSet<>(template.invented);
        }

        void send(Input input) {
            include.add(input);
            omit.remove(input);
        }

        /** Sends the input, and forgets where its value was to come from. */
        Edit reset(Input input) {
            send(input);
            fixed.remove(input);
            unique.remove(input);
            linked.remove(input);
            invented.remove(input);
            return this;
        }
    }
}
