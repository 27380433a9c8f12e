package org.apipilot.bench;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.time.Duration;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicLong;
import org.apipilot.common.UserError;

/** Passes connections on to a loopback server, delaying each request, and notes when the first one came. */
final class Relay implements AutoCloseable {
    private final ServerSocket listener;
    private final URI upstream;
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final AtomicLong firstRequestNanos = new AtomicLong();

    Relay(String upstreamUrl, Duration latency) throws IOException {
        listener = new ServerSocket(0, 0, InetAddress.getByAddress(new byte[] {127, 0, 0, 1}));
        upstream = URI.create(upstreamUrl);
        threads.execute(() -> accept(latency));
    }

    String url() {
        return "http://127.0.0.1:" + listener.getLocalPort();
    }

    long firstRequestNanos() {
        if (firstRequestNanos.get() == 0) {
            throw new UserError("the product sent no request");
        }
        return firstRequestNanos.get();
    }

    private void accept(Duration latency) {
        try {
            while (true) {
                Socket client = listener.accept();
                Socket server = new Socket(listener.getInetAddress(), upstream.getPort());
                threads.execute(() -> copy(client, server, latency));
                threads.execute(() -> copy(server, client, Duration.ZERO));
            }
        } catch (IOException e) {
            if (!listener.isClosed()) {
                throw new UncheckedIOException(e);
            }
        }
    }

    private void copy(Socket from, Socket to, Duration delay) {
        try (from;
                to;
                InputStream in = from.getInputStream()) {
            to.setTcpNoDelay(true);
            byte[] buffer = new byte[1 << 16];
            for (int length = in.read(buffer); length >= 0; length = in.read(buffer)) {
                firstRequestNanos.compareAndSet(0, System.nanoTime());
                Thread.sleep(delay.toMillis());
                to.getOutputStream().write(buffer, 0, length);
            }
        } catch (IOException | InterruptedException ended) {
            // Either side may hang up; closing both passes that on.
        }
    }

    @Override
    public void close() throws IOException {
        listener.close();
        threads.shutdownNow();
    }
}
