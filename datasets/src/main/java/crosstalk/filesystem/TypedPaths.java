package crosstalk.filesystem;

import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/** Turns a path or URI, as a user typed it, into a {@link Location}. */
final class TypedPaths {
  private static final Pattern WITH_SCHEME =
      Pattern.compile("^[a-zA-Z][a-zA-Z0-9+.-]+:/.*", Pattern.DOTALL);
  private static final Pattern WITH_DRIVE = Pattern.compile("^[a-zA-Z]:/.*", Pattern.DOTALL);

  private TypedPaths() {}

  static Location parse(String typed) {
    String text = PathSyntax.HERE.slashed(typed);
    try {
      if (WITH_SCHEME.matcher(text).matches()) {
        return new Location(new Path(text).toUri().toString(), text);
      }
      if (text.isBlank()) {
        throw new IllegalArgumentException("it is empty");
      }
      if (isRootedOnWindows(text)
          || "file".equals(FileSystem.getDefaultUri(FileSystems.settings()).getScheme())) {
        return onDisk(text);
      }
      Path whole = FileSystem.get(FileSystems.settings()).makeQualified(new Path(null, null, text));
      return new Location(whole.toUri().toString(), text);
    } catch (IOException | IllegalArgumentException e) {
      throw InputException.in(
          Words.quote(text),
          "is no usable path (" + e.getMessage() + ")",
          "Give a path, or a URI such as hdfs://namenode/study.");
    }
  }

  static Location onDisk(String typed) {
    String text = PathSyntax.HERE.slashed(typed);
    File file =
        new File(
            text.startsWith("~/") ? System.getProperty("user.home") + text.substring(1) : text);
    try {
      // The operating system follows links before it goes up; Hadoop would go up first.
      return new Location(LocalDisk.uri(text.contains("..") ? AccessLog.follow(file) : file), text);
    } catch (IOException e) {
      throw FileFaults.failed(new Location(LocalDisk.uri(file), text), "read", e);
    }
  }

  static Location resolve(Location folder, String typed) {
    // Elsewhere than on a disk, a backslash may be part of a name.
    String text = folder.isLocal() ? PathSyntax.HERE.slashed(typed) : typed;
    if (WITH_SCHEME.matcher(text).matches()
        || WITH_DRIVE.matcher(text).matches()
        || PathSyntax.HERE.isOnShare(text)
        || text.startsWith("~/")) {
      return parse(text);
    }
    URI base = URI.create(folder.uri());
    String path = text.startsWith("/") ? text : base.getPath() + "/" + text;
    String shown =
        text.startsWith("/") || folder.name().equals(".")
            ? text
            : folder.name().replaceFirst("/$", "") + "/" + text;
    if (folder.isLocal() && text.contains("..")) {
      String whole = text.startsWith("/") ? text : folder.absolute() + "/" + text;
      try {
        return new Location(LocalDisk.uri(AccessLog.follow(new File(whole))), shown);
      } catch (IOException e) {
        throw FileFaults.failed(new Location(folder.uri(), shown), "read", e);
      }
    }
    return new Location(
        new Path(base.getScheme(), base.getAuthority(), path).toUri().toString(), shown);
  }

  private static boolean isRootedOnWindows(String text) {
    return PathSyntax.HERE.isOnShare(text)
        || (PathSyntax.HERE == PathSyntax.WINDOWS && WITH_DRIVE.matcher(text).matches());
  }
}
