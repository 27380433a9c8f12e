package org.apipilot.resource;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apipilot.api.Field;
import org.apipilot.api.Input;
import org.apipilot.api.InputSlot;
import org.apipilot.api.Media;
import org.apipilot.api.Operation;
import org.apipilot.api.Route;
import org.apipilot.common.Pointers;
import org.apipilot.common.Words;
import org.apipilot.wording.Meaning;
import org.apipilot.wording.Nouns;
import org.apipilot.wording.Verb;

/** The API's kinds of record, as its paths, shared schemas and names suggest them. Traffic has the last word. */
public final class Kinds {
    private record Subject(String kind, Role role) {}

    private final Catalog catalog;
    private final Map<String, List<Endpoint>> creators = new HashMap<>();
    private final Map<String, String> bySchema = new HashMap<>();
    private final Map<String, String> bySlot = new HashMap<>();
    private final Map<String, Subject> subjects = new HashMap<>();
    private final Map<String, Kind> kinds = new LinkedHashMap<>();

    Kinds(Catalog catalog) {
        this.catalog = catalog;
        for (Endpoint endpoint : catalog.endpoints()) {
            if (endpoint.effect() == Effect.CREATE) {
                creators.computeIfAbsent(endpoint.route().resource(), name -> new ArrayList<>())
                        .add(endpoint);
            }
        }
        // Where several creates share a schema, the one whose path spells the schema's name gives the kind its name.
        catalog.endpoints().stream()
                .filter(endpoint -> endpoint.effect() == Effect.CREATE
                        || (endpoint.effect() == Effect.READ && endpoint.route().endsInVariable()))
                .sorted(Comparator.comparing((Endpoint endpoint) -> endpoint.effect() != Effect.CREATE)
                        .thenComparing(endpoint -> !Nouns.kindOfType(RecordSchemas.name(endpoint.operation()))
                                .equals(endpoint.route().resource())))
                .forEach(endpoint -> bySchema.putIfAbsent(
                        RecordSchemas.name(endpoint.operation()),
                        endpoint.route().resource()));
        bySchema.remove("");

        Map<String, Map<Endpoint, Role>> roles = new LinkedHashMap<>();
        for (Endpoint endpoint : catalog.endpoints()) {
            endpoint.route()
                    .variables()
                    .forEach(variable -> roles.computeIfAbsent(nameAt(variable), name -> new LinkedHashMap<>()));
            Subject subject = subject(endpoint);
            subjects.put(endpoint.name(), subject);
            roles.computeIfAbsent(subject.kind(), name -> new LinkedHashMap<>()).put(endpoint, subject.role());
        }
        roles.forEach((name, operations) -> kinds.put(
                name,
                new Kind(
                        name,
                        keys(name, operations),
                        parents(name, operations),
                        Collections.unmodifiableMap(operations))));
    }

    public Collection<Kind> all() {
        return Collections.unmodifiableCollection(kinds.values());
    }

    public Optional<Kind> named(String name) {
        return Optional.ofNullable(kinds.get(Words.key(name)));
    }

    /** Whether a kind's records exist only within others, and some of them within this parent's. */
    public boolean livesUnder(Kind kind, Kind parent) {
        return kind.parents().contains(parent.name())
                || (!kind.parents().isEmpty()
                        && !kind.equals(parent)
                        && kind.operations(Role.CREATE).stream()
                                .flatMap(creator -> creator.route().variables().stream())
                                .anyMatch(variable -> at(variable).equals(parent)));
    }

    /** The kind that an operation is about. */
    public Kind of(Endpoint endpoint) {
        return Objects.requireNonNull(
                kinds.get(Objects.requireNonNull(subjects.get(endpoint.name())).kind()));
    }

    public Role role(Endpoint endpoint) {
        return Objects.requireNonNull(subjects.get(endpoint.name())).role();
    }

    /** Whether more than a plural at the end of its path says that it creates: {@code POST /deactivateUsers} has one too. */
    public boolean createsSurely(Endpoint endpoint) {
        Kind kind = of(endpoint);
        Operation operation = endpoint.operation();
        List<String> last = Words.stems(String.join(" ", endpoint.route().lastWords()));
        boolean plainNoun = last.size() == 1
                && Verb.of(last.get(0)).isEmpty()
                && operation.body().isPresent()
                && endpoint.inputs().stream()
                        .noneMatch(slot -> Meaning.of(slot.input().leaf()).isId()
                                || (!slot.input().name().isEmpty()
                                        && namedBy(endpoint, slot.input())
                                                .filter(other -> !other.equals(kind))
                                                .isPresent()));
        return plainNoun
                || kind.has(Role.READ)
                || kind.has(Role.LIST)
                || kind.has(Role.DELETE)
                || operation.documents(201)
                || Verb.CREATE.among(Words.of(operation.summary() + " " + operation.id() + " " + operation.path()));
    }

    /** The input by which an operation names the one record that it is about. */
    public Optional<Input> keyInput(Endpoint endpoint) {
        Kind kind = of(endpoint);
        Optional<Input> inPath =
                endpoint.route().deepest().filter(last -> at(last).equals(kind)).map(Route.Variable::input);
        return inPath.or(() -> endpoint.inputs().stream()
                .filter(slot -> !slot.input().inPath()
                        && slot.input().location() != Input.Location.HEADER
                        && slot.schema().scalar()
                        && !slot.input().name().isEmpty())
                .filter(slot -> namedBy(endpoint, slot.input()).equals(Optional.of(kind)))
                .min(Comparator.comparing((InputSlot slot) -> !slot.required())
                        .thenComparing(slot -> !Meaning.of(slot.input().leaf()).isId()))
                .map(InputSlot::input));
    }

    /** Whether a create's member holds one of the few keys that the kind's item path lists, as {@code type} does for {@code /rules/{rule}}. */
    public boolean listedKey(Endpoint creator, JsonNode value) {
        return value.isTextual()
                && catalog.at(creator.route().shape() + "/{}").stream()
                        .anyMatch(item -> item.slot(
                                        item.route().deepest().orElseThrow().input())
                                .schema()
                                .allowed()
                                .contains(value));
    }

    /** The kind that a path variable names. */
    public Kind at(Route.Variable variable) {
        return Objects.requireNonNull(kinds.get(nameAt(variable)));
    }

    /** The kind whose record an input names, by its place, its name or the schema that holds it. */
    public Optional<Kind> namedBy(Endpoint endpoint, Input input) {
        return input.inPath()
                ? endpoint.route().variable(input).map(this::at)
                : namedBy(
                        endpoint,
                        input.inBody() ? input.name() : Pointers.child("", input.name()),
                        endpoint.slot(input).owner());
    }

    /** The kind whose record a field of the operation's answer names. */
    public Optional<Kind> namedBy(Endpoint source, Field field, String schemaName) {
        return switch (field.part()) {
            case REQUEST -> namedBy(source, Input.parse(field.name()));
            case BODY, HEADER ->
                field.part() == Field.Part.HEADER && !field.equals(Field.LOCATION)
                        ? Optional.empty()
                        : namedBy(source, field.asMember().name(), schemaName);
        };
    }

    private Optional<Kind> namedBy(Endpoint endpoint, String pointer, String schemaName) {
        List<String> members = Pointers.segments(pointer).stream()
                .filter(segment -> !segment.equals("*"))
                .toList();
        if (members.isEmpty()) {
            return Optional.of(of(endpoint));
        }
        Meaning meaning = Meaning.of(members.get(members.size() - 1));
        if (!meaning.kind().isEmpty()) {
            return meaning.attribute().isEmpty()
                    ? exactly(meaning.kind()).filter(kind -> !kind.keys().isEmpty())
                    : byWords(meaning.kind(), of(endpoint));
        }
        List<String> holders = members.subList(0, members.size() - 1).stream()
                .filter(holder -> !Nouns.envelope(holder))
                .toList();
        Optional<Kind> typed = Optional.ofNullable(kinds.get(bySchema.getOrDefault(schemaName, "")));
        if (holders.isEmpty()) {
            Role role = role(endpoint);
            return typed.filter(kind -> role == Role.ACTION || role == Role.VIEW)
                    .or(() -> Optional.of(of(endpoint)));
        }
        return typed.or(() -> byWords(Words.key(holders.get(holders.size() - 1)), of(endpoint)));
    }

    private Optional<Kind> exactly(String words) {
        return Optional.ofNullable(kinds.get(words))
                .or(() -> Nouns.person(words) ? Optional.ofNullable(kinds.get("user")) : Optional.empty());
    }

    /** The kind that the longest ending of the words names: an account for {@code from account}. */
    private Optional<Kind> byWords(String words, Kind here) {
        Optional<Kind> found = exactly(words);
        if (found.isPresent() || words.equals("parent") || here.name().endsWith(" " + words)) {
            return found.or(() -> Optional.of(here));
        }
        int space = words.indexOf(' ');
        return space < 0 ? Optional.empty() : byWords(words.substring(space + 1), here);
    }

    private String nameAt(Route.Variable variable) {
        return bySlot.computeIfAbsent(variable.slot(), slot -> {
            Optional<Endpoint> creator = creatorAt(variable.collection());
            String schema = creator.or(() -> catalog.at(slot, "GET"))
                    .map(endpoint -> RecordSchemas.name(endpoint.operation()))
                    .orElse("");
            String typed = bySchema.getOrDefault(schema, "");
            // A second variable in a row is a further part of a key, or names a kind of its own.
            boolean follows = slot.endsWith("/{}/{}")
                    && (creator.isEmpty()
                            || !catalog.at(variable.collection() + "/{}").isEmpty());
            if (creator.isPresent() && !follows) {
                return typed.equals(variable.kind())
                        ? typed
                        : creator.get().route().resource();
            }
            if (creators.containsKey(variable.kind())
                    || (follows && creator.isEmpty())
                    || variable.segment().isEmpty()) {
                return variable.kind();
            }
            if (creators.containsKey(typed) && !creators.containsKey(variable.segment())) {
                return typed;
            }
            return follows
                            || creators.containsKey(variable.segment())
                            || !catalog.at(variable.collection()).isEmpty()
                    ? variable.segment()
                    : variable.kind();
        });
    }

    private Optional<Endpoint> creatorAt(String shape) {
        return catalog.at(shape, "POST").filter(post -> post.effect() == Effect.CREATE);
    }

    private Subject subject(Endpoint endpoint) {
        Route route = endpoint.route();
        Effect effect = endpoint.effect();
        Route.Variable deepest = route.deepest().orElse(null);
        if (deepest != null && route.endsInVariable()) {
            return onlyLinks(endpoint, deepest)
                    ? new Subject(
                            route.variables().size() > 1
                                    ? nameAt(route.variables()
                                            .get(route.variables().size() - 2))
                                    : nameAt(deepest),
                            Role.ACTION)
                    : new Subject(nameAt(deepest), roleOf(effect));
        }
        Optional<String> items = Stream.of("/{}", "/{}/{}")
                .flatMap(item -> catalog.at(route.shape() + item).stream())
                .findFirst()
                .flatMap(item -> item.route().deepest())
                .map(this::nameAt);
        String resource = items.orElse(route.resource().isEmpty() ? "root" : route.resource());
        if (effect == Effect.CREATE) {
            return new Subject(
                    items.isEmpty() && Nouns.batch(resource)
                            ? creatorAt(route.parent())
                                    .map(single -> single.route().resource())
                                    .orElse(resource)
                            : resource,
                    Role.CREATE);
        }
        Optional<Verb> verb = Procedure.of(route).map(Procedure::verb);
        boolean known = items.isPresent() || creators.containsKey(resource);
        if (!effect.writes()) {
            boolean list = RecordSchemas.answersWithList(endpoint.operation());
            boolean one = !list
                    && verb.equals(Optional.of(Verb.GET))
                    && Words.of(resource).stream()
                            .allMatch(word -> route.lastWords().size() == 1
                                    || route.lastWords().contains(word));
            if (known && !verb.equals(Optional.of(Verb.ASK))) {
                return new Subject(resource, one ? Role.READ : Role.LIST);
            }
            if (list) {
                return new Subject(
                        bySchema.getOrDefault(RecordSchemas.name(endpoint.operation()), resource), Role.LIST);
            }
        } else if (deepest != null
                && verb.equals(Optional.of(Verb.DELETE))
                && route.lastWords().size() == 1
                && route.parent().equals(deepest.slot())) {
            return new Subject(nameAt(deepest), Role.DELETE);
        } else if (known && (deepest == null || creatorAt(route.shape()).isPresent())) {
            return new Subject(resource, roleOf(effect));
        }
        // What is left is a part of the record in the path, something about the collection above, or one of a kind.
        Role role = effect.writes() ? Role.ACTION : Role.VIEW;
        Optional<String> above = creatorAt(route.parent())
                .map(creator -> creator.route().resource())
                .or(() -> deepest == null ? pluralAbove(route) : Optional.empty());
        return new Subject(above.orElseGet(() -> deepest == null ? resource : nameAt(deepest)), role);
    }

    /** The kind that a plural before the last segment names, as in {@code /recordings/start}. */
    private static Optional<String> pluralAbove(Route route) {
        List<String> literals = route.literals();
        return literals.stream()
                .limit(Math.max(0, literals.size() - 1))
                .reduce((outer, inner) -> inner)
                .filter(literal -> !Words.stems(literal).equals(Words.of(literal)))
                .map(Words::key);
    }

    /** Whether a write such as {@code DELETE /users/{id}/groups/{groupId}} joins or parts records that are made elsewhere. */
    private boolean onlyLinks(Endpoint endpoint, Route.Variable last) {
        String kind = nameAt(last);
        if (!endpoint.effect().writes() || creatorAt(last.collection()).isPresent() || !creators.containsKey(kind)) {
            return false;
        }
        List<Route.Variable> variables = endpoint.route().variables();
        List<String> above = variables.subList(0, variables.size() - 1).stream()
                .map(this::nameAt)
                .toList();
        boolean underItsParents = creators.getOrDefault(kind, List.of()).stream()
                .anyMatch(creator -> creator.route().variables().stream()
                        .map(this::nameAt)
                        .toList()
                        .containsAll(above));
        String schema = catalog.at(last.slot(), "GET")
                .map(reader -> RecordSchemas.name(reader.operation()))
                .orElse("");
        boolean servedAtHome = creators.getOrDefault(kind, List.of()).stream()
                .anyMatch(creator -> catalog.at(
                                creator.route().shape() + "/{}",
                                endpoint.operation().method())
                        .isPresent());
        return !underItsParents
                || (servedAtHome && !kind.equals(bySchema.get(schema)))
                || (!last.segment().equals(kind)
                        && catalog.at(last.slot(), "GET").isEmpty());
    }

    private static Role roleOf(Effect effect) {
        return switch (effect) {
            case READ, QUERY -> Role.READ;
            case CREATE -> Role.CREATE;
            case UPDATE -> Role.UPDATE;
            case ACTION -> Role.ACTION;
            case DELETE -> Role.DELETE;
        };
    }

    private List<String> keys(String name, Map<Endpoint, Role> operations) {
        Set<String> keys = new LinkedHashSet<>();
        operations.forEach((endpoint, role) -> {
            if (role == Role.CREATE
                    || (!operations.containsValue(Role.CREATE) && (role == Role.LIST || role == Role.READ))
                    || (role == Role.READ
                            && creatorAt(endpoint.route().parent()).isPresent())
                    || (role == Role.LIST && creatorAt(endpoint.route().shape()).isPresent())) {
                Stream.concat(
                                RecordSchemas.answer(endpoint.operation()).stream(),
                                endpoint
                                        .operation()
                                        .body()
                                        .map(Media::schema)
                                        .filter(body -> role == Role.CREATE)
                                        .stream())
                        .flatMap(schema -> schema.properties().entrySet().stream())
                        .filter(member -> member.getValue().scalar())
                        .map(Map.Entry::getKey)
                        .filter(member -> Meaning.of(member).identifies(name))
                        .forEach(keys::add);
            }
        });
        operations.keySet().stream()
                .flatMap(endpoint -> endpoint.route().deepest().stream())
                .filter(variable -> nameAt(variable).equals(name))
                .filter(variable -> keys.stream()
                        .noneMatch(key -> Meaning.of(key).attribute().equals(variable.attribute())))
                .forEachOrdered(variable -> keys.add(variable.input().name()));
        return List.copyOf(keys);
    }

    private List<String> parents(String name, Map<Endpoint, Role> operations) {
        boolean created = operations.containsValue(Role.CREATE);
        return operations.entrySet().stream()
                .filter(entry -> !created || entry.getValue() == Role.CREATE)
                .map(entry -> entry.getKey().route().variables())
                .min(Comparator.comparingInt(List::size))
                .orElse(List.of())
                .stream()
                .map(this::nameAt)
                .takeWhile(parent -> !parent.equals(name))
                .distinct()
                .toList();
    }
}
