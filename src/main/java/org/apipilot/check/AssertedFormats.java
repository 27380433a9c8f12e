package org.apipilot.check;

import com.fasterxml.jackson.databind.JsonNode;
import com.networknt.schema.ExecutionContext;
import com.networknt.schema.SchemaContext;
import com.networknt.schema.dialect.Dialect;
import com.networknt.schema.dialect.Dialects;
import com.networknt.schema.format.Format;
import java.util.Set;

/** The formats that OpenAPI itself defines. Any other, such as {@code email} or {@code uri}, is only a hint. */
final class AssertedFormats {
    private AssertedFormats() {}

    static Dialect dialect() {
        return Dialect.builder(Dialects.getDraft202012())
                .formats(formats -> formats.keySet().retainAll(Set.of("date", "date-time")))
                .format(new SignedInteger(32))
                .format(new SignedInteger(64))
                .build();
    }

    private record SignedInteger(int bits) implements Format {
        @Override
        public String getName() {
            return "int" + bits;
        }

        @Override
        public boolean matches(ExecutionContext execution, SchemaContext context, JsonNode value) {
            return !value.isIntegralNumber() || (bits == 32 ? value.canConvertToInt() : value.canConvertToLong());
        }
    }
}
