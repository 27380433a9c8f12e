package org.apipilot.session;

import java.util.Optional;
import java.util.function.Consumer;
import org.apipilot.engine.Engine;
import org.apipilot.engine.Wiring;
import org.apipilot.event.Event;
import org.apipilot.infer.EmbeddingRetriever;
import org.apipilot.infer.Retriever;
import org.apipilot.llm.Advisor;
import org.apipilot.llm.Advisors;
import org.apipilot.llm.KnownAnswers;
import org.apipilot.llm.ModelWork;
import org.apipilot.report.Results;
import org.apipilot.settings.Settings;
import org.apipilot.traffic.ExchangeLog;
import org.apipilot.traffic.Transport;
import org.jspecify.annotations.Nullable;

/** An engine with the language model that serves it. */
record AdvisedEngine(Engine engine, @Nullable Advisor advisor) implements AutoCloseable {
    /**
     * @param known answers that stand in for the model's; null to use no model at all
     * @param arrived called when the model has advice for {@link Engine#takeAdvice}
     */
    static AdvisedEngine of(
            Results from,
            @Nullable KnownAnswers known,
            Runnable arrived,
            Transport transport,
            ExchangeLog log,
            Consumer<Event> events,
            boolean attended) {
        Settings settings = from.settings();
        Advisor advisor = known == null
                ? null
                : Advisors.open(
                                from.api(),
                                settings.models(),
                                known,
                                notice -> events.accept(new Event.Warned(notice)),
                                arrived)
                        .orElse(null);
        try {
            Retriever retriever = known == null || settings.has(Settings.Ablation.NO_EMBEDDINGS)
                    ? null
                    : EmbeddingRetriever.of(settings.models());
            Wiring wiring = new Wiring(
                    transport, retriever, advisor, log, events, attended, new ErrorLog(Folders.platform())::add);
            return new AdvisedEngine(new Engine(from.api(), settings, wiring, from.snapshot()), advisor);
        } catch (RuntimeException e) {
            Optional.ofNullable(advisor).ifPresent(Advisor::close);
            throw e;
        }
    }

    ModelWork work() {
        return advisor == null ? ModelWork.NONE : advisor.work();
    }

    @Override
    public void close() {
        Optional.ofNullable(advisor).ifPresent(Advisor::close);
    }
}
