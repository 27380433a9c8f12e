package org.apipilot.http;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Matcher;
import org.apipilot.api.Input;
import org.apipilot.api.Operation;
import org.apipilot.common.Bytes;
import org.apipilot.common.Json;
import org.apipilot.traffic.Alias;
import org.apipilot.traffic.Call;
import org.apipilot.traffic.Header;
import org.apipilot.traffic.Transfer;

/**
 * Keeps the secrets that the API gives out of everything behind the client. Each is replaced by its {@link Alias} as
 * the answer comes in, and put back when a call holds that alias. The secrets themselves are only ever in memory.
 */
public final class Vault {
    /** A shorter secret is also ordinary text, and is replaced only where it stands as a secret. */
    private static final int WINDOW = Long.BYTES;

    /** A secret this long cannot be guessed from its alias, which can therefore be the same in a resumed session. */
    private static final int UNGUESSABLE = 20;

    private static final int FILTER_BITS = 20;
    private static final int MAX_SENT = 100_000;
    private static final int MAX_SENT_LENGTH = 512;

    /** One way to write a secret, one character to a byte. */
    private record Spelling(String octets, String alias) {}

    private final SecretFinder finder = new SecretFinder();
    private final String salt = UUID.randomUUID().toString();
    private final Map<String, String> secrets = new HashMap<>();

    /** By their first bytes, longest first, so that one pass finds thousands of secrets. */
    private final Map<Long, List<Spelling>> spellings = new HashMap<>();

    private final BitSet filter = new BitSet(1 << FILTER_BITS);

    /** Texts that calls have held. A password that the run made up is no secret when it comes back. */
    private final Set<String> sent = new LinkedHashSet<>();

    /**
     * The call as it is to be sent. A secret that is no longer known is left out.
     *
     * @throws Unsendable if the path needs such a secret
     */
    synchronized Call reveal(Call call) {
        Call revealed = call;
        for (Map.Entry<Input, JsonNode> parameter : call.parameters().entrySet()) {
            JsonNode value = reveal(parameter.getValue());
            if (value.isMissingNode() && parameter.getKey().inPath()) {
                throw new Unsendable(parameter.getKey() + " is a secret from an earlier sitting, which was not stored");
            }
            revealed = value.equals(parameter.getValue()) ? revealed : revealed.with(parameter.getKey(), value);
        }
        JsonNode body = reveal(call.body());
        return body.equals(call.body()) ? revealed : revealed.withBody(call.mediaType(), body);
    }

    private JsonNode reveal(JsonNode node) {
        if (node.isTextual()) {
            return reveal(node.asText());
        }
        if (node.isArray()) {
            return Json.array()
                    .addAll(Json.elements(node).stream()
                            .map(this::reveal)
                            .filter(item -> !item.isMissingNode())
                            .toList());
        }
        if (!node.isObject()) {
            return node;
        }
        ObjectNode copy = Json.object();
        for (Map.Entry<String, JsonNode> member : node.properties()) {
            JsonNode value = reveal(member.getValue());
            if (!value.isMissingNode()) {
                copy.set(member.getKey(), value);
            }
        }
        return copy;
    }

    private JsonNode reveal(String text) {
        if (!Alias.in(text)) {
            if (text.length() <= MAX_SENT_LENGTH && sent.add(text) && sent.size() > MAX_SENT) {
                sent.remove(sent.iterator().next());
            }
            return TextNode.valueOf(text);
        }
        String revealed = Alias.PATTERN
                .matcher(text)
                .replaceAll(alias -> Matcher.quoteReplacement(secrets.getOrDefault(alias.group(), alias.group())));
        return Alias.in(revealed) ? Json.missing() : TextNode.valueOf(revealed);
    }

    /** The reply with an alias for each secret in it, new or known. */
    Reply hide(Operation operation, Reply reply) {
        reply.headers().forEach(header -> finder.find(operation, header, this::keep));
        Bytes body = finder.replace(operation, reply.status() / 100 == 2, reply.body(), this::keep);
        return new Reply(
                reply.outcome(),
                reply.status(),
                hide(reply.headers()),
                hide(body),
                hide(reply.detail()),
                reply.tlsFailure());
    }

    /** Takes a secret in, and returns what to show for it. */
    synchronized String keep(String secret) {
        String alias = Alias.of(secret.length() < UNGUESSABLE ? salt + secret : secret);
        if (secrets.containsKey(alias)) {
            return alias;
        }
        if (sent.contains(secret) || secret.contains(Transfer.MASK) || Alias.in(secret)) {
            return secret;
        }
        secrets.put(alias, secret);
        if (Masker.distinctive(secret)) {
            Masker.spellings(secret).stream()
                    .filter(octets -> octets.length() >= WINDOW)
                    .forEach(octets -> index(new Spelling(octets, alias)));
        }
        return alias;
    }

    private void index(Spelling spelling) {
        long window = 0;
        for (int i = 0; i < WINDOW; i++) {
            window = window << Byte.SIZE | spelling.octets().charAt(i);
        }
        filter.set(slot(window));
        List<Spelling> alike = spellings.computeIfAbsent(window, start -> new ArrayList<>());
        alike.add(spelling);
        alike.sort(Comparator.comparingInt(one -> -one.octets().length()));
    }

    private static int slot(long window) {
        return (int) ((window * 0x9E3779B97F4A7C15L) >>> (Long.SIZE - FILTER_BITS));
    }

    List<Header> hide(List<Header> headers) {
        return headers.stream()
                .map(header -> new Header(header.name(), hide(header.value())))
                .toList();
    }

    synchronized String hide(String text) {
        return spellings.isEmpty() ? text : hide(Bytes.of(text)).text();
    }

    synchronized Bytes hide(Bytes body) {
        if (spellings.isEmpty()) {
            return body;
        }
        String octets = new String(body.toArray(), StandardCharsets.ISO_8859_1);
        StringBuilder hidden = new StringBuilder();
        int copied = 0;
        long window = 0;
        for (int end = 0; end < octets.length(); end++) {
            window = window << Byte.SIZE | octets.charAt(end);
            int start = end - WINDOW + 1;
            if (start >= copied && filter.get(slot(window))) {
                for (Spelling spelling : spellings.getOrDefault(window, List.of())) {
                    if (octets.startsWith(spelling.octets(), start)) {
                        hidden.append(octets, copied, start).append(spelling.alias());
                        copied = start + spelling.octets().length();
                        break;
                    }
                }
            }
        }
        return copied == 0
                ? body
                : Bytes.of(hidden.append(octets, copied, octets.length())
                        .toString()
                        .getBytes(StandardCharsets.ISO_8859_1));
    }
}
