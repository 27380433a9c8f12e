package org.apipilot.generate;

import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import net.datafaker.Faker;
import org.apipilot.common.Words;
import org.jspecify.annotations.Nullable;

/** Lifelike names and prose. Datafaker takes long to load, so it does not until a name needs it. */
final class Personas {
    private final Random random;
    private @Nullable Faker faker;

    Personas(Random random) {
        this.random = random;
    }

    Optional<String> text(Hint hint) {
        return Optional.ofNullable(
                switch (String.join("", Words.stems(hint.name()))) {
                    case "firstname", "givenname", "middlename" ->
                        faker().name().firstName();
                    case "lastname", "surname", "familyname" -> faker().name().lastName();
                    case "fullname", "displayname", "author", "authorname" ->
                        faker().name().fullName();
                    case "company", "companyname", "organization", "organisation" ->
                        faker().company().name();
                    case "city", "town" -> faker().address().city();
                    case "street", "address", "streetaddress" ->
                        faker().address().streetAddress();
                    case "jobtitle", "occupation" -> faker().job().title();
                    case "product", "productname" -> faker().commerce().productName();
                    case "title", "subject" -> faker().book().title();
                    case "description", "summary", "comment", "message", "note", "text", "body", "content", "bio" ->
                        faker().lorem().sentence();
                    default -> null;
                });
    }

    private Faker faker() {
        if (faker == null) {
            faker = new Faker(Locale.ENGLISH, random);
        }
        return faker;
    }
}
