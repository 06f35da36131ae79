package crosstalk.template;

import crosstalk.fault.Words;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Collections;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.apache.commons.codec.digest.DigestUtils;

/**
 * A published zip file.
 *
 * @param name under which it is saved
 * @param md5 its publisher's checksum
 * @param into the folder that its paths begin in, relative to a folder of subjects
 */
public record Archive(String name, URI address, String md5, String into) {
  boolean isIn(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return DigestUtils.md5Hex(in).equals(md5);
    }
  }

  /** Writes plain files below the subject's own folder, and refuses a path that leads elsewhere. */
  void unpack(Path file, Path subject) throws IOException {
    Path start = subject.resolveSibling(into).normalize();
    try (ZipFile zip = new ZipFile(file.toFile())) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        Path target = start.resolve(entry.getName().replace('\\', '/')).normalize();
        if (!target.startsWith(subject) && !entry.isDirectory()) {
          throw new IOException(
              name + " has the path " + Words.quote(entry.getName()) + ", outside its folder");
        }
        if (!entry.isDirectory()) {
          Files.createDirectories(target.getParent());
          try (InputStream in = zip.getInputStream(entry)) {
            Files.copy(in, target, StandardCopyOption.REPLACE_EXISTING);
          }
        }
      }
    }
  }
}
