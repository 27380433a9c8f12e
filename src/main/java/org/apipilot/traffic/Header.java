package org.apipilot.traffic;

import java.util.List;
import java.util.Optional;

/** One header line. */
public record Header(String name, String value) {
    public static Optional<String> first(List<Header> headers, String name) {
        return headers.stream()
                .filter(header -> header.name.equalsIgnoreCase(name))
                .map(Header::value)
                .findFirst();
    }
}
