package org.apipilot.http;

import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.X509Certificate;
import java.util.List;
import java.util.Objects;
import javax.net.ssl.KeyManager;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLPeerUnverifiedException;
import javax.net.ssl.TrustManager;
import javax.net.ssl.X509TrustManager;
import okhttp3.OkHttpClient;
import okhttp3.tls.HandshakeCertificates;
import org.apipilot.common.UserError;
import org.jspecify.annotations.Nullable;

/** Private certificate authorities, client certificates, and {@code --insecure}. */
final class Tls {
    private Tls() {}

    static OkHttpClient.Builder configure(OkHttpClient.Builder builder, Connection connection) {
        try {
            X509TrustManager trust =
                    connection.insecure() ? new TrustAnyServer() : trusting(connection.caCertificate());
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(keys(connection), new TrustManager[] {trust}, null);
            builder.sslSocketFactory(context.getSocketFactory(), trust);
            return connection.insecure() ? builder.hostnameVerifier((host, session) -> true) : builder;
        } catch (GeneralSecurityException | IOException e) {
            throw new UserError("cannot set up TLS: " + e.getMessage(), e);
        }
    }

    private static X509TrustManager trusting(@Nullable Path authorities) {
        HandshakeCertificates.Builder trusted = new HandshakeCertificates.Builder().addPlatformTrustedCertificates();
        if (authorities != null) {
            Pem.certificates(authorities).forEach(trusted::addTrustedCertificate);
        }
        return trusted.build().trustManager();
    }

    private static KeyManager[] keys(Connection connection) throws GeneralSecurityException, IOException {
        Path certificate = connection.clientCertificate();
        if (certificate == null) {
            if (connection.clientKey() != null) {
                throw new UserError("a client key needs its certificate: pass --client-cert too");
            }
            return new KeyManager[0];
        }
        List<X509Certificate> chain = Pem.certificates(certificate);
        // The store lives only in memory, but its format insists on a password.
        char[] password = "memory".toCharArray();
        KeyStore store = KeyStore.getInstance("PKCS12");
        store.load(null, null);
        store.setKeyEntry(
                "client",
                Pem.privateKey(Objects.requireNonNullElse(connection.clientKey(), certificate), chain.get(0)),
                password,
                chain.toArray(new Certificate[0]));
        KeyManagerFactory factory = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        factory.init(store, password);
        return factory.getKeyManagers();
    }

    /** A failed handshake, with what the user can do about it. */
    static String explain(IOException failure) {
        String message = String.valueOf(failure.getMessage()).replaceAll("[\\p{Cc}\\s]+", " ");
        if (failure instanceof SSLPeerUnverifiedException) {
            return "its certificate is for another host name; use that name, or pass --insecure";
        }
        if (message.contains("PKIX")) {
            return "its certificate is expired or not trusted; pass --ca-cert with its authority's certificate, or --insecure";
        }
        if (message.contains("certificate_required")
                || message.contains("bad_certificate")
                || message.contains("unknown_ca")) {
            return "it wants a client certificate that it trusts; pass --client-cert and --client-key";
        }
        return message.contains("plaintext") || message.contains("unrecognized SSL")
                ? "it does not speak TLS; try http://"
                : message;
    }

    private static final class TrustAnyServer implements X509TrustManager {
        @Override
        public void checkClientTrusted(X509Certificate[] chain, String authType) {
            throw new UnsupportedOperationException("only servers are judged here");
        }

        @Override
        public void checkServerTrusted(X509Certificate[] chain, String authType) {
            // The user passed --insecure.
        }

        @Override
        public X509Certificate[] getAcceptedIssuers() {
            return new X509Certificate[0];
        }
    }
}
