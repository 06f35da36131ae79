package crosstalk.template;

import static java.net.HttpURLConnection.HTTP_INTERNAL_ERROR;
import static java.net.HttpURLConnection.HTTP_OK;
import static java.net.HttpURLConnection.HTTP_PARTIAL;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static java.nio.file.StandardOpenOption.WRITE;

import crosstalk.fault.Words;
import java.io.IOException;
import java.net.ConnectException;
import java.net.http.HttpClient;
import java.net.http.HttpConnectTimeoutException;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodySubscriber;
import java.net.http.HttpResponse.BodySubscribers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/**
 * One archive on its way to a file. The bytes received stay in a .part file, from which the next
 * try resumes. The JDK's client neither resumes, nor obeys Retry-After, nor times out within a
 * body.
 */
final class Download {
  private static final Duration CONNECTING = Duration.ofSeconds(10);
  private static final Duration LONGEST_PAUSE = Duration.ofMinutes(2);
  private static final long POLL_MILLISECONDS = 100;
  private static final int MOST_TRIES = 20;
  private static final int MOST_REFUSALS = 5;
  private static final long MOST_BYTES = 2L << 30;
  private static final int RANGE_NOT_SATISFIABLE = 416;
  private static final int TOO_MANY_REQUESTS = 429;

  /** It takes the JVM's proxy settings, and follows every redirect but from https to http. */
  private final HttpClient client =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .followRedirects(HttpClient.Redirect.NORMAL)
          .connectTimeout(CONNECTING)
          .build();

  private final Archive archive;
  private final Path file;
  private final Path part;
  private final TemplateFetch.Watcher watcher;
  private final Patience patience;

  /** The archive's length, once a server has begun to send it; negative if it gives none. */
  private volatile long total = -1;

  /**
   * How long to wait.
   *
   * @param silence for the next byte
   * @param firstPause for a busy server that names no time; it doubles with each refusal
   */
  record Patience(Duration silence, Duration firstPause) {
    static final Patience USUAL = new Patience(Duration.ofSeconds(30), Duration.ofSeconds(2));
  }

  Download(Archive archive, Path file, TemplateFetch.Watcher watcher, Patience patience) {
    this.archive = archive;
    this.file = file;
    this.watcher = watcher;
    this.patience = patience;
    part = file.resolveSibling(file.getFileName() + ".part");
  }

  /** Tries again while the server says that it is busy, and while each broken try brings more. */
  void run() throws IOException, InterruptedException {
    int refusals = 0;
    for (int tries = 1; tries <= MOST_TRIES; tries++) {
      long have = size();
      HttpResponse<Path> answer;
      try {
        answer = ask(have);
      } catch (IOException e) {
        if (size() <= have || size() > MOST_BYTES) {
          throw e;
        }
        refusals = 0;
        continue;
      }
      int status = answer.statusCode();
      if (status == TOO_MANY_REQUESTS || status >= HTTP_INTERNAL_ERROR) {
        pause(answer, refusals++);
      } else if (keep(status, have > 0)) {
        return;
      }
    }
    throw new IOException("it was not whole after " + MOST_TRIES + " tries");
  }

  /** False if bytes of an earlier try were damaged, so that it has to begin again. */
  private boolean keep(int status, boolean askedForRest) throws IOException {
    boolean resumed = askedForRest && (status == HTTP_PARTIAL || status == RANGE_NOT_SATISFIABLE);
    if (!resumed && status != HTTP_OK) {
      throw new IOException("the server answered with status " + status);
    }
    if (archive.isIn(part)) {
      Files.move(part, file);
      return true;
    }
    Files.delete(part);
    if (!resumed) {
      throw new IOException("what came does not have the checksum " + archive.md5());
    }
    return false;
  }

  /** Watches the part grow, because the client's own timeout ends with the answer's headers. */
  private HttpResponse<Path> ask(long have) throws IOException, InterruptedException {
    HttpRequest.Builder request = HttpRequest.newBuilder(archive.address());
    if (have > 0) {
      request.header("Range", "bytes=" + have + "-");
    }
    Future<HttpResponse<Path>> answer = client.sendAsync(request.build(), head -> body(head, have));
    try {
      long done = have;
      for (Instant heard = Instant.now(); Instant.now().isBefore(heard.plus(patience.silence)); ) {
        Optional<HttpResponse<Path>> whole = poll(answer);
        if (size() != done) {
          done = size();
          heard = Instant.now();
          watcher.came(archive.name(), done, total);
        }
        if (done > MOST_BYTES) {
          throw new IOException("it is far larger than the template");
        } else if (whole.isPresent()) {
          return whole.get();
        }
      }
      throw new IOException("the server fell silent");
    } finally {
      answer.cancel(true);
    }
  }

  private Optional<HttpResponse<Path>> poll(Future<HttpResponse<Path>> answer)
      throws IOException, InterruptedException {
    try {
      return Optional.of(answer.get(POLL_MILLISECONDS, TimeUnit.MILLISECONDS));
    } catch (TimeoutException e) {
      return Optional.empty();
    } catch (ExecutionException e) {
      Throwable cause = e.getCause();
      if (cause instanceof ConnectException || cause instanceof HttpConnectTimeoutException) {
        throw new IOException("there is no connection to " + archive.address().getHost(), e);
      }
      throw cause instanceof IOException fault ? fault : new IOException(cause);
    }
  }

  /** A server may ignore the range and send all. A page about an error is no part of the file. */
  private BodySubscriber<Path> body(HttpResponse.ResponseInfo head, long have) {
    boolean rest = head.statusCode() == HTTP_PARTIAL;
    if (!rest && head.statusCode() != HTTP_OK) {
      return BodySubscribers.replacing(part);
    }
    long length = head.headers().firstValueAsLong("Content-Length").orElse(-1);
    total = rest && length >= 0 ? have + length : length;
    return BodySubscribers.ofFile(part, CREATE, WRITE, rest ? APPEND : TRUNCATE_EXISTING);
  }

  private void pause(HttpResponse<Path> refusal, int earlier)
      throws IOException, InterruptedException {
    String answered = "the server answered with status " + refusal.statusCode();
    Duration pause =
        refusal
            .headers()
            .firstValue("Retry-After")
            .flatMap(Download::retryAfter)
            .orElse(patience.firstPause.multipliedBy(1L << earlier));
    if (pause.compareTo(LONGEST_PAUSE) > 0) {
      throw new IOException(
          Words.format("%s, and asks to wait %d minutes", answered, pause.toMinutes() + 1));
    } else if (earlier >= MOST_REFUSALS) {
      throw new IOException(answered + ", " + (earlier + 1) + " times in a row");
    }
    watcher.say(Words.format("  Trying again in %d s, as %s.", pause.toSeconds(), answered));
    TimeUnit.MILLISECONDS.sleep(pause.toMillis());
  }

  /** The header holds seconds or a date (RFC 9110, section 10.2.3). */
  private static Optional<Duration> retryAfter(String header) {
    if (header.matches("\\d{1,9}")) {
      return Optional.of(Duration.ofSeconds(Long.parseLong(header)));
    }
    try {
      Instant then = DateTimeFormatter.RFC_1123_DATE_TIME.parse(header, Instant::from);
      return Optional.of(Duration.between(Instant.now(), then)).filter(left -> !left.isNegative());
    } catch (DateTimeParseException e) {
      return Optional.empty();
    }
  }

  private long size() throws IOException {
    return Files.exists(part) ? Files.size(part) : 0;
  }
}
