package org.apipilot.ui.setup;

import java.util.function.Supplier;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import org.apipilot.session.Access;
import org.apipilot.ui.state.Workspace;

/** Gives an open session credentials, and perhaps another server. */
final class ConnectModel {
    final AccessModel access;
    final StringProperty error = new SimpleStringProperty("");

    private final Workspace workspace;

    ConnectModel(Workspace workspace) {
        this.workspace = workspace;
        access = new AccessModel(new SettingTexts(), workspace.background());
        access.url().set(workspace.session().settings().baseUrl());
    }

    /** The session may be a colleague's, so the tester is told what it would do. */
    String explanation() {
        return "A session never stores credentials, so give them here. Check the URL too: this session "
                + switch (workspace.session().settings().safety().writes()) {
                    case NONE -> "only reads.";
                    case OWN -> "creates resources, and changes only its own.";
                    case ANY -> "may change or delete anything on the server.";
                };
    }

    void connect(Runnable connected) {
        String url = access.url().get().strip();
        Supplier<Access> given = access.freeze();
        workspace
                .background()
                .run(
                        () -> workspace.session().connect(given.get(), AccessModel.checked(url)),
                        connecting -> workspace.after(connecting, done -> connected.run(), error::set),
                        error::set);
    }
}
