package org.apipilot.infer;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apipilot.api.Input;
import org.apipilot.api.InputSlot;
import org.apipilot.api.Route;
import org.apipilot.common.Pointers;
import org.apipilot.common.Words;
import org.apipilot.resource.Endpoint;
import org.apipilot.resource.Kind;
import org.apipilot.wording.Meaning;
import org.apipilot.wording.Nouns;
import org.jspecify.annotations.Nullable;

/**
 * An input, read for what it asks for.
 *
 * @param kinds what its value should name, the likeliest first
 * @param variable set for a path input
 */
record Need(
        InputSlot slot,
        Endpoint target,
        String name,
        List<String> kinds,
        String attribute,
        Route.@Nullable Variable variable) {
    private static final Set<String> LINK_FORMATS = Set.of("uri", "uri-reference", "iri", "iri-reference", "url");

    static Need of(InputSlot slot, Endpoint target) {
        Input input = slot.input();
        String name = Words.key(input.leaf());
        // A list of bare keys chooses records, as a list of ids does.
        boolean listed = input.inBody() && input.name().endsWith("/*");
        Meaning meaning = Meaning.of(listed && name.equals("key") ? "id" : input.leaf());
        Route.Variable variable = target.route().variable(input).orElse(null);
        Set<String> kinds = new LinkedHashSet<>(List.of(meaning.kind()));
        if (variable != null) {
            kinds.add(variable.segment());
        } else if (meaning.kind().isEmpty()) {
            String holder = input.inBody()
                    ? Words.key(Pointers.leaf(Pointers.parent(listed ? Pointers.parent(input.name()) : input.name())))
                    : "";
            kinds.add(holder);
            kinds.add(Nouns.kindOfType(slot.owner()));
            // A path that ends in the word for one of its own parents does not lead to more of those.
            if (holder.isEmpty()
                    && (target.route().endsInVariable()
                            || !target.route().hasKind(target.route().resource())
                            || slot.owner().isEmpty())) {
                kinds.add(target.route().resource());
            }
            if (holder.isEmpty() && listed && !target.route().endsInVariable()) {
                // In /users/bulk-delete the last word is no resource.
                kinds.add(target.route()
                        .parent()
                        .substring(target.route().parent().lastIndexOf('/') + 1)
                        .replace("{}", ""));
            }
        }
        if (Nouns.person(meaning.kind())) {
            kinds.add("user");
        }
        kinds.remove("");
        return new Need(slot, target, name, List.copyOf(kinds), meaning.attribute(), variable);
    }

    /** With one more kind that its value may name, as the least likely. */
    Need orNaming(Optional<Kind> kind) {
        List<String> all = Stream.concat(kinds.stream(), kind.map(Kind::name).stream())
                .distinct()
                .toList();
        return new Need(slot, target, name, all, attribute, variable);
    }

    /** Whether it is a top-level member that names the record being written, and so is no reference to another. */
    boolean namesItself() {
        Input input = slot.input();
        return input.inBody()
                && !input.name().isEmpty()
                && Pointers.parent(input.name()).isEmpty()
                && Meaning.of(input.leaf()).identifies(target.route().resource());
    }

    boolean takesLink() {
        return LINK_FORMATS.contains(slot.schema().format());
    }

    /** Whether its name alone says that it refers to something that exists. */
    boolean refers() {
        if (variable != null) {
            return slot.schema().allowed().isEmpty();
        }
        if (!slot.schema().allowed().isEmpty()
                || (slot.input().location() == Input.Location.HEADER && !slot.required())) {
            return false;
        }
        if (namesItself()) {
            // A create chooses its own name.
            return attribute.equals("id")
                    && target.effect().changes()
                    && (!target.route().endsInVariable() || name.equals("id"));
        }
        Meaning meaning = Meaning.of(slot.input().leaf());
        return attribute.equals("id")
                || slot.schema().format().equals("iri-reference")
                || (!attribute.isEmpty()
                        && (!meaning.kind().isEmpty() || !slot.input().inBody()));
    }
}
