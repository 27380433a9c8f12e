package org.apipilot.session;

import java.util.regex.Pattern;
import org.apipilot.common.UserError;
import org.apipilot.settings.Settings;

/** Keeps secrets out of the addresses that a session stores. */
final class Addresses {
    private static final Pattern WEB = Pattern.compile("(?i)https?://.*", Pattern.DOTALL);
    private static final Pattern USER_INFO = Pattern.compile("(?<=://)[^/]*@");

    private Addresses() {}

    static boolean isUrl(String text) {
        return WEB.matcher(text).matches();
    }

    /** The settings with a sound base URL, and the document's URL without its user, password and query. */
    static Settings storable(Settings settings) {
        String url = settings.baseUrl();
        if (USER_INFO.matcher(url).find() || url.contains("?")) {
            throw new UserError(
                    "the base URL is stored with the session, so it may hold no user, password or query: give credentials as a header or in an auth file");
        }
        return located(
                settings,
                isUrl(settings.spec())
                        ? USER_INFO.matcher(settings.spec().split("[?#]", 2)[0]).replaceFirst("")
                        : settings.spec());
    }

    static Settings located(Settings s, String spec) {
        return new Settings(
                spec,
                s.baseUrl(),
                s.budget(),
                s.seed(),
                s.safety(),
                s.topK(),
                s.maxDepth(),
                s.models(),
                s.wire(),
                s.ablations(),
                s.failOn(),
                s.workers(),
                s.policy());
    }
}
