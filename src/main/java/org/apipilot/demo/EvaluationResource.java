package org.apipilot.demo;

import java.util.List;

/**
 * One collection of an {@link EvaluationApi}. Its server, its part of the document and its truth all follow from this.
 *
 * @param members what the server gives each record
 * @param address the path variable of one record
 * @param inputs the required members of a create's body; with none, the collection is read-only and has sample records
 */
record EvaluationResource(String name, List<Member> members, Parameter address, List<Parameter> inputs) {
    record Member(String name, boolean numeric, String description) {}

    /** @param takes the member whose value it must hold, as {@code collection.member}; empty if any text will do */
    record Parameter(String name, String takes, String description) {}

    static Member code(String name, String description) {
        return new Member(name, false, description);
    }

    static Member number(String name, String description) {
        return new Member(name, true, description);
    }

    static Parameter takes(String name, String member, String description) {
        return new Parameter(name, member, description);
    }

    static Parameter text(String name, String description) {
        return new Parameter(name, "", description);
    }

    String path() {
        return "/" + name;
    }

    String itemPath() {
        return path() + "/{" + address.name() + "}";
    }

    boolean writable() {
        return !inputs.isEmpty();
    }

    String meaning(Member member) {
        return name + "." + member.name();
    }
}
