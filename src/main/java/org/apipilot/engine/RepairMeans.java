package org.apipilot.engine;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apipilot.api.Field;
import org.apipilot.api.FieldSlot;
import org.apipilot.api.InputSlot;
import org.apipilot.api.Slots;
import org.apipilot.common.Json;
import org.apipilot.common.Pointers;
import org.apipilot.execute.Forms;
import org.apipilot.execute.Generators;
import org.apipilot.execute.OperationHistory;
import org.apipilot.execute.RequestBuilder;
import org.apipilot.execute.Sender;
import org.apipilot.generate.Values;
import org.apipilot.graph.EdgeKey;
import org.apipilot.infer.Orderings;
import org.apipilot.infer.StructuralInference;
import org.apipilot.plan.EdgeGraph;
import org.apipilot.pool.Pool;
import org.apipilot.refine.Means;
import org.apipilot.resource.Catalog;
import org.apipilot.resource.Endpoint;
import org.apipilot.resource.Role;
import org.apipilot.safety.WriteGuard;
import org.apipilot.traffic.Call;
import org.apipilot.traffic.Upload;
import org.apipilot.wording.Meaning;
import org.apipilot.wording.Vocabulary;

/** What the session can offer to a repair. */
final class RepairMeans implements Means {
    private static final int MAX_SEEN = 3;

    private final Catalog catalog;
    private final Values values;
    private final Generators generators;
    private final EdgeGraph graph;
    private final Discovery discovery;
    private final Pool pool;
    private final WriteGuard guard;
    private final OperationHistory history;
    private final Forms forms;
    private final Sender sender;

    RepairMeans(
            Catalog catalog,
            Values values,
            Generators generators,
            EdgeGraph graph,
            Discovery discovery,
            Pool pool,
            WriteGuard guard,
            OperationHistory history,
            Forms forms,
            Sender sender) {
        this.catalog = catalog;
        this.values = values;
        this.generators = generators;
        this.graph = graph;
        this.discovery = discovery;
        this.pool = pool;
        this.guard = guard;
        this.history = history;
        this.forms = forms;
        this.sender = sender;
    }

    @Override
    public List<Endpoint> forms(Endpoint endpoint) {
        return forms.of(endpoint);
    }

    @Override
    public void proposeSources(Endpoint form, InputSlot slot) {
        if (!hasSource(form, slot)) {
            discovery.forBlamed(form, slot);
        }
    }

    @Override
    public void proposeSources(Endpoint form, InputSlot slot, List<String> soughtKinds) {
        discovery.forBlamed(form, slot);
        discovery.forStranger(form, slot, soughtKinds);
    }

    @Override
    public boolean hasSource(Endpoint form, InputSlot slot) {
        return !graph.usable(form.name(), slot.input()).isEmpty();
    }

    @Override
    public List<JsonNode> relatedBodies(Endpoint form) {
        Stream<JsonNode> created = form.route().deepest().stream()
                .flatMap(variable -> catalog.kinds().at(variable).operations(Role.CREATE).stream())
                .flatMap(this::lastBody);
        // An import or bulk action on a collection tends to take the envelope in which that is listed.
        Stream<JsonNode> envelope = catalog.at(form.route().parent(), "GET").stream()
                .flatMap(list -> Stream.concat(
                        pool.fields(list.name()).stream(),
                        Slots.fields(list.operation()).stream().map(FieldSlot::field)))
                .filter(field -> field.part() == Field.Part.BODY && field.name().indexOf("/*") > 0)
                .limit(1)
                .map(field -> Pointers.with(
                        Json.object(), field.name().substring(0, field.name().indexOf("/*")), Json.array()));
        return Stream.concat(created, envelope).toList();
    }

    private Stream<JsonNode> lastBody(Endpoint creator) {
        return pool.fields(creator.name()).stream()
                .flatMap(field -> pool.values(creator.name(), field).stream())
                .map(value -> value.trace().draft().call())
                .filter(Call::hasBody)
                .map(Call::body)
                .limit(1);
    }

    @Override
    public List<JsonNode> alternatives(Endpoint form, InputSlot slot) {
        Set<JsonNode> values = new LinkedHashSet<>(generators.suggestions(form.name(), slot.input()));
        values.addAll(this.values.examples(slot.schema(), RequestBuilder.hint(form, slot)));

        if (slot.schema().allowed().isEmpty()) {
            values.addAll(Vocabulary.forName(slot.input().leaf()));
            if (!StructuralInference.refers(form, slot)) {
                values.addAll(seenUnderName(slot));
            }
        }
        return List.copyOf(values);
    }

    /** Plain words that responses have given under the input's name: the server's vocabulary, where no resource is meant. */
    private List<JsonNode> seenUnderName(InputSlot slot) {
        String name = slot.input().leaf();
        return catalog.endpoints().stream()
                .flatMap(source -> pool.fields(source.name()).stream()
                        .filter(field ->
                                field.part() == Field.Part.BODY && field.leaf().equalsIgnoreCase(name))
                        .flatMap(field -> pool.values(source.name(), field).stream()))
                .filter(value -> value.json().isTextual()
                        && value.owner().isEmpty()
                        && !Meaning.of(name).isId())
                .map(value -> value.field().hyperlink() ? value.as(slot) : value.json())
                .distinct()
                .limit(MAX_SEEN)
                .toList();
    }

    @Override
    public List<Endpoint> preludes(Endpoint endpoint, String error) {
        Stream<Endpoint> proposed = graph.into(endpoint.name()).stream()
                .filter(edge -> edge.key().ordersOnly() && graph.allows(edge))
                .map(edge -> catalog.get(edge.key().source()));
        return Stream.concat(proposed, Orderings.neighbours(catalog, endpoint, error).stream())
                .distinct()
                .filter(before -> !history.failing(before.name())
                        && guard.hold(before).isEmpty()
                        && !sender.slow(before.name())
                        && !graph.barred(new EdgeKey(before.name(), null, endpoint.name(), null)))
                .toList();
    }

    @Override
    public Upload file(String extension) {
        return this.values.file(extension);
    }
}
