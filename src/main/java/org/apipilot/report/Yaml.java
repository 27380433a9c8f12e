package org.apipilot.report;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.regex.Pattern;
import org.apipilot.common.Json;
import org.snakeyaml.engine.v2.api.Dump;
import org.snakeyaml.engine.v2.api.DumpSettings;
import org.snakeyaml.engine.v2.common.FlowStyle;
import org.snakeyaml.engine.v2.common.ScalarStyle;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.Tag;
import org.snakeyaml.engine.v2.representer.StandardRepresenter;
import org.snakeyaml.engine.v2.schema.CoreSchema;

/** Writes YAML that people read and edit. */
public final class Yaml {
    private Yaml() {}

    public static String text(JsonNode value) {
        DumpSettings settings = DumpSettings.builder()
                .setSchema(new CoreSchema())
                .setDefaultFlowStyle(FlowStyle.BLOCK)
                .setIndicatorIndent(2)
                .setIndentWithIndicator(true)
                .setSplitLines(false)
                .setDereferenceAliases(true)
                .build();
        return new Dump(settings, new CautiousQuotes(settings))
                .dumpToString(Json.MAPPER.convertValue(value, Object.class));
    }

    /** Also quotes the texts that a reader of YAML 1.1 would take for a boolean, a date or a number. */
    private static final class CautiousQuotes extends StandardRepresenter {
        private static final Pattern AMBIGUOUS = Pattern.compile(
                "(?i)y|n|yes|no|on|off|=|<<|\\d{4}-\\d\\d?-\\d\\d?([T ].*)?|[-+]?\\d[\\d_:]*(\\.[\\d_]*)?|0b[01_]+");

        CautiousQuotes(DumpSettings settings) {
            super(settings);
        }

        @Override
        protected Node representScalar(Tag tag, String value, ScalarStyle style) {
            return super.representScalar(
                    tag,
                    value,
                    tag.equals(Tag.STR) && AMBIGUOUS.matcher(value).matches() ? ScalarStyle.SINGLE_QUOTED : style);
        }
    }
}
