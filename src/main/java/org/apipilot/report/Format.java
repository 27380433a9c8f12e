package org.apipilot.report;

/** What a session can be exported as. */
public enum Format {
    HTML("report.html", "HTML report"),
    JSON("report.json", "JSON report"),
    JUNIT("junit.xml", "JUnit XML"),
    ARAZZO("workflows.arazzo.yaml", "Arazzo workflows"),
    OPENAPI("openapi.linked.yaml", "OpenAPI document with links"),
    OVERLAY("corrections.overlay.yaml", "OpenAPI Overlay of corrections"),
    POSTMAN("collection.postman.json", "Postman collection"),
    REST_ASSURED("api-tests", "REST Assured test suite"),
    HAR("traffic.har", "HAR traffic"),
    GRAPHML("edges.graphml", "GraphML edges"),
    DOT("edges.dot", "Graphviz edges"),
    CSV("edges.csv", "CSV edges"),
    DECISIONS("decisions.json", "Review decisions"),
    BASELINE("baseline.json", "Baseline of known findings");

    private final String fileName;
    private final String title;

    Format(String fileName, String title) {
        this.fileName = fileName;
        this.title = title;
    }

    /** The usual name for a file of this format. */
    public String fileName() {
        return fileName;
    }

    /** Whether it is a folder of files, and not one. */
    public boolean folder() {
        return this == REST_ASSURED;
    }

    /** The name for a menu. */
    public String title() {
        return title;
    }
}
