package org.apipilot.demo;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;
import org.apipilot.common.UserError;

/** Serves an API on loopback, answering one request at a time. */
final class Host implements AutoCloseable {
    private static final String LOOPBACK = "127.0.0.1";
    private static final int BACKLOG = 128;

    /** Stops the server, with no answer to the request. */
    static final class Crash extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    private final HttpServer server;
    private final Function<Request, Reply> api;
    private final ExecutorService threads = Executors.newFixedThreadPool(4, task -> {
        Thread thread = new Thread(task, "demo-api");
        thread.setDaemon(true);
        return thread;
    });

    private Host(HttpServer server, Function<Request, Reply> api) {
        this.server = server;
        this.api = api;
    }

    static Host start(int port, Function<Request, Reply> api) {
        if (port < 0 || port > 65_535) {
            throw new UserError("a port is a number from 0 to 65535, not " + port);
        }
        // Headers and body are written apart; without this, each answer waits 40 ms for an ACK.
        System.setProperty("sun.net.httpserver.nodelay", "true");
        try {
            Host host = new Host(
                    HttpServer.create(
                            new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), port), BACKLOG),
                    api);
            host.server.createContext("/", host::serve);
            host.server.setExecutor(host.threads);
            host.server.start();
            return host;
        } catch (IOException e) {
            throw new UserError("cannot listen on " + LOOPBACK + ":" + port + ": " + e.getMessage(), e);
        }
    }

    String url() {
        return "http://" + LOOPBACK + ":" + server.getAddress().getPort();
    }

    private void serve(HttpExchange exchange) throws IOException {
        try (exchange) {
            byte[] received = exchange.getRequestBody().readNBytes(Request.MAX_BODY + 1);
            exchange.getRequestBody().transferTo(OutputStream.nullOutputStream());
            Reply reply = answer(new Request(
                    exchange.getRequestMethod(), exchange.getRequestURI(), exchange.getRequestHeaders(), received));
            reply.headers().forEach(exchange.getResponseHeaders()::set);
            byte[] body = reply.body().getBytes(StandardCharsets.UTF_8);
            if (body.length == 0 || exchange.getRequestMethod().equals("HEAD")) {
                exchange.sendResponseHeaders(reply.status(), -1);
            } else {
                exchange.sendResponseHeaders(reply.status(), body.length);
                exchange.getResponseBody().write(body);
            }
        }
    }

    private synchronized Reply answer(Request request) {
        try {
            return api.apply(request);
        } catch (Refusal refusal) {
            return refusal.reply();
        } catch (Crash crash) {
            close();
            throw crash;
        }
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdownNow();
    }
}
