package org.apipilot.http;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.PrivateKey;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.apipilot.common.UserError;

/** Reads certificates and private keys as OpenSSL writes them. */
final class Pem {
    private static final Pattern CERTIFICATE = Pattern.compile("-----BEGIN CERTIFICATE-----([^-]+)-----END");
    private static final Pattern KEY = Pattern.compile("-----BEGIN (RSA |EC )?PRIVATE KEY-----([^-]+)-----END");
    private static final int SEQUENCE = 0x30;
    private static final int OCTET_STRING = 0x04;

    private Pem() {}

    /** Every certificate in a PEM file, or the one in a DER file. */
    static List<X509Certificate> certificates(Path file) {
        String text = read(file);
        try {
            List<byte[]> blocks = CERTIFICATE
                    .matcher(text)
                    .results()
                    .map(block -> Base64.getMimeDecoder().decode(block.group(1)))
                    .toList();
            List<X509Certificate> certificates = new ArrayList<>();
            for (byte[] der : blocks.isEmpty() ? List.of(text.getBytes(StandardCharsets.ISO_8859_1)) : blocks) {
                certificates.add((X509Certificate)
                        CertificateFactory.getInstance("X.509").generateCertificate(new ByteArrayInputStream(der)));
            }
            return certificates;
        } catch (CertificateException | IllegalArgumentException e) {
            throw new UserError(file + " holds no certificate in PEM form", e);
        }
    }

    static PrivateKey privateKey(Path file, X509Certificate certificate) {
        String text = read(file);
        MatchResult block = KEY.matcher(text)
                .results()
                .findFirst()
                .orElseThrow(() -> new UserError(file
                        + (text.contains("ENCRYPTED")
                                ? " holds an encrypted key; decrypt it with 'openssl pkey'"
                                : " holds no private key in PEM form; name one with --client-key")));
        try {
            byte[] der = Base64.getMimeDecoder().decode(block.group(2));
            return KeyFactory.getInstance(certificate.getPublicKey().getAlgorithm())
                    .generatePrivate(new PKCS8EncodedKeySpec(block.group(1) == null ? der : pkcs8(der, certificate)));
        } catch (GeneralSecurityException | IllegalArgumentException e) {
            throw new UserError("the key in " + file + " is damaged or does not suit the client certificate", e);
        }
    }

    /** Java reads only PKCS #8 (RFC 5208): an older key, wrapped with the algorithm that its certificate names. */
    private static byte[] pkcs8(byte[] key, X509Certificate certificate) {
        byte[] publicKey = certificate.getPublicKey().getEncoded();
        int algorithmAt = 2 + (publicKey[1] < 0 ? publicKey[1] & 0x7F : 0);
        ByteArrayOutputStream content = new ByteArrayOutputStream();
        content.writeBytes(new byte[] {0x02, 0x01, 0x00});
        content.write(publicKey, algorithmAt, 2 + publicKey[algorithmAt + 1]);
        content.writeBytes(der(OCTET_STRING, key));
        return der(SEQUENCE, content.toByteArray());
    }

    private static byte[] der(int tag, byte[] content) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.write(tag);
        if (content.length > 0xFF) {
            out.write(0x82);
            out.write(content.length >> 8);
        } else if (content.length > 0x7F) {
            out.write(0x81);
        }
        out.write(content.length);
        out.writeBytes(content);
        return out.toByteArray();
    }

    private static String read(Path file) {
        try {
            return Files.readString(file, StandardCharsets.ISO_8859_1);
        } catch (IOException e) {
            throw new UserError("cannot read " + file + (Files.exists(file) ? "" : ": no such file"), e);
        }
    }
}
