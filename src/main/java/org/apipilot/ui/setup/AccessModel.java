package org.apipilot.ui.setup;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import org.apipilot.api.Input;
import org.apipilot.common.UserError;
import org.apipilot.http.ApiClient;
import org.apipilot.http.Credentials;
import org.apipilot.session.Access;
import org.apipilot.session.ProjectFile;
import org.apipilot.session.Setting;
import org.apipilot.settings.Settings;
import org.apipilot.ui.state.Background;
import org.apipilot.ui.state.Badge;
import org.apipilot.ui.state.Texts;

/** Where the API is and how to get in. What is typed here goes to the HTTP client and nowhere else. */
final class AccessModel {
    enum Kind {
        NONE,
        BEARER_TOKEN,
        USER_AND_PASSWORD,
        KEY,
        HEADERS,
        AUTH_FILE
    }

    final SettingTexts texts;
    final ObjectProperty<Kind> kind = new SimpleObjectProperty<>(Kind.NONE);
    final StringProperty name = new SimpleStringProperty("");
    final StringProperty secret = new SimpleStringProperty("");
    final ObjectProperty<Input.Location> keyLocation = new SimpleObjectProperty<>(Input.Location.HEADER);
    final StringProperty headers = new SimpleStringProperty("");
    final ObjectProperty<List<String>> servers = new SimpleObjectProperty<>(List.of());
    final ObjectProperty<Badge> test = new SimpleObjectProperty<>(Badge.NONE);

    private final Background background;
    private int tests;

    AccessModel(SettingTexts texts, Background background) {
        this.texts = texts;
        this.background = background;
        kind.set(texts.of(Setting.AUTH).get().isBlank() ? Kind.NONE : Kind.AUTH_FILE);
        kind.subscribe((before, after) -> {
            secret.set("");
            texts.of(Setting.AUTH).set("");
        });
        Stream.<ObservableValue<?>>of(url(), kind, name, secret, headers)
                .forEach(input -> input.addListener((changed, before, after) -> {
                    tests++;
                    test.set(Badge.NONE);
                }));
    }

    StringProperty url() {
        return texts.of(Setting.URL);
    }

    static String checked(String url) {
        if (!url.matches("(?i)https?://\\S+")) {
            throw new UserError(
                    url.isEmpty()
                            ? "enter the base URL of the API to test"
                            : "the base URL must start with http:// or https://, and hold no spaces");
        }
        return url;
    }

    void testConnection() {
        int attempt = ++tests;
        ProjectFile project = texts.freeze();
        Supplier<Access> access = freeze();
        Consumer<Badge> show = result -> test.set(attempt == tests ? result : test.get());
        test.set(new Badge("Connecting…", Badge.Tone.PLAIN));
        background.run(
                () -> {
                    Settings settings = project.applyTo(Settings.of("", ""));
                    Access given = access.get();
                    try (ApiClient client = new ApiClient(
                            checked(settings.baseUrl()), given.credentials(), given.connection(), settings.wire())) {
                        return client.testConnection();
                    }
                },
                answer -> show.accept(new Badge(Texts.sentence(answer), Badge.Tone.INFO)),
                message -> show.accept(new Badge(message, Badge.Tone.BAD)));
    }

    /** What is typed now. The supplier may read the auth file, so it is not for the UI thread. */
    Supplier<Access> freeze() {
        ProjectFile project = texts.freeze();
        Kind chosen = kind.get();
        String user = name.get().strip();
        String value = secret.get();
        Input.Location location = keyLocation.get();
        List<String> lines =
                headers.get().lines().filter(line -> !line.isBlank()).toList();
        return () -> new Access(
                switch (chosen) {
                    case NONE -> Credentials.NONE;
                    case BEARER_TOKEN -> Credentials.bearer(given(value, "the token"));
                    case USER_AND_PASSWORD -> Credentials.basic(given(user, "the user name"), value);
                    case KEY -> Credentials.apiKey(location, given(user, "the key's name"), given(value, "the key"));
                    case HEADERS -> Credentials.of(lines, null, Map.of());
                    case AUTH_FILE ->
                        Credentials.of(
                                List.of(),
                                project.authFile().orElseThrow(() -> new UserError("choose the auth file")),
                                System.getenv());
                },
                project.otherUser(System.getenv()),
                project.connection(),
                project.referenceRoots());
    }

    private static String given(String text, String what) {
        if (text.isBlank()) {
            throw new UserError("enter " + what);
        }
        return text;
    }
}
