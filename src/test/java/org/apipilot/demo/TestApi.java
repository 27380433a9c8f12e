package org.apipilot.demo;

import java.util.List;
import java.util.Set;

/** A running API whose true edges are known. */
public interface TestApi extends AutoCloseable {
    /** The bundled demo with those faults. */
    static TestApi demo(Set<DemoFault> faults) {
        record Demo(DemoServer server, String url, String document, List<String> headers, Truth truth)
                implements TestApi {
            @Override
            public List<String> otherHeaders() {
                return DemoServer.otherHeaders();
            }

            @Override
            public void close() {
                server.close();
            }
        }
        DemoServer server = DemoServer.start(0, faults);
        return new Demo(server, server.url(), DemoServer.document(), DemoServer.headers(), new DemoTruth());
    }

    static TestApi demo() {
        return demo(DemoFault.usual());
    }

    static LibraryApi library() {
        return new LibraryApi();
    }

    /** The base URL; the document is served below it at {@code /openapi.yaml}. */
    String url();

    String document();

    /** The header lines that log in. */
    List<String> headers();

    /** The header lines of a second user, if there is one. */
    default List<String> otherHeaders() {
        return List.of();
    }

    Truth truth();

    @Override
    void close();
}
