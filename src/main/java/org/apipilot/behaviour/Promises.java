package org.apipilot.behaviour;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Optional;
import org.apipilot.api.Input;
import org.apipilot.api.InputSlot;
import org.apipilot.api.Schema;
import org.apipilot.behaviour.rule.Likeness;
import org.apipilot.common.Pointers;
import org.apipilot.execute.Sent;
import org.apipilot.pool.Value;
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
        Input input = slot.input();
        Endpoint reader = specimen.subject().reader().orElseThrow();
        String place = specimen.layout().place(input);
        Optional<Schema> shown = Layout.documented(reader, place);
        if (slot.schema().writeOnly()
                || shown.filter(schema -> schema.writeOnly() || schema.readOnly())
                        .isPresent()
                || Passwords.names(input.leaf())) {
            return false;
        }
        boolean present =
                !Pointers.get(specimen.seen().exchange().json(), place).isMissingNode();
        // A reader that takes parameters may show some members only when asked.
        boolean expandable = reader.operation().parameters().stream()
                .anyMatch(parameter -> parameter.input().location() == Input.Location.QUERY);
        if (!present && (shown.isEmpty() || (expandable && !slot.schema().scalar()))) {
            return false;
        }
        JsonNode echo = Pointers.get(write.exchange().json(), place);
        if (!Likeness.absent(echo) && Likeness.alike(write.exchange().call().value(input), echo)) {
            return true;
        }
        Schema taken = writer.slot(Input.body(specimen.layout().envelope())).schema();
        Schema given = Layout.documented(reader, specimen.layout().root()).orElse(Schema.any());
        boolean ownSchema = !given.properties().isEmpty()
                && !taken.properties().keySet().containsAll(given.properties().keySet());
        boolean marksItsOwn = taken.properties().values().stream().anyMatch(Schema::readOnly);
        boolean update = writer.effect() != Effect.CREATE;
        // An update that takes the create's schema may well leave a record's key or sort as it is.
        boolean fixedAtBirth = update
                && specimen.subject().creator().slot(input).owner().equals(slot.owner())
                && ((!Meaning.of(input.leaf()).attribute().isEmpty()
                                && !Meaning.of(input.leaf()).attribute().equals("name"))
                        || RecordStates.names(input.leaf())
                        || specimen.keyMember()
                                .filter(key -> place.endsWith(key)
                                        && specimen.read(input)
                                                .asText()
                                                .equals(specimen.key()
                                                        .map(Value::text)
                                                        .orElse("")))
                                .isPresent());
        if (fixedAtBirth
                || (Members.guarded(input.leaf())
                        && !ownSchema
                        && !slot.schema().allowed().isEmpty())) {
            return false;
        }
        return ownSchema
                || marksItsOwn
                || (update && specimen.kept().contains(input))
                || (Members.prose(input.leaf()) && slot.schema().type() == Schema.Type.STRING);
    }
}
