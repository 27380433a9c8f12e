package org.apipilot.ui.setup;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import javafx.fxml.FXML;
import javafx.scene.Parent;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.Label;
import javafx.scene.control.PasswordField;
import javafx.scene.control.TextArea;
import javafx.scene.control.TextField;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import org.apipilot.api.Input;
import org.apipilot.common.Words;
import org.apipilot.session.Setting;
import org.apipilot.ui.controls.FileDialogs;
import org.apipilot.ui.controls.Fxml;
import org.apipilot.ui.controls.Nodes;
import org.apipilot.ui.setup.AccessModel.Kind;
import org.apipilot.ui.state.Badge;
import org.apipilot.ui.state.Texts;

/** The base URL, the credentials and the connection test. */
final class AccessView {
    private final AccessModel model;
    private final SettingFields fields;

    @FXML
    private TextField url;

    @FXML
    private FlowPane servers;

    @FXML
    private ComboBox<Kind> kind;

    @FXML
    private HBox pair;

    @FXML
    private ComboBox<Input.Location> keyLocation;

    @FXML
    private TextField name;

    @FXML
    private PasswordField secret;

    @FXML
    private TextArea headers;

    @FXML
    private StackPane authFile;

    @FXML
    private Label test;

    @FXML
    private GridPane connection;

    @FXML
    private GridPane otherUser;

    private AccessView(AccessModel model, FileDialogs files) {
        this.model = model;
        this.fields = new SettingFields(model.texts, files);
    }

    static Parent of(AccessModel model, FileDialogs files) {
        return Fxml.load("access", new AccessView(model, files));
    }

    @FXML
    void initialize() {
        url.textProperty().bindBidirectional(model.url());
        model.servers.subscribe(this::offer);
        Nodes.choices(kind, List.of(Kind.values()), one -> one == Kind.KEY ? "API key" : Texts.of(one));
        Nodes.choices(
                keyLocation, List.of(Input.Location.HEADER, Input.Location.QUERY, Input.Location.COOKIE), Texts::of);
        kind.valueProperty().bindBidirectional(model.kind);
        keyLocation.valueProperty().bindBidirectional(model.keyLocation);
        name.textProperty().bindBidirectional(model.name);
        secret.textProperty().bindBidirectional(model.secret);
        headers.textProperty().bindBidirectional(model.headers);
        authFile.getChildren().add(fields.field(Setting.AUTH, "A file that says how to log in"));
        model.kind.subscribe(this::show);
        Nodes.showText(test, model.test.map(Badge::text));
        model.test.subscribe(result -> Nodes.restyle(test, "tone-", Words.label(result.tone())));
        fields.addRow(otherUser, "Headers", Setting.OTHER_HEADER, "Name: value, one on each line");
        fields.addRow(otherUser, "Auth file", Setting.OTHER_AUTH, "A file that says how to log in");
        fields.addRow(connection, "Trusted CA", Setting.CA_CERT, "PEM file");
        fields.addRow(connection, "Client certificate", Setting.CLIENT_CERT, "PEM file");
        fields.addRow(connection, "Client key", Setting.CLIENT_KEY, "PEM file");
        fields.addRow(connection, "Proxy", Setting.PROXY, "http://host:port or socks5://host:port");
        fields.addRow(connection, "", Setting.INSECURE, "Do not check the server's certificate");
    }

    /** The document's servers may be live ones, so none is filled in unasked. */
    private void offer(List<String> urls) {
        Nodes.show(servers, !urls.isEmpty());
        servers.getChildren().setAll(Nodes.label("The document names", "muted", "small"));
        urls.stream().limit(4).forEach(offered -> {
            Hyperlink link = new Hyperlink(Words.clip(offered, 70));
            link.getStyleClass().add("small");
            link.setOnAction(pressed -> model.url().set(offered));
            servers.getChildren().add(link);
        });
    }

    private void show(Kind chosen) {
        Nodes.show(
                pair,
                Set.of(Kind.BEARER_TOKEN, Kind.USER_AND_PASSWORD, Kind.KEY).contains(chosen));
        Nodes.show(keyLocation, chosen == Kind.KEY);
        Nodes.show(name, chosen != Kind.BEARER_TOKEN);
        Nodes.show(headers, chosen == Kind.HEADERS);
        Nodes.show(authFile, chosen == Kind.AUTH_FILE);
        name.setPromptText(chosen == Kind.KEY ? "Name, such as X-API-Key" : "User");
        secret.setPromptText(chosen == Kind.KEY ? "Key" : chosen == Kind.BEARER_TOKEN ? "Token" : "Password");
        Stream.of(name, secret).forEach(field -> field.setAccessibleText(field.getPromptText()));
    }

    @FXML
    void testConnection() {
        model.testConnection();
    }
}
