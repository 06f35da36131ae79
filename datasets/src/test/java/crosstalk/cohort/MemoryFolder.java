package crosstalk.cohort;

import static java.nio.charset.StandardCharsets.UTF_8;

import crosstalk.fault.InputException;
import crosstalk.filesystem.Location;
import crosstalk.io.Bytes;
import crosstalk.io.RecordingPath;
import crosstalk.io.formats.RecordingFormats;
import crosstalk.recording.Recording;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A recording that is a folder, held in memory so that thousands can be tried. */
final class MemoryFolder {
  final Map<String, byte[]> files = new TreeMap<>();
  private final String name;

  /** What the user says of its files. */
  String reading = "";

  MemoryFolder(String name) {
    this.name = name;
  }

  MemoryFolder with(String file, String text) {
    files.put(file, text.getBytes(UTF_8));
    return this;
  }

  MemoryFolder copy() {
    MemoryFolder copy = new MemoryFolder(name);
    files.forEach((file, bytes) -> copy.files.put(file, bytes.clone()));
    return copy;
  }

  Recording open() {
    return RecordingFormats.open(new Entry(name));
  }

  /** For a recording that is some files in it. */
  Recording open(String file) {
    return RecordingFormats.open(new Entry(file));
  }

  void writeTo(Location folder) {
    files.forEach((file, bytes) -> folder.resolve(file).write(out -> out.write(bytes)));
  }

  private final class Entry implements RecordingPath {
    private final String own;

    Entry(String own) {
      this.own = own;
    }

    @Override
    public String name() {
      return own;
    }

    @Override
    public String fileName() {
      return own;
    }

    @Override
    public String reading() {
      return reading;
    }

    @Override
    public boolean exists() {
      return isFolder() || files.containsKey(own);
    }

    @Override
    public boolean isFolder() {
      return own.equals(name);
    }

    @Override
    public Bytes open() {
      byte[] bytes = files.get(own);
      if (bytes == null) {
        throw InputException.in(own, "does not exist", "Check the path.");
      }
      return Bytes.of(own, bytes);
    }

    @Override
    public RecordingPath parent() {
      return new Entry(name);
    }

    @Override
    public RecordingPath child(String fileName) {
      return new Entry(fileName);
    }

    @Override
    public List<RecordingPath> children() {
      return files.keySet().stream().map(this::child).toList();
    }
  }
}
