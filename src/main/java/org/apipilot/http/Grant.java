package org.apipilot.http;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apipilot.api.Input;
import org.apipilot.common.UserError;
import org.apipilot.traffic.Transfer;

/**
 * A header, query parameter or cookie that the tester adds to every request.
 *
 * @param secret false for one that only sets the scene, such as a tenant or a language
 */
record Grant(Input.Location location, String name, String value, boolean secret) {
    private static final Pattern SCHEME =
            Pattern.compile("(?i)(?:Basic|Bearer|Token|JWT|ApiKey|Bot|Digest|DPoP|OAuth|SSWS) +(?=\\S)");

    Grant {
        if (location == Input.Location.PATH || location == Input.Location.BODY) {
            throw new UserError("a credential goes in a header, the query or a cookie");
        }
        if (location == Input.Location.QUERY ? name.isEmpty() : !Outgoing.isHeaderName(name)) {
            throw new UserError("a credential's name is empty or holds a character that HTTP does not allow there");
        }
        if (!Outgoing.isHeaderValue(value)) {
            throw new UserError("the value of " + name + " holds a line break or another control character");
        }
    }

    /** The value without a leading scheme such as {@code Bearer}. */
    String token() {
        Matcher scheme = SCHEME.matcher(value);
        return scheme.lookingAt() ? value.substring(scheme.end()) : value;
    }

    String masked() {
        return secret ? value.substring(0, value.length() - token().length()) + Transfer.MASK : value;
    }

    @Override
    public String toString() {
        return name + ": " + masked();
    }
}
