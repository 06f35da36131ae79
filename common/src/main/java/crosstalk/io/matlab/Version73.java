package crosstalk.io.matlab;

import crosstalk.fault.InputException;
import crosstalk.io.Bytes;
import crosstalk.io.NumberEncoding;
import crosstalk.io.Numbers;
import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.api.dataset.ContiguousDataset;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import io.jhdf.object.datatype.OrderedDataType;
import io.jhdf.object.datatype.Reference;
import java.lang.reflect.Array;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * MATLAB files of version 7.3, which are HDF5 files. A struct is a group, a cell array holds
 * addresses, and dimensions are listed from the last to the first. jHDF reads the HDF5, and this
 * class adds MATLAB's conventions, which neither jHDF nor MFL knows.
 */
final class Version73 {
  private static final String CLASS = "MATLAB_class";
  private static final String SPARSE = "MATLAB_sparse";

  private final Bytes file;
  private final MatSelection selection;
  private final HdfChannel channel;
  private final HdfFile root;
  private final Set<Long> ancestors = new HashSet<>();

  /** By address, since many cells may point to one array. */
  private final Map<Long, MatValue> known = new HashMap<>();

  /** Only one of the streamed arrays is open, however many trials there are. */
  private @Nullable Numbers open;

  private long openAddress;

  private Version73(Bytes file, MatSelection selection) {
    this.file = file;
    this.selection = selection;
    channel = new HdfChannel(file);
    root = new HdfFile(channel, URI.create("recording.mat")); // the name only serves jHDF's log
    long end = root.getHdfBackingStorage().getSuperblock().getEndOfFileAddress();
    if (end > file.size()) {
      throw file.cutShort(end);
    }
  }

  /** The variables that are wanted by name, and every struct. */
  static Map<String, MatValue> read(Bytes file, MatSelection selection) {
    return guarded(file, () -> new Version73(file, selection).variables());
  }

  private Map<String, MatValue> variables() {
    Map<String, MatValue> variables = new TreeMap<>();
    for (Node node : root) {
      String name = node.getName();
      if (selection.wants(name) || (!name.startsWith("#") && !node.isLink() && node.isGroup())) {
        variables.put(name, value(node, selection.streams(name), 0));
      }
    }
    known.clear();
    return variables;
  }

  private MatValue value(Node node, boolean stream, int depth) {
    selection.enter(depth);
    channel.renewAllowance();
    if (node.isLink()) {
      return new MatValue.Other("links to other HDF5 data");
    }
    selection.require(ancestors.add(node.getAddress()), "an array contains itself");
    MatValue value =
        node instanceof Group group ? group(group, depth) : array((Dataset) node, stream, depth);
    ancestors.remove(node.getAddress());
    return value;
  }

  private MatValue array(Dataset dataset, boolean stream, int depth) {
    int[] shape = shape(dataset);
    long count = selection.count(shape);
    if (count == 0 || attribute(dataset, "MATLAB_empty").equals("1")) {
      return MatValue.Cells.NONE;
    } else if (dataset.getDataType() instanceof Reference) {
      return new MatValue.Cells(cells(dataset, stream, depth));
    } else if (dataset.getAttribute("MATLAB_object_decode") != null) {
      return new MatValue.Other("MATLAB objects, such as strings in double quotes or tables");
    } else if (dataset.isCompound()) {
      return new MatValue.Other("complex numbers");
    } else if (attribute(dataset, CLASS).equals("char")) {
      return selection.text(shape[0], numbers(dataset), count);
    }
    return selection.numeric(
        shape, stream ? streamed(dataset.getAddress()) : numbers(dataset), stream);
  }

  private List<MatValue> cells(Dataset references, boolean stream, int depth) {
    List<MatValue> items = new ArrayList<>();
    for (double reference : all(references)) {
      long address = (long) reference;
      MatValue item = known.get(address);
      if (item == null) {
        item = value(root.getNodeByAddress(address), stream, depth + 1);
        known.put(address, item);
      }
      items.add(item);
    }
    return items;
  }

  private MatValue group(Group group, int depth) {
    if (group.getAttribute(SPARSE) != null) {
      double[] starts = all(group.getChild("jc"));
      return selection.dense(
          new int[] {Integer.parseInt(attribute(group, SPARSE)), starts.length - 1},
          all(group.getChild("ir")),
          starts,
          all(group.getChild("data")));
    }
    List<Map<String, MatValue>> structs = new ArrayList<>();
    for (Map.Entry<String, Node> child : group.getChildren().entrySet()) {
      if (!selection.wants(child.getKey())) {
        continue;
      }
      boolean stream = selection.streams(child.getKey());
      // In an array of structs, each field lists its values' addresses, and has no class.
      List<MatValue> values =
          child.getValue() instanceof Dataset list
                  && list.getDataType() instanceof Reference
                  && list.getAttribute(CLASS) == null
              ? cells(list, stream, depth)
              : List.of(value(child.getValue(), stream, depth + 1));
      selection.require(
          structs.isEmpty() || structs.size() == values.size(), "a struct's fields differ in size");
      for (int i = 0; i < values.size(); i++) {
        if (i == structs.size()) {
          selection.enter(depth);
          structs.add(new HashMap<>());
        }
        structs.get(i).put(child.getKey(), values.get(i));
      }
    }
    return MatValue.ofStructs(
        structs.stream().<MatValue>map(fields -> new MatValue.Struct(Map.copyOf(fields))).toList());
  }

  private double[] all(@Nullable Node node) {
    return node instanceof Dataset dataset && selection.count(shape(dataset)) > 0
        ? selection.hold(numbers(dataset), selection.count(shape(dataset)))
        : new double[0];
  }

  private Numbers streamed(long address) {
    return (first, count) -> guarded(file, () -> opened(address).read(first, count));
  }

  private Numbers opened(long address) {
    channel.renewAllowance();
    if (open == null || openAddress != address) {
      open = numbers((Dataset) root.getNodeByAddress(address));
      openAddress = address;
    }
    return open;
  }

  private Numbers numbers(Dataset dataset) {
    NumberEncoding encoding = encoding(dataset.getDataType());
    ByteOrder order =
        dataset.getDataType() instanceof OrderedDataType ordered
            ? ordered.getByteOrder()
            : ByteOrder.LITTLE_ENDIAN;
    if (dataset instanceof ChunkedDataset chunked) {
      return encoding.in(new ChunkedBytes(file, chunked, selection), 0, order);
    } else if (dataset instanceof ContiguousDataset whole) {
      selection.require(whole.getDataAddress() > 0, "an array was never written");
      return encoding.in(file, root.getUserBlockSize() + whole.getDataAddress(), order);
    }
    ByteBuffer compact = ((DatasetBase) dataset).getDataBuffer().duplicate().rewind();
    byte[] bytes = new byte[compact.remaining()];
    compact.get(bytes);
    return encoding.in(Bytes.of(file.name(), bytes), 0, order);
  }

  private NumberEncoding encoding(DataType type) {
    boolean real = type instanceof FloatingPoint;
    boolean signed = type instanceof FixedPoint whole && whole.isSigned();
    selection.require(
        real ? type.getSize() >= 4 : type instanceof FixedPoint || type instanceof Reference,
        "an array is of a type that MATLAB does not write");
    selection.require(
        Set.of(1, 2, 4, 8).contains(type.getSize()), "an array's numbers are of no known size");
    return NumberEncoding.of(real ? 'f' : signed ? 'i' : 'u', type.getSize());
  }

  private static int[] shape(Dataset dataset) {
    int[] stored = dataset.getDimensions();
    int[] shape = new int[Math.max(2, stored.length)];
    for (int i = 0; i < shape.length; i++) {
      shape[i] = i < stored.length ? stored[stored.length - 1 - i] : 1;
    }
    return shape;
  }

  private static String attribute(Node node, String name) {
    Attribute attribute = node.getAttribute(name);
    if (attribute == null || attribute.getSize() != 1 || attribute.getSizeInBytes() > 256) {
      return "";
    }
    Object value = attribute.getData();
    return String.valueOf(value.getClass().isArray() ? Array.get(value, 0) : value).trim();
  }

  /**
   * jHDF fails on a damaged file in many ways, one of them by allocating whatever size the file
   * claims, and it wraps our own messages in its exceptions.
   */
  private static <T> T guarded(Bytes file, Supplier<T> reading) {
    try {
      return reading.get();
    } catch (RuntimeException | StackOverflowError | OutOfMemoryError e) {
      for (Throwable cause = e; cause != null; cause = cause.getCause()) {
        if (cause instanceof InputException known) {
          throw known;
        }
      }
      InputException damaged = MatSelection.damaged(file, "its HDF5 structures cannot be read");
      damaged.initCause(e);
      throw damaged;
    }
  }
}
