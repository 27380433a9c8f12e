package org.apipilot.spec;

import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Locale;
import org.apipilot.common.UserError;

/** Where one file of a document lies. */
sealed interface Source {
    static Source of(String pathOrUrl) {
        try {
            if (pathOrUrl.matches("(?is)https?://.*")) {
                return new Remote(uri(pathOrUrl));
            }
            return new Local(pathOrUrl.startsWith("file:") ? Path.of(uri(pathOrUrl)) : Path.of(pathOrUrl));
        } catch (IllegalArgumentException e) {
            throw new UserError("'" + pathOrUrl + "' is neither a path nor a URL", e);
        }
    }

    /** The file that a reference in this one names. */
    Source resolve(String reference);

    /** The folder tree or origin that references may reach without leave. */
    Source home();

    boolean contains(Source other);

    /** The same for every spelling of one file. */
    String identity();

    String fileName();

    /** A file on this machine. */
    record Local(Path path) implements Source {
        @Override
        public Source resolve(String reference) {
            if (reference.matches("(?is)(https?://|file:).*")) {
                return of(reference);
            }
            try {
                Path literal = path.resolveSibling(reference.replace('\\', '/')).normalize();
                return new Local(
                        reference.contains("%") && !Files.exists(literal)
                                ? path.resolveSibling(References.decode(reference))
                                        .normalize()
                                : literal);
            } catch (InvalidPathException e) {
                throw new UserError("'" + reference + "' is not a path", e);
            }
        }

        @Override
        public Source home() {
            return new Local(path.toAbsolutePath().resolveSibling(".").normalize());
        }

        @Override
        public boolean contains(Source other) {
            return other instanceof Local file && real(file.path).startsWith(real(path));
        }

        @Override
        public String identity() {
            return real(path).toString();
        }

        @Override
        public String fileName() {
            return String.valueOf(path.getFileName());
        }

        /** Follows symbolic links, so that one cannot lead out of the folder tree. */
        private static Path real(Path path) {
            try {
                return path.toRealPath();
            } catch (IOException e) {
                Path absolute = path.toAbsolutePath().normalize();
                Path parent = absolute.getParent();
                return parent == null ? absolute : real(parent).resolve(absolute.getFileName());
            }
        }

        @Override
        public String toString() {
            return path.toString();
        }
    }

    /** A file on a web server. */
    record Remote(URI uri) implements Source {
        @Override
        public Source resolve(String reference) {
            return of((uri.getRawPath().isEmpty() ? uri.resolve("/") : uri)
                    .resolve(Source.uri(reference))
                    .toString());
        }

        @Override
        public Source home() {
            return new Remote(uri.resolve("/"));
        }

        @Override
        public boolean contains(Source other) {
            return other instanceof Remote file
                    && origin().equals(file.origin())
                    && file.folder().startsWith(folder())
                    && !file.folder().contains("/../");
        }

        @Override
        public String identity() {
            return origin() + uri.getRawPath() + "?" + uri.getRawQuery();
        }

        @Override
        public String fileName() {
            return uri.getPath().substring(uri.getPath().lastIndexOf('/') + 1);
        }

        private String folder() {
            String path = uri.getPath().replace('\\', '/');
            return path.endsWith("/") ? path : path + "/";
        }

        private String origin() {
            String scheme = uri.getScheme().toLowerCase(Locale.ROOT);
            String host = String.valueOf(uri.getRawAuthority())
                    .replaceFirst(".*@", "")
                    .toLowerCase(Locale.ROOT);
            return scheme + "://" + host.replaceFirst(scheme.equals("https") ? ":443$" : ":80$", "");
        }

        /** Without the user and the query, which may be credentials. */
        @Override
        public String toString() {
            return origin() + uri.getRawPath();
        }
    }

    /** A document in memory, which has no neighbours. */
    record Text(String fileName, String content) implements Source {
        @Override
        public Source resolve(String reference) {
            throw new UserError(fileName + " is not in a folder, so it cannot refer to " + reference);
        }

        @Override
        public Source home() {
            return this;
        }

        @Override
        public boolean contains(Source other) {
            return false;
        }

        @Override
        public String identity() {
            return fileName;
        }

        @Override
        public String toString() {
            return fileName;
        }
    }

    private static URI uri(String text) {
        try {
            return new URI(text.replace(" ", "%20").replace("{", "%7B").replace("}", "%7D")).normalize();
        } catch (URISyntaxException e) {
            throw new UserError("'" + text + "' is not a URL: " + e.getReason(), e);
        }
    }
}
