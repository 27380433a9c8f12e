package org.apipilot.check;

import org.apipilot.model.Exchange;

public final class Messages {
    public static String of(Exchange exchange) { throw new UnsupportedOperationException(); }
    public static String normalised(Exchange exchange) { throw new UnsupportedOperationException(); }
}
