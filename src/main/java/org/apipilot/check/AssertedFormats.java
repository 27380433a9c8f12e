package org.apipilot.check;

import com.fasterxml.jackson.databind.JsonNode;
import com.networknt.schema.ExecutionContext;
import com.networknt.schema.SchemaContext;
import com.networknt.schema.dialect.Dialect;
import com.networknt.schema.dialect.Dialects;
import com.networknt.schema.format.Format;
import java.time.YearMonth;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The formats that OpenAPI itself defines. Any other, such as {@code email} or {@code uri}, is only a hint. */
final class AssertedFormats {
    private AssertedFormats() {}

    static Dialect dialect() {
        return Dialect.builder(Dialects.getDraft202012())
                .formats(formats -> formats.keySet().retainAll(Set.of("date")))
                .format(new DateTime())
                .format(new SignedInteger(32))
                .format(new SignedInteger(64))
                .build();
    }

    /** RFC 3339, section 5.6, which allows any number of fractional digits, small letters and a leap second. */
    private record DateTime() implements Format {
        private static final Pattern FORM = Pattern.compile(
                "(?i)(\\d{4})-(0[1-9]|1[0-2])-(\\d\\d)T([01]\\d|2[0-3]):[0-5]\\d:([0-5]\\d|60)(\\.\\d+)?(Z|[+-]([01]\\d|2[0-3]):[0-5]\\d)");

        @Override
        public String getName() {
            return "date-time";
        }

        @Override
        public boolean matches(ExecutionContext execution, String value) {
            Matcher parts = FORM.matcher(value);
            return parts.matches()
                    && YearMonth.of(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2)))
                            .isValidDay(Integer.parseInt(parts.group(3)));
        }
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
