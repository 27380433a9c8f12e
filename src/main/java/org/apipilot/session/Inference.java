package org.apipilot.session;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.apipilot.api.Api;
import org.apipilot.engine.Engine;
import org.apipilot.event.ModelCall;
import org.apipilot.event.Phase;
import org.apipilot.event.Snapshot;
import org.apipilot.http.DocumentFetcher;
import org.apipilot.llm.KnownAnswers;
import org.apipilot.llm.ModelWork;
import org.apipilot.report.Results;
import org.apipilot.settings.Settings;
import org.apipilot.spec.SpecLoader;
import org.apipilot.store.Fold;

/** Loads a document and infers its edges, with no session file and no request to the API. */
public final class Inference {
    private Inference() {}

    /** With no cache, and nobody watching. */
    public static Results of(Settings settings, Access access, List<ModelCall> recorded) {
        return of(settings, access, new KnownAnswers(recorded, null), work -> {});
    }

    /** @param progress told several times a second while the language model works */
    public static Results of(Settings settings, Access access, KnownAnswers known, Consumer<ModelWork> progress) {
        Api api = load(settings, access);
        Settings offline = settings.withBaseUrl("");
        Fold fold = new Fold();
        try (AdvisedEngine advised = AdvisedEngine.of(
                new Results(api, offline, Snapshot.EMPTY),
                known,
                () -> {},
                new Offline(),
                id -> Optional.empty(),
                fold::accept,
                false)) {
            Engine engine = advised.engine();
            boolean more = true;
            while (more && engine.phase().compareTo(Phase.REVIEW) < 0) {
                more = engine.step();
                progress.accept(advised.work());
            }
        }
        return new Results(api, offline, fold.snapshot());
    }

    /** Only loads the document. Credentials go with the request if it lies on the API's own origin. */
    public static Api load(Settings settings, Access access) {
        DocumentFetcher fetcher = new DocumentFetcher(settings.baseUrl(), access.credentials(), access.connection());
        return new SpecLoader(fetcher, access.referenceRoots()).load(settings.spec());
    }
}
