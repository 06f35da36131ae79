package crosstalk.filesystem;

import crosstalk.fault.InputException;
import java.io.File;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import org.apache.hadoop.fs.UnsupportedFileSystemException;

/** The messages for a file that cannot be read or written. */
final class FileFaults {
  private FileFaults() {}

  static InputException failed(Location file, String verb, Throwable cause) {
    String reason =
        cause instanceof AccessDeniedException // whose message is only the path
            ? "permission denied"
            : String.valueOf(cause.getMessage()).lines().findFirst().orElse("");
    String unlocked = PathSyntax.HERE == PathSyntax.WINDOWS ? "that no program has it open, " : "";
    String toWrite = unlocked + "that you may write there, and that there is room.";
    String also = verb.equals("read") ? "and that you may read it." : toWrite;
    return InputException.in(
        file.name(),
        "cannot be " + verb + " (" + reason + ")",
        "Check that its file system can be reached, " + also);
  }

  static InputException missing(Location file) {
    if (file.isLocal()
        && PathSyntax.HERE == PathSyntax.UNIX
        && Files.isSymbolicLink(new File(file.absolute()).toPath())) {
      return InputException.in(
          file.name(),
          "is a link to a file that is not there",
          "Mend the link; in a DataLad dataset, run 'datalad get' on it.");
    }
    return InputException.in(
        file.name(),
        "does not exist",
        "Check the path; those in a cohort table are relative to the table.");
  }

  /** For a file system that could not be opened. */
  static InputException unreachable(Location file, String verb, Throwable e) {
    if (e instanceof UnsupportedFileSystemException
        || e.getCause() instanceof ClassNotFoundException) {
      return InputException.in(
          file.name(),
          "is on a file system whose connector is not installed (" + e.getMessage() + ")",
          "Check its scheme, and name the connector's jars in CROSSTALK_CLASSPATH or"
              + " spark-submit's --jars. For s3a they are hadoop-aws and its AWS bundle.");
    }
    return failed(file, verb, e);
  }
}
