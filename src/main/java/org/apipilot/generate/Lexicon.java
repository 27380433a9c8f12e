package org.apipilot.generate;

import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apipilot.api.Schema;
import org.apipilot.common.Words;
import org.apipilot.wording.ValueWords;

/** What an input's name, and failing that its description, says about the values that a server will take. */
final class Lexicon {

    private static final Pattern ZERO_BASED = Pattern.compile("zero|\\b0[- ]?(based|indexed|\\.\\.)|(from|at|with) 0");

    private final Dice dice;

    Lexicon(Dice dice) {
        this.dice = dice;
    }

    Optional<String> text(Hint hint) {
        List<String> words = Words.stems(hint.name());
        String last = fromEnd(words, 1);
        String before = fromEnd(words, 2);
        String prose = hint.description().toLowerCase(Locale.ROOT);
        return byWord(before + last)
                .or(() -> ValueWords.FILLERS.contains(last) ? byWord(before) : Optional.empty())
                .or(() -> byWord(last))
                .or(() ->
                        words.contains("password") && !words.contains("policy") ? byWord("password") : Optional.empty())
                .or(() -> Dates.byName(words, prose))
                .or(() -> byDescription(prose))
                .or(() -> last.equals("name") && Words.key(hint.resource()).matches("(.* )?(domain|host)")
                        ? byWord("host")
                        : Optional.empty())
                .map(text -> prose.contains("trailing dot") && text.endsWith(".test") ? text + "." : text);
    }

    private Optional<String> byWord(String word) {
        return Optional.ofNullable(
                switch (word) {
                    case "email", "mail" -> dice.mail();
                    case "url",
                            "uri",
                            "uris",
                            "href",
                            "link",
                            "website",
                            "homepage",
                            "endpoint",
                            "callback",
                            "webhook",
                            "issuer" -> dice.url();
                    case "origin" -> "https://" + dice.host();
                    case "host", "hostname", "domain", "fqdn", "nameserver" -> dice.host();
                    case "ip", "ipv4" -> "192.0.2." + (1 + dice.below(254));
                    case "ipv6" -> "2001:db8::" + dice.text(Dice.HEX, 4);
                    case "cidr", "subnet", "network" -> "192.0.2.0/24";
                    case "mac" -> "00:00:5e:00:53:" + dice.text(Dice.HEX, 2);
                    case "port" -> "8080";
                    case "password", "passwd", "pwd", "passphrase", "secret" -> dice.password();
                    case "uuid", "guid" -> dice.uuid();
                    case "sha", "sha1" -> dice.text(Dice.HEX, 40);
                    case "sha256", "checksum" -> dice.text(Dice.HEX, 64);
                    case "md5" -> dice.text(Dice.HEX, 32);
                    case "locale", "language", "lang", "langkey", "languagetag" -> "en";
                    case "country", "nationality" -> "US";
                    case "currency" -> "USD";
                    case "timezone", "tz" -> "UTC";
                    case "color", "colour" -> "#3366cc";
                    case "cron", "crontab" -> "0 0 1 1 *";
                    case "version", "semver" -> "1.0.0";
                    case "phone", "telephone", "mobile", "tel", "fax", "msisdn" ->
                        "+120255501" + dice.text(Dice.DIGITS, 2);
                    case "zip", "zipcode", "postcode", "postal" -> "10001";
                    case "city", "town" -> "Springfield";
                    case "street", "streetaddress", "addressline", "line1" -> (1 + dice.below(99)) + " Main Street";
                    case "latitude", "lat" -> "48.85";
                    case "longitude", "lon", "lng" -> "2.35";
                    case "iban" -> "GB82WEST12345698765432";
                    case "isbn" -> "9780306406157";
                    case "cardnumber" -> "4111111111111111";
                    case "contenttype", "mimetype", "mediatype", "mime" -> "text/plain";
                    case "accept" -> "*/*";
                    case "charset", "encoding" -> "UTF-8";
                    case "filename", "filepath" -> dice.word() + ".txt";
                    case "httpmethod" -> "GET";
                    case "sortorder", "direction" -> "asc";
                    case "duration" -> "PT1H";
                    case "year" -> "2020";
                    case "page", "limit", "quantity", "count", "amount", "price" -> "1";
                    case "offset" -> "0";
                    case "json" -> "{}";
                    default -> null;
                });
    }

    private Optional<String> byDescription(String prose) {
        String opening = prose.substring(0, Math.min(prose.length(), 60));
        for (String word : Words.of(opening).stream().limit(3).toList()) {
            if (Set.of("url", "uri", "email", "hostname", "fqdn", "uuid", "cron", "locale")
                    .contains(word)) {
                return byWord(word);
            }
        }
        return Stream.of(
                        Map.entry("3166", "country"),
                        Map.entry("4217", "currency"),
                        Map.entry("iso 639", "language"),
                        Map.entry("e.164", "phone"),
                        Map.entry("time zone", "timezone"),
                        Map.entry("domain name", "host"),
                        Map.entry("trailing dot", "host"),
                        Map.entry("ip address", "ip"))
                .filter(cue -> prose.contains(cue.getKey()))
                .findFirst()
                .flatMap(cue -> byWord(cue.getValue()));
    }

    long number(Schema schema, Hint hint) {
        List<String> words = Words.stems(hint.name());
        String last = fromEnd(words, 1);
        String prose = hint.description().toLowerCase(Locale.ROOT);
        if (words.contains("page")
                && Set.of("page", "number", "no", "index").contains(last)
                && !words.contains("per")) {
            boolean zero = schema.get("minimum").asInt(1) == 0
                    || last.equals("index")
                    || ZERO_BASED.matcher(prose).find();
            return zero ? 0 : 1;
        }
        if (Set.of("timestamp", "at", "date", "since", "until").contains(last)
                || prose.contains("epoch")
                || prose.contains("unix time")) {
            return Dates.epochSeconds(words) * (prose.contains("milli") ? 1000 : 1);
        }
        return switch (last) {
            case "offset", "skip", "start", "first", "index", "position", "from", "min", "delay" -> 0;
            case "size", "limit", "page", "max", "top", "take" -> 20;
            case "result" -> words.contains("first") ? 0 : 20;
            case "id", "version", "revision", "quantity", "month", "day" -> 1;
            case "port" -> 8080;
            case "year" -> 2020;
            case "age" -> 30;
            case "ttl", "lifespan", "lifetime" -> 3600;
            case "status" -> 200;
            default -> words.contains("max") ? 20 : 1 + dice.below(5);
        };
    }

    static boolean flag(Hint hint) {
        return !Collections.disjoint(Words.of(hint.name()), ValueWords.SWITCHED_ON);
    }

    private static String fromEnd(List<String> words, int place) {
        return words.size() < place ? "" : words.get(words.size() - place);
    }
}
