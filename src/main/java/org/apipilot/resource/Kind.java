package org.apipilot.resource;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A sort of record, such as project or issue.
 *
 * @param name in singular words
 * @param keys the members that may identify a record, as the document spells them
 * @param parents the kinds in the paths under which its records live, outermost first
 * @param roles its operations, in the document's order
 */
public record Kind(String name, List<String> keys, List<String> parents, Map<Endpoint, Role> roles) {
    /** The operations in one role, those with the fewest path variables first. */
    public List<Endpoint> operations(Role role) {
        return roles.keySet().stream()
                .filter(endpoint -> roles.get(endpoint) == role)
                .sorted(Comparator.comparingInt(
                        endpoint -> endpoint.route().variables().size()))
                .toList();
    }

    public boolean has(Role role) {
        return roles.containsValue(role);
    }

    /** Whether any operation writes it. One that none writes is a catalogue, such as the countries. */
    public boolean written() {
        return roles.values().stream().anyMatch(Role::writes);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Kind kind && name.equals(kind.name);
    }

    @Override
    public int hashCode() {
        return name.hashCode();
    }

    @Override
    public String toString() {
        return name;
    }
}
