package org.apipilot.session;

import java.util.List;
import org.apipilot.api.Operation;
import org.apipilot.common.UserError;
import org.apipilot.traffic.Call;
import org.apipilot.traffic.Transfer;
import org.apipilot.traffic.Transport;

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
