package org.apipilot.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.net.ssl.SSLServerSocket;
import okhttp3.tls.HandshakeCertificates;
import okhttp3.tls.HeldCertificate;
import org.apipilot.common.UserError;
import org.apipilot.settings.Settings;
import org.apipilot.traffic.Transfer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ConnectionTest {
    private static final HeldCertificate AUTHORITY =
            new HeldCertificate.Builder().certificateAuthority(0).build();

    @TempDir
    Path folder;

    private static Stub tls(String host, boolean wantsClient) {
        HeldCertificate own = new HeldCertificate.Builder()
                .addSubjectAlternativeName(host)
                .signedBy(AUTHORITY)
                .build();
        HandshakeCertificates certificates = new HandshakeCertificates.Builder()
                .heldCertificate(own)
                .addTrustedCertificate(AUTHORITY.certificate())
                .build();
        SSLServerSocket socket =
                (SSLServerSocket) Stub.listen(certificates.sslContext().getServerSocketFactory());
        socket.setNeedClientAuth(wantsClient);
        return new Stub(socket);
    }

    private static ApiClient client(Stub server, Connection connection) {
        return server.client("https://127.0.0.1:" + server.port(), Credentials.NONE, connection, Settings.Wire.DEFAULT);
    }

    private Path authority() throws IOException {
        return Files.writeString(folder.resolve("ca.pem"), "A comment\n" + AUTHORITY.certificatePem());
    }

    @Test
    void aPrivateAuthorityIsTrustedOnlyWhenGiven() throws IOException {
        try (Stub server = tls("127.0.0.1", false)) {
            assertThatThrownBy(() -> Calls.one(client(server, Connection.DEFAULT), "GET /a"))
                    .isInstanceOf(UserError.class)
                    .hasMessageContaining("--ca-cert");
            ApiClient client = client(server, new Connection(authority(), null, null, false, null));
            assertThat(Calls.one(client, "GET /a").status()).isEqualTo(200);
            assertThat(Calls.one(client, "POST /a").status()).isEqualTo(200);
            assertThat(server.last().socket()).isSameAs(server.seen.get(0).socket());
            server.last().socket().shutdownOutput();
            assertThat(Calls.one(client, "POST /a").status()).isEqualTo(200);
        }
    }

    @Test
    void aCertificateForAnotherHostNeedsInsecure() throws IOException {
        try (Stub server = tls("other.test", false)) {
            ApiClient strict = client(server, new Connection(authority(), null, null, false, null));
            assertThatThrownBy(strict::testConnection)
                    .isInstanceOf(UserError.class)
                    .hasMessageContaining("another host name");
            assertThat(client(server, new Connection(null, null, null, true, null))
                            .testConnection())
                    .contains("200");
        }
    }

    @Test
    void aClientCertificateIsPresentedInEitherKeyFormat() throws IOException {
        HeldCertificate own =
                new HeldCertificate.Builder().rsa2048().signedBy(AUTHORITY).build();
        Path certificate = Files.writeString(folder.resolve("client.pem"), own.certificatePem());
        Path olderKey = Files.writeString(folder.resolve("client.key"), own.privateKeyPkcs1Pem());
        Path both = Files.writeString(folder.resolve("both.pem"), own.privateKeyPkcs8Pem() + own.certificatePem());
        try (Stub server = tls("127.0.0.1", true)) {
            assertThatThrownBy(client(server, new Connection(authority(), null, null, false, null))::testConnection)
                    .isInstanceOf(UserError.class);
            assertThat(client(server, new Connection(authority(), certificate, olderKey, false, null))
                            .testConnection())
                    .contains("200");
            assertThat(client(server, new Connection(authority(), both, null, false, null))
                            .testConnection())
                    .contains("200");
            assertThatThrownBy(() -> client(server, new Connection(null, certificate, null, false, null)))
                    .hasMessageContaining("client.pem holds no private key");
            assertThatThrownBy(() -> client(server, new Connection(olderKey, null, null, false, null)))
                    .hasMessageContaining("client.key holds no certificate");
        }
    }

    @Test
    void aSocksProxyCarriesTheRequestAndItsStaleConnectionsAreNoticed() throws IOException {
        // Grants any connection (RFC 1928), then plays the API itself.
        ServerSocket socks = new ServerSocket(0, 50, InetAddress.getLoopbackAddress()) {
            @Override
            public Socket accept() throws IOException {
                Socket socket = super.accept();
                InputStream in = socket.getInputStream();
                in.skipNBytes(in.readNBytes(2)[1]);
                socket.getOutputStream().write(new byte[] {5, 0});
                in.skipNBytes((in.readNBytes(4)[3] == 1 ? 4 : in.read()) + 2L);
                socket.getOutputStream().write(new byte[] {5, 0, 0, 1, 0, 0, 0, 0, 0, 0});
                return socket;
            }
        };
        try (Stub proxy = new Stub(socks);
                Stub api = new Stub()) {
            Connection connection = new Connection(null, null, null, false, "socks5://127.0.0.1:" + proxy.port());
            ApiClient client = api.client(api.url(), Credentials.NONE, connection, Settings.Wire.DEFAULT);
            Calls.one(client, "POST /a");
            Calls.one(client, "POST /b");
            proxy.last().socket().shutdownOutput();
            assertThat(Calls.one(client, "POST /c").status()).isEqualTo(200);
            assertThat(proxy.targets()).containsExactly("/a", "/b", "/c");
            assertThat(api.seen).isEmpty();
        }
    }

    @Test
    void aProxyCarriesTheRequestAndItsPasswordIsNotRecorded() throws IOException {
        try (Stub proxy = new Stub();
                Stub api = new Stub()) {
            Connection connection = new Connection(null, null, null, false, "http://u:p@127.0.0.1:" + proxy.port());
            Transfer transfer =
                    Calls.one(api.client(api.url(), Credentials.NONE, connection, Settings.Wire.DEFAULT), "POST /a");
            assertThat(proxy.targets()).containsExactly(api.url() + "/a");
            assertThat(proxy.last().header("Proxy-Authorization")).isEqualTo("Basic dTpw");
            assertThat(transfer.toString() + connection).doesNotContain("dTpw", "u:p");

            proxy.handler = request -> request.answer(407, "");
            assertThat(Calls.one(client(api, connection), "GET /a").outcome()).isEqualTo(Transfer.Outcome.UNREACHABLE);
            assertThat(proxy.last().method() + " " + proxy.last().header("Proxy-Authorization"))
                    .isEqualTo("CONNECT Basic dTpw");
            assertThat(api.seen).isEmpty();
        }
    }
}
