package org.apipilot.event;

import java.util.List;
import org.apipilot.api.Input;
import org.apipilot.traffic.Call;

/**
 * A write that may create a record, stored before it is sent and kept until its outcome is known.
 *
 * @param unique the inputs whose made-up values would mark that record
 */
public record JournalEntry(long id, Call call, List<Input> unique) {}
