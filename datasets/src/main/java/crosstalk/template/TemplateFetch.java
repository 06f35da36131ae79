package crosstalk.template;

import crosstalk.fault.InputException;
import java.io.IOException;
import java.net.URI;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.apache.commons.io.FileUtils;

/**
 * Brings fsaverage, with its skull and scalp, into a folder of subjects. It appears there whole or
 * not at all. Archives that lie in the folder already are checked and used, also offline.
 *
 * @param offline whether nothing may be downloaded
 */
public record TemplateFetch(List<Archive> archives, Path folder, boolean offline, Watcher watcher) {
  public static final String NAME = "fsaverage";

  /**
   * Those of MNE-Python's {@code fetch_fsaverage}: the cortex, and the head. The server's route
   * ends in a slash, and it redirects an address without one.
   */
  public static final List<Archive> PUBLISHED =
      List.of(
          new Archive(
              "fsaverage-root.zip",
              URI.create("https://osf.io/download/3bxqt/?version=2"),
              "5133fe92b7b8f03ae19219d5f46e4177",
              "."),
          new Archive(
              "fsaverage-bem.zip",
              URI.create("https://osf.io/download/7ve8g/?version=4"),
              "b31509cdcf7908af6a83dc5ee8f49fb1",
              NAME));

  private static final String LICENCE =
      "It is FreeSurfer's, as MNE-Python publishes it, under the FreeSurfer Software License"
          + " (https://surfer.nmr.mgh.harvard.edu/fswiki/FreeSurferSoftwareLicense).";

  /** Is told how a fetch goes. */
  public interface Watcher {
    void say(String text);

    /** In bytes; the total is negative if it is not known. */
    void came(String archive, long done, long total);
  }

  /**
   * Does nothing if another run has done it meanwhile.
   *
   * @param need why the template is wanted, as a sentence without its full stop
   */
  public void run(String need) {
    boolean supplied = archives.stream().allMatch(archive -> Files.exists(file(archive)));
    if (offline && !supplied) {
      throw failure(
          need, "fetching it is forbidden (--offline, or " + TemplatePlaces.OFFLINE + ")");
    }
    synchronized (TemplateFetch.class) { // a file's lock keeps off other processes only
      try (FileChannel lock =
          FileChannel.open(
              Files.createDirectories(folder).resolve(NAME + ".lock"),
              StandardOpenOption.CREATE,
              StandardOpenOption.WRITE)) {
        if (lock.tryLock() == null) {
          watcher.say("Waiting for another run, which is fetching the template.");
          lock.lock();
        }
        if (!Files.exists(folder.resolve(NAME))) {
          watcher.say(need + ". Fetching " + NAME + " into " + folder + ", once.\n" + LICENCE);
          install();
        }
      } catch (IOException e) {
        throw failure(need, "fetching it failed (" + reason(e) + ")");
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw failure(need, "fetching it was stopped");
      }
    }
  }

  private void install() throws IOException, InterruptedException {
    for (Archive archive : archives) {
      Path file = file(archive);
      if (!Files.exists(file)) {
        watcher.say("  " + archive.name() + " from " + archive.address());
        new Download(archive, file, watcher, Download.Patience.USUAL).run();
        Files.writeString(fetchedMark(archive), "");
      } else if (!archive.isIn(file)) {
        throw new IOException(
            file + " does not have the checksum " + archive.md5() + "; remove it");
      }
    }
    Path aside = folder.toAbsolutePath().normalize().resolve("unpacking");
    try {
      FileUtils.deleteDirectory(aside.toFile());
      for (Archive archive : archives) {
        archive.unpack(file(archive), aside.resolve(NAME));
      }
      Files.move(aside.resolve(NAME), folder.resolve(NAME));
    } finally {
      FileUtils.deleteDirectory(aside.toFile());
    }
    for (Archive archive : archives) {
      if (Files.deleteIfExists(fetchedMark(archive))) {
        Files.delete(file(archive));
      }
    }
  }

  /** Tells an archive that was downloaded from one that a user supplied, which stays. */
  private Path fetchedMark(Archive archive) {
    return folder.resolve(archive.name() + ".fetched");
  }

  private Path file(Archive archive) {
    return folder.resolve(archive.name());
  }

  private InputException failure(String need, String cause) {
    StringBuilder remedy = new StringBuilder("Download these on any machine:\n");
    archives.forEach(one -> remedy.append("  " + one.address() + "  as  " + file(one) + "\n"));
    remedy.append("Then run again; or give --template the folder of an fsaverage that you have.");
    return new InputException(need + ", and " + cause + ".", remedy.toString());
  }

  private static String reason(IOException fault) {
    return fault instanceof FileSystemException
        ? fault.getMessage() + " cannot be written"
        : String.valueOf(fault.getMessage());
  }
}
