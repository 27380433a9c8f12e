package org.apipilot.execute;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apipilot.api.InputSlot;
import org.apipilot.api.Schema;
import org.apipilot.pool.Anchor;
import org.apipilot.pool.Value;
import org.apipilot.resource.Endpoint;
import org.apipilot.wording.Meaning;

/**
 * The search for one input's value, and the judge of the candidates.
 *
 * @param hinted values that stood beside those chosen so far
 */
record ValueSelector(
        Endpoint target,
        InputSlot slot,
        RequestOptions options,
        Map<String, Anchor> pins,
        Set<String> hinted,
        OperationHistory history) {
    Optional<Value> best(List<Value> values, RecordChoice choice, boolean evenReserved) {
        Value best = null;
        int highest = Integer.MIN_VALUE;
        for (Value value : values) {
            if (!value.live()
                    || options.avoid().contains(value.text())
                    || !within(value)
                    || repeatsInPath(value)
                    || (!evenReserved && reservedForOthers(value))) {
                continue;
            }
            boolean mine = mine(value);
            int merit = 2 * history.standing(target.name(), value)
                    + (mine ? 3 : 0)
                    + (value.owner().isPresent() ? 1 : 0)
                    + (value.preferred() ? 1 : 0)
                    - (evenReserved && reservedForOthers(value) ? 30 : 0)
                    + (hinted.contains(value.text()) ? 10 : 0)
                    + options.favour().applyAsInt(value);
            if (merit > highest && (mine || choice == RecordChoice.ANY) && fits(value)) {
                best = value;
                highest = merit;
            }
        }
        return Optional.ofNullable(best);
    }

    /** One long key does not fill two variables of a path, unless a trial asks for that. */
    private boolean repeatsInPath(Value value) {
        return slot.input().inPath()
                && !options.through().containsKey(slot.input())
                && Meaning.distinctive(value.text())
                && target.route().variables().stream()
                        .filter(other -> !other.input().equals(slot.input()))
                        .map(other -> pins.get(other.kind()))
                        .anyMatch(pin -> pin != null && pin.text().equals(value.text()));
    }

    private boolean reservedForOthers(Value value) {
        return value.reservations()
                .anyMatch(reserved -> pins.values().stream().noneMatch(pin -> reserved.equals(pin.owned())));
    }

    private boolean fits(Value value) {
        Schema schema = slot.schema();
        return (schema.type() != Schema.Type.INTEGER && schema.type() != Schema.Type.NUMBER)
                || value.as(slot).isNumber();
    }

    boolean mine(Value value) {
        if (value.owner().isPresent() || value.cause().isPresent()) {
            return true;
        }
        for (Map.Entry<String, Anchor> above : value.trace().context().entrySet()) {
            if (above.getValue().owned() != null && target.route().hasKind(above.getKey())) {
                return true;
            }
        }
        return false;
    }

    boolean within(Value value) {
        for (Map.Entry<String, Anchor> above : value.trace().context().entrySet()) {
            Anchor pin = pins.get(above.getKey());
            if (pin != null && !pin.sameAs(above.getValue())) {
                return false;
            }
        }
        return true;
    }
}
