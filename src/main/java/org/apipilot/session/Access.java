package org.apipilot.session;

import java.util.List;
import org.apipilot.http.Connection;
import org.apipilot.http.Credentials;

/**
 * What it takes to reach the API and its document. Never stored.
 *
 * @param referenceRoots folders and origins, besides its own, that the document may refer to
 */
public record Access(Credentials credentials, Connection connection, List<String> referenceRoots) {
    public static final Access NONE = new Access(Credentials.NONE, Connection.DEFAULT, List.of());
}
