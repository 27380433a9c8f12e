package org.apipilot.ui.hallucinations;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import org.apipilot.api.Api;
import org.apipilot.api.Operation;
import org.apipilot.common.UserError;
import org.apipilot.common.Words;
import org.apipilot.engine.Command;
import org.apipilot.event.ModelCall;
import org.apipilot.event.Phase;
import org.apipilot.event.Snapshot;
import org.apipilot.report.Results;
import org.apipilot.session.Session;
import org.apipilot.ui.state.Badge;
import org.apipilot.ui.state.Changes;
import org.apipilot.ui.state.Derived;
import org.apipilot.ui.state.Live;
import org.apipilot.ui.state.ScreenModel;
import org.apipilot.ui.state.Search;
import org.apipilot.ui.state.Spread;
import org.apipilot.ui.state.Texts;
import org.apipilot.ui.state.Transcript;
import org.apipilot.ui.state.Workspace;
import org.jspecify.annotations.Nullable;

/** Models' claims by outcome, the tester against execution, the figures by origin, and a comparison with another session. */
final class HallucinationsViewModel extends ScreenModel {
    final StringProperty search = new SimpleStringProperty("");
    final ObjectProperty<Set<Claim.Outcome>> outcomes = new SimpleObjectProperty<>(Set.of());
    final ObjectProperty<List<Claim>> claims = new SimpleObjectProperty<>(List.of());
    final ObjectProperty<String> selected = new SimpleObjectProperty<>();
    final ObjectProperty<Optional<Claim>> current = new SimpleObjectProperty<>(Optional.empty());
    final ObjectProperty<List<Badge>> totals = new SimpleObjectProperty<>(List.of());
    final StringProperty whyEmpty = new SimpleStringProperty("");

    private final Derived<List<Claim>> allClaims;
    private final Derived<Tallies> tallies;
    private final Derived<Spread> conversation;
    private final Derived<Comparison> comparison;
    private final Changes edgeInputs = new Changes();
    private final Changes claimInputs = new Changes();
    private final Changes callInputs = new Changes();
    private final Changes comparisonInputs = new Changes();
    private Optional<Map.Entry<String, Snapshot>> other = Optional.empty();

    HallucinationsViewModel(Workspace workspace) {
        super(workspace);
        allClaims = new Derived<>(workspace.background(), List.of());
        tallies = new Derived<>(workspace.background(), Tallies.NONE);
        conversation = new Derived<>(workspace.background(), Spread.EMPTY);
        comparison = new Derived<>(workspace.background(), Comparison.NONE);
        refreshOn(search, outcomes, selected, allClaims.value());
    }

    /** The prompt and the raw reply behind the selected claim. */
    ObservableValue<Spread> conversation() {
        return conversation.value();
    }

    ObservableValue<Tallies> tallies() {
        return tallies.value();
    }

    ObservableValue<Comparison> comparison() {
        return comparison.value();
    }

    @Override
    protected void update(Live live) {
        Snapshot snapshot = live.snapshot();
        if (edgeInputs.in(snapshot.edges(), snapshot.phantoms(), snapshot.modelCalls())) {
            allClaims.compute(() -> Claim.of(snapshot));
            tallies.compute(() -> Tallies.of(live));
        }
        updateClaims(live);
        if (other.isPresent() && comparisonInputs.in(other, snapshot.edges())) {
            Map.Entry<String, Snapshot> there = other.get();
            comparison.compute(() -> Comparison.of(snapshot, there.getKey(), there.getValue()));
        }
    }

    void audit() {
        workspace.whenConnected(() -> workspace.after(
                workspace.session().submit(new Command.Audit()),
                done -> workspace.notices().inform("The audit has tried the edges that you rejected.")));
    }

    void compareWith(Path file) {
        if (file.toAbsolutePath()
                .normalize()
                .equals(workspace.session().file().toAbsolutePath().normalize())) {
            workspace.notices().error("That is the open session. Choose another to compare it with.");
            return;
        }
        Api api = workspace.now().api();
        workspace.background().run(() -> readAlike(file, api), snapshot -> {
            other = Optional.of(Map.entry(file.getFileName().toString(), snapshot));
            refresh();
        });
    }

    private static Snapshot readAlike(Path file, Api api) {
        Results there = Session.read(file);
        Set<String> names = api.operations().stream().map(Operation::name).collect(Collectors.toSet());
        if (there.api().operations().stream().map(Operation::name).noneMatch(names::contains)) {
            throw new UserError(file.getFileName() + " is a session on another API: the two share no operation.");
        }
        return there.snapshot();
    }

    private void updateClaims(Live live) {
        List<Claim> all = allClaims.get();
        if (claimInputs.in(all, search.get(), outcomes.get())) {
            Search words = Search.of(search.get());
            claims.set(all.stream()
                    .filter(claim -> Search.allows(outcomes.get(), claim.outcome()))
                    .filter(claim -> words.finds(() -> String.join(
                            " ", claim.source(), claim.field(), claim.target(), claim.input(), claim.proposer())))
                    .toList());
            totals.set(all.stream()
                    .collect(Collectors.groupingBy(Claim::outcome, TreeMap::new, Collectors.counting()))
                    .entrySet()
                    .stream()
                    .map(count -> new Badge(
                            Texts.number(count.getValue()) + " " + Words.label(count.getKey()),
                            count.getKey().badge().tone()))
                    .toList());
        }
        whyEmpty.set(
                !all.isEmpty()
                        ? "No proposal matches."
                        : live.phase().compareTo(Phase.INFER) <= 0
                                ? "No model has proposed an edge yet. They are asked during Infer."
                                : "No model proposed an edge in this session. An Ollama model can be chosen in the session's settings.");
        keepSelected(claims.get(), Claim::key, selected);
        current.set(claims.get().stream()
                .filter(claim -> claim.key().equals(selected.get()))
                .findFirst());
        ModelCall call = current.get()
                .flatMap(claim -> live.snapshot().modelCalls().stream()
                        .filter(one -> one.id().equals(claim.modelCall()))
                        .findFirst())
                .orElse(null);
        if (callInputs.in(call)) {
            conversation.compute(() -> call == null
                    ? Spread.EMPTY
                    : new Spread(
                            Transcript.verbatim(
                                    Texts.join("Prompt", call.model(), tokens(call.tokensIn())), call.prompt()),
                            Transcript.verbatim(
                                    Texts.join(
                                            "Raw reply",
                                            tokens(call.tokensOut()),
                                            Texts.number(call.millis()) + " ms",
                                            call.error()),
                                    call.reply())));
        }
    }

    private static String tokens(@Nullable Integer count) {
        return count == null ? "" : Texts.count(count, "token");
    }
}
