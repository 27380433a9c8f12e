package org.apipilot;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaField;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.Location;
import java.lang.reflect.Field;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final String ROOT = "org.apipilot.";

    /** A package may use only those before it. */
    private static final List<String> ORDER = List.of(
            "common",
            "wording",
            "api",
            "traffic",
            "resource",
            "graph",
            "finding",
            "settings",
            "event",
            "demo",
            "spec",
            "http",
            "learn",
            "check",
            "generate",
            "llm",
            "infer",
            "pool",
            "safety",
            "triage",
            "blocker",
            "plan",
            "execute",
            "interceptor",
            "cleanup",
            "refine",
            "validate",
            "teach",
            "behaviour",
            "engine",
            "store",
            "report",
            "suite",
            "session",
            "evaluation",
            "ui",
            "cli");

    /** Which packages may use a library. A library that is not listed here or as common may not be used at all. */
    private static final Map<String, Set<String>> OWNERS = Map.ofEntries(
            Map.entry("org.snakeyaml.", Set.of("spec", "report")),
            Map.entry("io.swagger.", Set.of("spec", "report")),
            Map.entry("okhttp3.", Set.of("http")),
            Map.entry("okio.", Set.of("http")),
            Map.entry("com.networknt.", Set.of("check")),
            Map.entry("net.datafaker.", Set.of("generate")),
            Map.entry("com.github.curiousoddman.", Set.of("generate")),
            Map.entry("dev.langchain4j.", Set.of("llm", "infer")),
            Map.entry("ai.onnxruntime.", Set.of("infer")),
            Map.entry("org.jgrapht.", Set.of("plan", "report")),
            Map.entry("org.h2.", Set.of("store")),
            Map.entry("org.jdbi.", Set.of("store")),
            Map.entry("org.flywaydb.", Set.of("store")),
            Map.entry("com.sun.net.httpserver.", Set.of("demo")),
            Map.entry("javafx.", Set.of("ui")),
            Map.entry("atlantafx.", Set.of("ui")),
            Map.entry("org.kordamp.ikonli.", Set.of("ui")),
            Map.entry("com.mxgraph.", Set.of("ui")),
            Map.entry("picocli.", Set.of("cli")));

    private static final List<String> COMMON =
            List.of(ROOT, "java.", "javax.", "com.fasterxml.jackson.", "org.jspecify.");

    private static final JavaClasses PRODUCT =
            new ClassFileImporter().withImportOption(ArchitectureTest::shipped).importPackages("org.apipilot");

    @Test
    void everyPackageHasItsPlaceInTheOrder() {
        assertThat(PRODUCT.stream().map(ArchitectureTest::part).distinct()).containsExactlyInAnyOrderElementsOf(ORDER);
    }

    @Test
    void aPackageUsesOnlyThoseBeforeIt() {
        assertThat(dependencies()
                        .filter(use -> target(use).getName().startsWith(ROOT))
                        .filter(use -> ORDER.indexOf(part(target(use))) > ORDER.indexOf(part(use.getOriginClass())))
                        .map(Dependency::getDescription))
                .isEmpty();
    }

    @Test
    void subPackagesFormNoCycleEither() {
        slices().matching(ROOT + "(**)").should().beFreeOfCycles().check(PRODUCT);
    }

    @Test
    void onlyTheFrontsAndTheirSessionKnowTheDemo() {
        noClasses()
                .that()
                .resideOutsideOfPackages(
                        ROOT + "demo", ROOT + "session..", ROOT + "evaluation", ROOT + "ui..", ROOT + "cli..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage(ROOT + "demo")
                .check(PRODUCT);
    }

    @Test
    void eachLibraryStaysBehindItsOwner() {
        assertThat(dependencies()
                        .filter(use -> !allowed(part(use.getOriginClass()), target(use)))
                        .map(Dependency::getDescription))
                .isEmpty();
    }

    @Test
    void noStaticIsMutable() {
        assertThat(PRODUCT.stream()
                        .flatMap(type -> type.getFields().stream())
                        .filter(field -> has(field, JavaModifier.STATIC) && !has(field, JavaModifier.SYNTHETIC))
                        .filter(field -> !has(field, JavaModifier.FINAL) || holdsState(field))
                        .map(JavaField::getFullName))
                .isEmpty();
    }

    private static boolean has(JavaField field, JavaModifier modifier) {
        return field.getModifiers().contains(modifier);
    }

    private static boolean holdsState(JavaField field) {
        Class<?> type = field.getRawType().reflect();
        if (Collection.class.isAssignableFrom(type) || Map.class.isAssignableFrom(type)) {
            return !value(field.reflect())
                    .getClass()
                    .getName()
                    .matches("java\\.util\\.(ImmutableCollections|Collections\\$Unmodifiable).*");
        }
        return type.getPackageName().equals("java.util.concurrent.atomic")
                || Random.class.isAssignableFrom(type)
                || ThreadLocal.class.isAssignableFrom(type);
    }

    private static Object value(Field field) {
        try {
            field.setAccessible(true);
            return field.get(null);
        } catch (IllegalAccessException e) {
            throw new LinkageError(field.toString(), e);
        }
    }

    private static boolean allowed(String user, JavaClass used) {
        String name = used.getName();
        return used.isPrimitive()
                || COMMON.stream().anyMatch(name::startsWith)
                || OWNERS.entrySet().stream()
                        .anyMatch(library -> name.startsWith(library.getKey())
                                && library.getValue().contains(user));
    }

    private static Stream<Dependency> dependencies() {
        return PRODUCT.stream().flatMap(type -> type.getDirectDependenciesFromSelf().stream());
    }

    private static JavaClass target(Dependency use) {
        return use.getTargetClass().getBaseComponentType();
    }

    private static String part(JavaClass type) {
        return type.getName().substring(ROOT.length()).split("\\.")[0];
    }

    /** Goes by the source's place, since where classes are compiled to differs between builds and IDEs. */
    private static boolean shipped(Location location) {
        Matcher name = Pattern.compile(".*/(org/apipilot/[^$.]+)")
                .matcher(location.asURI().toString());
        return name.find() && Files.exists(Path.of("src/main/java", name.group(1) + ".java"));
    }
}
