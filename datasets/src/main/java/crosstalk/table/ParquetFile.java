package crosstalk.table;

import java.io.IOException;
import java.io.OutputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.PositionOutputStream;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;

/** Writes a table as Parquet without Spark SQL, which takes seconds to start. */
final class ParquetFile {
  private ParquetFile() {}

  static void write(OutputStream out, int rows, List<Table.Column> columns) throws IOException {
    MessageType schema =
        new MessageType("crosstalk", columns.stream().map(ParquetFile::field).toList());
    ExampleParquetWriter.Builder builder =
        ExampleParquetWriter.builder(new Target(out))
            .withConf(new PlainParquetConfiguration())
            .withType(schema)
            .withDictionaryEncoding(false);
    columns.stream()
        .filter(column -> column.type() != Table.Type.REAL)
        .forEach(column -> builder.withDictionaryEncoding(column.name(), true));
    Map<String, Binary> texts = new HashMap<>();
    try (ParquetWriter<Group> writer = builder.build()) {
      for (int row = 0; row < rows; row++) {
        Group group = new SimpleGroup(schema);
        for (int j = 0; j < columns.size(); j++) {
          Object cell = columns.get(j).cells().apply(row);
          switch (columns.get(j).type()) {
            case TEXT -> group.add(j, texts.computeIfAbsent((String) cell, Binary::fromString));
            case WHOLE -> group.add(j, (Long) cell);
            case REAL -> group.add(j, (Double) cell);
          }
        }
        writer.write(group);
      }
    }
  }

  private static Type field(Table.Column column) {
    return switch (column.type()) {
      case TEXT ->
          Types.required(PrimitiveTypeName.BINARY)
              .as(LogicalTypeAnnotation.stringType())
              .named(column.name());
      case WHOLE -> Types.required(PrimitiveTypeName.INT64).named(column.name());
      case REAL -> Types.required(PrimitiveTypeName.DOUBLE).named(column.name());
    };
  }

  /** A stream that its owner closes. */
  private static final class Target extends PositionOutputStream implements OutputFile {
    private final OutputStream out;
    private long position;

    Target(OutputStream out) {
      this.out = out;
    }

    @Override
    public long getPos() {
      return position;
    }

    @Override
    public void write(int value) throws IOException {
      out.write(value);
      position++;
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      out.write(bytes, offset, length);
      position += length;
    }

    @Override
    public PositionOutputStream create(long blockSize) {
      return this;
    }

    @Override
    public PositionOutputStream createOrOverwrite(long blockSize) {
      return this;
    }

    @Override
    public boolean supportsBlockSize() {
      return false;
    }

    @Override
    public long defaultBlockSize() {
      return 0;
    }
  }
}
