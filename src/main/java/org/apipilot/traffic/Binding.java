package org.apipilot.traffic;

import org.apipilot.api.Field;
import org.apipilot.api.Input;

/**
 * Where an input's value came from.
 *
 * @param exchange the id of the exchange that gave it
 * @param field as the edge names it
 * @param at the same field with array indexes in place of {@code *}
 */
public record Binding(Input input, long exchange, Field field, Field at) {}
