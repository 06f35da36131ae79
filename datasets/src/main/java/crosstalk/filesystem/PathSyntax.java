package crosstalk.filesystem;

import java.io.File;
import java.net.URI;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;

/**
 * How an operating system writes the paths of its disks. Crosstalk writes all with slashes, which
 * Windows takes too: {@code C:/study}, and {@code //server/share/study} for a network share.
 */
enum PathSyntax {
  UNIX,
  WINDOWS;

  static final PathSyntax HERE = File.separatorChar == '\\' ? WINDOWS : UNIX;

  private static final Pattern DRIVE = Pattern.compile("/?[a-zA-Z]:(/.*)?", Pattern.DOTALL);
  private static final Pattern SHARE = Pattern.compile("//+[^/]+/.*", Pattern.DOTALL);

  /** Windows refuses these names, or takes them for a device, or drops their last character. */
  private static final Pattern UNUSABLE =
      Pattern.compile(
          "(?is).*[<>:\"|?*\\x00-\\x1f].*|.*[. ]|(con|prn|aux|nul|com\\d|lpt\\d)(\\..*)?");

  /** A path as a user typed it, with slashes, and without Windows' prefix for long paths. */
  String slashed(String typed) {
    return this == UNIX
        ? typed
        : typed
            .replace('\\', '/')
            .replaceFirst("(?i)^//\\?/UNC/", "//")
            .replaceFirst("^//\\?/", "");
  }

  /** Whether a path with slashes names its own network share. */
  boolean isOnShare(String path) {
    return this == WINDOWS && SHARE.matcher(path).matches();
  }

  /** The URI of a whole path with slashes. A share's server is its authority. */
  URI uri(String path) {
    String whole = path.replaceFirst("(/\\.)+\\z", "/"); // or the URI would end in a slash
    if (isOnShare(whole)) {
      String[] parts = whole.split("/+", 3);
      return new Path("file", parts[1], "/" + parts[2]).toUri();
    }
    return new Path("file", null, whole.startsWith("/") ? whole : "/" + whole).toUri();
  }

  /** The reverse of {@link #uri}. */
  String whole(URI uri) {
    String path = uri.getPath();
    if (this == UNIX) {
      return path;
    }
    if (DRIVE.matcher(path).matches()) {
      // Without its slash, a drive's name means the current folder on that drive.
      return path.substring(1) + (path.length() == "/C:".length() ? "/" : "");
    }
    return uri.getAuthority() == null ? path : "//" + uri.getAuthority() + path;
  }

  /** The path from a folder down to a place, if that lies within it. Windows ignores case. */
  Optional<String> below(URI folder, URI place) {
    String start = whole(folder).replaceFirst("/*\\z", "/");
    String path = whole(place);
    return (path + "/").regionMatches(this == WINDOWS, 0, start, 0, start.length())
        ? Optional.of(path.substring(Math.min(start.length(), path.length())))
        : Optional.empty();
  }

  /** The first name in a path that no file or folder can have here. */
  Optional<String> unusableName(URI uri) {
    return this == UNIX
        ? Optional.empty()
        : Stream.of(uri.getPath().replaceFirst("^/[a-zA-Z]:", "").split("/"))
            .filter(name -> UNUSABLE.matcher(name).matches())
            .findFirst();
  }
}
