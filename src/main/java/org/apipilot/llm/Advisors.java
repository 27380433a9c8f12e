package org.apipilot.llm;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.apipilot.model.Api;
import org.apipilot.model.ModelCall;
import org.apipilot.model.Settings;

public final class Advisors {
    public static Optional<Advisor> open(Api api, Settings.Models settings, List<ModelCall> recorded, Consumer<String> notices) { return Optional.empty(); }
}
