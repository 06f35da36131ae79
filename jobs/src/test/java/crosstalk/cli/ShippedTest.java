package crosstalk.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import crosstalk.filesystem.Location;
import crosstalk.heads.HeadFiles;
import crosstalk.job.connectivity.NetworkWriter;
import crosstalk.job.group.SortedEdges;
import crosstalk.job.resolution.MetricSums;
import crosstalk.job.study.HeadTable;
import crosstalk.linalg.FloatMatrix;
import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import crosstalk.parcellation.SplitVotes;
import crosstalk.parcellation.VertexSurvey;
import crosstalk.resolution.CrossTalkTotals;
import crosstalk.resolution.MembershipGradient;
import crosstalk.run.engine.Engine;
import crosstalk.run.engine.Shipped;
import crosstalk.run.inversion.CrossTalkTile;
import crosstalk.run.inversion.SparkCrossTalk;
import crosstalk.run.inversion.StoredSubjects;
import java.lang.reflect.Array;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.serializer.KryoSerializer;
import org.apache.spark.serializer.SerializerInstance;
import org.apache.spark.util.SerializableConfiguration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import scala.reflect.ClassTag;

class ShippedTest {
  private static final SerializerInstance KRYO =
      new KryoSerializer(Engine.settings()).newInstance();

  private int counter;

  private static List<Class<?>> types() {
    return List.of(
        SortedEdges.Order.class,
        SortedEdges.Sorted.class,
        HeadFiles.class,
        StoredSubjects.class,
        CrossTalkTile.class,
        CrossTalkTotals.class,
        SparkCrossTalk.VotesTask.class,
        SplitVotes.class,
        SparkCrossTalk.SlopesTask.class,
        MembershipGradient.Answer.class,
        VertexSurvey.class,
        NetworkWriter.Subject.class,
        Location.class,
        HeadTable.Head.class,
        MetricSums.class,
        String.class,
        int[].class);
  }

  @ParameterizedTest
  @MethodSource("types")
  void aShippedValueSurvivesKryo(Class<?> type) throws ReflectiveOperationException {
    Object value = new Shipped<>(example(type));
    Object back = KRYO.deserialize(KRYO.serialize(value, ClassTag.Any()), ClassTag.Any());
    assertThat(back).isNotSameAs(value).usingRecursiveComparison().isEqualTo(value);
  }

  @Test
  void hadoopsSettingsSurviveKryo() {
    Configuration settings = new Configuration(false);
    settings.set("fs.defaultFS", "file:///study");
    Object sent = new SerializableConfiguration(settings);
    Object back = KRYO.deserialize(KRYO.serialize(sent, ClassTag.Any()), ClassTag.Any());
    assertThat(((SerializableConfiguration) back).value().get("fs.defaultFS"))
        .isEqualTo("file:///study");
  }

  @Test
  void anUnregisteredTypeIsRefused() {
    assertThatThrownBy(() -> KRYO.serialize(new Span(0, 1), ClassTag.Any()))
        .hasMessageContaining("not registered");
  }

  /**
   * A value of any type, in which no two numbers or texts are alike. Arrays have three elements.
   */
  private Object example(Type type) throws ReflectiveOperationException {
    Class<?> raw =
        (Class<?>) (type instanceof ParameterizedType generic ? generic.getRawType() : type);
    Type argument =
        type instanceof ParameterizedType generic ? generic.getActualTypeArguments()[0] : type;
    counter++;
    if (raw.isArray()) {
      Object array = Array.newInstance(raw.getComponentType(), 3);
      for (int i = 0; i < 3; i++) {
        Array.set(array, i, example(raw.getComponentType()));
      }
      return array;
    } else if (raw == Matrix.class || raw == FloatMatrix.class) {
      Matrix matrix = Matrix.of(2, 3, (i, j) -> counter++);
      return raw == Matrix.class ? matrix : matrix.toFloats();
    } else if (raw.isRecord()) {
      RecordComponent[] components = raw.getRecordComponents();
      Object[] values = new Object[components.length];
      for (int i = 0; i < values.length; i++) {
        values[i] =
            example(
                components[i].getGenericType() instanceof TypeVariable<?>
                    ? argument
                    : components[i].getGenericType());
      }
      var constructor =
          raw.getDeclaredConstructor(
              Arrays.stream(components).map(RecordComponent::getType).toArray(Class<?>[]::new));
      constructor.setAccessible(true);
      return constructor.newInstance(values);
    } else if (raw == List.class) {
      return List.of(example(argument), example(argument));
    } else if (raw.isEnum()) {
      return raw.getEnumConstants()[counter % raw.getEnumConstants().length];
    }
    return Map.<Class<?>, Object>of(
            String.class,
            "é" + counter,
            byte.class,
            (byte) counter,
            int.class,
            counter,
            Integer.class,
            counter,
            long.class,
            (long) counter << 33,
            float.class,
            counter / 3f,
            double.class,
            counter / 7.0,
            boolean.class,
            true)
        .get(raw);
  }
}
