package org.apipilot.http;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.FutureTask;
import java.util.stream.Collectors;
import javax.net.ServerSocketFactory;
import org.apipilot.common.Bytes;
import org.apipilot.settings.Settings;
import org.apipilot.traffic.Header;

/** An HTTP server on loopback that records each request and lets a test misbehave on the socket itself. */
final class Stub implements AutoCloseable {
    /** A request as it arrived. */
    record Seen(String method, String target, List<Header> headers, Bytes body, Socket socket) {
        String header(String name) {
            return Header.first(headers, name).orElse("");
        }

        void answer(int status, String text, String... headerLines) throws IOException {
            answer(status, Bytes.of(text), headerLines);
        }

        void answer(int status, Bytes content, String... headerLines) throws IOException {
            write("HTTP/1.1 " + status + " X\r\nContent-Length: " + content.size() + "\r\n"
                    + Arrays.stream(headerLines).map(line -> line + "\r\n").collect(Collectors.joining()) + "\r\n");
            socket.getOutputStream().write(content.toArray());
        }

        void write(String raw) throws IOException {
            socket.getOutputStream().write(raw.getBytes(StandardCharsets.UTF_8));
        }

        void reset() throws IOException {
            socket.setSoLinger(true, 0);
            socket.close();
        }
    }

    interface Handler {
        void handle(Seen request) throws IOException, InterruptedException;
    }

    final List<Seen> seen = new CopyOnWriteArrayList<>();
    volatile Handler handler = request -> request.answer(200, "{}");

    private final ServerSocket server;
    private final Thread acceptor;
    private final List<Socket> sockets = new CopyOnWriteArrayList<>();
    private final List<ApiClient> clients = new ArrayList<>();

    Stub() {
        this(listen(ServerSocketFactory.getDefault()));
    }

    Stub(ServerSocket server) {
        this.server = server;
        acceptor = background(() -> {
            while (!server.isClosed()) {
                Socket socket = server.accept();
                socket.setTcpNoDelay(true);
                sockets.add(socket);
                background(() -> serve(socket));
            }
            return server;
        });
    }

    static ServerSocket listen(ServerSocketFactory factory) {
        try {
            return factory.createServerSocket(0, 50, InetAddress.getLoopbackAddress());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The task ends with an exception when its socket closes, which is how a stub stops. */
    private static Thread background(Callable<?> task) {
        Thread thread = new Thread(new FutureTask<>(task));
        thread.setDaemon(true);
        thread.start();
        return thread;
    }

    private Socket serve(Socket socket) throws IOException, InterruptedException {
        try (socket) {
            InputStream in = new BufferedInputStream(socket.getInputStream());
            for (String first = line(in); !first.isEmpty(); first = line(in)) {
                List<Header> headers = new ArrayList<>();
                for (String line = line(in); !line.isEmpty(); line = line(in)) {
                    headers.add(new Header(line.split(":", 2)[0], line.split(":", 2)[1].strip()));
                }
                byte[] body = in.readNBytes(
                        Integer.parseInt(Header.first(headers, "Content-Length").orElse("0")));
                Seen request = new Seen(first.split(" ")[0], first.split(" ")[1], headers, Bytes.of(body), socket);
                seen.add(request);
                handler.handle(request);
            }
            return socket;
        }
    }

    private static String line(InputStream in) throws IOException {
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        for (int b = in.read(); b >= 0 && b != '\n'; b = in.read()) {
            line.write(b);
        }
        return line.toString(StandardCharsets.UTF_8).strip();
    }

    int port() {
        return server.getLocalPort();
    }

    String url() {
        return "http://127.0.0.1:" + port();
    }

    Seen last() {
        return seen.get(seen.size() - 1);
    }

    List<String> targets() {
        return seen.stream().map(Seen::target).toList();
    }

    ApiClient client() {
        return client(Credentials.NONE);
    }

    ApiClient client(Credentials credentials) {
        return client(url(), credentials, Connection.DEFAULT, Settings.Wire.DEFAULT);
    }

    /** A client that is closed with this server. */
    ApiClient client(String baseUrl, Credentials credentials, Connection connection, Settings.Wire limits) {
        clients.add(new ApiClient(baseUrl, credentials, connection, limits));
        return clients.get(clients.size() - 1);
    }

    /** Drops every connection and accepts no more. */
    void die() throws IOException {
        server.close();
        // The port stays open until the thread that waits in accept() has woken, and may take one more connection.
        try {
            acceptor.join();
        } catch (InterruptedException e) {
            throw new InterruptedIOException("the stub is still accepting");
        }
        for (Socket socket : sockets) {
            socket.close();
        }
    }

    @Override
    public void close() throws IOException {
        clients.forEach(ApiClient::close);
        die();
    }
}
