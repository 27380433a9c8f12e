package org.apipilot.spec;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.apipilot.api.Api;
import org.apipilot.api.Fetcher;
import org.apipilot.common.UserError;

/** Loads a Swagger 2.0 or OpenAPI 3 document. Whatever stops that is a {@link UserError}. */
public final class SpecLoader {
    private final Fetcher fetcher;
    private final List<Source> allowedRoots;

    /** @param allowedReferenceRoots folders and URLs that references may reach besides the document's own */
    public SpecLoader(Fetcher fetcher, List<String> allowedReferenceRoots) {
        this.fetcher = fetcher;
        this.allowedRoots = allowedReferenceRoots.stream().map(Source::of).toList();
    }

    public Api load(String pathOrUrl) {
        if (pathOrUrl.isBlank()) {
            throw new UserError("no document was given: name a file or a URL");
        }
        return load(Source.of(pathOrUrl));
    }

    private Api load(Source source) {
        return new ApiReader(new Bundler(fetcher, allowedRoots).bundle(source), true).read(source.toString());
    }

    /** Reads {@link Api#bundle()} again, with no access to files or the network. */
    public static Api fromBundle(JsonNode bundle) {
        String name = "the stored document";
        return new ApiReader(Version.checked(name, bundle), false).read(name);
    }

    /** Reads a document that refers to no other file. The name is for messages. */
    public static Api fromText(String name, String text) {
        Fetcher none = uri -> {
            throw new UserError(name + " cannot refer to " + uri);
        };
        return new SpecLoader(none, List.of()).load(new Source.Text(name, text));
    }
}
