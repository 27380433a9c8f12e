package org.apipilot.store;

import java.util.List;

/**
 * Some rows of the request log, oldest first.
 *
 * @param total how many rows match the filter in all
 */
public record TrafficPage(List<TrafficRow> rows, long total) {}
