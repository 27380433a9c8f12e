package org.apipilot.infer;

import java.util.Collections;
import java.util.Set;
import org.apipilot.api.Field;
import org.apipilot.api.FieldSlot;
import org.apipilot.api.InputSlot;
import org.apipilot.api.Schema;

/** Whether a field's values could fit an input at all. */
public final class Compatibility {
    private static final Set<String> SHAPED =
            Set.of("uuid", "date", "date-time", "email", "uri", "ipv4", "ipv6", "binary");

    private Compatibility() {}

    public static boolean fits(FieldSlot field, InputSlot input) {
        Schema from = field.schema();
        Schema to = input.schema().type() == Schema.Type.ARRAY && !input.input().inBody()
                ? input.schema().items()
                : input.schema();
        if (!to.scalar() || to.binary() || from.type() == Schema.Type.BOOLEAN || to.type() == Schema.Type.BOOLEAN) {
            return false;
        }
        if (field.field().equals(Field.LOCATION) || field.field().hyperlink()) {
            return to.allowed().isEmpty();
        }
        if (SHAPED.contains(from.format())
                && SHAPED.contains(to.format())
                && !from.format().equals(to.format())) {
            return false;
        }
        if (from.format().startsWith("date") != to.format().startsWith("date")
                || (to.format().startsWith("date") && !input.input().inPath())) {
            return false;
        }
        if (!to.allowed().isEmpty()
                && !from.allowed().isEmpty()
                && Collections.disjoint(to.allowed(), from.allowed())) {
            return false;
        }
        if (numeric(to)) {
            return numeric(from) || from.type() == Schema.Type.ANY;
        }
        // A parameter is text on the wire, so a number fits it unless a format says otherwise.
        return !numeric(from)
                || to.type() == Schema.Type.ANY
                || (!input.input().inBody() && !SHAPED.contains(to.format()));
    }

    private static boolean numeric(Schema schema) {
        return schema.type() == Schema.Type.INTEGER || schema.type() == Schema.Type.NUMBER;
    }
}
