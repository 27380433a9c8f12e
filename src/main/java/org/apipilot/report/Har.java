package org.apipilot.report;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.apipilot.common.Bytes;
import org.apipilot.common.Json;
import org.apipilot.common.Words;
import org.apipilot.traffic.Exchange;
import org.apipilot.traffic.Header;
import org.apipilot.traffic.Transfer;

/** The traffic as HAR 1.2, written entry by entry. */
final class Har {
    /** What the format puts for a size or time that was not measured. */
    private static final int UNKNOWN = -1;

    private Har() {}

    static void write(Traffic traffic, Writer out) throws IOException {
        try (JsonGenerator json = Json.MAPPER
                .createGenerator(out)
                .disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET)
                .disable(JsonGenerator.Feature.AUTO_CLOSE_JSON_CONTENT)
                .disable(JsonGenerator.Feature.FLUSH_PASSED_TO_STREAM)) {
            json.writeStartObject();
            json.writeObjectFieldStart("log");
            json.writeStringField("version", "1.2");
            json.writeObjectField(
                    "creator", Json.object().put("name", Version.PRODUCT).put("version", Version.NUMBER));
            json.writeArrayFieldStart("entries");
            traffic.forEach(exchange -> writeEntry(json, exchange));
            json.writeEndArray();
            json.writeEndObject();
            json.writeEndObject();
            json.writeRaw('\n');
        }
    }

    private static void writeEntry(JsonGenerator json, Exchange exchange) {
        Transfer transfer = exchange.transfer();
        if (transfer.outcome() == Transfer.Outcome.UNSENDABLE) {
            return;
        }
        ObjectNode entry = Json.object()
                .put(
                        "startedDateTime",
                        transfer.startedAt().truncatedTo(ChronoUnit.MILLIS).toString())
                .put("time", transfer.millis())
                .put(
                        "comment",
                        ("#" + exchange.id() + " " + exchange.operation() + ", " + Words.label(exchange.purpose())
                                        + ". " + exchange.note())
                                .strip());
        entry.set("request", request(transfer));
        entry.set("response", response(transfer));
        entry.putObject("cache");
        entry.putObject("timings").put("send", 0).put("wait", transfer.millis()).put("receive", 0);
        try {
            json.writeTree(entry);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static ObjectNode request(Transfer transfer) {
        Bytes body = transfer.requestBody();
        ObjectNode request = message(transfer.requestHeaders(), body)
                .put("method", transfer.method())
                .put("url", transfer.url());
        request.set("cookies", pairs(Wire.cookies(transfer)));
        request.set(
                "queryString",
                pairs(Wire.query(transfer).stream()
                        .map(pair -> new Header(Wire.decode(pair.name()), Wire.decode(pair.value())))
                        .toList()));
        if (body.size() > 0) {
            // The format has no encoding for a request's body; a name that starts with an underscore is its way to
            // extend it.
            request.set("postData", content(transfer.requestHeaders(), body, "_encoding"));
        }
        return request;
    }

    private static ObjectNode response(Transfer transfer) {
        Bytes body = transfer.responseBody();
        ObjectNode response = message(transfer.responseHeaders(), body)
                .put("status", transfer.status())
                .put("statusText", "")
                .put(
                        "redirectURL",
                        transfer.status() / 100 == 3
                                ? transfer.header("Location").orElse("")
                                : "");
        response.putArray("cookies");
        if (transfer.outcome() != Transfer.Outcome.ANSWERED) {
            response.put("comment", Words.label(transfer.outcome()) + ": " + transfer.detail());
        }
        return response.set(
                "content", content(transfer.responseHeaders(), body, "encoding").put("size", body.size()));
    }

    private static ObjectNode message(List<Header> headers, Bytes body) {
        return Json.object()
                .put("httpVersion", "HTTP/1.1")
                .put("headersSize", UNKNOWN)
                .put("bodySize", body.size())
                .set("headers", pairs(headers));
    }

    private static ObjectNode content(List<Header> headers, Bytes body, String encodingKey) {
        ObjectNode content = Json.object()
                .put("mimeType", Header.first(headers, "Content-Type").orElse(""));
        return Wire.text(body)
                .map(text -> content.put("text", text))
                .orElseGet(() -> content.put("text", body.base64()).put(encodingKey, "base64"));
    }

    private static ArrayNode pairs(List<Header> pairs) {
        return JsonReport.each(
                pairs, pair -> Json.object().put("name", pair.name()).put("value", pair.value()));
    }
}
