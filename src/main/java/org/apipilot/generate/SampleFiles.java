package org.apipilot.generate;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.LocalDateTime;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.zip.CRC32;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apipilot.api.Schema;
import org.apipilot.common.Bytes;
import org.apipilot.common.Words;
import org.apipilot.traffic.Upload;
import org.apipilot.wording.ValueWords;

/** Tiny well-formed files, the same bytes every time. */
final class SampleFiles {
    private static final String TEXT = "sample text\n";
    private static final List<String> KINDS = List.of(
            "png", "jpg", "jpeg", "gif", "svg", "pdf", "zip", "jar", "gz", "csv", "json", "xml", "yaml", "html");

    private SampleFiles() {}

    /** A file of the kind that the input's media type, name or description mentions. */
    static Upload suiting(Schema schema, Hint hint) {
        List<String> words =
                Words.stems(schema.get("contentMediaType").asText("") + " " + hint.name() + " " + hint.description());
        return of(words.stream()
                .filter(KINDS::contains)
                .findFirst()
                .orElse(Collections.disjoint(words, ValueWords.PICTURES) ? "txt" : "png"));
    }

    /** @param extension such as {@code csv} or {@code .tar.gz}; its last part decides the content */
    static Upload of(String extension) {
        String suffix = extension.toLowerCase(Locale.ROOT).replaceAll("[^a-z\\d.]|^\\.+", "");
        String name = "sample." + (suffix.isEmpty() ? "txt" : suffix);
        try {
            return switch (name.substring(name.lastIndexOf('.') + 1)) {
                case "json" -> text(name, "application/json", "{\"name\":\"sample\"}\n");
                case "xml" -> text(name, "application/xml", "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<sample/>\n");
                case "csv" -> text(name, "text/csv", "id,name\r\n1,sample\r\n");
                case "yaml", "yml" -> text(name, "application/yaml", "name: sample\n");
                case "html", "htm" -> text(name, "text/html", "<!DOCTYPE html>\n<title>sample</title>\n");
                case "svg" ->
                    text(
                            name,
                            "image/svg+xml",
                            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"1\" height=\"1\"/>\n");
                case "pdf" -> text(name, "application/pdf", pdf());
                case "zip" -> new Upload(name, "application/zip", zip("sample.txt", TEXT));
                case "jar", "war" ->
                    new Upload(
                            name,
                            "application/java-archive",
                            zip("META-INF/MANIFEST.MF", "Manifest-Version: 1.0\r\n\r\n"));
                case "gz" -> new Upload(name, "application/gzip", gzip());
                case "png" -> new Upload(name, "image/png", png());
                case "gif" ->
                    new Upload(
                            name,
                            "image/gif",
                            hex("474946383961 01000100800000 000000ffffff 2c000000000100010000 0202440100 3b"));
                case "jpg", "jpeg" -> new Upload(name, "image/jpeg", jpeg());
                default -> text(name, "text/plain", TEXT);
            };
        } catch (IOException e) {
            throw new UncheckedIOException("writing to memory cannot fail", e);
        }
    }

    private static Upload text(String name, String type, String content) {
        return new Upload(name, type, Bytes.of(content));
    }

    private static Bytes hex(String digits) {
        return Bytes.of(HexFormat.of().parseHex(digits.replace(" ", "")));
    }

    private static Bytes zip(String entryName, String content) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            ZipEntry entry = new ZipEntry(entryName);
            entry.setTimeLocal(LocalDateTime.of(2020, 1, 1, 0, 0));
            zip.putNextEntry(entry);
            zip.write(content.getBytes(StandardCharsets.UTF_8));
        }
        return Bytes.of(bytes.toByteArray());
    }

    private static Bytes gzip() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream gzip = new GZIPOutputStream(bytes)) {
            gzip.write(TEXT.getBytes(StandardCharsets.UTF_8));
        }
        return Bytes.of(bytes.toByteArray());
    }

    /** One grey pixel. */
    private static Bytes png() throws IOException {
        ByteArrayOutputStream pixels = new ByteArrayOutputStream();
        try (OutputStream deflater = new DeflaterOutputStream(pixels)) {
            deflater.write(new byte[] {0, 127});
        }
        ByteArrayOutputStream png = new ByteArrayOutputStream();
        png.writeBytes(hex("89504e470d0a1a0a").toArray());
        png.writeBytes(chunk("IHDR", hex("00000001 00000001 08 00 00 00 00").toArray()));
        png.writeBytes(chunk("IDAT", pixels.toByteArray()));
        png.writeBytes(chunk("IEND", new byte[0]));
        return Bytes.of(png.toByteArray());
    }

    private static byte[] chunk(String type, byte[] data) {
        ByteBuffer chunk = ByteBuffer.allocate(data.length + 12)
                .putInt(data.length)
                .put(type.getBytes(StandardCharsets.US_ASCII))
                .put(data);
        CRC32 checksum = new CRC32();
        checksum.update(chunk.array(), 4, data.length + 4);
        return chunk.putInt((int) checksum.getValue()).array();
    }

    /** One grey pixel: a flat quantisation table, two Huffman tables of one code each, and an empty block. */
    private static Bytes jpeg() {
        String oneCode = "01" + "00".repeat(16);
        return hex("ffd8 ffe00010 4a46494600 0101 00 00010001 0000 ffdb004300" + "01".repeat(64)
                + "ffc0000b 08 00010001 01 011100 ffc4001400" + oneCode + "ffc4001410" + oneCode
                + "ffda0008 01 0100 003f00 3f ffd9");
    }

    /** One empty page. */
    private static String pdf() {
        List<String> objects = List.of(
                "<</Type/Catalog/Pages 2 0 R>>",
                "<</Type/Pages/Kids[3 0 R]/Count 1>>",
                "<</Type/Page/Parent 2 0 R/MediaBox[0 0 72 72]/Resources<<>>>>");
        StringBuilder body = new StringBuilder("%PDF-1.4\n");
        StringBuilder index = new StringBuilder("xref\n0 4\n0000000000 65535 f \n");
        for (int i = 0; i < objects.size(); i++) {
            index.append(String.format(Locale.ROOT, "%010d", body.length())).append(" 00000 n \n");
            body.append(i + 1).append(" 0 obj\n").append(objects.get(i)).append("\nendobj\n");
        }
        return body.toString() + index + "trailer\n<</Size 4/Root 1 0 R>>\nstartxref\n" + body.length() + "\n%%EOF\n";
    }
}
