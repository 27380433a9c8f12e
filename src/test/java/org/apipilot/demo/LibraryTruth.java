package org.apipilot.demo;

import java.util.Map;

/** The library's true edges. A member's {@code id} feeds nothing, and a loan's {@code book_id} is a copy's id. */
public final class LibraryTruth extends Truth {
    public LibraryTruth() {
        answers(Map.of("/id", "branch", "/code", "branch code"), "GET /branches", "GET /branches/{id}");
        needs("branch code", "path:id", "GET /branches/{id}");

        answers(
                Map.of("/id", "book", "/title", "title"),
                "GET /books",
                "POST /books",
                "GET /books/{id}",
                "PUT /books/{id}");
        lifecycle("book", "POST /books", "DELETE /books/{id}");
        needs(
                "book",
                "path:id",
                "GET /books/{id}",
                "PUT /books/{id}",
                "DELETE /books/{id}",
                "GET /books/{id}/copies",
                "POST /books/{id}/copies");
        needs("book", "body:/id", "PUT /books/{id}");
        takes("title", "body:/title", "POST /books", "PUT /books/{id}");

        answers(
                Map.of("/id", "copy", "/work", "book", "/branch/id", "branch"),
                "GET /books/{id}/copies",
                "POST /books/{id}/copies",
                "GET /copies/{id}");
        lifecycle("copy", "POST /books/{id}/copies", "DELETE /copies/{id}");
        needs("copy", "path:id", "GET /copies/{id}", "DELETE /copies/{id}");
        needs("branch", "body:/branch/id", "POST /books/{id}/copies");

        answers(Map.of("/card", "card", "/name", "name"), "GET /members", "POST /members", "GET /members/{member_id}");
        lifecycle("card", "POST /members", "DELETE /members/{member_id}");
        needs("card", "path:member_id", "GET /members/{member_id}", "DELETE /members/{member_id}");
        takes("name", "body:/name", "POST /members");

        answers(
                Map.of("/id", "loan", "/book_id", "copy", "/borrower", "card"),
                "GET /loans",
                "POST /loans",
                "GET /loans/{id}",
                "POST /loans/{id}/renew");
        lifecycle("loan", "POST /loans", "DELETE /loans/{id}");
        needs("loan", "path:id", "GET /loans/{id}", "DELETE /loans/{id}", "POST /loans/{id}/renew");
        needs("copy", "body:/book_id", "POST /loans");
        needs("card", "body:/borrower", "POST /loans");
        takes("card", "query:borrower", "GET /loans");
    }
}
