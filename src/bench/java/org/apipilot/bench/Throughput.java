package org.apipilot.bench;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import okhttp3.Response;
import org.apipilot.common.UserError;
import org.apipilot.demo.DemoServer;
import org.apipilot.http.Connection;
import org.apipilot.http.Credentials;
import org.apipilot.session.Access;
import org.apipilot.session.Session;
import org.apipilot.settings.Settings;

/** Long sessions on the demo, with checks and storage on. The demo runs in the same JVM as its client. */
final class Throughput {
    private static final Duration LATENCY = Duration.ofMillis(50);
    private static final int WORKERS = 8;
    private static final int SAMPLES = 5;

    private Throughput() {}

    static void againstBareClient(Duration time) throws IOException {
        double bare = bareRate(time);
        double product;
        try (DemoServer server = DemoServer.start(0)) {
            product = rate(server.url(), 1, time);
        }
        Figures.row(
                "requests a second on the demo",
                Figures.whole(product) + ", which is " + Figures.decimal(product / bare) + " of a bare OkHttp loop's "
                        + Figures.whole(bare),
                "1,000; a third");
    }

    static void withWorkers(Duration time) throws IOException {
        double one = delayedRate(1, time);
        double many = delayedRate(WORKERS, time);
        Figures.row(
                WORKERS + " workers against 1, at " + LATENCY.toMillis() + " ms of latency",
                Figures.decimal(many / one) + " times the rate (" + Figures.whole(many) + " and " + Figures.whole(one)
                        + " a second)",
                "5 times");
    }

    static void endurance(long requests) throws IOException {
        List<String> heap = new ArrayList<>();
        List<String> disk = new ArrayList<>();
        Path file = new Product("speed/endurance").folder().resolve("session");
        try (DemoServer server = DemoServer.start(0);
                Session session = session(file, server.url(), 1, new Settings.Budget(null, requests, 0, true))) {
            CompletableFuture<?> run = session.runAll();
            for (int sample = 1; sample <= SAMPLES; sample++) {
                while (!run.isDone()
                        && (sample == SAMPLES || session.snapshot().requests() < requests * sample / SAMPLES)) {
                    LockSupport.parkNanos(Duration.ofMillis(100).toNanos());
                }
                heap.add(Figures.whole(liveHeap() / 1e6));
                disk.add(Figures.whole(Files.size(file) / 1e6));
            }
            finish(session, run);
        }
        long start = System.nanoTime();
        try (Session reopened = Session.open(file, false)) {
            double seconds = Figures.secondsSince(start);
            String what = Figures.whole((double) reopened.snapshot().requests()) + " requests in one session: ";
            Figures.row(what + "live heap after each fifth", String.join(", ", heap) + " MB", "flat, under 512 MB");
            Figures.row(what + "file after each fifth", String.join(", ", disk) + " MB", "no faster than the traffic");
            Figures.row(what + "reopening, in a running JVM", Figures.decimal(seconds) + " s", "3 s");
        }
    }

    /** The bytes on the heap after a full collection. */
    static long liveHeap() {
        ManagementFactory.getMemoryMXBean().gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }

    private static double delayedRate(int workers, Duration time) throws IOException {
        try (DemoServer server = DemoServer.start(0);
                Relay relay = new Relay(server.url(), LATENCY)) {
            return rate(relay.url(), workers, time);
        }
    }

    /** Over a whole run, from its first step to the end of its tidying up. */
    private static double rate(String url, int workers, Duration time) throws IOException {
        Path file = new Product("speed/rate").folder().resolve("session");
        try (Session session = session(file, url, workers, new Settings.Budget(time, 0, 0, true))) {
            long start = System.nanoTime();
            finish(session, session.runAll());
            return session.snapshot().requests() / Figures.secondsSince(start);
        }
    }

    private static Session session(Path file, String url, int workers, Settings.Budget budget) throws IOException {
        Path document = Files.writeString(file.resolveSibling("demo.yaml"), DemoServer.document());
        Settings settings = Settings.of(document.toString(), url)
                .with(Settings.Models.NO_LLM)
                .with(budget)
                .withWorkers(workers);
        Access access = new Access(Credentials.of(DemoServer.headers(), null, Map.of()), Connection.DEFAULT, List.of());
        return Session.create(file, settings, access, false);
    }

    private static void finish(Session session, CompletableFuture<?> run) {
        run.join();
        if (!session.snapshot().aborted().isEmpty()) {
            throw new UserError("the run was cut short: " + session.snapshot().aborted());
        }
    }

    private static double bareRate(Duration time) throws IOException {
        OkHttpClient client = new OkHttpClient();
        try (DemoServer server = DemoServer.start(0)) {
            String[] login = DemoServer.headers().get(0).split(": ", 2);
            Request request = new Request.Builder()
                    .url(server.url() + "/projects")
                    .header(login[0], login[1])
                    .build();
            long sent = 0;
            long start = System.nanoTime();
            for (; System.nanoTime() - start < time.toNanos(); sent++) {
                try (Response response = client.newCall(request).execute()) {
                    if (!response.isSuccessful() || response.body().bytes().length == 0) {
                        throw new UserError("the demo answered " + response.code());
                    }
                }
            }
            return sent / Figures.secondsSince(start);
        } finally {
            client.connectionPool().evictAll();
        }
    }
}
