package org.apipilot.store;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Objects;
import java.util.function.LongPredicate;
import org.apipilot.common.Bytes;
import org.apipilot.traffic.Exchange;
import org.apipilot.traffic.Transfer;

/** Exchanges on their way into one row of the file, and the way back. Each part is preceded by its length. */
final class Block {
    private static final int MAX_EXCHANGES = 256;
    private static final int MAX_BYTES = 512 << 10;

    private final ByteArrayOutputStream summaryBytes = new ByteArrayOutputStream();
    private final ByteArrayOutputStream contentBytes = new ByteArrayOutputStream();
    private final DataOutputStream summary = new DataOutputStream(summaryBytes);
    private final DataOutputStream content = new DataOutputStream(contentBytes);
    private final LongSummaryStatistics ids = new LongSummaryStatistics();

    void add(Exchange exchange) {
        TrafficRow row = TrafficRow.of(exchange);
        try {
            summary.writeLong(row.id());
            for (String text : List.of(
                    row.operation(),
                    row.purpose().name(),
                    row.method(),
                    row.url(),
                    row.outcome().name())) {
                write(summary, text.getBytes(StandardCharsets.UTF_8));
            }
            summary.writeInt(row.status());
            summary.writeInt(row.bytes());
            summary.writeLong(row.startedAt().toEpochMilli());
            summary.writeLong(row.millis());

            // Bodies stand beside the JSON, because Base64 within it would deflate badly.
            content.writeLong(exchange.id());
            write(content, Codec.json(withBodies(exchange, Bytes.EMPTY, Bytes.EMPTY)));
            write(content, exchange.transfer().requestBody().toArray());
            write(content, exchange.transfer().responseBody().toArray());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        ids.accept(exchange.id());
    }

    int size() {
        return (int) ids.getCount();
    }

    boolean full() {
        return size() >= MAX_EXCHANGES || content.size() >= MAX_BYTES;
    }

    long firstId() {
        return ids.getMin();
    }

    long lastId() {
        return ids.getMax();
    }

    byte[] summary() {
        return Codec.deflate(summaryBytes.toByteArray());
    }

    byte[] content() {
        return Codec.deflate(contentBytes.toByteArray());
    }

    static List<TrafficRow> rows(byte[] summary) {
        ByteBuffer in = ByteBuffer.wrap(Codec.inflate(summary));
        List<TrafficRow> rows = new ArrayList<>();
        while (in.hasRemaining()) {
            rows.add(new TrafficRow(
                    in.getLong(),
                    text(in),
                    Exchange.Purpose.valueOf(text(in)),
                    text(in),
                    text(in),
                    Transfer.Outcome.valueOf(text(in)),
                    in.getInt(),
                    in.getInt(),
                    Instant.ofEpochMilli(in.getLong()),
                    in.getLong()));
        }
        return rows;
    }

    /** @param inflated a block's content, inflated */
    static List<Exchange> exchanges(byte[] inflated, LongPredicate wanted) {
        ByteBuffer in = ByteBuffer.wrap(inflated);
        List<Exchange> exchanges = new ArrayList<>();
        while (in.hasRemaining()) {
            long id = in.getLong();
            byte[] json = part(in);
            byte[] request = part(in);
            byte[] response = part(in);
            if (wanted.test(id)) {
                exchanges.add(withBodies(Codec.value(json, Exchange.class), Bytes.of(request), Bytes.of(response)));
            }
        }
        return exchanges;
    }

    private static void write(DataOutputStream out, byte[] part) throws IOException {
        out.writeInt(part.length);
        out.write(part);
    }

    private static byte[] part(ByteBuffer in) {
        int length = in.getInt();
        Objects.checkFromIndexSize(0, length, in.remaining());
        byte[] part = new byte[length];
        in.get(part);
        return part;
    }

    private static String text(ByteBuffer in) {
        return new String(part(in), StandardCharsets.UTF_8);
    }

    private static Exchange withBodies(Exchange exchange, Bytes request, Bytes response) {
        Transfer sent = exchange.transfer();
        return new Exchange(
                exchange.id(),
                exchange.purpose(),
                exchange.expectation(),
                exchange.note(),
                exchange.call(),
                exchange.bindings(),
                new Transfer(
                        sent.method(),
                        sent.url(),
                        sent.requestHeaders(),
                        request,
                        sent.outcome(),
                        sent.status(),
                        sent.responseHeaders(),
                        response,
                        sent.detail(),
                        sent.startedAt(),
                        sent.millis(),
                        sent.meaning()));
    }
}
