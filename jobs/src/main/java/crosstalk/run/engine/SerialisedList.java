package crosstalk.run.engine;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.util.List;
import org.apache.commons.lang3.SerializationUtils;

/**
 * A list in a task's closure, of which each task needs one element. Spark deserialises the whole
 * closure for every task, so an element for each subject would cost the square of the cohort's
 * size. Here an element is deserialised only when it is asked for.
 */
public final class SerialisedList<T extends Serializable> implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Fewer elements are serialised together, so the objects that they share travel once. */
  private static final int MANY = 64;

  private final List<T> few;
  private final List<byte[]> many;

  public SerialisedList(List<T> elements) {
    few = elements.size() < MANY ? List.copyOf(elements) : List.of();
    many =
        few.isEmpty() ? elements.stream().map(SerializationUtils::serialize).toList() : List.of();
  }

  @SuppressWarnings({"unchecked", "BanSerializableRead"}) // the bytes are our own
  public T get(int index) {
    if (many.isEmpty()) {
      return few.get(index);
    }
    // Called from here, the stream finds classes with the loader that has Crosstalk's jar.
    try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(many.get(index)))) {
      return (T) in.readObject();
    } catch (IOException | ClassNotFoundException e) {
      throw new IllegalStateException("Cannot unpack what the driver packed", e);
    }
  }
}
