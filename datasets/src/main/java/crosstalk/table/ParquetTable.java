package crosstalk.table;

import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.filesystem.Location;
import crosstalk.io.Bytes;
import crosstalk.io.BytesChannel;
import java.nio.channels.Channels;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.Dictionary;
import org.apache.parquet.column.impl.ColumnReaderImpl;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.io.DelegatingSeekableInputStream;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.io.SeekableInputStream;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.PrimitiveConverter;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;

/**
 * Reads back what {@link Table#writeParquet} wrote, a row at a time and only the columns that are
 * asked for. A table is one file, or a folder of parts.
 */
public final class ParquetTable {
  private static final String REMEDY = "Run the job that wrote it again.";

  private final String file;
  private final Map<String, Cell> cells = new HashMap<>();
  private long row;

  private ParquetTable(String file) {
    this.file = file;
  }

  /** A table's files in order. Other files, such as a user's copy of a part, are ignored. */
  public static List<Location> parts(Location table) {
    if (!table.isFolder()) {
      if (!table.exists()) {
        throw InputException.in(table.name(), "does not exist", REMEDY);
      }
      return List.of(table);
    }
    List<Location> parts =
        table.list().stream()
            .filter(part -> part.fileName().matches("part-\\d+\\.parquet"))
            .sorted(Comparator.comparingInt(part -> part.fileName().length()))
            .toList();
    if (parts.isEmpty()) {
      throw InputException.in(table.name(), "holds no Parquet file", REMEDY);
    }
    return parts;
  }

  /** The names of a table's columns, in order. */
  public static List<String> columns(Location table) {
    try (Bytes bytes = parts(table).get(0).open()) {
      return schema(open(bytes)).getFields().stream().map(Type::getName).toList();
    }
  }

  /** Moves through the rows of every part. The action must not keep what it is given. */
  public static void forEachRow(
      Location table, List<String> columns, Consumer<ParquetTable> action) {
    for (Location part : parts(table)) {
      try (Bytes bytes = part.open()) {
        new ParquetTable(part.name()).read(open(bytes), columns, action);
      }
    }
  }

  /** A number is given as it would be in a TSV. */
  public String text(String column) {
    Cell cell = cell(column);
    return switch (cell.type) {
      case BINARY -> cell.text;
      case INT64 -> Long.toString(cell.whole);
      default -> Double.toString(cell.real);
    };
  }

  public double number(String column) {
    Cell cell = cell(column);
    return switch (cell.type) {
      case BINARY -> throw fault("has " + Words.quote(cell.text) + " for a number");
      case INT64 -> (double) cell.whole;
      default -> cell.real;
    };
  }

  /** Something wrong on this row. */
  public InputException fault(String what) {
    return InputException.in(file, what + " in row " + row, REMEDY);
  }

  private Cell cell(String column) {
    Cell cell = cells.get(column);
    if (cell == null) {
      throw new IllegalArgumentException("The column " + column + " was not asked for");
    }
    return cell;
  }

  private void read(ParquetFileReader reader, List<String> columns, Consumer<ParquetTable> action) {
    MessageType whole = schema(reader);
    MessageType wanted =
        new MessageType(
            whole.getName(), columns.stream().distinct().map(name -> field(whole, name)).toList());
    reader.setRequestedSchema(wanted);
    for (Type field : wanted.getFields()) {
      cells.put(field.getName(), new Cell(field.asPrimitiveType().getPrimitiveTypeName()));
    }
    for (int group = 0; group < reader.getRowGroups().size(); group++) {
      PageReadStore pages = decode(file, reader::readNextRowGroup);
      ColumnReader[] readers = decode(file, () -> readers(pages, wanted));
      for (long left = pages.getRowCount(); left > 0; left--) {
        advance(readers);
        action.accept(this);
      }
    }
  }

  private ColumnReader[] readers(PageReadStore pages, MessageType wanted) {
    return wanted.getColumns().stream()
        .map(
            column ->
                new ColumnReaderImpl(
                    column, pages.getPageReader(column), cell(column.getPath()[0]), null))
        .toArray(ColumnReader[]::new);
  }

  private void advance(ColumnReader[] readers) {
    row++;
    try {
      for (ColumnReader reader : readers) {
        reader.writeCurrentValueToConverter();
        reader.consume();
      }
    } catch (RuntimeException e) { // Parquet has no one exception for bad data
      throw damaged(file);
    }
  }

  private Type field(MessageType schema, String name) {
    if (!schema.containsField(name)) {
      throw InputException.in(file, "has no column " + Words.quote(name), REMEDY);
    }
    Type field = schema.getType(name);
    if (!field.isPrimitive()
        || !field.isRepetition(Type.Repetition.REQUIRED)
        || !List.of(PrimitiveTypeName.BINARY, PrimitiveTypeName.INT64, PrimitiveTypeName.DOUBLE)
            .contains(field.asPrimitiveType().getPrimitiveTypeName())) {
      throw InputException.in(
          file, "has a column " + Words.quote(name) + " that Crosstalk did not write", REMEDY);
    }
    return field;
  }

  private static MessageType schema(ParquetFileReader reader) {
    return reader.getFileMetaData().getSchema();
  }

  /** The reader holds nothing to close but the bytes. */
  private static ParquetFileReader open(Bytes bytes) {
    ParquetReadOptions options =
        ParquetReadOptions.builder(new PlainParquetConfiguration())
            .usePageChecksumVerification(true)
            .build();
    return decode(bytes.name(), () -> ParquetFileReader.open(new Source(bytes), options));
  }

  private static <T> T decode(String file, Callable<T> step) {
    try {
      return step.call();
    } catch (InputException e) {
      throw e;
    } catch (Exception e) { // Parquet has no one exception for bad data
      throw damaged(file);
    }
  }

  private static InputException damaged(String file) {
    return InputException.in(file, "is cut short, damaged or no Parquet file", REMEDY);
  }

  /** A column's value in the current row. Repeated texts are decoded once. */
  private static final class Cell extends PrimitiveConverter {
    private final PrimitiveTypeName type;
    private String[] dictionary = {};
    private String text = "";
    private long whole;
    private double real;

    Cell(PrimitiveTypeName type) {
      this.type = type;
    }

    @Override
    public boolean hasDictionarySupport() {
      return type == PrimitiveTypeName.BINARY;
    }

    @Override
    public void setDictionary(Dictionary words) {
      dictionary =
          IntStream.rangeClosed(0, words.getMaxId())
              .mapToObj(id -> words.decodeToBinary(id).toStringUsingUTF8())
              .toArray(String[]::new);
    }

    @Override
    public void addValueFromDictionary(int id) {
      text = dictionary[id];
    }

    @Override
    public void addBinary(Binary value) {
      text = value.toStringUsingUTF8();
    }

    @Override
    public void addLong(long value) {
      whole = value;
    }

    @Override
    public void addDouble(double value) {
      real = value;
    }
  }

  /** A file as Parquet wants it. */
  private record Source(Bytes bytes) implements InputFile {
    @Override
    public long getLength() {
      return bytes.size();
    }

    @Override
    public SeekableInputStream newStream() {
      BytesChannel channel = new BytesChannel(bytes);
      return new DelegatingSeekableInputStream(Channels.newInputStream(channel)) {
        @Override
        public long getPos() {
          return channel.position();
        }

        @Override
        public void seek(long to) {
          channel.position(to);
        }
      };
    }
  }
}
