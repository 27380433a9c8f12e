package org.apipilot.llm;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.Map;
import java.util.Set;
import org.apipilot.common.UserError;
import org.apipilot.settings.Settings;

/** Reads where Ollama listens, in the spellings that Ollama's own tools accept. */
public final class OllamaAddress {
    private static final int USUAL_PORT = 11_434;
    private static final Set<String> EVERY_INTERFACE = Set.of("0.0.0.0", "[::]");

    private OllamaAddress() {}

    /** The default model settings, with the address in {@code OLLAMA_HOST} if that is set. */
    public static Settings.Models defaults(Map<String, String> environment) {
        String host = environment.getOrDefault("OLLAMA_HOST", "").replaceAll("^[\"'\\s]+|[\"'\\s]+$", "");
        // An address with a password is refused when used, and must not reach a session file before that.
        return host.isEmpty() ? Settings.Models.DEFAULT : Settings.Models.DEFAULT.at(host.replaceFirst("[^/]*@", "@"));
    }

    /**
     * Without a scheme the port is 11434 unless given; with one it is the scheme's. The address on which a server
     * listens to every interface means this machine.
     *
     * @throws UserError if this is no HTTP address
     */
    static URI parse(String text) {
        String given = text.strip().replaceAll("/+$", "");
        boolean bare = !given.contains("://");
        String host = given.matches(":\\d+")
                ? "127.0.0.1" + given
                : given.matches("[\\da-fA-F]*:[\\da-fA-F]*:[\\da-fA-F:]*") ? "[" + given + "]" : given;
        try {
            URI uri = new URI(bare ? "http://" + host : host);
            if (uri.getHost() == null
                    || uri.getPort() > 65_535
                    || uri.getUserInfo() != null
                    || uri.getQuery() != null
                    || !Set.of("http", "https").contains(uri.getScheme())) {
                throw notAnAddress();
            }
            return new URI(
                    uri.getScheme(),
                    null,
                    EVERY_INTERFACE.contains(uri.getHost()) ? "127.0.0.1" : uri.getHost(),
                    bare && uri.getPort() < 0 ? USUAL_PORT : uri.getPort(),
                    uri.getPath(),
                    null,
                    null);
        } catch (URISyntaxException e) {
            throw notAnAddress();
        }
    }

    private static UserError notAnAddress() {
        return new UserError("Ollama's address, in --ollama-url or OLLAMA_HOST, must look like "
                + Settings.Models.DEFAULT.ollamaUrl());
    }
}
