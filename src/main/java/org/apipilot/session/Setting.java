package org.apipilot.session;

import org.apipilot.common.Words;

/** What can be set both by a flag and in the project file, under the same name. */
public enum Setting {
    SPEC(Kind.PLACE, "SPEC", "The OpenAPI document: a file or a URL."),
    URL(Kind.TEXT, "URL", "The API's base URL. It replaces the document's server, base path included."),
    AUTH(Kind.FILE, "FILE", "A file that says how to log in."),
    OTHER_HEADER(
            Kind.LIST,
            "'Name: value'",
            "A header that logs in a second user, who must be kept from the first one's private records."),
    OTHER_AUTH(Kind.FILE, "FILE", "A file that says how the second user logs in."),
    MAX_TIME(Kind.TEXT, "DURATION", "End the run this long after launch, such as 60s, 5m or 1h."),
    MAX_REQUESTS(Kind.TEXT, "N", "End the run after this many requests."),
    MAX_ITERATIONS(Kind.TEXT, "N", "End the run after this many rounds of validating and executing."),
    EXHAUST(Kind.SWITCH, "", "Use the whole budget, also when a round learns nothing."),
    SEED(Kind.TEXT, "N", "The seed of all generated data (default: 1)."),
    WRITES(Kind.TEXT, "MODE", "What may be changed: none, own (the default: only what this session created) or any."),
    ALLOW(Kind.LIST, "OPERATION", "Send an operation that is held for safety."),
    MAY_USE(Kind.LIST, "KIND", "Let writes refer to existing records of this kind, such as customer."),
    INCLUDE(
            Kind.LIST,
            "SELECTOR",
            "Test only these operations, such as 'GET /pets/*', method:POST, path:/admin/*, tag:store or id:addPet."),
    EXCLUDE(Kind.LIST, "SELECTOR", "Never send these operations."),
    TOP_K(Kind.TEXT, "N", "Workflows to keep for each operation (default: 3)."),
    MAX_DEPTH(Kind.TEXT, "N", "How far a workflow may reach back (default: 5)."),
    WORKERS(Kind.TEXT, "N", "Workflows to run at once. Only the default, 1, is reproducible."),
    DECISIONS(Kind.FILE, "FILE", "Take over a review, as 'export --format decisions' wrote it."),
    GENERATORS(Kind.FILE, "FILE", "Fixed values, files to upload and strategies for inputs."),
    LEARN(Kind.PLACES, "FILE", "Requests to learn from: a HAR, a Postman collection, or curl lines."),
    FAIL_ON(
            Kind.LIST,
            "CHECK",
            "Let these checks fail the run too: invalid_accepted and valid_refused only warn otherwise."),
    WARN_ON(
            Kind.LIST,
            "CHECK[=SELECTOR]",
            "Let a check only warn, everywhere or for some operations, such as 'response_schema=GET /old/*'."),
    SKIP_CHECK(Kind.LIST, "CHECK[=SELECTOR]", "Switch a check off, everywhere or for some operations."),
    BASELINE(Kind.FILE, "FILE", "Known findings, which do not fail the run, as 'export --format baseline' wrote them."),
    RATE_LIMIT(Kind.TEXT, "RATE", "Send no faster than this, such as 10/s or 100/m."),
    TIMEOUT(Kind.TEXT, "DURATION", "The time that one request may take (default: 10s)."),
    MAX_RESPONSE_BYTES(Kind.TEXT, "SIZE", "Read no more of a response than this, such as 512k (default: 4m)."),
    CA_CERT(Kind.FILE, "FILE", "Also trust this certificate authority (PEM)."),
    CLIENT_CERT(Kind.FILE, "FILE", "A client certificate (PEM)."),
    CLIENT_KEY(Kind.FILE, "FILE", "The client certificate's private key (PEM)."),
    INSECURE(Kind.SWITCH, "", "Do not check the server's certificate."),
    PROXY(Kind.TEXT, "URL", "Send requests through this proxy."),
    ALLOW_REFS(Kind.PLACES, "PLACE", "A folder or origin, besides its own, that the document may refer to."),
    LLM(Kind.TEXT, "MODEL|off", "An Ollama model, or off. By default a local Ollama is used if one answers."),
    OLLAMA_URL(Kind.TEXT, "URL", "Where Ollama listens (default: OLLAMA_HOST, else http://127.0.0.1:11434)."),
    LLM_TIMEOUT(Kind.TEXT, "DURATION", "The time that one answer of the model may take (default: 10m)."),
    FREE_PROPOSALS(Kind.SWITCH, "", "Show the model whole operations, without shortlists."),
    PROMPTS(Kind.FOLDER, "DIR", "A folder of prompts that replace the bundled ones."),
    ASK_AGAIN(Kind.SWITCH, "", "Ask the model even where an earlier session cached its answer."),
    PROPOSALS(Kind.FILE, "FILE", "Edges that another model or tool proposed. Each is tried."),
    EMBEDDING_MODEL(Kind.TEXT, "MODEL", "An Ollama embedding model in place of the bundled one."),
    ALLOW_CLOUD_MODEL(Kind.SWITCH, "", "Consent to a model that Ollama forwards to another host."),
    ANSWERS_FROM(Kind.FILE, "SESSION", "Reuse the model's answers in an earlier session, so that no model is needed."),
    ABLATE(
            Kind.LIST,
            "PART",
            "Switch off structure, embeddings, validation or refinement, or let any-2xx validate an edge.");

    /** What a setting's value is. A place is a path or a URL. */
    public enum Kind {
        SWITCH,
        TEXT,
        LIST,
        FILE,
        FOLDER,
        PLACE,
        PLACES;

        public boolean repeats() {
            return this == LIST || this == PLACES;
        }

        boolean locates() {
            return this == FILE || this == FOLDER || this == PLACE || this == PLACES;
        }
    }

    private final Kind kind;
    private final String label;
    private final String description;

    Setting(Kind kind, String label, String description) {
        this.kind = kind;
        this.label = label;
        this.description = description;
    }

    /** The key in the project file, and the flag without its dashes. */
    public String key() {
        return Words.label(this).replace('_', '-');
    }

    public Kind kind() {
        return kind;
    }

    /** What stands for the value in the help. */
    public String label() {
        return label;
    }

    public String description() {
        return description;
    }
}
