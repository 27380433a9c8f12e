package org.apipilot.behaviour;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apipilot.api.Input;
import org.apipilot.api.InputSlot;
import org.apipilot.api.Schema;
import org.apipilot.behaviour.rule.Likeness;
import org.apipilot.common.Json;
import org.apipilot.common.Pointers;
import org.apipilot.execute.Sent;
import org.apipilot.resource.Effect;
import org.apipilot.resource.Endpoint;
import org.apipilot.wording.Meaning;
import org.apipilot.wording.Members;
import org.apipilot.wording.Passwords;
import org.apipilot.wording.RecordStates;

/** Whether the API has said that it stores a member. Many documents use one schema both ways, and mark nothing as the server's own. */
final class Promises {
    private Promises() {}

    static boolean stores(Endpoint writer, InputSlot slot, Specimen specimen, Sent write) {
        return stores(writer, slot, specimen, write, List.of(specimen));
    }

    /** @param created records whose creates gave the member different values */
    static boolean stores(Endpoint writer, InputSlot slot, Specimen specimen, Sent write, List<Specimen> created) {
        if (!shown(slot, specimen)) {
            return false;
        }
        Input input = slot.input();
        JsonNode echo = Pointers.get(write.exchange().json(), specimen.layout().place(input));
        if (!Likeness.absent(echo) && Likeness.alike(write.exchange().call().value(input), echo)) {
            return true;
        }
        Schema taken = writer.slot(Input.body(specimen.layout().envelope())).schema();
        Set<String> given = Layout.documented(
                        specimen.subject().reader().orElseThrow(),
                        specimen.layout().root())
                .orElse(Schema.any())
                .properties()
                .keySet();
        // A schema that takes the time of creation is a record's, even if the answer adds a few members to it.
        boolean ownSchema = !taken.properties().keySet().containsAll(given)
                && taken.properties().keySet().stream().noneMatch(Members::timeOfWriting);
        boolean update = writer.effect() != Effect.CREATE;
        boolean overruled =
                Members.guarded(input.leaf()) && !ownSchema && slot.schema().type() != Schema.Type.BOOLEAN;
        JsonNode read = specimen.read(input);
        if (overruled
                || capped(slot, specimen, write)
                || (update && fixedAtCreation(writer, slot, specimen))
                || Members.describedAsSelective(writer.operation().description())) {
            return false;
        }
        return (!given.isEmpty() || !read.isMissingNode())
                && writable(slot, taken, ownSchema, update && storedOnCreation(slot, created));
    }

    /** Whether the document, or the create, tells this member from those that the server sets. */
    private static boolean writable(InputSlot slot, Schema taken, boolean ownSchema, boolean storedOnCreation) {
        return ownSchema
                || taken.properties().values().stream().anyMatch(Schema::readOnly)
                || storedOnCreation
                || (Members.prose(slot.input().leaf()) && slot.schema().type() == Schema.Type.STRING);
    }

    /** A value may have come back only because it is the default, as a false, a zero or the first of the listed values often is. */
    private static boolean storedOnCreation(InputSlot slot, List<Specimen> created) {
        Input input = slot.input();
        return created.stream()
                        .allMatch(specimen -> specimen.kept().contains(input)
                                || (Likeness.absent(specimen.read(input))
                                        && Likeness.alike(specimen.sent(input), Json.missing())))
                && created.stream()
                        .map(specimen -> specimen.sent(input))
                        .anyMatch(sent -> !Likeness.alike(sent, Json.missing())
                                && slot.schema().allowed().indexOf(sent) != 0);
    }

    /** A number above an unstated limit may be stored as that limit. */
    static boolean capped(InputSlot slot, Specimen specimen, Sent write) {
        double read = specimen.read(slot.input()).doubleValue();
        return read > 1
                && read < write.exchange().call().value(slot.input()).doubleValue()
                && read != slot.schema().get("default").doubleValue()
                && !specimen.kept().contains(slot.input());
    }

    /** Whether a read would show the member if it were stored. */
    private static boolean shown(InputSlot slot, Specimen specimen) {
        Endpoint reader = specimen.subject().reader().orElseThrow();
        Optional<Schema> documented =
                Layout.documented(reader, specimen.layout().place(slot.input()));
        if (slot.schema().writeOnly()
                || documented
                        .filter(schema -> schema.writeOnly() || schema.readOnly())
                        .isPresent()
                || Passwords.names(slot.input().leaf())) {
            return false;
        }
        // A reader that takes parameters may show some members only when asked.
        boolean expandable = reader.operation().parameters().stream()
                .anyMatch(parameter -> parameter.input().location() == Input.Location.QUERY);
        boolean undescribed = Layout.documented(reader, specimen.layout().root())
                .map(record -> record.properties().isEmpty())
                .orElse(true);
        return !specimen.read(slot.input()).isMissingNode()
                || ((documented.isPresent() || undescribed) && (slot.schema().scalar() || !expandable));
    }

    /** An update that takes the create's schema may well leave a record's keys and its sort as they are. */
    private static boolean fixedAtCreation(Endpoint updater, InputSlot slot, Specimen specimen) {
        Input input = slot.input();
        String attribute = Meaning.of(input.leaf()).attribute();
        boolean sameSchema = specimen.subject()
                .creator()
                .slot(Input.body(""))
                .schema()
                .properties()
                .keySet()
                .equals(updater.slot(Input.body("")).schema().properties().keySet());
        boolean addresses = specimen.key()
                .filter(key -> key.text().equals(specimen.read(input).asText()))
                .isPresent();
        return addresses
                || (sameSchema
                        && ((!attribute.isEmpty() && !attribute.equals("name")) || RecordStates.names(input.leaf())));
    }
}
