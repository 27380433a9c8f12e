package org.apipilot.wording;

import java.util.regex.Pattern;

/** What an error message may say of a request, and the English for it. */
public enum ErrorPhrase {
    MISSING("required|missing|mandatory|not (be )?(present|provided|set|given|specified|null|empty|blank)"
            + "|be (given|provided|set|specified)|(is|was) (null|empty)|(cannot|can't) be (null|empty|blank)|\\bno\\b|without"
            + "|(must|need to|please) (specify|provide|supply)|not found in (the )?(param|body|request)"),
    /** As a description says it of an optional input. */
    NEEDED("required|must|mandatory"),
    /** The inputs that it lists are alternatives. */
    ONE_OF_SEVERAL("\\b(either|or|one of)\\b"),
    DUPLICATE(
            "already (?:exist|in use|used|taken|been taken|registered|present)|duplicate|unique|exists (?:with|already)|is taken"),
    NOT_FOUND("(?:not|n't) (?:exist|found|find)|no such|foreign key|referential"),
    FORBIDDEN(
            "cannot (?:already )?(?:have|be (?:set|specified|changed|provided|used))|must not (?:have|be (?:set|specified|provided|present))"
                    + "|must be (?:null|empty|absent)|not (?:allowed|permitted|supported)|read.?only|unknown (?:field|property)"
                    + "|unrecogni[sz]ed|only one of|not both|should not exist"),
    ABOUT_THE_BODY("\\b(body|json|content|payload)\\b"),
    WRONG_MEDIA_TYPE("content.type|media.type|multipart|body is missing"),
    CANNOT_DESERIALISE("deseriali[sz]e"),
    UNREADABLE("deseriali[sz]e|unmarshal|parse|(must be|expected) (an? )?(object|dict)"),
    ABOUT_A_PARAMETER("(query|request) param"),
    ABOUT_A_HEADER("header"),
    WRONG_TIME("before|after|future|past|earlier|later|expired"),
    /** The runtime's own words for a bug. The names in them are the program's variables, not the API's inputs. */
    CRASH(
            "cannot (invoke|read (the )?(propert|field|array))|because \"[^\"]*\" is null|NullPointer|NoneType|nil pointer"
                    + "|for nil\\b|undefined (method|variable|index|local)|is not (defined|a function)|Object reference not set"
                    + "|has no attribute|on null\\b|local variable"),
    /** What a failed query quotes are tables and columns. */
    SQL("\\b(?:insert into|delete from|select .+ from|update \\S+ set)\\b");

    private final Pattern pattern;

    ErrorPhrase(String regex) {
        pattern = Pattern.compile(regex, Pattern.CASE_INSENSITIVE | Pattern.DOTALL);
    }

    public boolean in(String message) {
        return pattern.matcher(message).find();
    }
}
