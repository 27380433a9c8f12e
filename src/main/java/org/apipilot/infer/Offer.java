package org.apipilot.infer;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.apipilot.api.Field;
import org.apipilot.api.FieldSlot;
import org.apipilot.api.Input;
import org.apipilot.common.Pointers;
import org.apipilot.common.Words;
import org.apipilot.resource.Endpoint;
import org.apipilot.wording.Meaning;
import org.apipilot.wording.Nouns;

/**
 * A field, read for what it identifies.
 *
 * @param kinds what its value could name
 * @param attribute by which attribute; empty when the name only repeats the kind or the field is a bare list item
 * @param outermost whether it is a member of the record that its operation answers with, and not of one nested in that
 * @param primary whether it identifies the very record that its operation lists, reads or creates
 * @param observed whether it was seen in a response and not in the document
 */
record Offer(
        FieldSlot slot,
        Endpoint source,
        String name,
        Set<String> kinds,
        String attribute,
        boolean outermost,
        boolean primary,
        boolean observed) {
    /** @param subject the kind whose records the source lists, reads or creates */
    static Offer of(FieldSlot slot, Endpoint source, String subject, boolean observed) {
        Field field = slot.field();
        String resource = source.route().resource();
        if (field.equals(Field.LOCATION)) {
            return new Offer(
                    slot, source, "", new LinkedHashSet<>(List.of(resource, subject)), "id", true, true, observed);
        }
        String pointer = switch (field.part()) {
            case BODY -> field.asMember().name();
            case HEADER -> Pointers.child("", field.name());
            case REQUEST ->
                Input.parse(field.name()).inBody()
                        ? Input.parse(field.name()).name()
                        : Pointers.child("", field.leaf());
        };
        List<String> members = Pointers.segments(pointer).stream()
                .filter(segment -> !segment.equals("*"))
                .map(Words::key)
                .toList();
        String leaf = members.isEmpty() ? "" : members.get(members.size() - 1);
        List<String> holders = members.stream()
                .limit(Math.max(0, members.size() - 1))
                .filter(member -> !Nouns.envelope(member) && !member.equals(resource))
                .toList();
        Set<String> recordKinds =
                new LinkedHashSet<>(List.of(holders.isEmpty() ? resource : holders.get(holders.size() - 1)));
        if (!slot.owner().isEmpty() && !field.hyperlink()) {
            recordKinds.add(Nouns.kindOfType(slot.owner()));
        }
        if (holders.isEmpty()) {
            recordKinds.add(subject);
        }
        Meaning meaning = Meaning.of(leaf);
        // Like Location, a link does not say by which attribute it names its record.
        String name = field.hyperlink() ? "" : leaf;
        if (recordKinds.stream().anyMatch(meaning::identifies)) {
            return new Offer(
                    slot,
                    source,
                    name,
                    recordKinds,
                    meaning.attribute(),
                    holders.isEmpty(),
                    holders.isEmpty(),
                    observed);
        }
        return new Offer(
                slot, source, name, Set.of(meaning.kind()), meaning.attribute(), holders.isEmpty(), false, observed);
    }

    /** A member called {@code url} is often its record's own address, and as often any other. */
    boolean doubtfulLink() {
        return slot.field().hyperlink() && slot.field().leaf().equals("url");
    }

    int depth() {
        String pointer = (slot.field().hyperlink() ? slot.field().asMember() : slot.field()).name();
        int depth = 0;
        for (int slash = pointer.indexOf('/'); slash >= 0; slash = pointer.indexOf('/', slash + 1)) {
            depth++;
        }
        return depth;
    }
}
