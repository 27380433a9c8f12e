package org.apipilot.session;

import java.util.List;
import org.apipilot.common.UserError;
import org.apipilot.http.ApiClient;
import org.apipilot.http.Connection;
import org.apipilot.http.Credentials;
import org.apipilot.http.Vault;
import org.apipilot.settings.Settings;
import org.apipilot.traffic.Transport;

/**
 * What it takes to reach the API and its document. Never stored.
 *
 * @param otherUser a second user's credentials, for the checks of access
 * @param referenceRoots folders and origins, besides its own, that the document may refer to
 */
public record Access(
        Credentials credentials, Credentials otherUser, Connection connection, List<String> referenceRoots) {
    public static final Access NONE = new Access(Credentials.NONE, Connection.DEFAULT, List.of());

    public Access(Credentials credentials, Connection connection, List<String> referenceRoots) {
        this(credentials, Credentials.NONE, connection, referenceRoots);
    }

    Transport client(Settings settings, Vault vault) {
        return new ApiClient(settings.baseUrl(), credentials, otherUser, connection, settings.wire(), vault);
    }

    /** Throws unless the settings' server accepts a connection. Sends no request. Blocks. */
    public void requireReachable(Settings settings) {
        try (Transport client = client(Addresses.storable(settings), new Vault())) {
            if (!client.reachable()) {
                throw new UserError("cannot reach " + settings.baseUrl() + ": no server accepts a connection there");
            }
        }
    }
}
