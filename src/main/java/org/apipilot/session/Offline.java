package org.apipilot.session;

import java.util.List;
import org.apipilot.model.Call;
import org.apipilot.model.Operation;
import org.apipilot.model.Transfer;
import org.apipilot.model.Transport;
import org.apipilot.model.UserError;

/** The transport of a session that is not connected. */
final class Offline implements Transport {
    static UserError error() {
        return new UserError("the session is not connected to an API: confirm its URL and credentials first");
    }

    @Override
    public List<Transfer> send(Operation operation, Call call) {
        throw error();
    }

    @Override
    public boolean reachable() {
        return false;
    }

    @Override
    public boolean hasCredentials() {
        return false;
    }

    @Override
    public boolean identifiesTester(String value) {
        return false;
    }

    @Override
    public void close() {}
}
