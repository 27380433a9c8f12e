package org.apipilot.triage;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apipilot.api.Api;
import org.apipilot.api.Input;
import org.apipilot.api.Media;
import org.apipilot.api.Operation;
import org.apipilot.check.Breach;
import org.apipilot.check.Messages;
import org.apipilot.check.Places;
import org.apipilot.common.Pointers;
import org.apipilot.common.Words;
import org.apipilot.finding.Check;
import org.apipilot.finding.Finding;
import org.apipilot.traffic.Call;
import org.apipilot.triage.Cause.Side;
import org.apipilot.wording.ErrorPhrase;
import org.apipilot.wording.StockErrors;

/**
 * The rule for each check that tells which findings share a cause. It reads a finding's message and reproducer, since
 * those are all that a session file keeps.
 */
final class Diagnoses {
    private static final int TITLE_LENGTH = 140;
    private static final int NAMED_PARTS = 3;
    private static final int GIST_WORDS = 20;
    private static final Pattern CUT_SHORT = Pattern.compile("\\S*…$");
    private static final Pattern SQL =
            Pattern.compile("(?i)(SQL(?: statement)?:? \\[?(?:insert|update|delete|select))\\b.*");
    private static final Pattern PACKAGE = Pattern.compile("\\b(?:[a-z]\\w*+\\.){2,}+(?=[A-Z])");
    private static final int QUOTE_LENGTH = 70;
    private static final Pattern RUN = Pattern.compile("(\\w)\\1{15,}+…?");
    private static final Pattern QUOTE = Pattern.compile("\"[^\"]*+\"");
    private static final Pattern NULLS = Pattern.compile("Null where the document allows none: (.*)");
    private static final Pattern MISMATCH = Pattern.compile("(?:the body|body:(/.*?)): (.*)");
    private static final Pattern FORMAT = Pattern.compile("is not a valid (date|date-time)");

    private final Api api;

    Diagnoses(Api api) {
        this.api = api;
    }

    Diagnosis of(Finding finding) {
        return switch (finding.check()) {
            case SERVER_ERROR -> byAnswer(finding, Side.SERVER, Integer.toString(finding.status()));
            case VALID_REFUSED -> byAnswer(finding, Side.DOCUMENT, "Valid input refused with " + finding.status());
            case UNDOCUMENTED_STATUS ->
                Diagnosis.shared(
                        Integer.toString(finding.status()),
                        Side.DOCUMENT,
                        "Status " + finding.status() + " is not documented");
            case CONTENT_TYPE -> Diagnosis.shared(finding.message(), Side.DOCUMENT, sentence(finding.message()));
            case AUTH_IGNORED ->
                Diagnosis.alike("", Side.SERVER, "Succeeds without the credentials that the document demands");
            case STACK_TRACE -> Diagnosis.shared("", Side.SERVER, sentence(finding.message()));
            case RESPONSE_SCHEMA -> schema(finding);
            case INVALID_ACCEPTED -> accepted(finding);
            case TIMEOUT, SERVER_DOWN -> Diagnosis.alone(finding, Side.SERVER, sentence(finding.message()));
            // A PUT and a PATCH of one record mostly share their code.
            default ->
                Diagnosis.alike(
                        finding.operation().replaceFirst("^\\S+", "") + " " + finding.message(),
                        Side.SERVER,
                        sentence(finding.message()));
        };
    }

    /** One message is one fault. Where the server says nothing of use, only the request can show a likeness. */
    private Diagnosis byAnswer(Finding finding, Side side, String lead) {
        String[] halves = finding.message().split(": ", 2);
        String said = halves.length < 2 ? "" : halves[1];
        Call call = lastCall(finding);
        String telling = Messages.withoutRepeats(StockErrors.without(said));
        String gist = gist(telling, call);
        Optional<Oddity> oddity = api.find(finding.operation())
                .filter(operation -> !finding.reproducer().steps().isEmpty())
                .flatMap(operation -> Oddity.onlyOneIn(operation, call));
        if (finding.check() == Check.SERVER_ERROR && ErrorPhrase.NOT_FOUND.in(telling) && namesKey(telling, call)) {
            return Diagnosis.alike(finding.status() + " not found", side, lead + " for a record that does not exist");
        }
        // Each handler names its own variable when it stumbles over a missing body.
        boolean stumbled = oddity.equals(Optional.of(Oddity.NO_BODY)) && ErrorPhrase.CRASH.in(telling);
        if (!gist.isEmpty() && !stumbled) {
            return Diagnosis.shared(
                    finding.status() + " " + gist,
                    side,
                    sentence(lead + ": "
                            + QUOTE.matcher(PACKAGE.matcher(telling).replaceAll(""))
                                    .replaceAll(quote -> quote.group().length() > QUOTE_LENGTH ? "\"…\"" : "$0")));
        }
        return oddity.map(odd -> Diagnosis.alike(finding.status() + " " + odd, side, lead + " for " + odd.words()))
                .orElseGet(() -> Diagnosis.alone(finding, side, lead + " with no reason given"));
    }

    private static boolean namesKey(String message, Call call) {
        List<String> words = List.of(message.split("[^\\w.@-]+|\\.(?!\\w)"));
        return call.parameters().entrySet().stream()
                .anyMatch(sent ->
                        sent.getKey().inPath() && words.contains(sent.getValue().asText()));
    }

    /** Coarser than a finding's key, since one exception names another table or class on each operation. */
    private static String gist(String message, Call call) {
        String text = CUT_SHORT.matcher(message).replaceFirst("");
        text = PACKAGE.matcher(SQL.matcher(text).replaceFirst("$1")).replaceAll("");
        return Stream.of(Messages.gist(text, call).split(" ")).limit(GIST_WORDS).collect(Collectors.joining(" "));
    }

    private Diagnosis schema(Finding finding) {
        Matcher nulls = NULLS.matcher(finding.message());
        if (nulls.matches()) {
            return nulls(finding, Places.in(nulls.group(1)));
        }
        Matcher mismatch = MISMATCH.matcher(finding.message());
        if (!mismatch.matches()) {
            boolean empty = finding.message().contains("is empty");
            return Diagnosis.alone(finding, empty ? Side.DOCUMENT : Side.SERVER, sentence(finding.message()));
        }
        String problem = mismatch.group(2);
        Member member = inResponse(finding, Objects.requireNonNullElse(mismatch.group(1), ""));
        Matcher format = FORMAT.matcher(problem);
        if (format.matches()) {
            // One serializer writes all dates.
            return new Diagnosis(
                    problem,
                    Side.DOCUMENT,
                    true,
                    List.of(member.name()),
                    names -> "Not a valid " + format.group(1) + ": " + listed(names));
        }
        String joint = problem.matches("(is|must|does|has|fits) .*") ? " " : ": ";
        return Diagnosis.shared(member.key() + " " + problem, Side.DOCUMENT, sentence(member.name() + joint + problem));
    }

    /** Which members are null varies with the data, so the schema that holds the outermost of them is the cause. */
    private Diagnosis nulls(Finding finding, List<String> pointers) {
        List<Member> members = (pointers.isEmpty() ? List.of("") : pointers)
                .stream()
                        // A long list of places is cut short.
                        .filter(pointer -> pointers.size() == 1 || !pointer.endsWith("…"))
                        .sorted(Comparator.comparingInt(
                                pointer -> Pointers.segments(pointer).size()))
                        .map(pointer -> inResponse(finding, pointer))
                        .toList();
        return new Diagnosis(
                "null in " + members.get(0).ownerKey(),
                Side.DOCUMENT,
                true,
                members.stream().map(Member::name).toList(),
                names -> listed(names) + (names.size() == 1 ? " is null" : " are null"));
    }

    /** One schema's rule, or one parameter's, is enforced in one place. */
    private Diagnosis accepted(Finding finding) {
        Breach breach = Breach.in(finding.message()).orElse(null);
        if (breach == null) {
            return Diagnosis.alone(finding, Side.SERVER, sentence(finding.message()));
        }
        String lead = "Accepted though it " + breach.phrase() + ": ";
        Input input = breach.input();
        if (!input.inBody()) {
            return Diagnosis.shared(input + " " + breach.rule(), Side.SERVER, lead + input);
        }
        Member member =
                Member.at(api.find(finding.operation()).flatMap(Operation::body), input.name(), finding.operation());
        // A reader that coerces types does so for every member.
        String key = breach.keyword().equals("type") ? breach.rule() : member.ownerKey() + " " + breach.rule();
        return new Diagnosis(
                key,
                Side.SERVER,
                false,
                List.of(member.name().replace("The body", "the body")),
                names -> lead + listed(names));
    }

    private Member inResponse(Finding finding, String pointer) {
        Optional<Media> body = api.find(finding.operation())
                .flatMap(operation -> operation.response(finding.status()))
                .flatMap(response ->
                        response.content().stream().min(Comparator.comparing(media -> !Media.isJson(media.type()))));
        return Member.at(body, pointer, finding.operation());
    }

    private static Call lastCall(Finding finding) {
        return finding.reproducer().steps().isEmpty()
                ? Call.to(finding.operation())
                : finding.reproducer().last().call();
    }

    /** Such as {@code Boat.name, built and 3 more}: the schema that all begin with is named once. */
    private static String listed(List<String> members) {
        String owner = members.get(0).substring(0, members.get(0).indexOf('.') + 1);
        boolean common = members.stream().allMatch(name -> name.startsWith(owner));
        List<String> names = members.stream()
                .map(name -> common && !name.equals(members.get(0)) ? name.substring(owner.length()) : name)
                .toList();
        return names.size() <= NAMED_PARTS
                ? String.join(", ", names)
                : String.join(", ", names.subList(0, NAMED_PARTS - 1)) + " and " + (names.size() - NAMED_PARTS + 1)
                        + " more";
    }

    private static String sentence(String text) {
        return Words.clip(RUN.matcher(text.replaceFirst("\\.$", "")).replaceAll("$1$1$1…"), TITLE_LENGTH);
    }
}
