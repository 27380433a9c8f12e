package org.apipilot.traffic;

import java.util.List;
import org.apipilot.api.Operation;

/** The way to the API under test. Safe for several threads. */
public interface Transport extends AutoCloseable {
    /**
     * Sends one call. Network trouble is an outcome, not an exception.
     *
     * @return every request that went to the API for it, in order: more than one after a 429, a new token or a redirect
     * @throws UserError if logging in fails or 401s persist
     */
    List<Transfer> send(Operation operation, Call call);

    /** Whether the server accepts a connection. Sends no request. */
    boolean reachable();

    /** Names the operations that may be sent, of which the transport reads one by itself when it needs a CSRF token. */
    default void permit(List<Operation> operations) {}

    boolean hasCredentials();

    /** Whether calls can be sent {@linkplain Call#asOtherUser as a second user}. */
    default boolean hasOtherUser() {
        return false;
    }

    /** Whether a value names the tester's own account or its tenant, as far as the credentials tell. */
    boolean identifiesTester(String value);

    @Override
    void close();
}
