package org.apipilot.behaviour.rule;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Optional;
import org.apipilot.common.Json;
import org.apipilot.traffic.Exchange;

/** One thing that holds of a correct server's answers. Findings store their rule, so its name and components must stay. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "rule")
@JsonSubTypes({
    @JsonSubTypes.Type(value = Stored.class, name = "stored"),
    @JsonSubTypes.Type(value = Unchanged.class, name = "unchanged"),
    @JsonSubTypes.Type(value = NotSettable.class, name = "not_settable"),
    @JsonSubTypes.Type(value = Served.class, name = "served"),
    @JsonSubTypes.Type(value = NotServed.class, name = "not_served"),
    @JsonSubTypes.Type(value = Listed.class, name = "listed"),
    @JsonSubTypes.Type(value = NotListed.class, name = "not_listed"),
    @JsonSubTypes.Type(value = Filtered.class, name = "filtered"),
    @JsonSubTypes.Type(value = Sensitive.class, name = "sensitive"),
    @JsonSubTypes.Type(value = Limited.class, name = "limited"),
    @JsonSubTypes.Type(value = Paged.class, name = "paged"),
    @JsonSubTypes.Type(value = Ordered.class, name = "ordered"),
    @JsonSubTypes.Type(value = Hidden.class, name = "hidden")
})
public sealed interface Rule
        permits Stored,
                Unchanged,
                NotSettable,
                Served,
                NotServed,
                Listed,
                NotListed,
                Filtered,
                Sensitive,
                Limited,
                Paged,
                Ordered,
                Hidden {
    /** @param steps in the order that each rule's comment gives */
    Judgement judge(List<Exchange> steps);

    /** The rule as a finding stores it; empty for one from a later version. */
    static Optional<Rule> from(JsonNode stored) {
        try {
            return Optional.ofNullable(Json.MAPPER.treeToValue(stored, Rule.class));
        } catch (JsonProcessingException e) {
            return Optional.empty();
        }
    }

    default JsonNode toJson() {
        return Json.MAPPER.valueToTree(this);
    }
}
