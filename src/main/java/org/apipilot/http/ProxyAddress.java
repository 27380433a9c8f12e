package org.apipilot.http;

import java.net.InetSocketAddress;
import java.net.Proxy;
import okhttp3.HttpUrl;
import org.apipilot.common.UserError;
import org.jspecify.annotations.Nullable;

/** @param authorization the value of {@code Proxy-Authorization}; empty if none is needed */
record ProxyAddress(Proxy proxy, String authorization) {
    private static final int SOCKS_PORT = 1080;

    static ProxyAddress parse(@Nullable String text) {
        if (text == null || text.isBlank()) {
            return new ProxyAddress(Proxy.NO_PROXY, "");
        }
        String[] parts =
                (text.contains("://") ? text : "http://" + text).strip().split("://", 2);
        boolean socks = parts[0].matches("(?i)socks(5h?)?");
        HttpUrl url = HttpUrl.parse("http://" + parts[1]);
        if (url == null || (socks ? !url.username().isEmpty() : !parts[0].equalsIgnoreCase("http"))) {
            throw new UserError("a proxy must be written http://[user:password@]host:port or socks5://host:port");
        }
        int port = socks && !parts[1].matches(".*:\\d+/?") ? SOCKS_PORT : url.port();
        Proxy proxy = new Proxy(
                socks ? Proxy.Type.SOCKS : Proxy.Type.HTTP, InetSocketAddress.createUnresolved(url.host(), port));
        return new ProxyAddress(
                proxy, url.username().isEmpty() ? "" : Credentials.basicValue(url.username(), url.password()));
    }

    @Override
    public String toString() {
        return proxy.toString();
    }
}
