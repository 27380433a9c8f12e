package org.apipilot.wording;

import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apipilot.common.Words;

/** The words in which a body tells how its request went, where the status does not. */
public final class OutcomeWords {
    /** What a member of an envelope is for. */
    public enum Role {
        /** True on success. */
        FLAG("(is )?(success|successful|succeeded|ok)"),
        CODE(
                "((err|error|ret|rtn|return|result|response|resp|rsp|res|status|biz|api|app) ?)?(code|cd)|status|stat|state|errno|err no|ret|rc|outcome"),
        ERROR("err|error|fault|exception|failure|(has|is) error"),
        MESSAGE(
                "((err|error|ret|rtn|return|result|response|resp|rsp|res|status|biz|api|app) ?)?(message|msg|text|description|desc|info)|reason|detail"),
        DATA("data|result|payload|body|response|content|value|obj|object"),
        META(
                "timestamp|time|ts|(trace|request|correlation|log) id|path|jsonrpc|version|warning|meta|metadata|extension|field"),
        OTHER(".*");

        private final Pattern names;

        Role(String names) {
            this.names = Pattern.compile(names);
        }
    }

    private static final Pattern SUCCESS =
            Pattern.compile("(?i)^(ok|done|true|none)\\b|(?<!un|not )succe(ss|ed)|no error|成功");
    private static final Pattern FAILURE =
            Pattern.compile("(?i)err(or)?|fail(ed|ure)?|ko|nok|not[-_ ]?ok|rejected|invalid");
    private static final Pattern COMPLAINT = Pattern.compile(
            "(?i)required|invalid|missing|must |cannot|can't|\\bnot\\b|no such|unknown|fail|error|denied|wrong|illegal|already|失败|错误|不");
    private static final Pattern MISSING =
            Pattern.compile("(?i)not[-_ ]?found|(not|n't)[-_ ]exist|no[-_ ]such|^unknown(?! (error|field|param))|不存在");
    private static final Pattern TAKEN = Pattern.compile("(?i)already|duplicate|conflict|已存在");
    private static final Pattern DENIED =
            Pattern.compile("(?i)unauthori[sz]ed|unauthenticated|forbidden|denied|not[-_ ](authed|logged)|未登录");
    private static final Pattern SUCCESS_CODE = Pattern.compile(
            "(?i)(?<![\\w-])(\\d+)[\\s`'\":=(-]{0,4}(?:(?:on|for|means|is|if|when|indicates) )?(?:succe|ok\\b|成功)");
    private static final Pattern LOGIN_PAGE = Pattern.compile("(?i)log-?[io]n|sign[-_]?in|/sso\\b|/error\\b");

    private static final Set<String> HEADS =
            Set.of("head", "header", "meta", "status", "response header", "response status");

    private static final Pattern STREAMING =
            Pattern.compile("(?i)\\bstream(ing|ed) (response|result|event|output)|\\bstream of\\b|\\bevent stream\\b");

    private OutcomeWords() {}

    public static Role role(String member) {
        String words = Words.key(member);
        return Stream.of(Role.values())
                .filter(role -> role.names.matcher(words).matches())
                .findFirst()
                .orElse(Role.OTHER);
    }

    /** Whether an object of this name holds the outcome's members in place of the envelope itself. */
    public static boolean head(String member) {
        return HEADS.contains(Words.key(member));
    }

    public static boolean success(String text) {
        return SUCCESS.matcher(text).find();
    }

    /** Whether a code is a word for failure. */
    public static boolean failure(String code) {
        return FAILURE.matcher(code).matches();
    }

    /** Whether a message reads as a refusal. */
    public static boolean complains(String message) {
        return COMPLAINT.matcher(message).find();
    }

    /** The HTTP status that usually goes with a refusal's message. */
    public static int status(String message) {
        if (DENIED.matcher(message).find()) {
            return 403;
        }
        return MISSING.matcher(message).find() ? 404 : TAKEN.matcher(message).find() ? 409 : 400;
    }

    /** The code for success that a description names, as in "0 on success". */
    public static Optional<String> successCode(String description) {
        return SUCCESS_CODE
                .matcher(description)
                .results()
                .map(found -> found.group(1))
                .findFirst();
    }

    /** Whether a redirect to this address turns the caller away. */
    public static boolean turnsAway(String location) {
        return LOGIN_PAGE.matcher(location).find();
    }

    /** Whether a response's description says that it is a stream, as those of gRPC gateways do. */
    public static boolean streaming(String description) {
        return STREAMING.matcher(description).find();
    }
}
