package org.apipilot.refine;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apipilot.api.Input;
import org.apipilot.api.InputSlot;
import org.apipilot.api.Schema;
import org.apipilot.check.ErrorBody;
import org.apipilot.check.Messages;
import org.apipilot.common.Pointers;
import org.apipilot.common.Words;
import org.apipilot.resource.Endpoint;
import org.apipilot.traffic.Exchange;
import org.apipilot.wording.ErrorMentions;
import org.apipilot.wording.ErrorPhrase;
import org.apipilot.wording.Meaning;

/** An error response, read for the inputs that it blames. */
public final class ErrorResponse {
    private static final int MAX_BLAMED = 4;
    private static final int MAX_STATEMENT = 700;

    /** An input, and the part of the error that speaks of it. */
    public record Blame(InputSlot slot, String statement) {}

    private final Exchange exchange;
    private final List<ErrorBody.Statement> body;
    private final List<String> statements = new ArrayList<>();

    public ErrorResponse(Exchange exchange) {
        this.exchange = exchange;
        this.body = ErrorBody.of(exchange);
        for (ErrorBody.Statement statement : body) {
            String input = statement.input().isEmpty() ? "" : "'" + statement.input() + "' ";
            Stream<String> said = Stream.concat(statement.messages().stream(), statement.details().stream());
            statements.add(Words.clip(input + said.collect(Collectors.joining(". ")), MAX_STATEMENT));
        }
        // Beside a list of field errors, a long summary is the framework's own chatter.
        if (statements.stream().anyMatch(statement -> statement.length() < MAX_STATEMENT)) {
            statements.removeIf(statement -> statement.length() >= MAX_STATEMENT);
        }
    }

    public String text() {
        return String.join("\n", statements);
    }

    /** What tells this error from another, whatever the values sent. */
    public String signature() {
        String sent = exchange.call().parameters().values() + " "
                + exchange.call().body().toString().replaceAll("\"[^\"]*\":", "");
        List<String> names = ErrorMentions.quoted(text()).stream()
                .filter(name -> name.matches("[a-zA-Z_./]+") && !sent.contains(name))
                .sorted()
                .toList();
        return exchange.status() + " " + Messages.gist(Messages.of(body), exchange.call()) + names;
    }

    public boolean says(ErrorPhrase phrase) {
        return phrase.in(text());
    }

    /** The inputs that it names or whose values it repeats, the likeliest first. */
    public List<Blame> blamed(Endpoint form) {
        Set<InputSlot> slots = new LinkedHashSet<>(form.inputs());
        exchange.call()
                .body()
                .fieldNames()
                .forEachRemaining(name -> slots.add(form.slot(Input.body(Pointers.child("", name)))));
        Map<Blame, Double> weights = new LinkedHashMap<>();
        for (String statement : statements) {
            String words = " " + Words.key(statement) + " ";
            for (InputSlot slot : slots) {
                double weight = weight(slot, statement, words);
                if (weight > 0) {
                    weights.put(new Blame(slot, statement), weight);
                }
            }
        }
        Set<Input> seen = new HashSet<>();
        return weights.entrySet().stream()
                .sorted(Map.Entry.<Blame, Double>comparingByValue().reversed())
                .map(Map.Entry::getKey)
                .filter(blame -> seen.add(blame.slot().input()))
                .limit(MAX_BLAMED)
                .toList();
    }

    /** A list's item in place of the list, since that is what takes a value. */
    static InputSlot itemOf(Endpoint form, InputSlot slot) {
        return slot.schema().type() == Schema.Type.ARRAY && slot.input().inBody()
                ? form.slot(Input.body(slot.input().name() + "/*"))
                : slot;
    }

    /** Whether a text is the input's name as a database column or a validator's path would spell it. */
    static boolean spells(String text, Input input) {
        String words = Words.key(lastName(text));
        String name = Words.key(input.leaf());
        return words.equals(name) || words.equals(name + " id");
    }

    /** The member that a path such as {@code order.total} or {@code /body/total} ends in. */
    static String lastName(String path) {
        return path.substring(Math.max(path.lastIndexOf('.'), path.lastIndexOf('/')) + 1);
    }

    private double weight(InputSlot slot, String statement, String words) {
        Input input = slot.input();
        String name = Words.key(input.leaf());
        if (name.isEmpty() || input.name().endsWith("*")) {
            return 0;
        }
        JsonNode value = exchange.call().value(input);
        double weight = value.isTextual() && value.asText().length() >= 4 && statement.contains(value.asText()) ? 4 : 0;
        Meaning meaning = Meaning.of(input.leaf());
        if (words.contains(" " + name + " ")) {
            boolean quoted = Pattern.compile("['\"`.\\[]" + Pattern.quote(input.leaf()) + "['\"`\\]]")
                    .matcher(statement)
                    .find();
            weight += 1.5
                    + 0.5 * Words.of(name).size()
                    + (quoted || ErrorMentions.quoted(statement).stream().anyMatch(text -> spells(text, input))
                            ? 2
                            : 0);
        } else if (!meaning.kind().isEmpty()
                && !meaning.attribute().isEmpty()
                && words.contains(" " + meaning.kind() + " ")) {
            weight += 1;
        } else if (name.endsWith(" at") && words.contains(" " + name.substring(0, name.length() - 2))) {
            weight += 1;
        }
        if (weight == 0) {
            return 0;
        }
        String holder = input.inBody() ? Pointers.parent(input.name()) : "";
        if (!holder.isEmpty() && !holder.equals("/*")) {
            boolean holderNamed = words.contains(" " + Words.key(Pointers.leaf(holder)) + " ");
            if (!holderNamed && exchange.call().value(Input.body(holder)).isMissingNode()) {
                return 0;
            }
            weight += holderNamed ? -0.1 : -0.6;
        }
        return weight
                + (value.isMissingNode() == ErrorPhrase.MISSING.in(statement) ? 1 : 0)
                - (input.inPath() ? 0.8 : 0);
    }
}
