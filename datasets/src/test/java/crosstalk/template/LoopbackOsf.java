package crosstalk.template;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Answers on loopback as the source of osf.io says. Its route ({@code website/routes.py}) ends in a
 * slash, and Werkzeug answers 308 to an address without it. {@code persistent_file_download} then
 * redirects to WaterButler, whose {@code download_file} may redirect to the storage, and whose rate
 * limit answers 429 with the seconds that are left of its window.
 */
final class LoopbackOsf implements AutoCloseable {
  static final Pattern ROUTE = Pattern.compile("/download/([^/]+)/");

  private static final String WATERBUTLER = "/v1/resources/node/providers/osfstorage/";
  private static final String VERSION = "version=2";

  /** Each request that reached WaterButler: the file, and the first byte wanted. */
  final List<String> asked = new CopyOnWriteArrayList<>();

  final List<Integer> statuses = new CopyOnWriteArrayList<>();

  /** After so many bytes of an answer it breaks off, or hangs. */
  volatile int mostBytes = Integer.MAX_VALUE;

  volatile boolean hangs;
  volatile int mostAnswers = Integer.MAX_VALUE;
  volatile boolean takesRanges = true;

  private final HttpServer server;
  private final Map<String, byte[]> files = new ConcurrentHashMap<>();
  private final Queue<Refusal> refusals = new ConcurrentLinkedQueue<>();

  private record Refusal(int status, String retryAfter) {}

  static {
    // Otherwise each answer's body waits 40 ms for the acknowledgement of its headers.
    System.setProperty("sun.net.httpserver.nodelay", "true");
  }

  LoopbackOsf() throws IOException {
    server =
        HttpServer.create(
            new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), 0), 0);
    server.createContext("/", this::answer);
    server.start();
  }

  URI publish(String name, byte[] content) {
    files.put(name, content);
    return URI.create(origin() + "/download/" + name + "/?" + VERSION);
  }

  byte[] file(String name) {
    return files.get(name);
  }

  /** Refuses one more request; with no such header if the text is empty. */
  void refuse(int status, String retryAfter) {
    refusals.add(new Refusal(status, retryAfter));
  }

  @Override
  public void close() {
    server.stop(0);
  }

  private String origin() {
    return "http://127.0.0.1:" + server.getAddress().getPort();
  }

  private void answer(HttpExchange exchange) throws IOException {
    String path = exchange.getRequestURI().getPath();
    String name = path.substring(path.lastIndexOf('/') + 1);
    String range = takesRanges ? exchange.getRequestHeaders().getFirst("Range") : null;
    int from = range == null ? 0 : Integer.parseInt(range.replaceAll("\\D", ""));
    Matcher route = ROUTE.matcher(path);
    if (!VERSION.equals(exchange.getRequestURI().getQuery())) {
      page(exchange, 404);
    } else if (route.matches()) {
      redirect(exchange, 302, WATERBUTLER + route.group(1));
    } else if (ROUTE.matcher(path + "/").matches()) {
      redirect(exchange, 308, path + "/");
    } else if (path.startsWith(WATERBUTLER)) {
      asked.add(name + " " + from);
      Refusal refusal = asked.size() > mostAnswers ? new Refusal(503, "0") : refusals.poll();
      if (refusal == null) {
        redirect(exchange, 302, "/storage/" + name);
        return;
      }
      if (!refusal.retryAfter.isEmpty()) {
        exchange.getResponseHeaders().add("Retry-After", refusal.retryAfter);
      }
      page(exchange, refusal.status);
    } else if (from >= file(name).length) {
      page(exchange, 416);
    } else {
      send(exchange, file(name), from);
    }
  }

  private void send(HttpExchange exchange, byte[] file, int from) throws IOException {
    int rest = file.length - from;
    if (from > 0) {
      exchange
          .getResponseHeaders()
          .add("Content-Range", "bytes " + from + "-" + (file.length - 1) + "/" + file.length);
    }
    begin(exchange, from > 0 ? 206 : 200, rest);
    exchange.getResponseBody().write(file, from, Math.min(mostBytes, rest));
    exchange.getResponseBody().flush();
    if (!hangs || rest <= mostBytes) {
      exchange.close();
    }
  }

  private void redirect(HttpExchange exchange, int status, String path) throws IOException {
    exchange.getResponseHeaders().add("Location", origin() + path + "?" + VERSION);
    page(exchange, status);
  }

  private void page(HttpExchange exchange, int status) throws IOException {
    try (exchange) {
      byte[] page = ("<html>" + status + "</html>").getBytes(UTF_8);
      begin(exchange, status, page.length);
      exchange.getResponseBody().write(page);
    }
  }

  private void begin(HttpExchange exchange, int status, int length) throws IOException {
    statuses.add(status);
    exchange.sendResponseHeaders(status, length);
  }
}
